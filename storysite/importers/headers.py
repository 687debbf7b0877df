"""Find a table's header row, and what each column holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from storysite.story.names import fold
from storysite.story.nodes import Text

Row = list[Text]

SEARCHED_ROWS = 30  # that are not empty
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
    top = [[word(cell) for cell in row] for row in rows[: 3 * SEARCHED_ROWS]]
    candidates = (_as_header(top, index) for index in range(min(SEARCHED_ROWS, len(top))))
    best = max((h for h in candidates if h.cast or len(h.marks) > 1), key=lambda h: h.strength, default=None)
    if best and not best.cast:  # someone may enter only after the rows that were searched
        return _as_header([[word(cell) for cell in row] for row in rows], best.row)
    return best


def word(cell: Text) -> str:
    return fold(cell.value).replace("\ufe0f", "") if cell.value else ""


def _as_header(rows: Sequence[Sequence[str]], index: int) -> Header:
    names = [name.rstrip(":?") for name in rows[index]]
    cast = [column for column, name in enumerate(names) if CAST.fullmatch(name)]
    keys: dict[str, int] = {}
    for spellings in (KEYS, OTHER_NAMES):
        for column, name in enumerate(names):
            if name in spellings:
                keys.setdefault(spellings[name], column)
    marks = [
        column
        for column, name in enumerate(names)
        if name
        and name not in KEYS
        and name not in OTHER_NAMES
        and column not in cast
        # A row of marks is no header, but a character may be called X.
        and ((name not in PRESENT and name not in ABSENT) or len(set(names) - PRESENT - ABSENT) > 1)
        and _holds_marks([row[column] for row in rows[index + 1 :] if column < len(row) and row[column]])
    ]
    return Header(index, cast, marks, keys)


def _holds_marks(cells: Sequence[str]) -> bool:
    present = [cell for cell in cells if cell in PRESENT]
    others = sum(cell not in ABSENT for cell in cells) - len(present)
    if set(present) <= {"1", "1.0"}:  # a column that numbers the rows has a 1 too
        return bool(present) and len(cells) - others > others
    return 2 * len(present) >= others
