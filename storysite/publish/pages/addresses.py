"""Where a story's files go in a site, and how pages link to them."""

import os
from urllib.parse import quote


def story_path(stem: str, suffix: str) -> str:
    return f"stories/{stem}.{suffix}"


def thumbnail_path(stem: str, suffix: str) -> str:
    """In a folder of their own, where no story's name can clash with them."""
    return f"thumbnails/{stem}.{suffix}"


def link(path: str) -> str:
    """An output path as a URL from the site's root."""
    return quote(os.fsencode(path))


def root_from(path: str) -> str:
    """What leads from the page at `path` back to the site's root."""
    return "../" * path.count("/")
