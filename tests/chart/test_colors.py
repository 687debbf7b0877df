from itertools import combinations, pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from storysite.render.chart import draw
from storysite.render.colors import palette
from storysite.render.colors.arithmetic import contrast, difference, plain_difference, to_lch
from tests.chart.stories import drawn

PAPER = palette.PAPER
COLORS = st.binary(min_size=3, max_size=3).map(lambda rgb: "#" + rgb.hex())


def crowd(size, **settings):
    random, names = Random(size), [f"N{i}" for i in range(size)]
    meetings = [[random.choice(names[:3]), *random.sample(names[3:], 2)] for _ in range(2 * size)]
    return drawn({"characters": [{"name": name, **settings} for name in names], "meetings": meetings})


def test_the_measures_agree_with_known_values():
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.01)
    assert difference("#000000", "#ffffff") == pytest.approx(1, abs=0.01)
    assert difference("#d62728", "#2ca02c") < 0.06  # a red and a green that deuteranopes confuse


def test_colour_blind_readers_can_tell_the_palette_apart():
    assert min(palette.ink_difference(a, b) for a, b in combinations(palette.STRONG, 2)) > 0.07
    assert min(palette.ink_difference(a, b) for a, b in combinations(palette.MUTED, 2)) > 0.04


def test_every_ink_has_contrast_on_both_papers():
    for ink in {relative for head in palette.STRONG + palette.MUTED for relative in palette.shades(head)}:
        assert min(map(contrast, ink, PAPER)) >= 3
        assert min(map(contrast, palette.as_text(ink, PAPER), PAPER)) >= 4.5


@pytest.mark.parametrize("size", [8, 25, 70])
def test_lines_side_by_side_differ(size):
    drawing = crowd(size)
    for colors in (drawing.chart.colors, drawing.chart.dark_colors):
        for a, b in {pair for order in drawing.solution.orders for pair in pairwise(order)}:
            assert difference(colors[drawing.names[a]], colors[drawing.names[b]]) >= 0.04


def test_a_small_cast_shares_no_colour_and_no_one_recedes():
    drawing = crowd(10)
    assert len(set(drawing.chart.colors.values())) == len(drawing.names)
    assert len({path.get("stroke-width") for path in drawing.having("path", "data-character")}) == 1


def test_in_a_large_cast_leads_stand_out_and_minor_lines_recede():
    drawing = crowd(40)
    widths = {
        p.get("data-character"): float(p.get("stroke-width"))
        for p in drawing.having("path", "data-character")
    }
    assert {"N0", "N1", "N2"} == {name for name in widths if widths[name] > 3}
    minor = [name for name in widths if widths[name] < 1.5]
    assert len(minor) > 20
    assert max(to_lch(drawing.chart.colors[name])[1] for name in minor) < 0.08


@pytest.mark.parametrize(("extra", "leads"), [([["A", "B"]] * 3, 2), ([], 12)])
def test_a_middling_cast_has_leads_only_if_some_are_clearly_ahead(extra, leads):
    cast = list("ABCDEFGHIJKL")
    drawing = drawn({"meetings": [*[cast] * 9, cast[:7], *extra]})
    levels = dict(zip(drawing.names, drawing.layout.prominence, strict=True))
    assert [name for name in cast if levels[name] == min(levels.values())] == cast[:leads]


def test_a_group_shares_a_hue_in_different_shades():
    characters = {"A": {"group": "G", "color": "#b22222"}, "B": {"group": "G"}, "C": {"group": "G"}}
    colors = drawn({"characters": characters, "meetings": [["A", "B", "C", "D"]]}).chart.colors
    turn = {name: abs(to_lch(color)[2] - to_lch("#b22222")[2]) for name, color in colors.items()}
    assert colors["A"] == "#b22222"
    assert len(set(colors.values())) == 4
    assert max(turn["B"], turn["C"]) < 35 < turn["D"]


@given(COLORS)
def test_any_chosen_colour_can_be_seen_and_is_kept_if_it_already_can(color):
    ink = palette.chosen_ink(color)
    assert contrast(ink.light, PAPER.light) >= 2
    assert contrast(ink.dark, PAPER.dark) >= 3
    assert ink.light == color or contrast(color, PAPER.light) < 2


@given(COLORS)
def test_any_place_colour_becomes_a_wash_that_names_are_legible_on(color):
    fill = palette.place_tint(0, color).fill
    assert max(map(contrast, fill, PAPER)) < 2.1
    assert min(map(contrast, palette.as_text(palette.STRONG[4], fill), fill)) >= 4.5


@pytest.mark.parametrize(
    ("color", "least"), [("navy", 0.15), ("firebrick", 0.1), ("darkgreen", 0.1), ("teal", 0.1), (None, 0.1)]
)
def test_the_members_of_a_group_can_be_told_apart(color, least):
    characters = {name: {"group": "G"} for name in "ABCD"}
    characters["A"] |= {"color": color} if color else {}
    chart = drawn({"characters": characters, "meetings": [list("ABCD")]}).chart
    assert min(plain_difference(a, b) for a, b in combinations(chart.colors.values(), 2)) > least
    for colors in (chart.colors, chart.dark_colors):
        assert min(difference(a, b) for a, b in combinations(colors.values(), 2)) > 0.04


def test_a_meeting_with_no_place_looks_like_none_of_the_places():
    meetings = [["A", "B"], *({"with": ["A", "B"], "place": f"P{n}"} for n in range(8))]
    nowhere, *places = (
        shape.get("fill") for shape in drawn({"meetings": meetings}).having("path", "data-meeting")
    )
    assert min(difference(nowhere, place) for place in places) > 0.04


@pytest.mark.parametrize("yellow", ["#ffff00", "#ffd700"])
def test_a_yellow_place_stays_yellow(yellow):
    lightness, chroma, hue = to_lch(palette.place_tint(0, yellow).fill.light)
    assert lightness > 0.93
    assert chroma > 0.08
    assert hue == pytest.approx(to_lch(yellow)[2], abs=3)


@pytest.mark.parametrize("seed", range(6))
def test_a_cast_of_up_to_ten_keeps_its_colours_as_meetings_are_added(seed):
    random, names = Random(seed), list("ABCDEFGHIJ")
    declared = {"C": {"group": "G"}, "H": {"group": "G"}, "J": {"color": "royalblue"}} if seed % 2 else {}
    meetings, before = [], {}
    for count in [*range(2, 11), 10, 10, 10]:
        meetings.append(list({names[count - 1]: 0, **dict.fromkeys(random.sample(names[:count], 2))}))
        chart = drawn({"characters": declared, "meetings": meetings}).chart
        assert before.items() <= chart.colors.items()
        before = chart.colors
    for colors in (chart.colors, chart.dark_colors):
        assert min(difference(a, b) for a, b in combinations(colors.values(), 2)) >= 0.04


def test_remembered_colours_outlast_a_change_of_prominence_and_order():
    cast = [f"N{n}" for n in range(20)]
    meetings = [{"with": [a, b], "place": a, "carries": {a: f"Thing {a}"}} for a, b in pairwise(cast)]
    first = drawn({"meetings": [*meetings, *[cast[:2]] * 9]})
    second = drawn({"meetings": [{"with": ["New"], "place": "New"}, *meetings[::-1], *[cast[-2:]] * 9]})
    kept = draw(second.timeline, second.solution, remembered=first.chart.remembered)
    for kind, colors in first.chart.remembered.items():
        assert colors.items() <= kept.remembered[kind].items()
        assert not colors.items() <= second.chart.remembered[kind].items()
    assert kept.place_colors["New"] not in first.chart.place_colors.values()


def test_an_authors_colour_overrides_a_remembered_one_and_a_damaged_one_is_ignored():
    drawing = drawn("characters: {A: {color: navy}}\nmeetings: [[A, B]]")
    remembered = {"characters": {"A": "#ff0000 #ff0000", "B": '"/><script>'}}
    assert draw(drawing.timeline, drawing.solution, remembered=remembered).colors == drawing.chart.colors
