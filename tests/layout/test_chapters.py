from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import storysite
from storysite.cli.render import command
from storysite.layout.excerpt import chapter_columns
from storysite.render.chart import draw
from tests.chart.stories import drawn, timeline_of
from tests.layout.stories import saga

PLAY = """
meetings:
  - {with: [Ann, Ben, Cy], chapter: Act I}
  - {with: [Ann, Di], chapter: Act II, title: A letter}
  - {with: [Ann, Ben], dies: [Ben]}
  - {with: [Cy, Ann, Di], chapter: Wait..what}
  - {with: [Ann], chapter: Act IV}
"""


@pytest.mark.parametrize(
    ("wanted", "columns"),
    [
        ("Act II", range(1, 3)),
        (" act  ii ", range(1, 3)),
        ("Wait..what", range(3, 4)),
        ("Act II..Act IV", range(1, 5)),
        ("Act I .. Wait..what", range(4)),
        ("..Act II", range(3)),
        ("Act IV..", range(4, 5)),
    ],
)
def test_chapters_are_found_by_name_or_range(wanted, columns):
    assert chapter_columns(timeline_of(PLAY), wanted) == columns


@pytest.mark.parametrize(
    ("story", "wanted", "message"),
    [
        (PLAY, "Act I..Act V", "no chapter 'Act V'; it has 'Act I', 'Act II'"),
        (PLAY, "Act IV..Act I", "'Act I' comes before 'Act IV'"),
        (PLAY, "", "no chapter ''"),
        ("meetings: [[A]]", "One", "has no chapters"),
    ],
)
def test_chapters_that_the_story_lacks_are_refused(story, wanted, message):
    with pytest.raises(ValueError, match=message):
        chapter_columns(timeline_of(story), wanted)


def test_a_part_has_only_those_who_meet_in_it_and_marks_no_line_that_goes_on():
    whole = drawn(PLAY)
    (row,) = draw(whole.timeline, whole.solution, columns=range(1, 3)).layout.rows
    assert {whole.names[line] for line, _ in row.plot.stretches} == {"Ann", "Ben", "Di"}
    assert {(whole.names[mark.line], mark.kind) for mark in row.plot.marks} == {
        ("Di", "entrance"),
        ("Ben", "death"),
    }
    assert [tick.label.text.whole for tick in row.axis.chapters] == ["Act II"]


@pytest.mark.parametrize("size", ["none", "a5"])
def test_a_part_keeps_the_order_and_colours_of_the_whole(size):
    whole = drawn(saga(7, 20, 60, chapters=4) | {"size": size})
    part = draw(whole.timeline, whole.solution, columns=chapter_columns(whole.timeline, "Part 2..Part 3"))
    assert part.colors == whole.chart.colors
    outlines = [outline for row in part.layout.rows for outline in row.plot.outlines]
    assert [outline.meeting for outline in outlines] == list(range(15, 45))
    for row in part.layout.rows:
        for column, x, _, _ in row.plot.columns:
            here = [(line, track) for line, track in row.plot.stretches if track.left < x < track.right]
            ys = {
                line: next((b.y1 for b in reversed(t.bends) if b.x0 + b.x1 < 2 * x), t.y) for line, t in here
            }
            cast = whole.timeline.meetings[column].cast
            assert sorted(cast, key=ys.get) == [
                line for line in whole.solution.orders[column] if line in cast
            ]


def test_draw_takes_chapters_and_settings():
    story = storysite.loads(PLAY)
    root = ElementTree.fromstring(storysite.draw(story, chapters="Act II", size="800x600").svg)
    assert [shape.get("data-meeting") for shape in root.iterfind(".//*[@data-meeting]")] == ["2", "3"]
    assert (root.get("width"), root.get("height")) == ("800", "600")
    with pytest.raises(ValueError, match="change the solution"):
        storysite.draw(story, storysite.solve(story), min_meetings=3)
    with pytest.raises(TypeError, match="must be text"):
        storysite.draw(story, chapters=2)


def test_render_says_which_chapters_there_are(tmp_path):
    (tmp_path / "play.yaml").write_text(PLAY, encoding="utf-8")
    arguments = [str(tmp_path / "play.yaml"), "-o", str(tmp_path / "chart.svg"), "--chapters"]
    refused = CliRunner().invoke(command, [*arguments, "Act 2"])
    assert refused.exit_code == 2
    assert "'Act II'" in refused.output
    assert not (tmp_path / "chart.svg").exists()
    assert CliRunner().invoke(command, [*arguments, "Act II"]).exit_code == 0
    assert "Cy" not in (tmp_path / "chart.svg").read_text(encoding="utf-8")
