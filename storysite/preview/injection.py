"""What the preview adds to a page as it sends it. Built pages have none of this."""

import json
import re
from functools import cache
from pathlib import Path

# No file of a site has a name that starts with a dot.
SCRIPT = ".storysite/preview.js"
ASSETS = Path(__file__).parent / "assets"
SCRIPTS = ("overlay", "links", "glide", "edits", "swap", "reload")  # the last sets the others going
# Early in the page, where no unclosed tag in an author's template can swallow the script.
PAGE_START = re.compile(
    rb"(\xef\xbb\xbf)?(\s|<!--.*?-->)*+(<!doctype[^>]*>\s*)?(<html[^>]*>\s*)?(<head(\s[^>]*)?>)?", re.I | re.S
)
# Not modules: one that is imported too would run twice under two addresses.
STATIC_ADDRESS = re.compile(
    rb'<(?:link|script)(?![^>]*module)[^>]* (?:href|src)="(?:\.\./)*static/[^"?#]+(?=")'
)
# A script with a comment around it is matched as the comment, and left there.
DEFERRED = re.compile(rb'<!--.*?-->|<script( defer src="[^">]*"></script>)', re.S)


def for_preview(page: bytes, version: str, static_version: str, can_swap: bool = False) -> bytes:
    """Versioned addresses let a browser keep styles and scripts, and ask only for the page at a reload."""
    page = STATIC_ADDRESS.sub(lambda match: match[0] + f"?{static_version}".encode(), page)
    page = _painted_once(page)
    start = PAGE_START.match(page)
    end = start.end() if start else 0
    tag = f'<script defer src="/{SCRIPT}" data-version="{version}"{" data-swap" * can_swap}></script>'
    return page[:end] + tag.encode() + page[end:]


def _painted_once(page: bytes) -> bytes:
    """Keep the old picture until the theme's scripts have restored zoom and pins, or each save would flicker.

    Only a script in the head can hold up painting. Deferred ones run in the same order wherever they stand.
    """
    scripts = []

    def take(match: re.Match[bytes]) -> bytes:
        if match[1] is None:
            return match[0]
        scripts.append(b'<script blocking="render"' + match[1])
        return b""

    head, end, body = DEFERRED.sub(take, page).partition(b"</head>")
    return b"".join((head, *scripts, end, body)) if end else page


def stand_in() -> bytes:
    """For a page that is not there: it shows why, and gives way to the page when that comes."""
    return for_preview((ASSETS / "stand-in.html").read_bytes(), "", "")


@cache
def script() -> bytes:
    """All the scripts and the overlay's style in one request, with no names left in the page's scope."""
    style = json.dumps((ASSETS / "overlay.css").read_text("utf-8"))
    code = "".join((ASSETS / f"{name}.js").read_text("utf-8") for name in SCRIPTS)
    return f'"use strict";\n(() => {{\nconst STYLE = {style};\n{code}}})();\n'.encode()
