from urllib.parse import quote

import pytest

from tests.browser import DESKTOP, PATIENCE
from tests.pages import sites


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    files = {
        "storysite.yaml": "title: Test stories\ndescription: Some *tales*.\n",
        "stories/tale.yaml": sites.TALE,
        "stories/long/saga.yaml": sites.SAGA,
        "stories/long/crowd.yaml": sites.CROWD,
        "stories/long/novel.yaml": sites.NOVEL,
        "stories/long/quest.yaml": sites.QUEST,
        f"stories/{sites.ODD_STEM}.yaml": sites.hostile_story(),
    }
    return sites.publish(tmp_path_factory.mktemp("pages"), files)


@pytest.fixture
def visit(browser, site):
    """Open a page from file://. The test fails on any console error, failed request or other host."""
    contexts, faults = [], []

    def open_page(path, query="", base=None, **options):
        base = base or site.as_uri()
        context = browser.new_context(**{"viewport": DESKTOP} | options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda note: note.type in ("error", "warning") and faults.append(note.text))
        page.on("request", lambda sent: sent.url.startswith((base, "blob:")) or faults.append(sent.url))
        page.goto(f"{base}/{quote(path)}{query}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
