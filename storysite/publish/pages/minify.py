"""The built-in theme without its comments and indentation, which would be a tenth of a page's weight.

The patterns rely on how its files are written, such as that no string spans lines. They are not for others'.
"""

import re

_SCRIPT = re.compile(rb"^ *(//.*)?\n|^ +|(?<=[;{]) // .*", re.MULTILINE)
_STYLE_SHEET = re.compile(rb"/\*.*?\*/\n?|^\s+|(?<=[:;,{]) | (?=[{}])", re.MULTILINE | re.DOTALL)
_TEMPLATE = re.compile(rb"^ +", re.MULTILINE)  # lines keep their numbers, for errors
_BY_SUFFIX = {"js": _SCRIPT, "css": _STYLE_SHEET, "html": _TEMPLATE}


def minified(name: str, data: bytes) -> bytes:
    """A built-in file's content, as it is published or filled in."""
    pattern = _BY_SUFFIX.get(name.rpartition(".")[2])
    return pattern.sub(b"", data) if pattern and name != "static/custom.css" else data
