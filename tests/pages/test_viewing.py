import json
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from tests.pages.looking import (
    CROWD,
    PHONE,
    SAGA,
    SHOWN,
    TALE,
    box,
    chart_width,
    middle,
    on_line,
    on_strip,
    press,
    scroll_to,
    scrolled,
    settle,
)
from tests.pages.sites import CREW

# The height in the window at which a line passes the edge of the names, found by the browser's geometry.
HEIGHT_AT_EDGE = """(name) => {
    const line = document.querySelector(`path[data-character="${name}"]`);
    const at = (along) => line.getPointAtLength(along).matrixTransform(line.getScreenCTM());
    const edge = document.querySelector(".edge-names").getBoundingClientRect().right;
    let [low, high] = [0, line.getTotalLength()];
    while (high - low > 0.1) {
        const between = (low + high) / 2;
        [low, high] = at(between).x < edge ? [between, high] : [low, between];
    }
    return at(low).y;
}"""


def test_buttons_and_keys_zoom_and_fit(visit):
    page = on_strip(visit(SAGA))
    start = chart_width(page)
    press(page, "Zoom in")
    assert chart_width(page) > 1.2 * start
    press(page, "Zoom out")
    assert chart_width(page) == pytest.approx(start, abs=1)
    press(page, "Fit")
    assert box(page, SHOWN)["width"] == pytest.approx(1280, abs=2)
    page.locator(".viewport").press("0")
    assert chart_width(page) == pytest.approx(start, abs=1)
    page.keyboard.press("-")
    assert chart_width(page) < 0.8 * start
    page.keyboard.press("+")
    assert chart_width(page) == pytest.approx(start, abs=1)


def test_the_wheel_zooms_about_the_pointer_only_with_ctrl(visit):
    page = on_strip(visit(SAGA))
    start, meeting = chart_width(page), middle(page, '[data-meeting="6"]')
    page.mouse.move(*meeting)
    page.mouse.wheel(0, -100)
    settle(page)
    assert chart_width(page) == start
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    settle(page)
    assert chart_width(page) > start
    assert middle(page, '[data-meeting="6"]')[0] == pytest.approx(meeting[0], abs=2)


def test_two_fingers_zoom(visit):
    page = visit(SAGA, **PHONE)
    start, (x, y) = chart_width(page), middle(page, ".viewport")
    device = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", 40), ("touchMove", 60), ("touchMove", 80)):
        fingers = [{"x": x - reach, "y": y}, {"x": x + reach, "y": y}]
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        settle(page)
    assert chart_width(page) == pytest.approx(2 * start, rel=0.02)


def test_dragging_pans_and_pins_nothing(visit):
    page = on_strip(visit(SAGA))
    scroll_to(page, 500)
    x, y = on_line(page, "Ada")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 200, y, steps=4)
    page.mouse.up()
    assert scrolled(page) == pytest.approx(300, abs=1)
    assert "pin=" not in page.url


def test_the_overview_moves_a_long_chart_and_is_absent_from_a_short_one(visit):
    page = on_strip(visit(SAGA))
    page.mouse.click(*middle(page, ".overview div"))
    settle(page)
    assert middle(page, ".storyline")[0] == pytest.approx(640, abs=10)
    assert middle(page, ".overview span") == pytest.approx(middle(page, ".overview div"), abs=3)
    expect(visit(TALE).locator(".overview")).to_be_hidden()


def test_a_tall_chart_opens_on_its_lines_with_the_overview_in_the_window(visit):
    page = on_strip(visit(CROWD))
    assert page.locator(".viewport").evaluate("(viewport) => viewport.scrollTop") > 0
    expect(page.locator('[data-meeting="1"]')).to_be_in_viewport()
    expect(page.locator(".overview div")).to_be_in_viewport(ratio=0.99)


def test_names_stay_in_view_beside_their_lines_and_never_overlap(visit):
    page = on_strip(visit(SAGA))
    expect(page.locator(".edge-names")).to_be_hidden()
    for left in range(300, 1500, 290):
        scroll_to(page, left)
        heights = {name: middle(page, f'.edge-names :text-is("{name}")')[1] for name in CREW}
        lines = {name: page.evaluate(HEIGHT_AT_EDGE, name) for name in CREW}
        assert all(below - above >= 12.9 for above, below in pairwise(sorted(heights.values())))
        is_crossing = any(below - above < 13 for above, below in pairwise(sorted(lines.values())))
        assert heights == pytest.approx(lines, abs=30 if is_crossing else 1.5)
    expect(page.locator(".edge-names span:visible")).to_have_count(len(CREW))
    page.mouse.click(*middle(page, '.edge-names :text-is("Bo")'))
    expect(page.get_by_role("status")).to_have_text("Following Bo")


def test_the_chapter_stays_in_view(visit):
    page = on_strip(visit(SAGA))
    for left, chapter in ((500, "Part 0"), (chart_width(page), "Part 1")):
        scroll_to(page, left)
        expect(page.locator(".edge-names b")).to_have_text(chapter)


def test_full_screen_fills_the_window_until_escape(visit):
    page = on_strip(visit(SAGA))
    press(page, "Full screen")
    page.wait_for_function("document.fullscreenElement")
    assert (box(page, ".chart")["top"], box(page, ".chart")["height"]) == (0, page.evaluate("innerHeight"))
    page.keyboard.press("Escape")
    page.wait_for_function("!document.fullscreenElement")
    assert box(page, ".chart")["top"] > 0


def test_a_reload_keeps_zoom_and_scroll(visit):
    page = on_strip(visit(SAGA))
    press(page, "Zoom in")
    scroll_to(page, 900)
    page.evaluate("scrollTo(0, 150)")
    before = chart_width(page)
    page.reload()
    page.wait_for_function("scrollY === 150")
    assert (chart_width(page), scrolled(page)) == (before, 900)


def test_the_chart_downloads_as_png_and_links_to_its_files(visit, site):
    page = visit(TALE)
    with page.expect_download() as download:
        press(page, "PNG")
    png = download.value.path().read_bytes()
    assert download.value.suggested_filename == "tale.png"
    assert png.startswith(b"\x89PNG")
    assert int.from_bytes(png[16:20]) == 2 * int(page.locator(".storyline").get_attribute("width"))
    links = page.locator("a[download]").evaluate_all("(links) => links.map((link) => link.href)")
    assert links == [(site / "stories" / name).as_uri() for name in ("tale.svg", "tale.json")]
    assert json.loads((site / "stories/tale.json").read_bytes())["block_crossings"] == 0


def test_a_stopped_chart_lets_go_and_a_new_one_goes_on_from_its_view(visit, site):
    page = on_strip(visit(SAGA, "?pin=Ada"))
    press(page, "Zoom in")
    scroll_to(page, 900)
    before = chart_width(page)
    page.evaluate("window.saved = storysite.stop()")
    page.keyboard.press("Escape")
    assert "pin=Ada" in page.url
    page.evaluate(
        """async (html) => {
            const next = new DOMParser().parseFromString(html, "text/html");
            const prepared = await storysite.prepare(next);
            document.body.replaceWith(next.body);
            storysite.start(saved, prepared);
        }""",
        (site / SAGA).read_text("utf-8"),
    )
    assert (chart_width(page), scrolled(page)) == (before, 900)
    page.evaluate("storysite.chart.reveal(70)")
    expect(page.locator('[data-meeting="70"]')).to_be_in_viewport()
    page.keyboard.press("Escape")
    assert "pin=" not in page.url
