from tests.steady.tools import Saved, meetings

STORY = [*meetings(8, "ABCDE"), ["A", "Guest"], ["B", "C"]]


def test_a_character_who_is_cut_and_pasted_back_has_the_same_colour():
    first = Saved(STORY)
    cut = Saved(STORY[:8] + STORY[9:], first)
    assert Saved([["A", "Guest"], *STORY[:8], *STORY[9:]], cut).chart.colors == first.chart.colors


def test_the_authors_colour_wins_and_can_be_taken_back():
    first = Saved(STORY)
    red = Saved(STORY, first, characters={"B": {"color": "#cc0000"}})
    assert red.chart.colors == first.chart.colors | {"B": "#cc0000"}
    assert Saved(STORY, red).chart.colors == first.chart.colors


def test_joining_a_group_recolours_only_who_joins_and_renaming_it_nobody():
    first = Saved(STORY, characters={"A": {"group": "Us"}})
    joined = Saved(STORY, first, characters={name: {"group": "Us"} for name in "AB"})
    assert [name for name, color in joined.chart.colors.items() if first.chart.colors[name] != color] == ["B"]
    renamed = Saved(STORY, joined, characters={name: {"group": "We"} for name in "AB"})
    assert renamed.chart.colors == joined.chart.colors


def test_places_keep_their_colours():
    story = [{"with": ["A", "B"], "place": place} for place in ("Hall", "Heath", "Park")]
    first = Saved(story)
    later = Saved([{"with": ["A"], "place": "Inn"}, *story[::-1]], first)
    assert first.chart.place_colors.items() < later.chart.place_colors.items()
