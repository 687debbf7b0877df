"""The marks in a table that has a column for each character."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from storysite.importers import vocabulary as words
from storysite.importers.tables.rows import TableRow, is_empty, word
from storysite.importers.tables.table import Cells
from storysite.importers.tree import text
from storysite.importers.vocabulary import unit_named
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import Source, cite

TICKS = {*"✓✔☑✅•●"}
CROSSES = {*"×✗✘✕✖☒❌"}
LETTER_X = {*"xх"}  # Latin and Cyrillic
RINGS = {*"o○◯〇⭕"}
ONES = {"1", "1.0", "1.00"}
PRESENT = {"yes", "y", "true", "*", "+"} | ONES | TICKS | CROSSES | LETTER_X | RINGS
ABSENT = {"", "0", "0.0", "0.00", "no", "n", "false", "n/a", "na", *"-–—.☐"}
MARK_ADVICE = "Write x for present, or leave the cell empty."
# Never a character's name. Any other known header is one if marks are under it, like Time or Book.
NO_CHARACTERS = {
    *("title", "scene title", "scene name", "scene", "event", "place", "location", "setting", "where"),
    *("chapter", "act", "episode", "when", "date", *words.KEYS["start"], *words.KEYS["end"]),
    *(*words.KEYS["note"], "meanwhile", "leaves", "dies"),
    *("done", "written", "drafted", "edited", "revised", "completed", "flashback", "status", "total"),
    *("age", "gender", "sex", "male", "female", "alive", "dead"),
}
COUNTER = re.compile(r"(?:.* )?(?:no|nr|num|number|id|index|count|page|pages|draft|version|words|lines|#)")


def holds_marks(cells: Iterable[str]) -> bool:
    """Whether a column's cells are mostly marks of presence or absence."""
    counts: Counter[str] = Counter()
    for cell, times in Counter(cells).items():
        counts[word(cell)] += times
    present = sum(times for mark, times in counts.items() if mark in PRESENT)
    others = sum(times for mark, times in counts.items() if mark not in ABSENT) - present
    if present == sum(counts[one] for one in ONES):  # a column of numbers has a 1 too
        has_numbers = any(words.NUMBER.fullmatch(mark) for mark in counts.keys() - ONES - ABSENT)
        return present > 0 and not has_numbers and counts.total() - counts[""] > 2 * others
    return 2 * present >= others


def _is_all_marks(cells: Iterable[str]) -> bool:
    """Whether the cells hold only signs of presence, and no letter that could be someone's initial."""
    return all(word(cell) in PRESENT | ABSENT and cell not in ("Y", "N", "O") for cell in cells)


def filled(cells: Cells) -> list[str]:
    """The cells that are not blank."""
    return [cell for cell in map(str.strip, cells) if cell]


def holds_words(cells: Cells) -> bool:
    """Whether a column has anything besides numbers and marks."""
    distinct = {cell for cell in set(filled(cells)) if not is_empty(cell)}
    return not all(map(words.NUMBER.fullmatch, distinct)) and not _is_all_marks(distinct)


def mark_columns(names: Sequence[str], columns: Sequence[Cells]) -> list[int]:
    """The columns that have a name over marks. `names` are the headers, each as a `term`."""
    # A row of marks is no header, but a character may be called X.
    has_words = len(set(names) - PRESENT - ABSENT) > 1
    marks = [
        column
        for column, name in enumerate(names)
        if name
        and name not in NO_CHARACTERS
        and not words.CAST.fullmatch(name)
        and not re.fullmatch(r"[\d ,%+-]+", name)
        and (has_words or (name not in PRESENT and name not in ABSENT))
        and holds_marks(columns[column])
    ]
    # A column of nothing but 1 counts books or drafts, unless others show that 1 is this table's mark.
    used = {c: set(map(word, set(columns[c]))) for c, name in enumerate(names) if name not in NO_CHARACTERS}
    binary = [column for column, cells in used.items() if names[column] and cells <= ONES | ABSENT]
    gapped = [column for column in binary if used[column] & ABSENT]
    has_no_other_marks = set(marks) <= set(binary) and (bool(gapped) or len(binary) == len(used))
    ones_mark = has_no_other_marks or not set(gapped).isdisjoint(marks)
    return [
        column
        for column in marks
        if not used[column] <= ONES
        or (ones_mark and not unit_named(names[column]) and not COUNTER.fullmatch(names[column]))
    ]


def marked_casts(
    source: Source, body: Sequence[TableRow], names: Mapping[int, str]
) -> Iterator[list[Scalar]]:
    """Each row's characters. `names` are by column."""
    absent = ABSENT | _opposites(source, body, names)
    for row in body:
        cast = []
        is_total = word(row.get(0)).rstrip(":") in ("total", "totals", "sum")
        for column, cell in enumerate(() if is_total else row.cells):
            if cell in absent or column not in names or word(cell) in absent:
                continue
            if word(cell) in PRESENT:
                cast.append(text(row, names[column]))
            else:
                message = f"{cite(cell)} does not say whether {cite(names[column])} is there."
                source.error(row.text(column), message, MARK_ADVICE)
        yield cast


def _opposites(source: Source, body: Sequence[TableRow], columns: Iterable[int]) -> set[str]:
    """The marks that mean absent in this table: a cross says yes on its own, and no beside ticks."""
    used = {word(cell) for cell in {row.get(column) for row in body for column in columns}}
    ticks, crosses, rings = used & TICKS, used & (CROSSES | LETTER_X), used & RINGS
    has_gaps = bool(used & ABSENT)

    def first(marks: set[str]) -> Scalar:
        return next(row.text(c) for row in body for c in columns if word(row.get(c)) in marks)

    if not has_gaps and ticks:
        return crosses | rings
    if not has_gaps and crosses and rings:
        message = "Every cell has a cross or a ring, and either could mean that the character is there."
        source.refuse(first(rings), message, MARK_ADVICE)
    absent = crosses - LETTER_X if ticks else set()
    for marks, reading in ((absent, "absent"), (rings if ticks or crosses else set(), "present")):
        if marks:
            cell = first(marks)
            message = f"The table has several kinds of mark, and {cite(cell.value)} was read as {reading}."
            source.warn(cell, message, MARK_ADVICE)
    return absent
