"""A table with a row for each meeting."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

from storysite.importers.build import Value, check_count, mapping, text, warn_left_out
from storysite.importers.headers import ABSENT, PRESENT, Header, whole_header
from storysite.importers.rows import Row, word
from storysite.story import limits
from storysite.story.names import COMMAS
from storysite.story.nodes import Map, Text
from storysite.story.source import TOP, Source, cite

SEPARATORS = COMMAS + ";|\n"
COLUMN_ADVICE = "To keep it, head it title, place, chapter, when, start, end or note."
HEADER_ADVICE = (
    "A table needs a header row with a column named 'characters', or with a column for each character, "
    "marked with x."
)


def read_table(source: Source, rows: Sequence[Row], header: Header) -> Map:
    """`rows` are those that are not empty."""
    head = rows[header.row]
    body = [row for row in rows[header.row + 1 :] if row.cells != head.cells]
    check_count(source, head, len(body), "meetings", limits.MEETINGS)
    check_count(source, head, len(body) * max(len(row.cells) for row in rows), "cells", limits.TABLE_CELLS)
    check_count(source, head, max(len(row.cells) for row in rows), "columns", limits.CHARACTERS)
    header = whole_header([*rows[: header.row + 1], *body], header)
    _refuse_transposed(source, head, body, header)
    _warn_of_columns(source, head, body, header)
    casts = _named(source, body, header) if header.cast else _marked(source, body, head, header)
    meetings, empty, sizes = [], [], []
    chapter: Text | None = None
    values = 0
    for row, cast in zip(body, casts, strict=True):
        cells = {key: row.text(column) for key, column in header.keys.items() if row.get(column)}
        check_count(source, row, values := values + len(cast) + 2 * len(cells), "values")
        only_heads_chapter = "chapter" in cells and "".join(row.cells).strip() == cells["chapter"].value
        chapter = cells.pop("chapter", chapter)
        if cast:
            meetings.append(mapping(row, {"with": cast, "chapter": chapter, **_values(cells)}))
            sizes.append(len(cast))
        elif not only_heads_chapter:
            empty.append(row)
    if not meetings:
        source.finish()
        source.refuse(head, "No row under this header has a character.", "Give each meeting a row.")
    one, many = "This row has no character, and was left out.", "{} rows have no character, and were left out"
    warn_left_out(source, empty, one, many, "If it is a meeting, say who is there.")
    if max(sizes) == 1 and len(sizes) > 2:
        cure = "Put all the names of a meeting in one row, with commas between them."
        source.warn(head, "Every row has just one character, so nobody meets.", cure)
    return mapping(TOP, {"title": _title(source, rows[: header.row]), "meetings": meetings})


def _values(cells: dict[str, Text]) -> dict[str, Value]:
    values: dict[str, Value] = dict(cells)
    if "meanwhile" in cells and word(cells["meanwhile"].value) in PRESENT | ABSENT:
        values["meanwhile"] = "true" if word(cells["meanwhile"].value) in PRESENT else None
    return values | {key: _split(cells[key]) for key in ("leaves", "dies") if key in cells}


def _split(cell: Text, separators: str = SEPARATORS) -> list[Text]:
    if word(cell.value) in ("-", "–", "—", "n/a"):
        return []
    pieces = re.finditer(rf"[^{separators}\s][^{separators}]*", cell.value)
    return [
        Text(cell.line, cell.column + (p.start() if cell.last_line else 0), p[0].strip())
        for p in islice(pieces, limits.CHARACTERS + 1)
    ]


def _named(source: Source, body: Sequence[Row], header: Header) -> Iterator[list[Text]]:
    # A comma is part of a name in a table that writes `Smith, Ann; Jones, Ben`.
    lists = [row.get(column) for row in body for column in header.cast]
    check_count(source, TOP, sum(map("".join(lists).count, SEPARATORS)), "values")
    commas = [[piece.count(",") for piece in names.split(";")] for names in lists]
    surnames_first = any(len(counts) > 1 and min(counts) == 1 for counts in commas)
    separators = ";\n" if surnames_first and max(map(max, commas)) == 1 else SEPARATORS
    for row in body:
        yield [
            name for column in header.cast if row.get(column) for name in _split(row.text(column), separators)
        ]


def _marked(source: Source, body: Sequence[Row], head: Row, header: Header) -> Iterator[list[Text]]:
    names = {column: head.get(column) for column in header.marks}
    for row in body:
        cast = []
        is_total = word(row.get(0)).rstrip(":") in ("total", "totals", "sum")
        for column, cell in enumerate(() if is_total else row.cells):
            if cell in ABSENT or column not in names:
                continue
            if word(cell) in PRESENT:
                cast.append(text(row, names[column]))
            elif word(cell) not in ABSENT:
                message = f"{cite(cell)} does not say whether {cite(names[column])} is there."
                source.error(row.text(column), message, "Write x for present, or leave the cell empty.")
        yield cast


def _refuse_transposed(source: Source, head: Row, body: Sequence[Row], header: Header) -> None:
    if header.cast == [0] and len(header.marks) > 1 and not any("," in row.get(0) for row in body):
        cure = "Swap its rows and columns: in a spreadsheet, copy it and choose Paste Special, Transpose."
        source.refuse(head, "This table has a row for each character, not for each meeting.", cure)


def _warn_of_columns(source: Source, head: Row, body: Sequence[Row], header: Header) -> None:
    used = {*(header.cast or header.marks), *header.keys.values()}
    columns = zip_longest(*(row.cells for row in (head, *body)), fillvalue="")
    for column, (name, *cells) in enumerate(columns):
        filled = bool("".join(cells).strip())
        if column in used:
            continue
        if name.strip() and (filled or not header.cast):
            cure = COLUMN_ADVICE + ("" if header.cast else " For a character, mark meetings with x.")
            source.warn(head.text(column), f"The column {cite(name)} was left out.", cure)
        elif filled:
            first = next(row for row in body if row.get(column))
            source.warn(first.text(column), "This column has no header, and was left out.", COLUMN_ADVICE)


def _title(source: Source, above: Sequence[Row]) -> Text | None:
    filled = (row.text(column) for row in above for column in range(len(row.cells)) if row.get(column))
    title = next(filled, None)
    if more := next(filled, None):
        message = "Of the text above the header, only the first cell was kept, as the title."
        source.warn(more, message, "If the rest matters, put it in the story's 'description'.")
    return title and text(title, title.value.removeprefix("# "))
