"""Every page, for every reader: on a phone, in the dark, on paper, and wherever it is hosted."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import chain, combinations
from threading import Thread

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.pages.looking import ODD, PHONE, SAGA, TALE, box, expect_undimmed, middle, press
from tests.pages.sites import CREW, HOSTILE, ODD_STEM

LABEL_BOXES = """() => [...document.querySelectorAll(".storyline text")]
    .map((label) => ({ text: label.textContent, ...label.getBoundingClientRect().toJSON() }))"""


def overlap(a, b):
    """By more than the pixel that a browser may add in rounding a box outwards."""
    sides = (("left", "right"), ("top", "bottom"))
    return all(min(a[far], b[far]) - max(a[near], b[near]) > 1 for near, far in sides)


def axe_findings(page):
    # To preload style sheets axe would fetch them, which file:// forbids.
    violations = (
        Axe().run(page, options={"preload": False, "resultTypes": ["violations"]}).response["violations"]
    )
    return [(found["id"], node["html"]) for found in violations for node in found["nodes"]]


@pytest.mark.parametrize("options", [{}, PHONE | {"color_scheme": "dark"}], ids=["light", "dark phone"])
def test_axe_finds_nothing(visit, options):
    assert axe_findings(visit("index.html", "?tag=river", **options)) == []
    page = visit(TALE, "?pin=Ann", **options)
    page.mouse.click(*middle(page, '[data-meeting="1"]'))
    expect(page.locator(".meeting-card")).to_be_visible()
    assert axe_findings(page) == []


@pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "no scripts"])
def test_nothing_but_the_chart_is_wider_than_a_phone(visit, scripts):
    for path in ("index.html", SAGA, ODD):
        page = visit(path, **PHONE, java_script_enabled=scripts)
        assert page.evaluate("[innerWidth, document.documentElement.scrollWidth]") == [390, 390]


@pytest.mark.parametrize(("scheme", "paper"), [("light", "rgb(255, 253, 248)"), ("dark", "rgb(22, 24, 29)")])
def test_page_and_chart_agree_on_colours(visit, scheme, paper):
    page = visit(TALE, color_scheme=scheme)
    expect(page.locator("body")).to_have_css("background-color", paper)
    expect(page.locator(".storyline-paper")).to_have_css("fill", paper)
    swatch = page.locator('.cast [value="Ann"]').evaluate(
        "(e) => getComputedStyle(e, '::before').borderTopColor"
    )
    expect(page.locator('path[data-character="Ann"]')).to_have_css("stroke", swatch)


def test_print_is_light_has_no_controls_and_shows_the_whole_chart(visit):
    page = visit(SAGA, color_scheme="dark")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.get_by_role("button")).to_have_count(0)
    assert box(page, ".storyline")["right"] <= 1280


def test_print_cuts_a_long_chart_into_named_strips_that_lose_nothing(visit):
    page = visit(SAGA)
    press(page, "Zoom in")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    strips = page.locator(".strips > svg")
    parts = strips.locator("> svg:first-child").evaluate_all(
        "(parts) => parts.map(({ viewBox: { baseVal: { x, width } } }) => [x, x + width])"
    )
    edges = [0, *chain(*parts), float(page.locator(".viewport > svg").get_attribute("width"))]
    assert len(parts) > 1
    assert edges[::2] == pytest.approx(edges[1::2], abs=0.01)
    printed = strips.locator("[data-meeting]").evaluate_all("(all) => all.map((one) => +one.dataset.meeting)")
    assert set(printed) == set(range(1, 71))
    expect(strips.locator("> svg text")).to_have_count(page.locator(".viewport text").count())
    assert sorted(strips.last.locator("> text").all_text_contents()) == CREW
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(strips).to_have_count(0)


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desktop", "phone"])
def test_the_pages_styles_make_no_label_of_the_chart_touch_another_or_the_edge(visit, options):
    for path in (TALE, ODD):
        page = visit(path, **options)
        chart, labels = box(page, ".storyline"), page.evaluate(LABEL_BOXES)
        assert len(labels) > 10
        for label in labels:
            assert chart["left"] <= label["left"] < label["right"] <= chart["right"]
            assert chart["top"] <= label["top"] < label["bottom"] <= chart["bottom"]
        assert [(a["text"], b["text"]) for a, b in combinations(labels, 2) if overlap(a, b)] == []


def test_an_authors_text_stays_text(visit):
    page = visit("index.html")
    press(page, HOSTILE[1])
    expect(page.locator(".card:visible .tag")).to_have_text(HOSTILE)
    page.locator(".card:visible a").click()
    expect(page).to_have_title(f"{HOSTILE[2]} · Test stories")
    for selector in (".chapter h3", ".chapter .title", ".chapter .place", ".cast button"):
        expect(page.locator(selector)).to_have_text(HOSTILE)
    for name in HOSTILE[1:]:
        press(page, name)
    page.reload()
    page.mouse.move(0, 0)
    expect_undimmed(page, *HOSTILE[1:])
    page.locator(".locate").first.click()
    expect(page.locator(".meeting-card .note")).to_have_text(HOSTILE[0])
    expect(page.locator("img, script:not([src]), [href^='javascript']")).to_have_count(0)
    assert page.evaluate("window.hacked") is None


def test_links_work_under_a_sub_path_with_odd_file_names(visit, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        page = visit("index.html", base=f"http://127.0.0.1:{server.server_port}/site")
        page.get_by_role("link", name=HOSTILE[2]).click()
        with page.expect_download() as download:
            page.get_by_role("link", name="SVG", exact=True).click()
        assert download.value.path().read_bytes() == (site / f"stories/{ODD_STEM}.svg").read_bytes()
        page.get_by_role("link", name="Test stories").click()
        expect(page.locator(".card")).to_have_count(4)
        server.shutdown()
