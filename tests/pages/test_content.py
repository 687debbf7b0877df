import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from storysite.publish.pages.gallery import gallery_files
from storysite.publish.pages.prose import markdown, summary
from storysite.publish.pages.theme import Theme
from storysite.publish.sources.config import SiteConfig
from storysite.reader.loading import load
from tests.pages import sites

EXAMPLES = Path(__file__).parents[2] / "stories"
# With all three lines there from the start, each pair cannot be neighbours in one order.
CROSSED = sites.TALE + "lifespans: full\n"


def page_of(tmp_path, story):
    return sites.pages(tmp_path, story)[0]


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("*a* [b](c.html)", '<p><em>a</em> <a href="c.html">b</a></p>'),
        ("<b>a</b>", "<p>&lt;b&gt;a&lt;/b&gt;</p>"),
        ("[a](javascript:b)", "<p>[a](javascript:b)</p>"),
        ("![map](../static/map.png)", '<p><img src="../static/map.png" alt="map"></p>'),
        ("![map](https://example.org/m.png)", '<p><a href="https://example.org/m.png">map</a></p>'),
        ("![<m>](//example.org/m.png)", '<p><a href="//example.org/m.png">&lt;m&gt;</a></p>'),
        ("# Loud", "<p><strong>Loud</strong></p>"),
        ("[Aside]: softly", "<p>[Aside]: softly</p>"),
        ("[Aside]: softly\n\nGo.", "<p>[Aside]: softly</p>\n<p>Go.</p>"),
        ("[a]\n\n[a]: b.html?c&d", '<p><a href="b.html?c&amp;d">a</a></p>'),
        (" ", ""),
    ],
)
def test_markdown_runs_nothing_and_loads_nothing_from_elsewhere(text, html):
    assert markdown(text) == html


def test_a_summary_is_the_first_paragraph_as_short_plain_text():
    assert summary("Tom *&* <Jerry>\nrun.\n\nMore.") == "Tom & <Jerry> run."
    assert summary("word " * 100) == "word " * 39 + "word…"
    assert summary("字" * 300) == "字" * 199 + "…"


def test_the_caption_counts_crossings_and_calls_only_a_proven_count_minimal(tmp_path):
    before, caption = page_of(tmp_path, CROSSED).split("<figcaption")
    assert "crossing" not in before
    assert "1 block crossing, proven minimal." in caption
    assert "1 pairwise crossing" in page_of(tmp_path, CROSSED + "objective: pairwise")
    trap = (EXAMPLES / "where-greedy-fails.yaml").read_text("utf-8").replace("solver: exact", "effort: 0")
    assert "3 block crossings." in page_of(tmp_path, trap)


def test_the_key_explains_only_the_marks_that_the_chart_has(tmp_path):
    marks = ("Leaves", "Dies")
    assert all(mark in page_of(tmp_path, CROSSED) for mark in marks)
    assert not any(mark in page_of(tmp_path, "meetings: [[A, B]]") for mark in marks)


def test_the_key_explains_the_dot_and_the_bar_if_there_is_one(tmp_path):
    assert "Last seen" in page_of(tmp_path, "meetings: [[A, B], [A, C]]")
    page = page_of(tmp_path, "meetings: [[A, B]]")
    assert "Enters" in page
    assert "Last seen" not in page


def test_an_address_in_the_source_is_a_link_and_the_rest_is_text(tmp_path):
    page = page_of(tmp_path, "source: <b> *x* https://example.org/a?b&c.\nmeetings: [[A, B]]")
    assert '&lt;b&gt; *x* <a href="https://example.org/a?b&amp;c"' in page


def test_a_timed_story_is_listed_in_order_of_time(tmp_path):
    page = page_of(tmp_path, "meetings: [{with: [A, B], start: 5, end: 9}, {with: [B, C], start: 1}]")
    assert re.findall(r'id="meeting-(\d)"', page) == ["2", "1"]
    assert "5 – 9" in page


def test_a_url_brings_social_previews_and_a_sitemap(tmp_path):
    files = {"stories/a b.yaml": sites.TALE, "storysite.yaml": "url: https://example.org/tales"}
    output = sites.publish(tmp_path, files)
    page = (output / "stories/a b.html").read_text("utf-8")
    tags = dict(re.findall(r'<meta property="og:(\w+)" content="(.*)">', page))
    assert tags["title"] == "The ferry"
    assert tags["description"] == "Three travellers and one boat."
    assert tags["image"] == "https://example.org/tales/thumbnails/a%20b.png"
    assert (output / "thumbnails/a b.png").read_bytes().startswith(b"\x89PNG")
    listed = [place.text for place in ElementTree.parse(output / "sitemap.xml").findall(".//{*}loc")]
    assert listed == ["https://example.org/tales/index.html", tags["url"]]
    assert tags["url"] == "https://example.org/tales/stories/a%20b.html"


@pytest.mark.parametrize(
    ("url", "address"),
    [
        ("https://example.org/ü%/", "https://example.org/%C3%BC%25/"),
        ("https://example.org/a%20b/<c>", "https://example.org/a%20b/%3Cc%3E/"),
        ("https://bücher.example:8080", "https://xn--bcher-kva.example:8080/"),
        ("http://[::1]/a&b", "http://[::1]/a&b/"),
    ],
)
def test_the_sitemap_is_percent_encoded(tmp_path, url, address):
    sitemap = gallery_files(Theme(tmp_path), SiteConfig(url=url), [])["sitemap.xml"]
    assert ElementTree.fromstring(sitemap).find(".//{*}loc").text == f"{address}index.html"


def test_without_a_url_there_are_neither(site):
    assert "og:" not in (site / "stories/tale.html").read_text("utf-8")
    assert not (site / "sitemap.xml").exists()


@pytest.mark.parametrize("path", sorted(EXAMPLES.rglob("*.yaml")), ids=lambda path: path.stem)
def test_the_examples_are_clean_and_say_who_wrote_them(path):
    story = load(path)
    assert story.warnings == ()
    assert "model-written" in story.source
