from random import Random

import pytest

from tests.chart.stories import drawn, random_story
from tests.marks.shapes import covers, inner_points, outlines


def at(place, *cast, **more):
    return {"with": list(cast), "place": place, **more}


def members(drawing):
    """Each region as its place and the numbers of the meetings whose middle it fills."""
    return sorted(
        (
            path.get("data-place"),
            [each.meeting + 1 for each in outlines(drawing) if covers(path, inner_points(each))[4]],
        )
        for path in drawing.having("path", "data-place")
    )


def roaming(seed, **settings):
    random = Random(seed)
    story = random_story(random, 7, 25)
    for meeting in story["meetings"]:
        meeting["place"] = random.choice(["Inn", "Inn", "The long road", "The long road", "Sea", None])
    story["meetings"] = [{key: v for key, v in each.items() if v is not None} for each in story["meetings"]]
    return drawn(story | settings)


def test_meetings_that_follow_each_other_in_one_place_share_a_region():
    meetings = [at("Inn", "A", "B"), at("Inn", "A", "B"), at("Road", "A", "B"), at("Inn", "A", "B")]
    assert members(drawn({"meetings": meetings})) == [("Inn", [1, 2]), ("Inn", [4]), ("Road", [3])]


def test_meetings_side_by_side_in_one_place_share_a_region():
    meetings = [at("Inn", "A", "B"), at("Inn", "C", "D", meanwhile=True)]
    assert members(drawn({"meetings": meetings})) == [("Inn", [1, 2])]


def test_a_region_follows_those_who_stay_while_the_story_is_elsewhere():
    meetings = [at("Inn", "A", "B"), at("Sea", "C", "D"), at("Inn", "A", "B"), at("Sea", "C", "D")]
    story = {"lifespans": "full", "meetings": meetings}
    assert members(drawn(story)) == [("Inn", [1, 3]), ("Sea", [2, 4])]


def test_a_story_without_places_has_no_regions():
    drawing = drawn("meetings: [[A, B], [A]]")
    assert not drawing.having("*", "data-place")


@pytest.mark.parametrize("settings", [{}, {"size": "a4"}, {"size": "a5"}], ids=str)
@pytest.mark.parametrize("seed", range(4))
def test_a_region_takes_in_no_meeting_that_is_elsewhere_and_holds_its_names(seed, settings):
    drawing = roaming(seed, **settings)
    paths = drawing.having("path", "data-place")
    held = 0
    for outline in outlines(drawing):
        place, points = drawing.timeline.meetings[outline.meeting].entry.place, inner_points(outline)
        assert {path.get("data-place") for path in paths if covers(path, points).any()} <= {place}
        held += not place or any(covers(path, points).any() for path in paths)
    assert held == len(outlines(drawing))
    regions = [region for row in drawing.layout.rows for region in row.regions]
    for path, region in zip(paths, regions, strict=True):
        assert all(covers(path, [((each.left + each.right) / 2, each.y)]) for each in region.labels)
    assert any(region.labels for region in regions)


def test_places_are_named_in_place_and_need_no_legend():
    drawing = drawn({"meetings": [at("Inn", "A", "B"), at("The long road", "A", "B"), ["A", "B"]]})
    names = [
        (text.get("data-place"), " ".join(text.itertext())) for text in drawing.having("text", "data-place")
    ]
    assert names == [("Inn", "Inn"), ("The long road", "The long road")]
    assert not drawing.of_class("legend")


def test_a_long_region_is_named_again():
    drawing = drawn({"meetings": [at("Inn", "A", "B")] * 120})
    assert len(drawing.having("path", "data-place")) == 1
    assert len(drawing.having("text", "data-place")) >= 3


def test_a_meeting_has_its_places_colour():
    story = {"places": {"Inn": {"color": "lightyellow"}}}
    drawing = drawn(story | {"meetings": [at("Inn", "A"), at("Road", "A"), ["A"], at("Inn", "A")]})
    inn, road, nowhere, again = (shape.get("fill") for shape in drawing.having("path", "data-meeting"))
    assert inn == again == "#ffffe0"
    assert len({inn, road, nowhere}) == 3


def test_in_a_region_a_crossing_is_blanked_in_the_regions_colour():
    casts = ["AB", "CD", "AC", "BD", "AD", "BC", "AB", "CD"]
    meetings = [at("Inn", *cast, meanwhile=bool(n % 2)) for n, cast in enumerate(casts)]
    drawing = drawn({"meetings": meetings})
    (region,) = drawing.having("path", "data-place")
    assert {halo.get("stroke") for halo in drawing.of_class("halo")} == {region.get("fill")}
