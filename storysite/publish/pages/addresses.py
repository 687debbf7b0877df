"""Where a story's files go in a site, and how pages link to them."""

import os
from urllib.parse import quote


def story_path(stem: str, suffix: str) -> str:
    """The output path of a story's page, chart or solution. `stem` is like films/matrix."""
    return f"stories/{stem}.{suffix}"


def thumbnail_path(stem: str, suffix: str) -> str:
    """The output path of a story's picture, in a folder where no story's name can clash with it."""
    return f"thumbnails/{stem}.{suffix}"


def link(path: str) -> str:
    """An output path as a URL from the site's root."""
    return quote(os.fsencode(path))


def root_from(path: str) -> str:
    """What leads from the page at `path` back to the site's root."""
    return "../" * path.count("/")
