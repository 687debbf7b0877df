"""The record, kept in an output folder, of the files that builds wrote there.

It has a line of JSON for each page, with the SHA-256 of each file. A line is appended *before* its files
are written, and a page's earlier lines go only afterwards, so whenever a build dies, old and new
files are both known for ours. A line that makes no sense is ignored: its files count as someone else's.
"""

import hashlib
import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from storysite.publish.bundle import Bundle, CardData
from storysite.publish.output.disk import SCRATCH, replace_file

RECORD = ".storysite-record"
HEADING = b'{"format": 1, "about": "The files that storysite wrote here. It changes no others."}\n'


@dataclass(frozen=True)
class RecordedPage:
    """One line of the record."""

    files: Mapping[str, str]  # path to checksum
    card: CardData | None

    @classmethod
    def of(cls, bundle: Bundle) -> "RecordedPage":
        # The record is published with the site; an author's `extra` may not be meant for that.
        card = bundle.card and {**bundle.card, "extra": {}}
        return cls({path: checksum(data) for path, data in bundle.files.items()}, card)


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def is_plain(path: str) -> bool:
    """True of every path that a build writes: inside the folder, and not hidden as `.git` is."""
    if "\0" in path or (os.name == "nt" and ("\\" in path or ":" in path)):
        return False
    return all(part and not part.startswith(".") for part in path.split("/"))


class OutputRecord:
    """A folder's record, as read when this is made. Changing it assumes the folder's lock."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.entries: dict[str, list[RecordedPage]] = {}
        self.saved = b""
        self._appendable = False
        with suppress(OSError):
            self.saved = (folder / RECORD).read_bytes()
        for line in self.saved.splitlines():
            with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
                self._take(json.loads(line))

    def checksums(self, page: str) -> dict[str, set[str]]:
        """What each of a page's files may hold if it is ours."""
        known: dict[str, set[str]] = {}
        for entry in self.entries.get(page, ()):
            for path, value in entry.files.items():
                known.setdefault(path, set()).add(value)
        return known

    def announce(self, page: str, entry: RecordedPage) -> None:
        """Add a line for files that are about to be written."""
        if not self._appendable:  # it may be a link, or end in half a line
            self._replace(self._text())
        self._appendable = False
        line = _line(page, entry)
        with (self.folder / RECORD).open("ab") as file:
            file.write(line)
        self._appendable = True
        self.saved = b""
        self.entries.setdefault(page, []).append(entry)

    def save(self) -> None:
        """Write `entries` in place of the file, if they differ from it."""
        if (text := self._text()) != self.saved:
            self._replace(text)

    def _take(self, fields: dict[str, object]) -> None:
        page, files, card = fields["page"], fields["files"], fields["card"]
        if isinstance(page, str) and isinstance(files, dict) and isinstance(card, dict | None):
            plain = {path: str(value) for path, value in files.items() if is_plain(path)}
            self.entries.setdefault(page, []).append(RecordedPage(plain, card))

    def _text(self) -> bytes:
        lines = (_line(page, entry) for page in sorted(self.entries) for entry in self.entries[page])
        return b"".join((HEADING, *lines))

    def _replace(self, text: bytes) -> None:
        replace_file(self.folder / SCRATCH, self.folder / RECORD, text)
        self.saved = text


def _line(page: str, entry: RecordedPage) -> bytes:
    fields = {"page": page, "files": entry.files, "card": entry.card}
    return json.dumps(fields, sort_keys=True).encode() + b"\n"
