"""The page in a second engine."""

import base64
import os
import re
import subprocess

import pytest

from tests.builds.tools import until
from tests.pages import sites
from tests.pages.firefox import find_firefox, running_firefox
from tests.pages.looking import NOVEL, SAGA, SHOWN_LABELS, UNDIMMED, needs_poppler


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not find_firefox():
        missing = pytest.fail if os.environ.get("STORYSITE_REQUIRE_BROWSER") == "1" else pytest.skip
        missing("this test needs Firefox on PATH")
    with running_firefox(tmp_path_factory.mktemp("firefox")) as running:
        yield running


def click(firefox, selector):
    box = firefox.evaluate(f"document.querySelector('{selector}').getBoundingClientRect().toJSON()")
    firefox.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_a_film_opens_whole_and_can_be_followed_read_and_zoomed(firefox, site):
    firefox.goto((site / SAGA).as_uri() + "?pin=Ada")
    assert firefox.evaluate("document.querySelector('.is-whole') !== null")
    assert firefox.evaluate(f"({UNDIMMED})()") == ["Ada"]
    click(firefox, "[name=previous]")
    assert "Ada" in firefox.evaluate("document.querySelector('.meeting-card').innerText")
    click(firefox, "[name=fit]")
    assert firefox.evaluate("document.querySelector('.viewport').scrollLeft") > 500


def test_a_novel_loads_its_whole_view_from_a_disk(firefox, site):
    firefox.goto((site / NOVEL).as_uri())
    click(firefox, "[name=fit]")
    until(lambda: firefox.evaluate("document.querySelector('.is-whole') !== null"))
    labels = firefox.evaluate(f"({SHOWN_LABELS})()")
    assert {"Book 0", "Book 3", "Hero"} <= {label["text"] for label in labels}
    assert min(label["size"] for label in labels) >= 10.7


@needs_poppler
def test_a_novel_prints_in_rows_from_the_browsers_own_menu(firefox, site):
    firefox.goto((site / NOVEL).as_uri())
    firefox.evaluate("document.querySelector('#meetings').remove()")
    # Timers run in order, so by now the page has asked for its rows; their script goes once it has run.
    firefox.evaluate("new Promise((done) => setTimeout(done, 2000))")
    until(lambda: firefox.evaluate("!document.querySelector('script[src*=print]')"))
    pdf = base64.b64decode(firefox.send("WebDriver:Print")["value"])
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert text.count("\f") > 1
    assert len(set(re.findall(r"Guest\d+", text))) == sites.GUESTS
