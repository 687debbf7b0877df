"""Find a table's header row, and what each column holds."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from storysite.importers.tables.marks import ABSENT, PRESENT, holds_marks
from storysite.importers.tables.rows import TableRow, word

SEARCHED_ROWS = 30  # that are not empty
SEARCHED_COLUMNS = 100
CAST = re.compile(
    r"(?:(?:pov|main|other|minor|major|supporting) )?"
    r"(?:characters?|character\(s\)|with|who|cast|participants)"
    r"(?: ?\d+| present| involved| names?| in (?:the )?scene| on stage)?"
)
# For each key, the headers that name it, best first.
HEADERS = {
    "title": ("title", "scene title", "scene name", "scene", "event"),
    "place": ("place", "location", "setting", "where"),
    "chapter": ("chapter", "act", "episode"),
    "when": ("when", "date", "day", "time"),
    "start": ("start", "start date", "start time"),
    "end": ("end", "end date", "end time"),
    "note": ("note", "notes", "summary", "synopsis", "description"),
    "meanwhile": ("meanwhile",),
    "leaves": ("leaves",),
    "dies": ("dies",),
}
ALSO_NAMES = ("day", "time")  # of a character, if marks are under them
NO_CHARACTERS = {name for names in HEADERS.values() for name in names if name not in ALSO_NAMES} | {
    *("done", "written", "drafted", "edited", "revised", "completed", "flashback", "status", "total")
}


class TableHeader(NamedTuple):
    row: int  # index among the rows
    cast: list[int]  # the columns of names
    marks: list[int]  # the columns of one character each
    keys: dict[str, int]

    @property
    def strength(self) -> int:
        return len(self.cast) + len(self.marks) + len(self.keys)


def find_header(rows: Sequence[TableRow]) -> TableHeader | None:
    """The row that explains most columns, so that a title above it is not taken for it."""
    top = [row.cells[:SEARCHED_COLUMNS] for row in rows[: 3 * SEARCHED_ROWS]]
    candidates = (_as_header(top, index) for index in range(min(SEARCHED_ROWS, len(top))))
    return max((h for h in candidates if h.cast or len(h.marks) > 1), key=lambda h: h.strength, default=None)


def whole_header(rows: Sequence[TableRow], found: TableHeader) -> TableHeader:
    """With the characters who enter below, or to the right of, the corner that was searched."""
    return found if found.cast else _as_header([row.cells for row in rows], found.row)


def _as_header(rows: Sequence[Sequence[str]], index: int) -> TableHeader:
    names = [word(name).rstrip(":?") for name in rows[index]]
    cast = [column for column, name in enumerate(names) if CAST.fullmatch(name)]
    if "characters" in names:  # then a cast is the actors
        cast = [column for column in cast if names[column] != "cast"]
    # A row of marks is no header, but a character may be called X.
    has_words = len(set(names) - PRESENT - ABSENT) > 1
    below = zip_longest(*rows[index + 1 :], fillvalue="")
    marks = [
        column
        for column, (name, cells) in enumerate(zip(names, below, strict=False))
        if name
        and name not in NO_CHARACTERS
        and not CAST.fullmatch(name)
        and (has_words or (name not in PRESENT and name not in ABSENT))
        and holds_marks(cells)
    ]
    free = {
        name: column
        for column, name in reversed(list(enumerate(names)))
        if name not in ALSO_NAMES or column not in marks
    }
    keys = {
        key: free[name] for key, spellings in HEADERS.items() for name in reversed(spellings) if name in free
    }
    return TableHeader(index, cast, marks, keys)
