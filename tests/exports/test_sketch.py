"""`style: sketch`: the wobble and the lettering."""

import re
from base64 import b64decode
from io import BytesIO
from itertools import combinations
from random import Random

import numpy as np
import pytest
from fontTools.ttLib import TTFont

from storysite.layout.labels.widths import text_width
from storysite.render import export
from storysite.render.fonts import folders
from storysite.render.sketch.warp import CalmArea, Warp
from storysite.render.sketch.wobble import steep_bends, wobble
from tests.chart.curves import crossings, curves_of, label_faults, points_of
from tests.chart.stories import NAMES, Drawing, at_random, drawn, random_story, timeline_of
from tests.chart.test_labels import BOXES
from tests.exports import pictures
from tests.exports.pictures import in_browser, in_poppler, pixels_of, sheet_of, unlikeness

SKETCH = {"style": "sketch"}
WIDTHS = "[...document.querySelectorAll('text')].map(text => text.getComputedTextLength())"


def widths_in_browser(page, markup):
    page.set_content(f"<style>svg {{ text-rendering: geometricPrecision }}</style>{markup}")
    page.evaluate("document.fonts.ready")
    return page.evaluate(WIDTHS)


def embedded_letters(svg):
    found = re.findall(r"font-weight:(\d+);src:url\(data:font/ttf;base64,(.*?)\)", svg)
    return {weight: set(map(chr, TTFont(BytesIO(b64decode(data))).getBestCmap())) for weight, data in found}


def distance(points, curve):
    """From the furthest of `points` to the polyline `curve`."""
    starts, steps = curve[:-1], np.diff(curve, axis=0)
    offsets = points[:, None] - starts
    along = ((offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-12)).clip(0, 1)
    return np.linalg.norm(offsets - along[..., None] * steps, axis=2).min(axis=1).max()


@pytest.mark.parametrize(("data", "across"), [("M0 100H900", 1), ("M100 0V900", 0)])
def test_a_ruled_line_wobbles_slightly(data, across):
    off = points_of(wobble(data, Warp()))[:, across] - 100
    assert np.ptp(off) > 1
    assert abs(off).max() < 3.5


@pytest.mark.parametrize("seed", range(10))
def test_curves_follow_the_bent_sheet_so_what_is_on_a_line_stays_on_it(seed):
    random = Random(seed)
    x, y, run, rise = (random.randrange(20, 400) for _ in range(4))
    line = f"M0 {y}H{x}C{x + run / 2} {y} {x + run / 2} {y + rise} {x + run} {y + rise}L900 900V990"
    assert (
        distance(
            np.array([Warp().moved(point) for point in points_of(line)]), points_of(wobble(line, Warp()))
        )
        < 0.7
    )


def test_an_edit_further_on_leaves_a_line_as_it_was():
    short, long = wobble("M10 50H400", Warp()), wobble("M10 50H700C720 50 720 90 740 90", Warp())
    assert long.startswith(short[: short.index(" 360 ")])


def test_a_steep_bend_does_not_turn_back():
    for x in range(0, 400, 13):
        line = f"M{x} 0C{x + 6} 0 {x + 6} 900 {x + 12} 900"
        assert (np.diff(points_of(wobble(line, Warp(steep=[*steep_bends(line)])))[:, 0]) >= 0).all()


def test_a_line_is_straight_beside_a_label_and_wobbles_further_on():
    xs, ys = points_of(wobble("M0 100H900", Warp([CalmArea(200, 100, 290, 115)]))).T
    assert abs(ys[(xs > 200) & (xs < 290)] - 100).max() < 0.5
    assert np.ptp(ys[xs > 400]) > 1


@pytest.mark.parametrize("seed", range(12))
def test_lines_cross_only_where_the_solution_says(seed):
    random = Random(seed)
    story = random_story(random, 10, 12)
    timeline = timeline_of(story | SKETCH)
    solution = at_random(timeline, random)
    sketch, clean = curves_of(Drawing(timeline, solution)), curves_of(Drawing(timeline_of(story), solution))
    assert all((np.diff(curve.xs) >= 0).all() for curve in sketch)
    counts = [[crossings(a, b) for a, b in combinations(curves, 2)] for curves in (sketch, clean)]
    assert counts[0] == counts[1]


@pytest.mark.parametrize("seed", range(4))
def test_labels_keep_clear_in_a_browser(page, seed):
    drawing = drawn(random_story(Random(seed), len(NAMES), moments=25) | SKETCH)
    page.set_content(drawing.chart.svg)
    page.evaluate("document.fonts.ready")
    assert not list(label_faults(drawing, page.evaluate(BOXES)))


def test_every_label_of_a_sheet_is_measured_in_the_hand():
    meeting = {"with": ["Ann", "Ben"], "title": "Hello", "place": "Park", "chapter": "One", "when": "Noon"}
    story = {"title": "Walk", "source": "Us", "meetings": [meeting | {"carries": {"Ann": "Key"}}]}
    texts = [label.text for label in drawn(story | SKETCH).layout.labels()]
    assert len(texts) >= 8
    for text in texts:
        assert 0 <= text.width - max(text_width(row, text.size, text.bold, "hand") for row in text.rows) < 1


def test_only_the_letters_used_are_embedded():
    svg = pictures.chart_of({"title": "Ode", "meetings": [["Zoe\u0308", "Ёж"]]} | SKETCH).svg
    assert embedded_letters(svg)["700"] >= set("Ode")
    assert set("Zoë") <= set.union(*embedded_letters(svg).values())
    assert embedded_letters(sheet_of(["Zoe\u0308 2", "Ёж 3"], "sketch")) == {"400": set("Zoë 2")}


def test_charts_in_one_page_keep_their_own_lettering_at_the_measured_widths(page):
    texts = ["AVATAR office", "Éowyn of Rohan, 3019"]
    plain = sheet_of(["AVATAR"])
    (alone,) = widths_in_browser(page, plain)
    widths = widths_in_browser(page, "".join(sheet_of([text], "sketch") for text in texts) + plain)
    assert widths == pytest.approx([*(text_width(text, 24, False, "hand") for text in texts), alone], abs=0.2)


def test_a_label_with_a_letter_that_the_hand_lacks_is_in_type_as_a_whole(page):
    texts = ["Nguyễn", "Ёж 12", "राम"]
    pictures.require_fonts("ễ", "Ё", "र")
    sketch, clean = sheet_of([*texts, "Nguyen 12"], "sketch"), sheet_of(texts)
    widths = widths_in_browser(page, sketch + clean)
    assert widths[:3] == widths[4:]
    own = [pixels_of(export.to_png(svg).content)[:240] for svg in (sketch, clean)]
    assert unlikeness(*own, block=1) < 0.02


def test_svg_png_and_pdf_agree_on_a_machine_without_fonts(page, monkeypatch):
    monkeypatch.setattr(folders, "font_folders", list)
    texts = ["AVATAR office", "Éowyn of Rohan, 3019"]
    svg = sheet_of(texts, "sketch", anchor="middle")
    as_png, as_pdf = export.to_png(svg), export.to_pdf([svg])
    assert as_png.flaws == as_pdf.flaws == ()
    assert pictures.text_of(as_pdf.content).strip().splitlines() == texts
    assert unlikeness(in_browser(page, svg), in_poppler(as_pdf.content), block=8) < 0.2
    assert unlikeness(pixels_of(as_png.content), in_poppler(as_pdf.content, 2), block=8) < 0.2
