"""Where a story's files go in a site, and how pages link to them."""

import os
import re
from contextlib import suppress
from urllib.parse import quote

UNESCAPED = "%/:@[]!$&'()*+,;="


def story_path(stem: str, suffix: str) -> str:
    """The output path of a story's page, chart or solution. `stem` is like films/matrix."""
    return f"stories/{stem}.{suffix}"


def thumbnail_path(stem: str, suffix: str) -> str:
    """The output path of a story's picture, in a folder where no story's name can clash with it."""
    return f"thumbnails/{stem}.{suffix}"


def embed_path(stem: str) -> str:
    """The output path of the page that has a story's chart alone."""
    return f"embed/{stem}.html"


def view_path(stem: str, kind: str) -> str:
    """The output path of a drawing that a story's page loads on demand."""
    return f"views/{stem}.{kind}.js"


def site_address(url: str) -> str:
    """A site's `url` as it may stand in a sitemap: ASCII, and ending in a slash. Escapes in it are kept."""
    scheme, _, rest = url.partition("://")
    host, _, path = rest.partition("/")
    with suppress(UnicodeError):  # such a host is percent-encoded below
        host = host.encode("idna").decode()
    lone_percent = re.compile("%(?![0-9A-Fa-f]{2})")
    address = lone_percent.sub("%25", f"{host}/{path}").rstrip("/")
    return f"{scheme}://{quote(address, safe=UNESCAPED, errors='replace')}/"


def link(path: str) -> str:
    """An output path as a URL from the site's root."""
    return quote(os.fsencode(path))


def root_from(path: str) -> str:
    """What leads from the page at `path` back to the site's root."""
    return "../" * path.count("/")
