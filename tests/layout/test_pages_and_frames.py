import re
from xml.etree import ElementTree

import pytest

from storysite.layout.excerpt import make_excerpt
from storysite.layout.sheets.pagination import paginate
from storysite.layout.sheets.sheet import sheet_of_size
from tests.chart.curves import overlap
from tests.chart.stories import drawn
from tests.layout.stories import LABELS, saga


def test_a_long_story_runs_on_over_pages_that_can_be_read(tmp_path):
    drawing = drawn(saga(4, 40, 200, chapters=12, titled=0.2) | {"size": "a5", "offstage": 25})
    target = sheet_of_size(drawing.timeline.settings.size)
    pages = paginate(make_excerpt(drawing.timeline, drawing.solution), target)
    plots = [row.plot for page in pages for row in page.rows]
    assert len(pages) > 1
    assert {page.scale for page in pages} == {target.least_scale}
    assert [span.column for plot in plots for span in plot.columns] == list(range(200))
    assert all({name.line for name in plot.names} == {line for line, _ in plot.stretches} for plot in plots)

    assert drawing.chart.save(tmp_path / "chart.pdf") == drawing.chart.remarks_on("chart.pdf") == ()
    assert drawing.chart.save(tmp_path / "chart.svg") == drawing.chart.warnings != ()


def test_a_story_that_fits_is_one_page():
    assert len(drawn(saga(0, 8, 20)).chart.pages(1000, 700)) == 1


def test_pages_do_not_help_with_too_many_lines_at_once(tmp_path):
    chart = drawn({"meetings": [[f"N{i}" for i in range(70)]] * 3, "size": "a5"}).chart
    (warning,) = chart.save(tmp_path / "chart.pdf")
    assert "too many lines at once" in warning.message
    assert ".pdf" not in warning.suggestion


@pytest.mark.parametrize(("characters", "meetings", "complete"), [(14, 50, True), (90, 300, False)])
def test_a_whole_story_is_in_its_frame_with_type_at_reading_size(page, characters, meetings, complete):
    story = saga(5, characters, meetings, chapters=5)
    story["meetings"][20] |= {"title": "The turn", "major": True}
    chart = drawn(story).chart
    whole = chart.whole(1200, 580)
    page.set_content(whole.svg)
    labels = page.evaluate(LABELS)
    named = {name for name, _, _ in labels if name}
    assert whole.complete == complete
    assert whole.width == 1200
    assert 400 < whole.height <= 580
    assert named >= set(chart.colors if complete else chart.prominent)
    assert min(pixels for _, _, pixels in labels) >= 10.99
    assert not [a for at, (_, a, _) in enumerate(labels) for _, b, _ in labels[:at] if overlap(a, b)]
    assert {int(number) for number in re.findall(r'data-meeting="(\d+)"', whole.svg)} == set(
        range(1, meetings + 1)
    )
    words = {" ".join(text.itertext()) for text in ElementTree.fromstring(whole.svg).iterfind(".//{*}text")}
    assert words >= {"The turn", *(f"Part {number}" for number in range(1, 6))}


def test_a_chart_with_a_size_still_has_its_strip():
    story = saga(6, 8, 30)
    assert drawn(story | {"size": "a4"}).chart.strip.svg == drawn(story).chart.svg
