"""A table's rows, to the meetings of a story."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from storysite.importers.tables.by_character import one_row_an_appearance, transposed
from storysite.importers.tables.columns import ACT_SCENE_LINE
from storysite.importers.tables.grouping import (
    Grouping,
    RowGroup,
    group_rows,
    has_one_name_a_row,
    may_join_rows,
    natural_order,
    titling_unit,
)
from storysite.importers.tables.headers import SEARCHED_ROWS, find_header, whole_header
from storysite.importers.tables.marks import ABSENT, PRESENT, marked_casts
from storysite.importers.tables.name_cells import merged, named_casts, people_in, split_cell
from storysite.importers.tables.report import describe_reading, warn_of_columns
from storysite.importers.tables.rows import MovedRow, TableRow, is_empty, word
from storysite.importers.tables.speakers import speaker_casts
from storysite.importers.tables.table import HeadedTable, NamedColumns, TableHeader
from storysite.importers.times import with_usable_times
from storysite.importers.tree import (
    ImportedMeeting,
    ImportedTree,
    check_count,
    mapping,
    text,
    warn_left_out,
    warn_of_empty,
)
from storysite.importers.vocabulary import term
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import TOP, Source, cite
from storysite.story import limits

FORMULA_ERROR = re.compile(r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|ERROR!)")
CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?", re.IGNORECASE)
FULL_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")
DATE_SERIAL = re.compile(r"[34]\d{4}(?:[.,]\d+)?")  # 1982 to 2036, as a spreadsheet counts days
STAMP = re.compile(r"[# ]*(?:exported|generated|created|printed|updated|date)\b.{0,12}\d", re.IGNORECASE)
EXITS = ("leaves", "dies")
LONG_SCENE = 20  # rows


def rows_within_limits(source: Source, rows: Iterator[TableRow], named: NamedColumns) -> list[TableRow]:
    """All the rows; only the first if there is no header. Refuses as soon as they pass a limit."""
    kept = list(islice(rows, 3 * SEARCHED_ROWS))
    header = find_header(kept, named)
    if not header:
        return kept
    is_joined = may_join_rows(HeadedTable(kept[header.row], kept[header.row + 1 :], header), named)
    noun, most = ("rows", limits.TABLE_ROWS) if is_joined else ("meetings", limits.MEETINGS)
    cells = sum(len(row.cells) for row in kept)
    check_count(source, TOP, cells, "cells", limits.TABLE_CELLS)
    for row in rows:
        kept.append(row)
        check_count(source, row, cells := cells + len(row.cells), "cells", limits.TABLE_CELLS)
        check_count(source, row, len(kept) - SEARCHED_ROWS, noun, most)
    return kept


def read_table(
    source: Source, rows: Sequence[TableRow], header: TableHeader, named: NamedColumns, work: str = ""
) -> ImportedTree:
    """The story in a table. `rows` are those that are not empty, the header among them."""
    head = rows[header.row]
    body = [row for row in rows[header.row + 1 :] if row.cells != head.cells]
    width = max(len(row.cells) for row in rows)
    check_count(source, head, len(body) * width, "cells", limits.TABLE_CELLS)
    check_count(source, head, width, "columns", limits.CHARACTERS)
    typed = HeadedTable(head, body, whole_header(rows, header, named))
    table = _without_unnumbered(source, _reshaped(source, typed))
    grouping = group_rows(table, named)
    check_count(source, head, len(grouping.groups), "meetings", limits.MEETINGS)
    warn_of_columns(source, typed, _used_columns(typed.header, grouping))
    _check_cells(source, table.body, table.header)
    meetings = _meetings(source, table, grouping)
    if not meetings:
        source.finish()
        source.refuse(head, "No row under this header has a character.", "Give each meeting a row.")
    if len(meetings) == 1 and len(table.body) >= LONG_SCENE and not named.scene:
        message = f"All {len(table.body):,} rows became one meeting, since no column divides them."
        source.warn(head, message, "Give the table a column of scenes, or name one with --scene.")
    nodes = [meeting.node() for meeting in with_usable_times(source, meetings)]
    title = _title(source, rows[: header.row], head) or work or grouping.work
    hint = "Put all the names of a meeting in one row, or say with --scene which columns mark a scene."
    reading = describe_reading(source, typed, table, grouping)
    return ImportedTree(mapping(TOP, {"title": title, "meetings": nodes}), (reading,), hint)


def _reshaped(source: Source, table: HeadedTable) -> HeadedTable:
    """The table with its rows in the order of the story, and none of them for a whole character."""
    header = table.header
    if header.shape == "marked scenes":
        return transposed(source, table)
    if header.shape == "listed scenes":
        return one_row_an_appearance(source, table)
    if (order := header.order) is not None:  # Aeon Timeline exports its rows in no order
        start = header.keys.get("start", order)
        body = sorted(
            table.body, key=lambda row: (not row.get(order), natural_order(row.get(order) or row.get(start)))
        )
        return table._replace(body=body)
    return table


def _without_unnumbered(source: Source, table: HeadedTable) -> HeadedTable:
    """Among lines numbered like 1.2.30, a row without a number is a direction, whatever name it has."""
    _, body, header = table
    column = next((unit.columns[0] for unit in header.units if unit.piece), None)
    if column is None or not header.speech:
        return table
    numbered = [row for row in body if not is_empty(row.get(column))]
    if not numbered or not all(ACT_SCENE_LINE.fullmatch(row.get(column)) for row in numbered):
        return table
    if len({row.get(column).rpartition(".")[0] for row in numbered}) == len(numbered):
        return table  # only each scene's first line has a number
    one = "This row has no line number, and was left out as a stage direction."
    many = "{} rows have no line number, and were left out as stage directions"
    others = [row for row in body if is_empty(row.get(column))]
    warn_left_out(source, others, one, many, "If it is spoken, give it a number.")
    return table._replace(body=numbered)


def _used_columns(header: TableHeader, grouping: Grouping) -> set[int | None]:
    used: set[int | None] = {*header.cast, *header.marks, *header.keys.values(), header.order}
    if header.shape in ("names", "marks"):
        scene = titling_unit(header)
        used |= {*grouping.scene_columns, *grouping.chapter_columns, *(scene.columns if scene else ())}
    return used | set(header.speech if grouping.scene_columns else ())


def _meetings(source: Source, table: HeadedTable, grouping: Grouping) -> list[ImportedMeeting]:
    _, body, header = table
    by_speaker = bool(grouping.scene_columns or header.speech) and has_one_name_a_row(table)
    rows = [group.rows for group in grouping.groups]
    casts = list(speaker_casts(source, rows, header.cast) if by_speaker else _casts(source, table, rows))
    spans_days = "when" in header.keys and len({row.get(header.keys["when"]) for row in body} - {""}) > 1
    meetings, empty = [], []
    values = 0
    for group, cast in zip(grouping.groups, casts, strict=True):
        if cast:
            texts = _texts(header, group, spans_days)
            exits = {key: _exits(header, group.rows, key, cast) for key in EXITS if key in header.keys}
            meetings.append(ImportedMeeting(group.rows[0], cast, texts, exits))
            check_count(source, group.rows[0], values := values + len(cast) + 2 * len(texts), "values")
        elif not by_speaker and not _only_heads_chapter(header, group):
            empty.append(group.rows[0])
    is_transposed = header.shape == "marks" and isinstance(table.head, MovedRow)
    warn_of_empty(source, sorted(empty, key=lambda row: row.line), "scene" if is_transposed else "row")
    return _with_one_place(source, table, meetings)


def _casts(
    source: Source, table: HeadedTable, groups: Sequence[Sequence[TableRow]]
) -> Iterator[list[Scalar]]:
    head, _, header = table
    rows = [row for group in groups for row in group]
    if header.cast:
        casts = named_casts(source, rows, header.cast)
    else:
        casts = marked_casts(source, rows, {column: head.get(column) for column in header.marks})
    for group in groups:
        own = [next(casts) for _ in group]
        yield own[0] if len(own) == 1 else merged(own)


def _only_heads_chapter(header: TableHeader, group: RowGroup) -> bool:
    row = group.rows[0]
    if header.depth is not None:
        return row.get(header.depth) in ("H1", "H2")
    coarse = {column for unit in header.units if unit.unit != "scene" for column in unit.columns}
    return all(column in coarse for column in range(len(row.cells)) if row.get(column))


def _texts(header: TableHeader, group: RowGroup, spans_days: bool) -> dict[str, Scalar]:
    """A meeting has the first of its rows' values for each key, but the last end and all the notes."""
    first = group.rows[0]
    texts = {
        key: text(first, value)
        for key, value in (("chapter", group.chapter), ("title", group.title))
        if value
    }
    for key, column in header.keys.items():
        filled = [row for row in group.rows if not is_empty(row.get(column))]
        if filled and key not in ("title", *EXITS):
            texts[key] = filled[-1 if key == "end" else 0].text(column)
            if key == "note":
                texts[key].value = "\n".join(dict.fromkeys(row.get(column) for row in filled))
    if "meanwhile" in texts and (mark := word(texts["meanwhile"].value)) in PRESENT | ABSENT:
        texts["meanwhile"].value = "true" if mark in PRESENT else "false"
    if spans_days and "when" in texts and FULL_DATE.fullmatch(day := texts["when"].value):
        for key in ("start", "end"):
            if key in texts and CLOCK.fullmatch(texts[key].value):  # a diary: a date, and hours beside it
                texts[key] = replace(texts[key], value=f"{day} {texts[key].value}")
    return texts


def _exits(header: TableHeader, rows: Sequence[TableRow], key: str, cast: Sequence[Scalar]) -> list[Scalar]:
    there = {fold(name.value) for name in cast}
    names = []
    for row in rows:
        if word(row.get(header.keys[key])) not in {*ABSENT, "none"}:
            cell = row.text(header.keys[key])
            if header.cast and word(cell.value) in PRESENT and fold(row.get(header.cast[0])) in there:
                cell = row.text(header.cast[0])  # a mark beside one name
            names += [text(name, part) for name in split_cell(cell) for part in people_in(name.value, there)]
    return names


def _with_one_place(
    source: Source, table: HeadedTable, meetings: list[ImportedMeeting]
) -> list[ImportedMeeting]:
    """Under a header like 'Locations', a cell is a list."""
    column = table.header.keys.get("place")
    if column is None or term(table.head.get(column)) not in ("locations", "places"):
        return meetings
    places = [split_cell(meeting.texts["place"]) if "place" in meeting.texts else [] for meeting in meetings]
    one = "This is not the meeting's first place, and was left out."
    many = "{} meetings have several places, and keep the first"
    others = [each[1] for each in places if len(each) > 1]
    warn_left_out(
        source, others, one, many, "A meeting is in one place. For several, make it several meetings."
    )
    return [
        meeting._replace(texts=meeting.texts | {"place": each[0]}) if each else meeting
        for meeting, each in zip(meetings, places, strict=True)
    ]


def _check_cells(source: Source, body: Sequence[TableRow], header: TableHeader) -> None:
    units = (column for unit in header.units for column in unit.columns)
    for column in {*header.cast, *header.keys.values(), *units}:
        for row in body:
            if FORMULA_ERROR.fullmatch(row.get(column)):
                message = f"{cite(row.get(column))} is what a spreadsheet shows for a broken formula."
                source.error(row.text(column), message, "Mend the formula, or type the value.")
    start = header.keys.get("start")
    if body and start is not None and all(DATE_SERIAL.fullmatch(row.get(start)) for row in body):
        message = "These times were read as numbers, but they look like a spreadsheet's codes for dates."
        source.warn(body[0].text(start), message, "If they are dates, format the columns as dates.")


def _title(source: Source, above: Sequence[TableRow], head: TableRow) -> Scalar | None:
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
