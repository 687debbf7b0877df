"""A table with a row for each meeting."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from storysite.importers.tables.headers import HEADERS, TableHeader, whole_header
from storysite.importers.tables.marks import ABSENT, PRESENT, marked_casts
from storysite.importers.tables.name_cells import named_casts, people_in, split_cell
from storysite.importers.tables.rows import TableRow, is_empty, word
from storysite.importers.tree import NodeValue, check_count, mapping, text, warn_left_out
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Map, Text
from storysite.reader.syntax.source import TOP, Source, cite, listed
from storysite.story import limits

FORMULA_ERROR = re.compile(r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|ERROR!)")
SCENE_LABEL = re.compile(r"(?:scene|sc|act|chapter|ch|episode|ep|part|session)\.? ?(?:\d|[ivx]+\b)")
CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?", re.IGNORECASE)
FULL_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")
DATE_SERIAL = re.compile(r"[34]\d{4}(?:[.,]\d+)?")  # 1982 to 2036, as a spreadsheet counts days
STAMP = re.compile(r"[# ]*(?:exported|generated|created|printed|updated|date)\b.{0,12}\d", re.IGNORECASE)
OFFERED_KEYS = ("title", "place", "chapter", "when", "start", "end", "note")
HEADER_ADVICE = (
    "A table needs a header row with a column named 'characters', or with a column for each character, "
    "marked with x."
)


def read_table(source: Source, rows: Sequence[TableRow], header: TableHeader) -> Map:
    """The tree of a story. `rows` are those that are not empty, the header among them."""
    head = rows[header.row]
    body = [row for row in rows[header.row + 1 :] if row.cells != head.cells]
    check_count(source, head, len(body), "meetings", limits.MEETINGS)
    check_count(source, head, len(body) * max(len(row.cells) for row in rows), "cells", limits.TABLE_CELLS)
    check_count(source, head, max(len(row.cells) for row in rows), "columns", limits.CHARACTERS)
    header = whole_header([*rows[: header.row + 1], *body], header)
    _refuse_transposed(source, head, body, header)
    _warn_of_columns(source, head, body, header)
    _check_cells(source, body, header)
    if header.cast:
        casts = named_casts(source, body, header.cast)
    else:
        casts = marked_casts(source, body, {column: head.get(column) for column in header.marks})
    meetings, empty, sizes = [], [], []
    chapter: Text | None = None
    values = 0
    spans_days = "when" in header.keys and len({row.get(header.keys["when"]) for row in body} - {""}) > 1
    for row, cast in zip(body, casts, strict=True):
        cells = {
            key: row.text(column) for key, column in header.keys.items() if not is_empty(row.get(column))
        }
        check_count(source, row, values := values + len(cast) + 2 * len(cells), "values")
        only_heads_chapter = "chapter" in cells and "".join(row.cells).strip() == cells["chapter"].value
        chapter = cells.pop("chapter", chapter)
        if cast:
            meetings.append(
                mapping(row, {"with": cast, "chapter": chapter, **_values(cells, cast, spans_days)})
            )
            sizes.append(len(cast))
        elif not only_heads_chapter:
            empty.append(row)
    if not meetings:
        source.finish()
        source.refuse(head, "No row under this header has a character.", "Give each meeting a row.")
    one, many = "This row has no character, and was left out.", "{} rows have no character, and were left out"
    warn_left_out(source, empty, one, many, "If it is a meeting, say who is there.")
    if max(sizes) == 1 and len(sizes) > 2 and not source.failed:
        cure = "Put all the names of a meeting in one row, with commas between them."
        source.warn(head, "Every row has just one character, so nobody meets.", cure)
    return mapping(TOP, {"title": _title(source, rows[: header.row], head), "meetings": meetings})


def _values(cells: dict[str, Text], cast: Sequence[Text], spans_days: bool) -> dict[str, NodeValue]:
    values: dict[str, NodeValue] = dict(cells)
    if "meanwhile" in cells and word(cells["meanwhile"].value) in PRESENT | ABSENT:
        values["meanwhile"] = "true" if word(cells["meanwhile"].value) in PRESENT else None
    if spans_days and "when" in cells and FULL_DATE.fullmatch(day := cells["when"].value):
        for key in ("start", "end"):
            if key in cells and CLOCK.fullmatch(cells[key].value):  # a diary: a date, and hours beside it
                values[key] = replace(cells[key], value=f"{day} {cells[key].value}")
    for key in ("leaves", "dies"):
        if key in cells:
            there = {fold(name.value) for name in cast}
            names = [] if word(cells[key].value) in {*ABSENT, "none"} else split_cell(cells[key])
            values[key] = [text(name, part) for name in names for part in people_in(name.value, there)]
    return values


def _check_cells(source: Source, body: Sequence[TableRow], header: TableHeader) -> None:
    for column in (*header.cast, *header.keys.values()):
        for row in body:
            if FORMULA_ERROR.fullmatch(row.get(column)):
                message = f"{cite(row.get(column))} is what a spreadsheet shows for a broken formula."
                source.error(row.text(column), message, "Mend the formula, or type the value.")
    start = header.keys.get("start")
    if body and start is not None and all(DATE_SERIAL.fullmatch(row.get(start)) for row in body):
        message = "These times were read as numbers, but they look like a spreadsheet's codes for dates."
        source.warn(body[0].text(start), message, "If they are dates, format the columns as dates.")


def _refuse_transposed(source: Source, head: TableRow, body: Sequence[TableRow], header: TableHeader) -> None:
    if header.cast:
        transposed = header.cast == [0] and not any("," in row.get(0) for row in body)
    else:
        labels = [word(head.get(column)) for column in header.marks]
        is_cast_list = word(head.get(0)) in ("name", "role") and all(label[0].isdigit() for label in labels)
        transposed = is_cast_list or 2 * sum(bool(SCENE_LABEL.match(label)) for label in labels) > len(labels)
    if transposed and len(header.marks) > 1:
        cure = "Swap its rows and columns: in a spreadsheet, copy it and choose Paste Special, Transpose."
        source.refuse(head, "This table has a row for each character, not for each meeting.", cure)


def _warn_of_columns(source: Source, head: TableRow, body: Sequence[TableRow], header: TableHeader) -> None:
    used = {*(header.cast or header.marks), *header.keys.values()}
    columns = zip_longest(*(row.cells for row in (head, *body)), fillvalue="")
    for column, (name, *cells) in enumerate(columns):
        filled = bool("".join(cells).strip())
        if column in used:
            continue
        if name.strip() and (filled or not header.cast):
            cure = _column_advice(head, header, name)
            source.warn(head.text(column), f"The column {cite(name)} was left out.", cure)
        elif filled:
            first = next(row for row in body if row.get(column))
            source.warn(
                first.text(column),
                "This column has no header, and was left out.",
                _column_advice(head, header, name),
            )


def _column_advice(head: TableRow, header: TableHeader, name: str) -> str:
    """Only headers that no other column has taken are offered."""
    for key, column in header.keys.items():
        if word(name).rstrip(":?") in HEADERS[key]:
            return (
                f"{cite(head.get(column))} already gives the '{key}'. To keep both, join them in that column."
            )
    free = ["characters"] * bool(header.cast) + [key for key in OFFERED_KEYS if key not in header.keys]
    cure = f"To keep it, head it {listed(free)}." if free else "To keep it, join it to another column."
    return cure if header.cast else f"{cure} For a character, mark meetings with x."


def _title(source: Source, above: Sequence[TableRow], head: TableRow) -> Text | None:
    filled = (row.text(column) for row in above for column in range(len(row.cells)) if row.get(column))
    title, more = next(filled, None), next(filled, None)
    margin = next(column for column in range(len(head.cells)) if head.get(column))
    # A cell further right heads a group of columns.
    if title and (STAMP.match(title.value) or not "".join(above[0].cells[: margin + 1]).strip()):
        title, more = None, title
    if more:
        message = "This text above the header was left out."
        source.warn(more, message, "If it matters, put it in the story's 'title' or 'description'.")
    return title and text(title, title.value.removeprefix("# "))
