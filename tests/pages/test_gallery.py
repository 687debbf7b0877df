import re

from playwright.sync_api import expect

from storysite.publish.pages.card import Card
from storysite.publish.pages.gallery import gallery_files
from storysite.publish.pages.theme import Theme
from storysite.publish.sources.config import SiteConfig
from tests.builds.tools import write
from tests.pages.looking import press


def titles(page):
    return page.locator(".card:visible h3")


def test_cards_are_grouped_by_folder_with_thumbnails_and_need_no_scripts(visit):
    page = visit("index.html", java_script_enabled=False, viewport={"width": 1280, "height": 2400})
    expect(page.locator(".shelf h2")).to_have_text(["Stories", "long", "odd & #1"])
    expect(page.locator(".shelf").nth(1).locator("h3")).to_have_text(
        ["A crowd", "A novel", "A quest", "A long misère"]
    )
    expect(page.locator(".filter")).to_be_hidden()
    widths = page.locator(".card img").evaluate_all("(images) => images.map((image) => image.naturalWidth)")
    assert len(widths) == 6
    assert all(widths)
    page.get_by_role("link", name="The ferry").click()
    expect(page.locator("h1")).to_have_text("The ferry")


def test_search_finds_titles_summaries_and_characters_whatever_their_accents(visit):
    page = visit("index.html")
    for words, title in (("MISERE", "A long misère"), ("boat three", "The ferry"), ("host", "A crowd")):
        page.get_by_role("searchbox").fill(words)
        expect(titles(page)).to_have_text([title])
    expect(page.get_by_role("status")).to_have_text("1 of 6 stories")
    expect(page.locator(".shelf:visible")).to_have_count(1)


def test_tags_narrow_the_gallery_and_are_in_the_url(visit):
    page = visit("index.html")
    press(page, "river")
    expect(titles(page)).to_have_text(["The ferry", "A long misère"])
    press(page, "short")
    page.reload()
    expect(titles(page)).to_have_text(["The ferry"])
    page.get_by_role("searchbox").fill("dragon")
    expect(page.get_by_text("No story matches")).to_be_visible()
    press(page, "Show all")
    expect(titles(page)).to_have_count(6)
    assert page.url.endswith("index.html")


def test_a_hundred_stories_load_few_thumbnails_and_fold_their_rare_tags(visit, tmp_path):
    theme = Theme(tmp_path)
    cards = [Card(f"s{n}", f"Story {n}", "", (f"tag {n % 30:02}",), (), 1, {}) for n in range(100)]
    files = theme.static_files() | gallery_files(theme, SiteConfig(), cards)
    files |= {f"thumbnails/{card.stem}.svg": files["static/icon.svg"] for card in cards}
    write(tmp_path / "site", files)
    page = visit("index.html", base=(tmp_path / "site").as_uri())
    page.wait_for_function("document.images[0].naturalWidth")
    assert page.evaluate("[...document.images].filter((image) => image.naturalWidth).length") < 100
    expect(page.locator(".tags [aria-pressed]:visible")).to_have_text([f"tag {n:02}" for n in range(10)])
    press(page, "20 more tags")
    press(page, "tag 29")
    page.reload()
    expect(page.get_by_role("button", pressed=True)).to_have_text(["tag 29"])
    expect(titles(page)).to_have_text(["Story 29", "Story 59", "Story 89"])


def test_stories_are_in_natural_order_and_their_thumbnails_load_lazily(tmp_path):
    stems = ["z", "a/Part 2", "a/part 10", "a/b/c", "a-b/c"]
    cards = [Card(stem, stem, "", (), (), 1, {}) for stem in reversed(stems)]
    page = gallery_files(Theme(tmp_path), SiteConfig(), cards)["index.html"].decode()
    assert re.findall(r'html">(.*)</a></h3>', page) == stems
    assert page.count('loading="lazy"') == page.count("<img") == 5


def test_an_empty_gallery_says_so(tmp_path):
    files = gallery_files(Theme(tmp_path), SiteConfig(url="https://example.org"), [])
    assert b"no stories here yet" in files["index.html"]
