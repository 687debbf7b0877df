import re

import pytest
from playwright.sync_api import expect

from storysite.languages.catalogue import Language, built_in
from storysite.publish.build import build
from storysite.publish.pages.theme import BUILT_IN
from storysite.publish.pages.wording import direction, say
from tests.pages import sites
from tests.pages.looking import TALE, box, press


def test_a_site_speaks_its_language_and_a_story_its_own(visit, tmp_path):
    files = {"stories/tale.yaml": sites.TALE + "language: fr", "stories/b.yaml": "meetings: [[A, B]]"}
    base = sites.publish(tmp_path, files | {"storysite.yaml": "language: de-AT"}).as_uri()
    page = visit("index.html", "?q=ferry", base=base)
    expect(page.locator("html")).to_have_attribute("lang", "de-AT")
    expect(page.get_by_role("status")).to_have_text("1 von 2 Geschichten")
    page = visit(TALE, "?pin=Cy", base=base)
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    expect(page.get_by_role("status")).to_have_text("Vous suivez Cy")
    expect(page.locator(".profile")).to_contain_text("3 rencontres · le plus souvent avec Ann et Ben (2)")
    press(page, "Rencontre précédente")
    expect(page.locator(".steps span")).to_have_text("3 sur 3")
    expect(page.get_by_role("group", name="Rencontre 5")).to_contain_text("Cy meurt")


def test_the_gallery_follows_a_change_of_language(tmp_path):
    index = sites.publish(tmp_path, {"stories/a.yaml": sites.TALE}) / "index.html"
    build(tmp_path, jobs=1, settings={"language": "es"})
    assert "3 personajes, 5 encuentros" in index.read_text("utf-8")


def test_a_language_written_from_the_right_turns_the_page_but_not_the_chart(visit, tmp_path):
    files = {"stories/tale.yaml": sites.TALE + "language: he", "languages/he.yaml": "page: {fit: '<הכול>'}"}
    page = visit(TALE, base=sites.publish(tmp_path, files).as_uri())
    expect(page.locator("html")).to_have_attribute("dir", "rtl")
    expect(page.locator(".viewport")).to_have_css("direction", "ltr")
    assert box(page, "h1")["left"] > 640
    press(page, "<הכול>")


@pytest.mark.parametrize(
    ("tag", "way"),
    [("en", "ltr"), ("ar-EG", "rtl"), ("az-Arab", "rtl"), ("sd-Deva", "ltr"), ("de-1996", "ltr")],
)
def test_a_script_decides_the_direction_before_its_language(tag, way):
    assert direction(tag) == way


def test_thousands_are_marked_as_the_language_does():
    assert say(Language("en"), "meeting_count", count=12345) == "12,345 meetings"
    assert say(Language("de"), "meeting_count", count=12345) == "12.345 Begegnungen"


def test_the_templates_have_no_words_of_their_own():
    for path in BUILT_IN.rglob("*.html"):
        text = re.sub(
            r"<style>.*?</style>|\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}",
            "",
            path.read_text("utf-8"),
            flags=re.DOTALL,
        )
        spoken = re.findall(r'(?:title|aria-label|placeholder|alt)="([^"]*)"', text)
        words = re.findall("[A-Za-z]{2,}", " ".join([re.sub("<[^>]*>", " ", text), *spoken]))
        assert set(words) <= {"SVG", "PNG", "JSON"} or path.name == "macros.html", path


@pytest.mark.parametrize("tag", ["de", "fr", "es"])
def test_every_word_of_the_pages_is_translated_with_its_placeholders(tag):
    def placeholders(words):
        return {
            key: set(re.findall(r"\{(\w+)\}", str(word)))
            for key, word in words.items()
            if key.startswith("page.")
        }

    assert placeholders(built_in(tag)) == placeholders(built_in("en"))
