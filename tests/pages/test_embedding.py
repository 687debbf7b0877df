"""embed/NAME.html, and the schemes that a page can be held to."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.pages import sites
from tests.pages.looking import ODD, SHOWN, TALE, box, expect_undimmed, middle, on_line, press

LIGHT, DARK, WHITE = "rgb(255, 253, 248)", "rgb(22, 24, 29)", "rgb(255, 255, 255)"
CONTROLS = """() => [...document.querySelectorAll(".toolbar button, h1")]
    .filter((each) => each.checkVisibility()).map((each) => each.getBoundingClientRect().toJSON())"""


def colors(page):
    """Of the page, the chart's paper, Ann's line and Ann's swatch."""
    return page.evaluate(
        """() => {
            const style = (selector, part) => getComputedStyle(document.querySelector(selector), part);
            return [style("body").backgroundColor, style(".storyline-paper").fill,
                style('path[data-character="Ann"]').stroke,
                style('.cast [value="Ann"]', "::before").borderTopColor];
        }"""
    )


@pytest.mark.parametrize(("width", "height"), [(320, 300), (320, 700), (560, 315), (1400, 300), (1400, 900)])
def test_the_chart_fills_its_frame(visit, width, height):
    page = visit("embed/long/saga.html", viewport={"width": width, "height": height})
    size = page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]")
    assert size == [width, height]
    frame = box(page, ".viewport")
    assert frame["width"] == width
    assert frame["height"] > 0.72 * height
    controls = sorted(page.evaluate(CONTROLS), key=lambda control: control["left"])
    for control, after in zip(controls, [*controls[1:], {"left": width}], strict=True):
        assert 0 <= control["left"] < control["right"] <= after["left"] + 1


def test_following_and_cards_work_in_the_smallest_frame(visit):
    page = visit("embed/tale.html", viewport={"width": 320, "height": 300})
    page.mouse.click(*on_line(page, "Ben"))
    page.mouse.move(0, 0)
    expect_undimmed(page, "Ben")
    page.mouse.click(*middle(page, '[data-meeting="1"]'))
    expect(page.locator(".meeting-card")).to_contain_text("It costs two coins.")
    expect(page.locator(".meeting-card")).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize(("asked", "other", "paper"), [("light", "dark", LIGHT), ("dark", "light", DARK)])
def test_the_address_overrides_the_readers_scheme(visit, asked, other, paper):
    own = colors(visit("embed/tale.html", color_scheme=asked))
    assert own[:2] == [paper, paper]
    assert colors(visit("embed/tale.html", f"?scheme={asked}", color_scheme=other)) == own
    assert colors(visit("embed/tale.html", "?scheme=sepia", color_scheme=asked)) == own


def test_the_snippet_is_copied_and_shows_the_chart_in_another_page(visit, site):
    page = visit(ODD, permissions=["clipboard-read", "clipboard-write"])
    page.get_by_text("Embed", exact=True).click()
    press(page, "Copy")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    snippet = page.evaluate("navigator.clipboard.readText()")
    page.evaluate("(snippet) => (document.body.innerHTML = snippet)", snippet)
    expect(page.locator("iframe")).to_have_attribute("title", sites.HOSTILE[2])
    expect(page.frame_locator("iframe").locator(f".is-live {SHOWN}")).to_be_visible()
    assert f'src="{site.as_uri()}/embed/' in snippet


def test_the_snippet_has_the_sites_address(tmp_path):
    site = sites.publish(
        tmp_path, {"stories/tale.yaml": sites.TALE, "storysite.yaml": "url: https://example.org/a"}
    )
    assert (
        re.search("iframe src=&#34;(.*?)&#34;", (site / TALE).read_text("utf-8"))[1]
        == "https://example.org/a/embed/tale.html"
    )


@pytest.mark.parametrize(
    ("scheme", "reader", "paper"),
    [("dark", "light", DARK), ("light", "dark", LIGHT), ("mono", "dark", WHITE)],
)
def test_a_site_with_a_scheme_has_it_for_every_reader(visit, tmp_path, scheme, reader, paper):
    files = {"stories/tale.yaml": sites.TALE, "storysite.yaml": f"scheme: {scheme}"}
    base = sites.publish(tmp_path, files).as_uri()
    body, chart, line, swatch = colors(visit(TALE, f"?scheme={reader}", base=base, color_scheme=reader))
    assert (body, chart, swatch) == (paper, paper, line)
    gallery = visit("index.html", base=base, color_scheme=reader, java_script_enabled=False)
    expect(gallery.locator("body")).to_have_css("background-color", paper)


def test_a_low_frame_opens_on_the_first_meeting(visit, tmp_path):
    others = [f"Guest {number}" for number in range(30)]
    meetings = [["Ann"], {"with": others, "meanwhile": True}, ["Ann", others[-1]]]
    story = {"start_order": others, "meetings": meetings}
    site = sites.publish(tmp_path, {"stories/tall.yaml": json.dumps(story)})
    page = visit("embed/tall.html", base=site.as_uri(), viewport={"width": 400, "height": 300})
    expect(page.locator('[data-meeting="1"]')).to_be_in_viewport(ratio=1)
