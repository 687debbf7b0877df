"""Every page, for every reader: on a phone, in the dark, on paper, and wherever it is hosted."""

import json
import re
from itertools import combinations
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.pages import sites
from tests.pages.looking import (
    ODD,
    PHONE,
    SAGA,
    SHOWN,
    SHOWN_LABELS,
    TALE,
    box,
    expect_undimmed,
    middle,
    press,
)
from tests.pages.sites import HOSTILE, ODD_STEM, hosting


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
    page.locator(".embedding").evaluate("(details) => (details.open = true)")
    assert axe_findings(page) == []
    assert axe_findings(visit("embed/long/saga.html", **options)) == []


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


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desktop", "phone"])
def test_the_pages_styles_make_no_label_of_the_chart_touch_another_or_the_edge(visit, options):
    for path in (TALE, ODD):
        page = visit(path, **options)
        chart, labels = box(page, SHOWN), page.evaluate(SHOWN_LABELS)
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
    with hosting(site.parent) as host:
        page = visit("index.html", base=f"{host}/site")
        page.get_by_role("link", name=HOSTILE[2]).click()
        with page.expect_download() as download:
            page.get_by_role("link", name="SVG", exact=True).click()
        assert download.value.path().read_bytes() == (site / f"stories/{ODD_STEM}.svg").read_bytes()
        page.get_by_role("link", name="Test stories").click()
        expect(page.locator(".card")).to_have_count(6)


def use_everything(page, host):
    """Check what a policy could break: swatches, the chart's dark colours and the PNG."""
    page.emulate_media(color_scheme="dark")
    page.goto(f"{host}/{TALE}")
    expect(page.locator(".storyline-paper")).to_have_css("fill", "rgb(22, 24, 29)")
    line = page.locator('path[data-character="Ann"]').evaluate("(line) => getComputedStyle(line).stroke")
    for swatch in ('.cast [value="Ann"]', "#meeting-1 .who li"):
        assert (
            page.locator(swatch).first.evaluate("(e) => getComputedStyle(e, '::before').borderTopColor")
            == line
        )
    with page.expect_download() as download:
        press(page, "PNG")
    assert download.value.path().read_bytes().startswith(b"\x89PNG")


def test_a_page_works_under_a_policy_that_allows_only_its_own_files(page, site):
    with hosting(site, {"Content-Security-Policy": "default-src 'self'"}) as host:
        use_everything(page, host)


def test_hand_lettering_and_the_whole_story_work_under_that_policy_too(page, tmp_path):
    story = json.dumps(json.loads(sites.SAGA) | {"style": "sketch"})
    site = sites.publish(tmp_path, {"stories/a.yaml": story})
    page.emulate_media(color_scheme="dark")
    with hosting(site, {"Content-Security-Policy": "default-src 'self'"}) as host:
        page.goto(f"{host}/stories/a.html")
        expect(page.locator(f".is-whole {SHOWN} .storyline-paper")).to_have_css("fill", "rgb(22, 24, 29)")
        fonts = page.locator(SHOWN).evaluate("(svg) => getComputedStyle(svg).fontFamily")
        family = fonts.split(",")[0].strip('"')
        loaded = "(family) => [...document.fonts].some((f) => f.family === family && f.status === 'loaded')"
        page.wait_for_function(loaded, arg=family)


def test_the_manuals_policy_refuses_nothing(page, site):
    manual = (Path(__file__).parents[2] / "docs/publishing.md").read_text("utf-8")
    policy = re.search("^Content-Security-Policy: (.*)", manual, re.MULTILINE)[1]
    refusals = []
    page.on("console", lambda note: refusals.append(note.text))
    with hosting(site, {"Content-Security-Policy": policy}) as host:
        use_everything(page, host)
        for path in ("index.html", SAGA, "embed/tale.html"):
            page.goto(f"{host}/{path}")
    assert refusals == []
