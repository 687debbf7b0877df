"""A table with a row for each meeting, whichever kind of file it came from."""

import re
from collections.abc import Sequence

from storysite.importers.build import Value, check_count, mapping, text, warn_left_out
from storysite.importers.headers import ABSENT, PRESENT, Header, Row, word
from storysite.story import limits
from storysite.story.names import Names
from storysite.story.nodes import Map, Text
from storysite.story.source import TOP, Source, cite

COLUMN_ADVICE = "To keep it, head it title, place, chapter, when, start, end or note."
HEADER_ADVICE = (
    "A table needs a header row with a column named 'characters', or with a column for each character, "
    "marked with x."
)


def read_table(source: Source, rows: Sequence[Row], header: Header) -> Map:
    """`rows` are those that are not empty."""
    head = rows[header.row]
    body = [
        row for row in rows[header.row + 1 :] if row[0].value != head[0].value or _words(row) != _words(head)
    ]
    check_count(source, head[0], len(body), "meetings", limits.MEETINGS)
    _refuse_transposed(source, head, body, header)
    _warn_of_columns(source, head, body, header)
    meetings, empty = [], []
    chapter: Value = None
    mentions = 0
    for row in body:
        cells = {key: row[column] for key, column in header.keys.items() if _filled(row, column)}
        chapter = cells.pop("chapter", chapter)
        cast = _named(source, row, header) if header.cast else _marked(source, row, head, header)
        check_count(source, row[0], mentions := mentions + len(cast), "values")
        if cast:
            meetings.append(mapping(row[0], {"with": cast, "chapter": chapter, **_values(cells)}))
        elif sum(map(bool, _words(row))) > 1 or not _filled(row, header.keys.get("chapter", len(row))):
            empty.append(row[0])  # unless it only heads a chapter
    if not meetings:
        source.finish()
        source.refuse(head[0], "No row under this header has a character.", "Give each meeting a row.")
    one, many = "This row has no character, and was left out.", "{} rows have no character, and were left out"
    warn_left_out(source, empty, one, many, "If it is a meeting, say who is there.")
    if mentions == len(meetings) > 2:
        cure = "Put all the names of a meeting in one row, with commas between them."
        source.warn(head[0], "Every row has just one character, so nobody meets.", cure)
    return mapping(TOP, {"title": _title(source, rows[: header.row]), "meetings": meetings})


def _words(row: Row) -> list[str]:
    return [cell.value.strip() for cell in row]


def _filled(row: Row, column: int) -> bool:
    return column < len(row) and bool(row[column].value.strip())


def _values(cells: dict[str, Text]) -> dict[str, Value]:
    values: dict[str, Value] = dict(cells)
    if "meanwhile" in cells and word(cells["meanwhile"]) in PRESENT | ABSENT:
        values["meanwhile"] = "true" if word(cells["meanwhile"]) in PRESENT else None
    return values | {key: _split(cells[key]) for key in ("leaves", "dies") if key in cells}


def _split(cell: Text) -> list[Text]:
    """Semicolons, where there are any, outrank commas: `Smith, Ann; Jones, Ben`."""
    if word(cell) in ("-", "–", "—", "n/a"):
        return []
    if re.search("[;|]", cell.value):
        return [text(cell, name.strip()) for name in re.split("[;|\n]", cell.value) if name.strip()]
    return Names([cell], lone=True).split()


def _named(source: Source, row: Row, header: Header) -> list[Text]:
    cells = [row[column] for column in header.cast if _filled(row, column)]
    check_count(source, row[0], sum(cell.value.count(sign) for cell in cells for sign in ",;|\n"), "values")
    return [name for cell in cells for name in _split(cell)]


def _marked(source: Source, row: Row, head: Row, header: Header) -> list[Text]:
    if word(row[0]).rstrip(":") in ("total", "totals", "sum"):
        return []
    cast = []
    for column in header.marks:
        mark = word(row[column]) if column < len(row) else ""
        if mark in PRESENT:
            cast.append(text(row[column], head[column].value))
        elif mark not in ABSENT:
            message = f"{cite(row[column].value)} does not say whether {cite(head[column].value)} is there."
            source.error(row[column], message, "Write x for present, or leave the cell empty.")
    return cast


def _refuse_transposed(source: Source, head: Row, body: Sequence[Row], header: Header) -> None:
    if header.cast == [0] and len(header.marks) > 1 and not any("," in row[0].value for row in body):
        cure = "Swap its rows and columns: in a spreadsheet, copy it and choose Paste Special, Transpose."
        source.refuse(head[0], "This table has a row for each character, not for each meeting.", cure)


def _warn_of_columns(source: Source, head: Row, body: Sequence[Row], header: Header) -> None:
    used = {*(header.cast or header.marks), *header.keys.values()}
    first_cells: dict[int, Text] = {}
    for row in body:
        for column, cell in enumerate(row):
            if column not in used and cell.value.strip():
                first_cells.setdefault(column, cell)
    for column in sorted((first_cells.keys() | range(len(head))) - used):
        if not _filled(head, column):
            if column in first_cells:
                source.warn(
                    first_cells[column], "This column has no header, and was left out.", COLUMN_ADVICE
                )
        elif column in first_cells or not header.cast:
            cure = COLUMN_ADVICE + ("" if header.cast else " For a character, mark meetings with x.")
            source.warn(head[column], f"The column {cite(head[column].value)} was left out.", cure)


def _title(source: Source, above: Sequence[Row]) -> Text | None:
    cells = [cell for row in above for cell in row if cell.value.strip()]
    if len(cells) > 1:
        message = "Of the text above the header, only the first cell was kept, as the title."
        source.warn(cells[1], message, "If the rest matters, put it in the story's 'description'.")
    return text(cells[0], cells[0].value.strip().removeprefix("# ")) if cells else None
