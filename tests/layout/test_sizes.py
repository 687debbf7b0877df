from itertools import combinations, pairwise
from random import Random

import pytest

from storysite.story.sizes import parse_size
from tests.chart.curves import crossings, curves_of, label_faults
from tests.chart.stories import NAMES, Drawing, at_random, drawn, random_story, timeline_of
from tests.chart.test_labels import box_of
from tests.layout.stories import EXAMPLES, example, saga, sheet_faults

SEVEN_POINTS = 7 * 96 / 72
# The sizes of a film, a play, a novel and a season.
SAGAS = {
    "film": ("a4", SEVEN_POINTS, {"characters": 14, "meetings": 70}),
    "play": ("a4", SEVEN_POINTS, {"characters": 38, "meetings": 22, "chapters": 5}),
    "slide": ("slide", 16, {"characters": 15, "meetings": 50, "chapters": 5, "titled": 1}),
    "novel": ("a3", SEVEN_POINTS, {"characters": 74, "meetings": 107, "chapters": 43}),
    "season": ("a2", SEVEN_POINTS, {"characters": 125, "meetings": 400, "chapters": 10, "leads": 14}),
}


def titles_of(drawing):
    return {title.meeting for row in drawing.layout.rows for title in row.plot.titles}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_holds_on_a4(page, path):
    drawing = example(path, size="a4")
    assert not list(sheet_faults(page, drawing, SEVEN_POINTS))
    assert not drawing.chart.warnings
    assert not drawing.chart.remarks or len(drawing.names) > 20


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(SAGAS)))
def test_a_story_holds_on_the_sheet_for_its_kind(page, kind, seed):
    size, pixels, proportions = SAGAS[kind]
    drawing = drawn(saga(seed, **proportions) | {"size": size, "offstage": 25})
    assert not list(sheet_faults(page, drawing, pixels))
    assert not drawing.chart.warnings


@pytest.mark.parametrize("size", ["a5", "a4-portrait", "letter", "slide", "1600x900", "500x200mm"])
def test_a_sheet_has_exactly_its_size(page, size):
    page.set_content(drawn(saga(0, 8, 12) | {"size": size}).chart.svg)
    box = page.locator("svg").bounding_box()
    assert (box["width"], box["height"]) == pytest.approx(parse_size(size)[:2], abs=0.1)


@pytest.mark.parametrize("seed", [*range(16), 1194])  # the last has a place named beside a cross
def test_any_story_on_any_sheet_has_its_crossings_and_clear_labels(seed):
    random = Random(seed)
    story = random_story(random, random.randint(1, len(NAMES)), random.randint(1, 30))
    story["characters"] = {
        name: {"role": random.choice(["protagonist", "crowd", "minor", "lead"])}
        for name in story["meetings"][0]["with"][: seed % 3]
    }
    story["characters"] |= {name: {} for each in story["meetings"] for name in each["with"][:]} | story[
        "characters"
    ]
    for meeting in story["meetings"][:: 5 + seed]:
        meeting["major"] = True
    timeline = timeline_of(
        story | {"size": random.choice(["a5", "a4", "a3-portrait", "slide"]), "offstage": 4}
    )
    drawing = Drawing(timeline, at_random(timeline, random))
    owners = {name.label: drawing.names[name.line] for row in drawing.layout.rows for name in row.plot.names}
    assert set(owners.values()) == set(drawing.names)
    assert not list(
        label_faults(drawing, [(owners.get(each), box_of(each)) for each in drawing.layout.labels()])
    )
    assert (
        sum(crossings(a, b) for a, b in combinations(curves_of(drawing), 2))
        == drawing.solution.pairwise_crossings
    )
    assert titles_of(drawing) >= {
        i for i, each in enumerate(timeline.meetings) if each.entry.major and each.entry.title
    }


def test_rows_hold_every_column_once_and_name_their_lines_at_both_ends():
    drawing = drawn(saga(1, 20, 120, chapters=6) | {"size": "a4"})
    rows = drawing.layout.rows
    assert len(rows) > 1
    assert [span.column for row in rows for span in row.plot.columns] == list(range(120))
    for upper, lower in pairwise(rows):
        last, first = upper.plot.columns[-1], lower.plot.columns[0]
        columns = drawing.timeline.columns
        going_on = {*columns[last.column].present} & {*columns[first.column].present}
        assert going_on <= {name.line for name in upper.plot.names if name.label.left > last.right}
        assert going_on <= {name.line for name in lower.plot.names if name.label.right < first.left}
        assert not [mark for mark in upper.plot.marks if mark.line in going_on and mark.x > last.right]
        assert not [mark for mark in lower.plot.marks if mark.line in going_on and mark.x < first.left]
        assert upper.bottom < lower.axis.y < lower.top
        assert (
            lower.axis.chapters[0].label.text.whole == drawing.timeline.meetings[first.column].entry.chapter
        )


@pytest.mark.parametrize("seed", range(3))
def test_rows_break_at_chapters(seed):
    story = saga(seed, 10, 80, chapters=9)
    rows = drawn(story | {"size": "a4"}).layout.rows
    assert len(rows) > 1
    assert all("chapter" in story["meetings"][row.plot.columns[0].column] for row in rows)


def test_a_short_story_grows_to_use_the_sheet():
    drawing = drawn(saga(2, 6, 10) | {"size": "a2"})
    large = drawing.layout
    assert large.scale > 2 * drawn(saga(2, 6, 10) | {"size": "a5"}).layout.scale
    ys = [y for curve in curves_of(drawing) for y in curve.ys]
    assert max(ys) - min(ys) > 0.4 * large.height
    assert large.rows[0].plot.columns[-1].right > 0.8 * large.width


def test_titles_give_way_before_names_but_not_those_of_major_meetings():
    story = saga(3, 12, 130, titled=1)
    for meeting in story["meetings"][::20]:
        meeting["major"] = True
    drawing = drawn(story | {"size": "a4"})
    kept = titles_of(drawing)
    assert set(range(0, 130, 20)) < kept < set(range(130))
    assert not drawing.chart.warnings
    assert [each.message for each in drawing.chart.remarks] == [
        f"{130 - len(kept)} of 130 titles gave way at this size."
    ]


def test_a_story_that_is_too_long_is_drawn_smaller_with_a_warning(page):
    drawing = drawn(saga(4, 40, 200) | {"size": "a5"})
    (warning,) = drawing.chart.warnings
    assert "too long for this size" in warning.message
    assert all(help in warning.suggestion for help in (".pdf", "offstage", "larger size"))
    assert not list(sheet_faults(page, drawing, 3))


@pytest.mark.parametrize("size", ["a4", "a4-portrait", "slide"])
def test_chapters_keep_their_names_on_a_sheet_with_room(size):
    story = saga(1, 6, 10, titled=1.0) | {"size": size}
    for number, meeting in enumerate(story["meetings"], 1):
        meeting["chapter"] = f"{number}. The night of the storm"
    shown = [tick.label.text.rows for row in drawn(story).layout.rows for tick in row.axis.chapters]
    assert shown == [(meeting["chapter"],) for meeting in story["meetings"]]


def test_an_axis_stays_near_its_lines_on_a_sheet_that_they_do_not_fill():
    (row,) = drawn({"size": "a4-portrait", "meetings": [{"with": ["A", "B"], "when": "Dawn"}]}).layout.rows
    assert min(track.y for _, track in row.plot.stretches) - row.axis.y < 100


def test_long_words_are_kept_where_cutting_them_would_mislead():
    names = ["Lady Catherine Fitzwilliam de Bourgh", "Lady Catherine Anne Mary de Bourgh"]
    title = "Tom learns at last that his father was never a sailor, and where the money came from"
    drawing = drawn(
        {"size": "a4", "title": title, "meetings": [{"with": names, "title": title, "major": True}]}
    )
    labels = [drawing.layout.header.heading, *drawing.layout.rows[0].plot.labels()]
    assert {" ".join(label.text.rows) for label in labels} == {title, *names}


@pytest.mark.parametrize("name", ["dracula", "ramayana"])
def test_spare_width_names_lines_where_they_start_before_it_broadens_meetings(name):
    (path,) = (path for path in EXAMPLES if path.stem == name)
    for row in example(path, size="1500x900", effort=2).layout.rows:
        ends = [(name.line, name.label.right) for name in row.plot.names]
        for mark in (mark for mark in row.plot.marks if mark.kind == "entrance"):
            assert any(line == mark.line and 0 < mark.x - right < 25 for line, right in ends)
