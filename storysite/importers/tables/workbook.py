"""An xlsx workbook, to rows. A cell's position is its row and column in the sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from storysite.importers.tables.headers import find_header, refuse_without_header
from storysite.importers.tables.meetings import read_table, rows_within_limits
from storysite.importers.tables.rows import TableRow
from storysite.importers.tables.table import NamedColumns
from storysite.importers.tree import ImportedTree, check_count
from storysite.reader.syntax.source import TOP, Source, cite
from storysite.story import limits
from storysite.story.problems import StoryError

SAVE_AGAIN = "Open it in a spreadsheet program, and save it as .xlsx or .csv, without a password."
STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
DIGITS = re.compile(r"(0+)(?:\.(0+))?")  # a number format like 0.00
UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"')


def read_workbook(source: Source, data: bytes, named: NamedColumns) -> ImportedTree:
    """The story in the first sheet that has a table of characters."""
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl's are about styles and the like
            sheets = _sheets(source, data, named)
    except StoryError:
        raise
    except Exception:  # a damaged archive fails in zipfile, zlib, the XML parser or anywhere in openpyxl
        source.refuse(TOP, "This is not an xlsx workbook, or it is damaged.", SAVE_AGAIN)
    tables = ((name, header) for name, rows in sheets.items() if (header := find_header(rows, named)))
    name, header = next(tables, ("", None))
    if not header:
        top = (row.cells for rows in sheets.values() for row in rows[:3])
        cells = max(top, key=lambda cells: sum(map(bool, cells)), default=[])
        refuse_without_header(source, "No sheet has a column of characters.", cells, named)
    for other, rows in sheets.items():
        if rows and other != name:
            message = f"The sheet {cite(other)} was left out; the story is from {cite(name)}."
            source.warn(TOP, message, "To import another sheet, move it to the front.")
    return read_table(source, sheets[name], header, named)


def _sheets(source: Source, data: bytes, named: NamedColumns) -> dict[str, list[TableRow]]:
    parts = _checked_parts(source, data)
    import openpyxl

    book = openpyxl.load_workbook(_repacked(parts), read_only=True, data_only=True, keep_links=False)
    count = 0

    def filled_rows(sheet: Any) -> Iterator[TableRow]:
        nonlocal count
        sheet.reset_dimensions()  # some programs record them wrongly
        for number, cells in enumerate(sheet.iter_rows(), 1):
            # An empty row costs a little, and a sheet may have a million.
            count += len(cells) or number % 4 == 0
            check_count(source, TOP, count, "cells", limits.TABLE_CELLS)
            typed = ["" if cell.value is None else _shown(cell, book.epoch) for cell in cells]
            if "".join(typed).strip():
                yield TableRow(number, typed)

    sheets = {}
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
        rows = _with_merged(filled_rows(sheet), parts.get(getattr(sheet, "_worksheet_path", ""), b""))
        sheets[sheet.title] = rows_within_limits(source, rows, named)
    book.close()
    return sheets


def _checked_parts(source: Source, data: bytes) -> dict[str, bytes]:
    """The archive's XML. The limits are checked on its bytes, since openpyxl would take long to pass them."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [info for info in archive.infolist() if info.filename.endswith((".xml", ".rels"))]
        if sum(info.file_size for info in archive.infolist()) > limits.IMPORT_BYTES:
            message = (
                f"Unpacked, the file is larger than the limit of {limits.IMPORT_BYTES // limits.MEGABYTE} MB."
            )
            source.refuse(TOP, message, "Save just the sheet with the story, as .csv.")
        parts = {info.filename: archive.read(info) for info in members}
    for part in parts.values():
        if b"<!DOCTYPE" in part.replace(b"\0", b""):  # in UTF-16 too
            source.refuse(
                TOP, "The workbook has entities of its own, and those are never expanded.", SAVE_AGAIN
            )
        if UNCALCULATED.search(part) and b't="str"' not in part:  # else a formula may give empty text
            source.warn(TOP, "Formulas that were never calculated were read as empty cells.", SAVE_AGAIN)
    return {name: STRICT.sub(_transitional, part) for name, part in parts.items()}


def _transitional(namespace: re.Match[bytes]) -> bytes:
    """Strict Open XML differs from the usual kind in its namespaces, and openpyxl knows only the usual."""
    return b"http://schemas.openxmlformats.org/" + namespace[1] + b"/2006/"


def _repacked(parts: dict[str, bytes]) -> io.BytesIO:
    """openpyxl sees only what was checked. It would read a sheet twice if that did not state a size."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(b"<sheetData>", b'<dimension ref="A1"/><sheetData>', 1))
    return packed


def _with_merged(rows: Iterator[TableRow], sheet: bytes) -> Iterator[TableRow]:
    """A cell that is merged down over several rows belongs to each."""
    from openpyxl.utils import column_index_from_string

    starts: dict[int, dict[int, int]] = {}
    for letters, first, last in MERGED.findall(sheet):
        starts.setdefault(int(first), {})[column_index_from_string(letters.decode()) - 1] = int(last)
    running: dict[int, tuple[int, str]] = {}
    for row in rows:
        running = {column: merge for column, merge in running.items() if merge[0] >= row.line}
        for column, (_, value) in running.items():
            row.cells += [""] * (column + 1 - len(row.cells))
            row.cells[column] = value
        running |= {column: (last, row.get(column)) for column, last in starts.get(row.line, {}).items()}
        yield row


def _shown(cell: Any, epoch: datetime) -> str:
    """A cell's value, with the zeros and the hours past midnight that its format shows."""
    value = cell.value
    if isinstance(value, datetime) and not re.search(
        "[dy]", re.sub(r'\[.*?\]|".*?"', "", cell.number_format.lower())
    ):
        from openpyxl.utils.datetime import to_excel

        days = to_excel(value, epoch)
        if days < 31 and "h" in cell.number_format.lower():  # a later one is a date whose format hides it
            return _typed(timedelta(days=days))
    typed = _typed(value)
    if (
        type(value) in (int, float)
        and value >= 0
        and "e" not in typed
        and (zeros := DIGITS.fullmatch(cell.number_format))
    ):
        whole, _, fraction = typed.partition(".")
        return f"{whole.zfill(len(zeros[1]))}.{fraction.ljust(len(zeros[2] or ''), '0')}".rstrip(".")
    return typed


def _typed(value: Any) -> str:
    """A cell's value as someone would type it in a story."""
    if isinstance(value, int):
        return str(value)
    if isinstance(value, datetime):
        return f"{value.date()} {_typed(value.time())}" if value.time() != time() else str(value.date())
    if isinstance(value, date):
        return str(value)
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, float):
        return f"{value:.15g}"
    # Excel writes a control character, such as a carriage return, as a code.
    return re.sub(r"_x(00[01][0-9A-F])_", lambda code: chr(int(code[1], 16)), str(value)).replace("\r", "")
