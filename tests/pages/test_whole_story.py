"""The whole story at a glance: on opening, under Fit, and on the way to the strip and back."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.pages import sites
from tests.pages.looking import (
    NOVEL,
    PHONE,
    SAGA,
    SHOWN,
    SHOWN_LABELS,
    TALE,
    box,
    expect_undimmed,
    middle,
    on_line,
    press,
    scroll_to,
    scrolled,
)
from tests.pages.sites import CREW

MEETINGS_IN_FRAME = """() => {
    const frame = document.querySelector(".viewport").getBoundingClientRect();
    const isWithin = ({ left, right, top, bottom }) =>
        left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
    const shapes = [...storysite.chart.svg.querySelectorAll("[data-meeting]")];
    return shapes.filter((shape) => isWithin(shape.getBoundingClientRect()))
        .map((shape) => +shape.dataset.meeting);
}"""


def window(width, height):
    return {"viewport": {"width": width, "height": height}}


def fit(page):
    if not page.locator(".is-whole").count():
        press(page, "Fit")
    expect(page.locator(".is-whole")).to_be_visible()


def overlap(a, b):
    """Of their letters, which are a good deal lower than the boxes that a browser gives."""
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
    return across > 1 and down > 0.25 * a["size"]


def test_a_film_opens_whole_on_the_first_screen_and_the_strip_is_still_the_first_chart(visit, site):
    page = visit(SAGA)
    assert set(page.evaluate(MEETINGS_IN_FRAME)) == set(range(1, 71))
    expect(page.locator(SHOWN)).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_role("button", name="Fit")).to_have_attribute("aria-pressed", "true")
    assert set(CREW) <= {label["text"] for label in page.evaluate(SHOWN_LABELS)}
    first = page.locator("svg.storyline").first.evaluate("(svg) => svg.getAttribute('viewBox')")
    assert f'viewBox="{first}"' in (site / SAGA).with_suffix(".svg").read_text("utf-8")


def test_a_phone_a_novel_and_a_page_without_scripts_open_on_the_strip(visit):
    for page in (visit(SAGA, **PHONE), visit(NOVEL), visit(SAGA, java_script_enabled=False)):
        expect(page.locator(".storyline")).to_have_count(1)
        assert box(page, ".storyline")["width"] > 1500


@pytest.mark.parametrize(
    ("path", "options"),
    [
        (NOVEL, window(1280, 800)),
        (NOVEL, window(1920, 1000)),
        (NOVEL, window(1366, 620)),
        (NOVEL, PHONE),
        ("embed/long/novel.html", window(320, 300)),
        ("embed/long/novel.html", window(700, 900)),
        ("embed/long/novel.html", window(1400, 320)),
    ],
    ids=["laptop", "desktop", "low", "phone", "smallest frame", "tall frame", "low frame"],
)
def test_fit_fills_the_frame_with_all_of_a_story_and_names_leads_and_chapters_legibly(visit, path, options):
    page = visit(path, **options)
    fit(page)
    assert set(page.evaluate(MEETINGS_IN_FRAME)) == set(range(1, 261))
    frame, chart, labels = box(page, ".viewport"), box(page, SHOWN), page.evaluate(SHOWN_LABELS)
    assert frame["height"] <= options["viewport"]["height"]
    assert 0.95 * frame["width"] < chart["width"] <= frame["width"]
    assert 0.8 * frame["height"] < chart["height"] <= frame["height"]
    assert {"Hero", "Rival", "Book 0", "Book 1", "Book 2", "Book 3"} <= {label["text"] for label in labels}
    assert min(label["size"] for label in labels) >= 10.7
    assert all(chart["left"] <= label["left"] and label["right"] <= chart["right"] for label in labels)
    assert [(a["text"], b["text"]) for a, b in combinations(labels, 2) if overlap(a, b)] == []


def test_a_short_story_fits_a_phone_with_its_names_at_reading_size_and_goes_back(visit):
    page = visit(TALE, **PHONE)
    before = page.evaluate(SHOWN_LABELS)
    press(page, "Fit")
    assert set(page.evaluate(MEETINGS_IN_FRAME)) == {1, 2, 3, 4, 5}
    names = {label["text"] for label in page.evaluate(SHOWN_LABELS) if label["size"] >= 10.7}
    assert {"Ann", "Ben", "Cy", "Outward", "Homeward"} <= names
    press(page, "Fit")
    assert [label["size"] for label in page.evaluate(SHOWN_LABELS)] == [label["size"] for label in before]


def test_following_pinning_and_cards_work_in_the_whole_story_and_go_along_to_the_strip(visit):
    page = visit(SAGA)
    page.mouse.click(*on_line(page, "Bo"))
    page.mouse.move(0, 0)
    expect_undimmed(page, "Bo")
    page.get_by_role("link", name="Show meeting 60 in the chart").click()
    expect(page.locator(".is-whole")).to_be_visible()
    press(page, "Zoom in here")
    page.mouse.move(0, 0)
    assert 60 in page.evaluate(MEETINGS_IN_FRAME)
    assert scrolled(page) > 0
    expect_undimmed(page, "Bo")
    expect(page.get_by_role("group", name="Meeting 60")).to_be_focused()
    press(page, "Show the whole story")
    expect(page.locator(f'{SHOWN} [data-meeting="60"]')).to_contain_class("is-current")


@pytest.mark.parametrize("number", [3, 130, 200, 258])
def test_a_double_click_leads_to_that_point_of_the_strip_and_fit_leads_back(visit, number):
    page = visit(NOVEL)
    fit(page)
    page.mouse.dblclick(*middle(page, f'{SHOWN} [data-meeting="{number}"]'))
    expect(page.locator(".is-whole")).to_have_count(0)
    assert number in page.evaluate(MEETINGS_IN_FRAME)
    assert "pin=" not in page.url
    fit(page)


def test_fit_and_back_keeps_the_place_and_a_reload_keeps_fit(visit):
    page = visit(NOVEL)
    scroll_to(page, 3000)
    fit(page)
    page.reload()
    expect(page.locator(".is-whole")).to_be_visible()
    press(page, "Fit")
    assert scrolled(page) == pytest.approx(3000, abs=2)


def test_zooming_out_ends_at_the_whole_story_and_zooming_in_leaves_it(visit):
    page = visit(NOVEL)
    for _ in range(4):
        page.locator(".viewport").press("-")
    expect(page.locator(".is-whole")).to_be_visible()
    page.keyboard.press("+")
    expect(page.locator(".is-whole")).to_have_count(0)


def test_a_novel_loads_no_other_drawing_until_one_is_wanted(page, site):
    asked = []
    page.on("request", lambda request: "/views/" in request.url and asked.append(request.url.split("?")[0]))
    page.goto((site / NOVEL).as_uri(), wait_until="networkidle")
    assert asked == []
    fit(page)
    assert asked == [(site / "views/long/novel.whole.js").as_uri()]


def test_fit_shrinks_the_strip_if_the_whole_view_cannot_be_loaded(page, site):
    page.route("**/views/**", lambda route: route.abort())
    with sites.hosting(site) as host:
        page.goto(f"{host}/{NOVEL}")
        press(page, "Fit")
        expect(page.get_by_role("button", name="Fit")).to_have_attribute("aria-pressed", "true")
    assert len(page.evaluate(MEETINGS_IN_FRAME)) == 260


def test_with_a_size_only_the_file_has_it(tmp_path):
    site = sites.publish(
        tmp_path, {"stories/a.yaml": sites.TALE, "stories/b.yaml": sites.TALE + "size: 900x700"}
    )
    strip = (site / "stories/a.svg").read_text("utf-8")
    assert strip in (site / "stories/b.html").read_text("utf-8")
    assert 'width="900"' in (site / "stories/b.svg").read_text("utf-8").partition(">")[0]
