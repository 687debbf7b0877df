import io
import re
from itertools import pairwise

import png
import pytest

from storysite.render import export
from storysite.render.colors.arithmetic import contrast
from tests.chart.stories import drawn, drawn_as

AWAY = {"offstage": 2, "scheme": "light", "meetings": [["A", "B"], *[["B"]] * 6, ["A", "B"]]}


def lines(drawing):
    return {path.get("data-character"): path for path in drawing.having("path", "data-character")}


def test_a_crowd_is_a_broad_band_under_the_other_lines():
    found = lines(drawn({"characters": {"Orcs": {"role": "crowd"}}, "meetings": [["A", "Orcs", "B"]]}))
    assert next(iter(found)) == "Orcs"
    assert float(found["Orcs"].get("stroke-width")) > 3 * float(found["A"].get("stroke-width"))


@pytest.mark.parametrize("style", ["dashed", "dotted"])
def test_dashes_go_on_over_a_crossing(style):
    story = {
        "characters": {name: {"line": style} for name in "AB"},
        "meetings": [["A", "B"], ["A", "B", "C"]],
    }
    drawing = drawn_as(story, "AB BAC")
    found, (bridge,) = lines(drawing), drawing.of_class("bridge")
    dash, gap = map(float, found["A"].get("stroke-dasharray").split())
    assert (dash > gap) == (style == "dashed")
    assert bridge.get("stroke-dasharray") == found["A"].get("stroke-dasharray")
    assert found["C"].get("stroke-dasharray") is None


def test_a_line_that_goes_offstage_fades_out_and_in():
    drawing = drawn(AWAY)
    assert not drawing.of_class("exit") + drawing.of_class("end")
    assert [mark.get("data-of") for mark in drawing.of_class("entrance")].count("A") == 1
    rows = list(png.Reader(io.BytesIO(drawing.chart.png())).asRGBA8()[2])
    marks = [mark for mark in drawing.layout.rows[0].plot.marks if mark.kind in ("offstage", "return")]
    assert len(marks) == 2
    for _, kind, x, y in marks:
        reds = [rows[2 * y][8 * (x + (by if kind == "offstage" else -by))] for by in (-3, 5, 10, 14, 18)]
        assert all(darker < lighter for darker, lighter in pairwise([*reds, 255]))


def test_a_major_meeting_stands_out():
    meetings = [{"with": ["A", "B"], "title": "Tea"}, {"with": ["A", "B"], "title": "War", "major": True}]
    drawing = drawn({"meetings": meetings})
    (shape,), (tea, war) = drawing.of_class("major"), drawing.having("text", "data-title-of")
    assert shape.get("data-meeting") == "2"
    assert float(shape.get("stroke-width")) > 2 * float(drawing.of_class("meetings")[0].get("stroke-width"))
    assert (tea.get("font-weight"), war.get("font-weight")) == (None, "bold")


def test_mono_tells_lines_and_places_apart_without_colour():
    cast = list("ABCDEFGHIJ")
    meetings = [{"with": cast, "place": f"P{n}", "carries": {"A": "Ring"}} for n in range(12)]
    drawing = drawn(
        {"scheme": "mono", "characters": {"C": {"color": "red", "line": "dotted"}}, "meetings": meetings}
    )
    paints = {node.get(key) for node in drawing.root.iter() for key in ("fill", "stroke")} - {None, "none"}
    assert all(paint[1:3] == paint[3:5] == paint[5:] for paint in paints)
    assert len({(path.get("stroke"), path.get("stroke-dasharray")) for path in lines(drawing).values()}) == 10
    assert lines(drawing)["C"].get("stroke-dasharray").startswith("0.1 ")
    regions = drawing.having("path", "data-place")
    assert len({(path.get("fill"), path.get("stroke-dasharray")) for path in regions}) == 12


@pytest.mark.parametrize("scheme", ["light", "dark", "mono"])
def test_every_name_has_contrast_with_what_is_drawn_behind_it(scheme):
    characters = {"Orcs": {"role": "crowd", "color": "black"}, "A": {"color": "turquoise"}}
    first = {"with": ["A", "B", "Orcs"], "carries": {"A": "Ring"}, "place": "Inn", "major": True}
    meetings = [first, *({"with": ["A", "B", "Orcs"], "place": f"P{n // 20}"} for n in range(60))]
    story = {"scheme": scheme, "characters": characters, "items": {"Ring": {"color": "teal"}}}
    drawing = drawn(story | {"meetings": meetings})
    bare = re.sub(r"<text.*?</text>", "", drawing.chart.svg)
    rows = list(png.Reader(io.BytesIO(export.to_png(bare).content)).asRGBA8()[2])
    texts = [
        text for hook in ("character", "place", "item") for text in drawing.having("text", f"data-{hook}")
    ]
    assert {"A", "Orcs", "Ring", "P1"} <= {text.text for text in texts if text.get("text-anchor") == "middle"}
    for text in texts:
        x, y = 2 * round(float(text.get("x"))), 2 * round(float(text.get("y")))
        for up in (2, 8, 14) if text.get("text-anchor") == "middle" else ():
            assert contrast(text.get("fill"), "#" + bytes(rows[y - up][4 * x : 4 * x + 3]).hex()) >= 4.5
