from itertools import pairwise
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storysite.layout.labels.text import shorten, wrap
from tests.chart.curves import curves_of, label_faults, overlap
from tests.chart.stories import NAMES, SVG, drawings, drawn, drawn_as, random_story

EXAMPLES = sorted((Path(__file__).parents[2] / "stories").rglob("*.yaml"))
BOXES = """() => [...document.querySelectorAll('text')].map(text => {
    const {x, y, width, height} = text.getBBox();
    return [text.dataset.character ?? null, [x, y, x + width, y + height]];
})"""


def box_of(label):
    half = 0.6 * label.text.size
    return label.left, label.y - half, label.right, label.y + 13 * (len(label.text.rows) - 1) + half


@settings(max_examples=60)
@given(drawings())
def test_no_label_meets_another_or_a_line_or_the_edge(drawing):
    owners = {name.label: drawing.names[name.line] for name in drawing.layout.rows[0].plot.names}
    labels = [(owners.get(label), box_of(label)) for label in drawing.layout.labels()]
    assert not list(label_faults(drawing, labels))


@settings(max_examples=40)
@given(drawings())
def test_a_name_is_wholly_on_its_meeting_or_on_the_paper(drawing):
    for scene, top, bottom in drawing.layout.rows[0].plot.outlines:
        if not (top.bends or bottom.bends):
            for name in drawing.layout.rows[0].plot.names:
                assert overlap(box_of(name.label), (top.left, top.y, top.right, bottom.y)) == (
                    name.meeting == scene
                )
                assert name.meeting != scene or top.left < name.label.left < name.label.right < top.right


@pytest.mark.parametrize("seed", range(6))
def test_labels_in_any_script_keep_clear_in_a_browser(page, seed):
    drawing = drawn(random_story(Random(seed), len(NAMES), moments=25))
    page.set_content(drawing.chart.svg)
    assert not list(label_faults(drawing, page.evaluate(BOXES)))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_labels_keep_clear_in_a_browser(page, path):
    drawing = drawn(path.read_text(encoding="utf-8"))
    page.set_content(drawing.chart.svg)
    assert not list(label_faults(drawing, page.evaluate(BOXES)))


@pytest.mark.parametrize("seed", range(3))
def test_every_line_is_named_where_it_starts_and_on_every_screen(seed):
    drawing = drawn(random_story(Random(seed), characters=8, moments=120))
    for curve in curves_of(drawing):
        names = [name for name in drawing.layout.rows[0].plot.names if drawing.names[name.line] == curve.name]
        assert any(0 < curve.xs[0] - name.label.right < 10 and name.label.y == curve.ys[0] for name in names)
        along = [name.label for name in names if name.inline and curve.covers(name.label.left)]
        assert all(curve.at(label.left) == curve.at(label.right) == label.y for label in along)
        stops = [curve.xs[0], *(label.left for label in along), curve.xs[-1]]
        assert max(b - a for a, b in pairwise(stops)) < 1600


@settings(max_examples=30)
@given(drawings())
def test_no_label_lies_across_the_rule_between_two_chapters(drawing):
    axis = drawing.layout.rows[0].axis
    labels = [*drawing.layout.rows[0].plot.labels(), *(tick.label for tick in axis.chapters + axis.times)]
    rules = [(x, top, x, bottom) for x, top, bottom in axis.dividers]
    assert not [label for label in labels for rule in rules if overlap(box_of(label), rule)]


def test_a_line_is_named_where_it_dies():
    drawing = drawn({"meetings": [*[["A", "B"]] * 5, {"with": ["A", "B"], "dies": ["B"]}, *[["A"]] * 4]})
    (death,) = (mark for mark in drawing.layout.rows[0].plot.marks if mark.kind == "death")
    names = [name.label for name in drawing.layout.rows[0].plot.names if name.line == death.line]
    assert 0 < death.x - names[-1].right < 70


def test_a_title_goes_below_the_lowest_meeting_if_there_is_no_room_above():
    meetings = [
        {"with": ["A", "B"], "title": "Up"},
        {"with": ["C", "D"], "title": "Down " * 9, "meanwhile": True},
    ]
    plot = drawn_as({"meetings": meetings}, "ABCD").layout.rows[0].plot
    assert plot.titles[0].label.y < plot.outlines[0].top.y
    assert plot.titles[1].label.y > plot.outlines[1].bottom.y


def test_a_long_name_is_shortened_and_whole_on_hover():
    name = "Monsieur Charles-François-Bienvenu Myriel"
    label = drawn({"meetings": [[name]]}).having("text", "data-character")[0]
    assert (label.text, label.findtext(f"{SVG}title")) == ("Monsieur Charles-…Myriel", name)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("Marguerite Delacroix-Whitcombe", "Marguerite…Whitcombe"),
        ("Hubert Wolfeschlegelsteinhausenbergerdorff", "Hubert…rff"),
    ],
)
def test_a_name_with_a_long_last_word_still_loses_its_middle(name, shown):
    assert shorten(name, 12, 160).rows == (shown,)


def test_a_cut_keeps_an_accent_with_its_letter():
    head, tail = shorten("e\u0301" * 60, 12, 100).rows[0].split("…")
    assert (head.replace("e\u0301", ""), tail) == ("", "e\u0301" * 3)


@pytest.mark.parametrize("text", ["Un pour tous !", "Il dit « non »", "Mais non ! Rien"])
def test_no_row_breaks_at_french_punctuation(text):
    for width in range(48, 90):
        assert not [row for row in wrap(text, 11, width, 3).rows if row[0] in "!?»" or row[-1] == "«"]


def test_a_title_wraps_at_spaces_and_ends_in_an_ellipsis():
    assert wrap("one two three four five six seven", 11, 66, 2).rows == ("one two", "three four…")


@given(st.text(max_size=200))
def test_any_text_is_made_to_fit(text):
    assert shorten(text, 12, 150).width <= 150
    assert wrap(text, 11, 104, 3).width <= 104


def test_right_to_left_text_with_punctuation_states_its_direction():
    assert drawn({"meetings": [["דוד!", "דוד המלך"]]}).texts("names") in (
        ["\u202bדוד!\u202c", "דוד המלך"],
        ["דוד המלך", "\u202bדוד!\u202c"],
    )
