"""Digests that change exactly when a result may."""

import hashlib
import os
import re
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from storysite.publish.sources.files import files_under

PACKAGE = Path(__file__).parents[1]
# A new version of one of these may give other bytes.
LIBRARIES = (
    "contourpy|fontpkg_kalam|fonttools|highspy|jinja2|markdown_it_py|markupsafe|numpy|pycryptosat|pypng|pyyaml"
    "|regex|resvg_py|svgwrite|uharfbuzz|webcolors"
)
INSTALLED = re.compile(rf"({LIBRARIES})-.+\.(dist|egg)-info")


def digest(*parts: str | bytes) -> str:
    """A SHA-256 in hexadecimal, which also depends on where each part ends."""
    total = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode(errors="backslashreplace")
        total.update(b"%d:" % len(data))
        total.update(data)
    return total.hexdigest()


@cache
def version() -> str:
    """Of the code itself, since two installs from a repository can differ and share a version number."""
    code = (path.read_bytes() for path in files_under(PACKAGE) if path.suffix in (".py", ".yaml"))
    return digest(*code, *_library_versions())


def _library_versions() -> list[str]:
    """From the names of their folders: importlib.metadata would take a tenth of an unchanged build."""
    names: set[str] = set()
    for folder in sys.path:
        with suppress(OSError):
            names.update(name.lower() for name in os.listdir(folder))  # noqa: PTH208
    return sorted(filter(INSTALLED.fullmatch, names))
