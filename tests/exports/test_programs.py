"""Whole charts in poppler, rsvg and LibreOffice, in each scheme."""

from xml.etree import ElementTree

import pytest

from storysite.render import export
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import PAPER, TEXT
from storysite.render.export.display_list import PAINT, TYPOGRAPHY
from tests.exports.pictures import (
    chart_of,
    in_browser,
    in_poppler,
    pixels_of,
    require_fonts,
    run,
    unlikeness,
)

STORY = {
    "title": "Walk",
    "characters": [
        {"name": "Ann", "role": "protagonist"},
        {"name": "Ben", "line": "dotted"},
        {"name": "Mob", "role": "crowd"},
    ],
    "offstage": 1,
    "meetings": [
        {"with": ["Ann", "Ben", "Cy"], "title": "Hello", "place": "Park", "carries": {"Ann": "Key"}},
        {"with": ["Ann", "Mob"], "place": "Park", "chapter": "Noon", "major": True, "title": "Riot"},
        {"with": ["Ben", "Mob"], "place": "Inn", "dies": ["Mob"]},
        {"with": ["Ann", "Cy"], "leaves": ["Cy"]},
    ],
}

PAPERS = {"auto": PAPER.light, "light": PAPER.light, "dark": PAPER.dark, "mono": "#ffffff"}


def hex_of(pixel):
    return "#" + bytes(pixel.tolist()).hex()


def heading_of(pixels, scale=1):
    return pixels[15 * scale : 55 * scale, 15 * scale : 90 * scale]


@pytest.mark.parametrize("scheme", PAPERS)
def test_png_pdf_and_rsvg_show_the_same_chart_in_its_scheme(scheme):
    require_fonts("a")
    svg = chart_of(STORY, scheme=scheme).svg
    own = pixels_of(export.to_png(svg).content)
    assert hex_of(own[2, 2]) == PAPERS[scheme]
    assert (scheme == "mono") == (own.max(axis=2) == own.min(axis=2)).all()
    assert unlikeness(own, in_poppler(export.to_pdf([svg]).content, 2), block=8) < 0.2
    assert unlikeness(own, pixels_of(run("rsvg-convert", "--zoom=2", given=svg.encode())), block=8) < 0.25


@pytest.mark.parametrize("scheme", PAPERS)
@pytest.mark.parametrize("reader", ["light", "dark"])
def test_only_auto_follows_the_reader_even_beside_another_chart(page, scheme, reader):
    page.emulate_media(color_scheme=reader)
    page.set_content(chart_of(STORY, scheme=scheme).svg + chart_of(STORY).svg)
    pixels = pixels_of(page.locator("svg").first.screenshot())
    assert hex_of(pixels[2, 2]) == PAPERS[reader if scheme == "auto" else scheme]
    assert abs(heading_of(pixels) - pixels[2, 2]).max() > 180


def test_libreoffice_shows_dark_text_on_light_paper(tmp_path):
    (tmp_path / "chart.svg").write_text(chart_of(STORY).svg, encoding="utf-8")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "png", "--outdir", tmp_path, tmp_path / "chart.svg")
    pixels = pixels_of((tmp_path / "chart.png").read_bytes())
    assert pixels[4, 4].min() > 240
    assert (heading_of(pixels).max(axis=2) < 80).sum() > 100


def test_a_pdf_paints_as_a_browser_does(page):
    canvas = Canvas(240, 120, "Paints")
    canvas.paper()
    layer = canvas.layer("lines", fill="none", stroke=TEXT, stroke_width=8)
    canvas.path(layer, "M10 10H230", stroke_dasharray="24 16 8", stroke_dashoffset=-8)
    canvas.path(layer, "M10 30H230", stroke_dasharray="0 16", stroke_linecap="round", stroke_opacity=0.5)
    canvas.path(layer, "M10 50H70V110H10ZM30 70H50V90H30Z", fill=TEXT, fill_rule="evenodd", stroke="none")
    canvas.path(layer, "M90 80A25 25 0 1 1 115 105L115 80Z", fill=TEXT, fill_opacity=0.3)
    canvas.path(canvas.layer("marks", layer, opacity=0.5), "M160 110C160 30 230 130 230 50", opacity=0.8)
    svg = canvas.markup()
    assert unlikeness(in_browser(page, svg), in_poppler(export.to_pdf([svg]).content)) < 0.12


@pytest.mark.parametrize(
    "settings", [{}, {"size": "a2"}, {"size": "a5", "scheme": "mono", "style": "sketch"}], ids=str
)
def test_a_chart_uses_nothing_that_exports_leave_out(settings):
    drawn = {*PAINT, "d", "x", "y", "width", "height", "viewBox", *TYPOGRAPHY}
    unseen = {"class", "role", "aria-label", "direction", "version", "baseProfile", "type", "pointer-events"}
    for element in ElementTree.fromstring(chart_of(STORY, **settings).svg).iter():
        tag = element.tag.rpartition("}")[2]
        assert tag in {"svg", "defs", "style", "title", "g", "rect", "path", "text", "tspan"}
        assert {name for name in element.attrib if not name.startswith("data-")} <= drawn | unseen
