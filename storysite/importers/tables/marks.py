"""The marks in a table that has a column for each character."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from storysite.importers.tables.rows import TableRow, word
from storysite.importers.tree import text
from storysite.importers.vocabulary import NUMBER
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


def holds_marks(cells: Iterable[str]) -> bool:
    """Whether a column's cells are mostly marks of presence or absence."""
    counts: Counter[str] = Counter()
    for cell, times in Counter(cells).items():
        counts[word(cell)] += times
    present = sum(times for mark, times in counts.items() if mark in PRESENT)
    others = sum(times for mark, times in counts.items() if mark not in ABSENT) - present
    if present == sum(counts[one] for one in ONES):  # a column of numbers has a 1 too
        has_numbers = any(NUMBER.fullmatch(mark) for mark in counts.keys() - ONES - ABSENT)
        return present > 0 and not has_numbers and counts.total() - counts[""] > 2 * others
    return 2 * present >= others


def is_all_marks(cells: Iterable[str]) -> bool:
    """Whether the cells hold only signs of presence, and no letter that could be someone's initial."""
    return all(word(cell) in PRESENT | ABSENT and cell not in ("Y", "N", "O") for cell in cells)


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
