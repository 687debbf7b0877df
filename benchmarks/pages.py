"""The weight of each story's page in a built site: its HTML, and all that Chromium loads to open it.

python -m benchmarks.pages SITE

SITE is an output folder, of any version. The window is a laptop's, in which a film opens whole.
"""

import argparse
import gzip
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from playwright.sync_api import Browser, sync_playwright

from benchmarks.measure import table
from tests.browser import DESKTOP, FLAGS, find_chromium


def loaded(browser: Browser, path: Path) -> list[bytes]:
    """The page, and then each file that it asks for."""
    addresses: list[str] = []
    with browser.new_context(viewport=DESKTOP) as context:
        page = context.new_page()
        page.on("request", lambda request: addresses.append(request.url))
        page.goto(path.as_uri(), wait_until="networkidle")
    files = (address for address in addresses if address.startswith("file:"))
    return [Path(url2pathname(urlsplit(address).path)).read_bytes() for address in files]


def weights(browser: Browser, site: Path) -> Iterator[tuple[object, ...]]:
    for path in sorted((site / "stories").rglob("*.html")):
        files = loaded(browser, path)
        sizes = len(files[0]), sum(map(len, files)), sum(len(gzip.compress(file)) for file in files)
        yield path.stem, *(f"{size / 1000:.0f} kB" for size in sizes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path)
    site = parser.parse_args().site.resolve()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=list(FLAGS))
        table(("Story", "HTML", "All that is loaded", "The same, gzipped"), weights(browser, site))


if __name__ == "__main__":
    main()
