"""What a reader of a page sees, as measured in the browser."""

import shutil

import pytest

from tests.pages.sites import ODD_STEM

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext on PATH")

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
TALE = "stories/tale.html"
SAGA = "stories/long/saga.html"
CROWD = "stories/long/crowd.html"
NOVEL = "stories/long/novel.html"
QUEST = "stories/long/quest.html"
ODD = f"stories/{ODD_STEM}.html"

SHOWN = ".viewport > svg:not(.is-away)"

UNDIMMED = """() => [...new Set([...storysite.chart.svg.querySelectorAll("path[data-character]")]
    .filter((line) => getComputedStyle(line).opacity === "1")
    .map((line) => line.dataset.character))].sort()"""

# Each with its box, and its font's size in the window.
SHOWN_LABELS = """() => [...storysite.chart.svg.querySelectorAll("text")]
    .filter((label) => getComputedStyle(label).display !== "none")
    .map((label) => ({
        text: label.textContent,
        size: parseFloat(getComputedStyle(label).fontSize)
            * Math.min(label.getScreenCTM().a, label.getScreenCTM().d),
        ...label.getBoundingClientRect().toJSON(),
    }))"""

# A point of a line, in the window, that is in no meeting and under no name.
CLEAR_POINT = """(name) => {
    const line = storysite.chart.svg.querySelector(`path[data-character="${name}"]`);
    for (let along = 10; along < line.getTotalLength(); along += 5) {
        const { x, y } = line.getPointAtLength(along).matrixTransform(line.getScreenCTM());
        const near = [-10, 0, 10].flatMap((dx) => document.elementsFromPoint(x + dx, y));
        const isCovered = near.some((each) => each.matches("[data-meeting], text"));
        if (x > document.querySelector(".edge-names").offsetWidth + 10 && !isCovered) return [x, y];
    }
}"""


def expect_undimmed(page, *names):
    page.wait_for_function(f"(names) => `${{({UNDIMMED})()}}` === `${{names.sort()}}`", arg=list(names))


def on_strip(page):
    """The page, after leaving the whole story if it opened on that."""
    if page.locator(".is-whole").count():
        press(page, "Fit")
    return page


def on_line(page, name):
    return page.evaluate(CLEAR_POINT, name)


def box(page, selector):
    return page.locator(selector).first.evaluate("(element) => element.getBoundingClientRect().toJSON()")


def middle(page, selector):
    found = box(page, selector)
    return found["x"] + found["width"] / 2, found["y"] + found["height"] / 2


def chart_width(page):
    return box(page, ".storyline")["width"]


def scrolled(page):
    return page.locator(".viewport").evaluate("(viewport) => viewport.scrollLeft")


def scroll_to(page, left):
    page.locator(".viewport").evaluate("(viewport, left) => viewport.scrollTo(left, 0)", left)
    settle(page)


def settle(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
