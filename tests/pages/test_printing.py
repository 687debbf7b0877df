"""What Chromium prints, as poppler reads it."""

import json
import re
import subprocess

import pytest
from playwright.sync_api import expect

from tests.pages import sites
from tests.pages.looking import NOVEL, SAGA, TALE, needs_poppler
from tests.pages.sites import CREW

WORD = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')


def printed(page):
    """For each page of the chart, without the list, its words with their heights in points."""
    page.evaluate("document.querySelector('#meetings').remove()")
    command = ["pdftotext", "-bbox", "-", "-"]
    found = subprocess.run(
        command, input=page.pdf(format="A4"), capture_output=True, check=True
    ).stdout.decode()
    return [
        [(word, float(bottom) - float(top)) for _, top, _, bottom, word in WORD.findall(sheet)]
        for sheet in found.split("<page ")[1:]
    ]


def test_print_is_light_has_no_controls_and_does_not_depend_on_the_view(visit):
    page = visit(SAGA, "?pin=Bo", color_scheme="dark")
    page.locator(".viewport").press("+")
    page.emulate_media(media="print")
    sheet = page.locator(".storyline:visible")
    expect(page.locator(".sheets [data-meeting]")).to_have_count(70)
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.get_by_role("button")).to_have_count(0)
    assert sheet.bounding_box()["width"] <= 1280
    expect(sheet.locator('path[data-character="Ada"]').first).not_to_have_css("opacity", "1")


@needs_poppler
@pytest.mark.parametrize(("path", "names"), [(TALE, ["Ann", "Ben", "Cy"]), (SAGA, CREW)])
def test_a_short_story_and_a_film_are_on_the_first_page(visit, path, names):
    heights = dict(printed(visit(path))[0])
    assert min(heights[name] for name in names) >= 7


@needs_poppler
def test_a_novel_runs_on_over_pages_with_everyone_named_legibly(visit):
    pages = printed(visit(NOVEL))
    names = [(word, height) for words in pages for word, height in words if word.startswith("Guest")]
    assert {word for word, _ in names} == {f"Guest{n}" for n in range(sites.GUESTS)}
    assert min(height for _, height in names) >= 7
    assert "Hero" in dict(pages[0])


@needs_poppler
def test_seventy_lines_start_on_the_first_page_with_legible_names(visit, tmp_path):
    cast = [f"Name{n}" for n in range(70)]
    meetings = [cast, *(cast[n : n + 2] for n in range(0, 70, 2)), cast]
    story = json.dumps({"title": "Tall", "description": "Seventy lines. " * 20, "meetings": meetings})
    page = visit("stories/tall.html", base=sites.publish(tmp_path, {"stories/tall.yaml": story}).as_uri())
    first = dict(printed(page)[0])
    assert "Tall" in first
    assert min(first[name] for name in cast) >= 7
