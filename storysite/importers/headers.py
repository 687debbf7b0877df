"""Find a table's header row, and what each column holds."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from storysite.importers.rows import Row, word

SEARCHED_ROWS = 30  # that are not empty
SEARCHED_COLUMNS = 100
CAST = re.compile(r"(?:characters?|character\(s\)|with|who|cast)(?: ?\d+)?")
KEYS = {
    key: key
    for key in ("title", "place", "chapter", "when", "start", "end", "note", "meanwhile", "leaves", "dies")
}
OTHER_NAMES = {"scene": "title", "location": "place", "act": "chapter", "date": "when", "notes": "note"}
PRESENT = {"1", "1.0", "yes", "y", "true", *"x×✗✘✕✓✔☑☒✅❌•●○◯*+o", "х"}
ABSENT = {"", "0", "0.0", "no", "n", "false", "n/a", *"-–—.☐"}


class Header(NamedTuple):
    row: int  # index among the rows
    cast: list[int]  # the columns of names
    marks: list[int]  # the columns of one character each
    keys: dict[str, int]

    @property
    def strength(self) -> int:
        return len(self.cast) + len(self.marks) + len(self.keys)


def find_header(rows: Sequence[Row]) -> Header | None:
    """The row that explains most columns, so that a title above it is not taken for it."""
    top = [row.cells[:SEARCHED_COLUMNS] for row in rows[: 3 * SEARCHED_ROWS]]
    candidates = (_as_header(top, index) for index in range(min(SEARCHED_ROWS, len(top))))
    return max((h for h in candidates if h.cast or len(h.marks) > 1), key=lambda h: h.strength, default=None)


def whole_header(rows: Sequence[Row], found: Header) -> Header:
    """With the characters who enter below, or to the right of, the corner that was searched."""
    return found if found.cast else _as_header([row.cells for row in rows], found.row)


def _as_header(rows: Sequence[Sequence[str]], index: int) -> Header:
    names = [word(name).rstrip(":?") for name in rows[index]]
    cast = [column for column, name in enumerate(names) if CAST.fullmatch(name)]
    keys: dict[str, int] = {}
    for spellings in (KEYS, OTHER_NAMES):
        for column, name in enumerate(names):
            if name in spellings:
                keys.setdefault(spellings[name], column)
    # A row of marks is no header, but a character may be called X.
    has_words = len(set(names) - PRESENT - ABSENT) > 1
    below = zip_longest(*rows[index + 1 :], fillvalue="")
    marks = [
        column
        for column, (name, cells) in enumerate(zip(names, below, strict=False))
        if name
        and name not in KEYS
        and name not in OTHER_NAMES
        and not CAST.fullmatch(name)
        and (has_words or (name not in PRESENT and name not in ABSENT))
        and _holds_marks(cells)
    ]
    return Header(index, cast, marks, keys)


def _holds_marks(cells: Iterable[str]) -> bool:
    counts: Counter[str] = Counter()
    for cell, times in Counter(cells).items():
        counts[word(cell)] += times
    present = sum(times for mark, times in counts.items() if mark in PRESENT)
    others = sum(times for mark, times in counts.items() if mark not in ABSENT) - present
    if present == counts["1"] + counts["1.0"]:  # a column that numbers the rows has a 1 too
        return present > 0 and counts.total() - counts[""] > 2 * others
    return 2 * present >= others
