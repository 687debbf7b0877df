"""Addresses that open a file in the author's editor."""

import os
import re
from pathlib import PurePath
from urllib.parse import quote

EDITORS = {
    **{
        name: name + "://file{path}:{line}:{column}"
        for name in ("vscode", "vscode-insiders", "vscodium", "cursor", "windsurf", "zed")
    },
    **{name: name + "://open?file={path}&line={line}" for name in ("idea", "pycharm")},
    "sublime": "subl://open?url=file://{path}&line={line}&column={column}",
    "textmate": "txmt://open?url=file://{path}&line={line}&column={column}",
    "bbedit": "x-bbedit://open?url=file://{path}&line={line}",
    "macvim": "mvim://open?url=file://{path}&line={line}&column={column}",
    "none": "",
}
PATTERN = re.compile(r"[a-z][a-z0-9+.-]*:(?=.*\{path})(?:[^{}]|\{(?:path|line|column)})*", re.IGNORECASE)


def editor_pattern(text: str) -> str:
    """The pattern for the editor of this name, or the text itself if it is one. Raises ValueError."""
    if text.lower() in EDITORS:
        return EDITORS[text.lower()]
    if PATTERN.fullmatch(text):
        return text
    raise ValueError(
        f"give one of {', '.join(EDITORS)}; or an address with {{path}}, and perhaps {{line}} "
        f"and {{column}}, like '{EDITORS['vscode']}'."
    )


def file_link(pattern: str, path: str) -> str:
    """The pattern with its `{path}` filled in: absolute, encoded, and starting with a slash on any system."""
    absolute = PurePath(os.path.abspath(path)).as_posix()  # noqa: PTH100 (the author knows a link by its name)
    return pattern.replace("{path}", quote(os.fsencode("/" + absolute.removeprefix("/")), safe="/:"))
