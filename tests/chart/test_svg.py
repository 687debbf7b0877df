import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storysite.render.canvas import clean
from storysite.render.chart import draw
from storysite.story.columns import make_timeline
from storysite.story.model import Character, Meeting, Story
from tests.chart.stories import SVG, Drawing, drawn, drawn_as, timeline_of

SNAPSHOTS = Path(__file__).parent / "snapshots"
MARKUP = [
    "</text><script>alert(1)</script>",
    '" onload="alert(1)',
    "]]></style>",
    "&amp;",
    "\x00\x1b\ufffe",
    "\ud800",
]
WORDS = st.lists(st.sampled_from(MARKUP) | st.text(max_size=8), min_size=1, max_size=4).map("".join)
PAINT = "(svg, of) => getComputedStyle(svg.querySelector(of[0]))[of[1]]"


def css(color):
    return "rgb({}, {}, {})".format(*bytes.fromhex(color[1:]))


@pytest.mark.parametrize("story", sorted(SNAPSHOTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_snapshots(story):
    """After a change that is meant, set STORYSITE_UPDATE_SNAPSHOTS=1 and look at the new files."""
    text = story.read_text(encoding="utf-8")
    svg = drawn_as(text, timeline_of(text).story.extra["orders"]).chart.svg.replace("><", ">\n<") + "\n"
    if os.environ.get("STORYSITE_UPDATE_SNAPSHOTS") == "1":
        story.with_suffix(".svg").write_text(svg, encoding="utf-8")
    assert svg == story.with_suffix(".svg").read_text(encoding="utf-8")


def test_the_bytes_do_not_depend_on_the_hash_seed():
    script = (
        "from random import Random; from tests.chart.stories import *; import sys;"
        "sys.stdout.buffer.write(drawn(random_story(Random(1), 18, 30)).chart.svg.encode())"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script],
            env=os.environ | {"PYTHONHASHSEED": seed},
            cwd=SNAPSHOTS.parents[2],
        )
        for seed in "12"
    )
    assert first == second


@settings(max_examples=60)
@given(WORDS)
def test_an_authors_words_stay_text(words):
    plain = drawn("meetings: [[A]]")
    meeting = Meeting(1, (words,), title=words, place=words, chapter=words, when=words)
    story = Story(words, (meeting,), (Character(words, group=words),), source=words)
    drawing = Drawing(make_timeline(story, plain.timeline.settings), plain.solution)
    tags = {"svg", "defs", "style", "rect", "g", "path", "title", "text", "tspan"}
    for root in (drawing.root, ElementTree.fromstring(drawing.chart.thumbnail())):
        assert {node.tag.removeprefix(SVG) for node in root.iter()} <= tags
        assert not [name for node in root.iter() for name in node.attrib if name.startswith("on")]
        assert "alert" not in root.findtext(f".//{SVG}style")
    assert drawing.root.find(f".//{SVG}g[@class='storyline-lines']/*").get("data-character", "") == clean(
        words
    )


def test_entrances_exits_and_deaths_have_their_marks():
    drawing = drawn("meetings: [{with: [A, B, C, D], leaves: [B], dies: [C]}, [A], [A, B]]")
    kinds = ("entrance", "exit", "death", "end")
    marked = ["".join(sorted(mark.get("data-of") for mark in drawing.of_class(kind))) for kind in kinds]
    assert marked == ["ABBCD", "B", "C", "D"]


def test_chapters_and_whens_form_an_axis_without_repeats():
    drawing = drawn(
        "meetings: [{with: [A], chapter: One, when: Dawn}, {with: [A], when: Dawn}, {with: [A], when: Noon},"
        " {with: [A], chapter: Two}]"
    )
    assert drawing.texts("axis") == ["One", "Two", "Dawn", "Noon"]


def test_a_long_name_of_a_chapter_is_cut_only_for_want_of_room():
    name = "In which the travellers lose their way, and find an inn"

    def shown(length):
        meetings = [{"with": ["A"], "chapter": name}, *[["A"]] * length, {"with": ["A"], "chapter": "Two"}]
        return drawn({"meetings": meetings}).layout.rows[0].axis.chapters[0].label.text.rows

    assert shown(30) == (name,)
    assert shown(1)[0].endswith("…")


def test_a_timed_story_shows_its_times_as_typed():
    drawing = drawn("meetings: [{with: [A], start: '9:00', end: '10:30'}, {with: [A], start: '10:30'}]")
    assert drawing.texts("axis") == ["9:00", "10:30"]


def test_a_file_credits_its_source_and_a_chart_in_a_page_does_not():
    drawing = drawn("source: Parish records\nmeetings: [[A]]")
    assert drawing.texts("credit") == ["Parish records"]
    assert "Parish" not in draw(drawing.timeline, drawing.solution).svg


def test_hidden_characters_leave_the_numbers_of_meetings_alone():
    drawing = drawn("characters: {X: {hidden: true}}\nmeetings: [[X], {with: [A, X], title: Alone}]")
    assert [shape.get("data-meeting") for shape in drawing.having("path", "data-meeting")] == ["2"]
    assert [title.get("data-title-of") for title in drawing.having("text", "data-title-of")] == ["2"]
    assert list(drawing.chart.colors) == ["A"]


@pytest.mark.parametrize(("scheme", "paper"), [("light", "#fffdf8"), ("dark", "#16181d")])
def test_two_charts_in_a_page_keep_their_own_colours(page, scheme, paper):
    charts = [
        drawn({"characters": {"A": {"color": c}}, "meetings": [["A"]]}).chart for c in ("navy", "maroon")
    ]
    page.emulate_media(color_scheme=scheme)
    page.set_content("".join(chart.svg for chart in charts))
    for svg, chart in zip(page.locator("svg").all(), charts, strict=True):
        colors = chart.dark_colors if scheme == "dark" else chart.colors
        assert svg.evaluate(PAINT, ["path[data-character]", "stroke"]) == css(colors["A"])
        assert svg.evaluate(PAINT, ["rect", "fill"]) == css(paper)


def test_a_page_can_change_the_paper_and_print_is_light(page):
    chart = drawn("meetings: [[A]]").chart
    page.emulate_media(color_scheme="dark", media="print")
    page.set_content(f'<div style="--storyline-paper: #abcdef">{chart.svg}</div>')
    assert page.locator("svg").evaluate(PAINT, ["rect", "fill"]) == css("#abcdef")
    assert page.locator("svg").evaluate(PAINT, ["path[data-character]", "stroke"]) == css(chart.colors["A"])
