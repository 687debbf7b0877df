from dataclasses import replace
from itertools import combinations

import pytest

from storysite.layout.footer import footer_height, lay_out_footer
from storysite.render.chart import draw
from tests.chart.stories import drawn

ALL = """
source: Parish records
offstage: 1
characters: {A: {role: lead}, Mob: {role: crowd}, E: {role: minor}}
meetings:
  - {with: [A, B, C, D, E, Mob], place: Inn, major: true, carries: {A: Ring}, leaves: [B], dies: [C]}
  - [A]
  - [A]
  - [A, D]
"""


def test_the_key_shows_only_the_marks_in_use():
    assert drawn("meetings: [[A, B]]").texts("key") == ["Together", "Enters"]
    assert drawn("meetings: [{with: [A, B], dies: [B]}, [A]]").texts("key") == ["Together", "Enters", "Dies"]
    assert len(set(drawn(ALL).texts("key"))) == 12


def test_the_key_is_in_the_storys_language():
    assert drawn("language: de\nmeetings: [[A, B]]").texts("key") == ["Zusammen", "Tritt auf"]


def test_a_chart_in_a_page_has_no_key_and_a_key_has_no_hooks():
    drawing = drawn(ALL)
    assert "storyline-key" not in draw(drawing.timeline, drawing.solution).svg
    hooks = [
        key for node in drawing.of_class("key")[0].iter() for key in node.attrib if key.startswith("data-")
    ]
    assert not hooks


@pytest.mark.parametrize("width", [360, 800, 2200])
@pytest.mark.parametrize("places", [2, 114])
def test_the_legend_holds_unnamed_places_within_the_room_that_was_reserved(width, places):
    meetings = [{"with": ["A"], "place": f"Place number {n}"} for n in [*range(places), 1]]
    drawing = drawn({"source": "Parish records " * 6, "meetings": meetings})
    layout = drawing.layout
    first, *others = layout.rows[0].regions
    row = replace(layout.rows[0], regions=(first, *(region._replace(labels=()) for region in others)))
    given = drawing.timeline, layout.prominence, layout.measures, True, width
    footer = lay_out_footer(*given, 0, [row])
    names = [entry.name for entry in footer.legend if entry.name]
    assert names[0] == "Place number 1"
    assert "Place number 0" not in names
    assert (places == 2) or footer.legend[-1].label.text.whole == f"and {places - 1 - len(names)} more"
    assert footer.bottom <= footer_height(*given) < 140
    assert footer.right <= width - layout.measures.margin
    for a, b in combinations(footer.labels(), 2):
        assert abs(a.y - b.y) > a.text.size or a.right < b.left or b.right < a.left
