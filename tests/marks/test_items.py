from itertools import combinations

import pytest

from storysite.layout.overlays.bands import level_at
from storysite.render.colors.arithmetic import plain_difference
from tests.chart.stories import drawn
from tests.marks.shapes import outlines

RING = """
items: {Ring: {color: gold}}
meetings:
  - {with: [A, B, C], carries: {A: Ring}}
  - [A, C]
  - [A, C]
  - {with: [A, B], carries: {B: Ring}}
  - [B, C]
  - {with: [B, C], drops: [Ring]}
  - [A, B, C]
"""


def stretches(drawing):
    return [stretch for row in drawing.layout.rows for stretch in row.items]


def track_of(drawing, name):
    plot = drawing.layout.rows[0].plot
    return next(track for line, track in plot.stretches if drawing.names[line] == name)


def test_an_item_runs_along_its_bearer_and_changes_hands_in_the_meeting():
    drawing = drawn(RING)
    (first, second), shapes = stretches(drawing), [outline.top for outline in outlines(drawing)]
    a, b = track_of(drawing, "A"), track_of(drawing, "B")
    assert shapes[0].left < first.track.left < shapes[0].right
    assert shapes[5].left < second.track.right < shapes[5].right
    assert all(level_at(first.track, x) == level_at(a, x) for x in range(first.track.left, first.track.right))
    turn = second.track.bends[0]
    assert shapes[3].left <= first.track.right == turn.x0 < turn.x1 <= shapes[3].right
    assert (turn.y0, turn.y1) == (level_at(a, turn.x0), level_at(b, turn.x1))
    assert all(level_at(second.track, x) == level_at(b, x) for x in range(turn.x1, second.track.right))
    assert len(drawing.of_class("item-mark")) == 3


def test_an_item_is_a_named_band_broader_than_its_bearers_line():
    drawing = drawn(RING)
    line = max(float(path.get("stroke-width")) for path in drawing.having("path", "data-character"))
    bands = drawing.having("path", "data-item")
    assert [(band.get("data-item"), band.get("stroke")) for band in bands] == [("Ring", "#ffd700")] * 2
    assert all(float(band.get("stroke-width")) > line + 4 for band in bands)
    assert {text.text for text in drawing.having("text", "data-item")} == {"Ring"}


def test_two_items_on_one_line_both_show():
    drawing = drawn("meetings: [{with: [A], carries: {A: Ring}}, {with: [A], carries: {A: Sword}}, [A], [A]]")
    under, over = drawing.having("path", "data-item")
    assert float(under.get("stroke-width")) > float(over.get("stroke-width")) + 4
    assert under.get("stroke") != over.get("stroke")


def test_an_item_breaks_off_with_its_bearer_and_is_not_marked_as_dropped():
    meetings = [{"with": ["A", "B"], "carries": {"A": "Ring"}}, *[["B"]] * 5, ["A", "B"], ["A", "B"]]
    drawing = drawn({"offstage": 2, "meetings": meetings})
    own = [track for line, track in drawing.layout.rows[0].plot.stretches if drawing.names[line] == "A"]
    before, after = stretches(drawing)
    assert (before.track.right, after.track.left, after.track.right) == (own[0].right, *own[1][:2])
    assert len(drawing.of_class("item-mark")) == 1
    assert [fade.get("data-of-item") for fade in drawing.of_class("fade")].count("Ring") == 2


@pytest.mark.parametrize("size", ["a5", "700x900"])
def test_an_item_runs_on_through_every_row(size):
    meetings = [{"with": ["A", "B"], "carries": {"A": "Ring"}}, *[["A", "B"], ["A", "C"], ["B", "C"]] * 40]
    drawing = drawn({"size": size, "meetings": [*meetings, ["A"]]})
    assert len(drawing.layout.rows) > 1
    for row in drawing.layout.rows[1:]:
        own = [track for line, track in row.plot.stretches if drawing.names[line] == "A"]
        assert [stretch.track for stretch in row.items] == own


def test_an_item_on_a_crowd_lets_the_meeting_show_through():
    drawing = drawn("characters: {A: {role: crowd}}\n" + RING)
    bands = drawing.having("path", "data-item")
    assert sorted(float(band.get("stroke-opacity", 1)) < 0.5 for band in bands) == [False, True]
    assert len(drawing.of_class("item-casing")) == 1


def test_an_items_colour_keeps_clear_of_one_that_the_author_chose():
    told = "items: {Gem: {color: deepskyblue}}\nmeetings: [{with: [A], carries: {A: [Gem, Key, Map]}}]"
    colors = drawn(told).chart.item_colors
    assert min(plain_difference(*pair) for pair in combinations(colors.values(), 2)) > 0.15
