"""CSV and its kin, to rows. The separator is the one that yields the best header."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from storysite.importers.tables.headers import SEARCHED_ROWS, find_header, refuse_without_header
from storysite.importers.tables.meetings import read_table, rows_within_limits
from storysite.importers.tables.rows import TableRow
from storysite.importers.tables.table import NamedColumns, TableHeader
from storysite.importers.tree import ImportedTree, check_count
from storysite.importers.vocabulary import SPEECH, term
from storysite.reader.syntax.source import TOP, At, Source
from storysite.story import limits

if TYPE_CHECKING:
    from _csv import Reader

USUAL = "\t;,|"
SAMPLE = 50_000  # characters that decide the separator
EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\s]*')
QUOTED_WORDS = re.compile(r'"[^"]*"(?: "[^"]*")+ *')  # a header as R writes it, with spaces between cells


def find_separator(source: Source, named: NamedColumns) -> tuple[str, TableHeader] | None:
    """The separator of `source.lines` and the header that it yields; None if there is no table."""
    lines = "\n".join(islice(filter(str.strip, source.lines), 10 * SEARCHED_ROWS))[:SAMPLE].split("\n")
    signs = Counter(re.findall(r"""[^\w\s"'.()-]""", "".join(lines[:SEARCHED_ROWS])))
    found = []
    for separator in dict.fromkeys([*_separators(lines), *(sign for sign, _ in signs.most_common(4))]):
        if header := find_header(list(islice(_rows(None, lines, separator), 3 * SEARCHED_ROWS)), named):
            found.append((separator, header))
    usual = [pair for pair in found if pair[0] in USUAL and pair[1].strength > 1]
    return max(usual or found, key=lambda pair: pair[1].strength, default=None)


def first_cells(source: Source) -> list[str]:
    """The likely headers of a text in which no header was found, to list them in a message."""
    lines = [line[:SAMPLE] for line in islice(filter(str.strip, source.lines), 3)]
    rows = (row.cells for separator in _separators(lines) for row in _rows(None, lines, separator))
    return max(rows, key=len, default=[]) if len(lines) > 1 else []


def read_delimited(source: Source, separator: str, named: NamedColumns) -> ImportedTree:
    """The story in `source.lines`."""
    # One line of nothing but separators would fill the memory before its cells were counted.
    check_count(source, TOP, max(line.count(separator) for line in source.lines), "cells", limits.TABLE_CELLS)
    rows = _unquoted_rows(source.lines, separator) or _rows(source, source.lines, separator)
    kept = rows_within_limits(source, rows, named)
    header = find_header(kept, named)
    if header is None:
        refuse_without_header(source, "This table has no column of characters.", first_cells(source), named)
    _mend_long_rows(source, kept, header, separator)
    return read_table(source, kept, header, named)


def _separators(lines: Sequence[str]) -> str:
    return USUAL + " " * any(map(QUOTED_WORDS.fullmatch, lines[:1]))


def _has_row_names(lines: Sequence[str], separator: str) -> bool:
    """R starts each row with its number, and gives that column no header."""
    top = list(islice(filter(str.strip, lines), 4))
    numbered = re.compile(rf'"?\d+"?{re.escape(separator)}')
    if len(top) < 2 or not all(map(numbered.match, top[1:])):
        return False
    try:
        head, *body = _cells(_unescaped(top), separator, strict=False)
    except csv.Error:
        return False
    # Without quotes, a row may be longer because its last cell lists names, or has a comma.
    is_quoted = all(line.startswith('"') for line in top)
    is_speech = separator == "\t" and bool(SPEECH.fullmatch(term(head[-1])))
    return bool(body) and (is_quoted or is_speech) and all(len(row) == len(head) + 1 for row in body)


def _unescaped(lines: Sequence[str]) -> list[str]:
    """R puts a backslash before a quotation mark inside a cell."""
    return [line.replace('\\"', '""') for line in lines]


def _unquoted_rows(lines: Sequence[str], separator: str) -> Iterator[TableRow] | None:
    """Many programs write tabs between cells and never quote one, so a speech may open with a quotation."""
    if separator in ", " or len({line.count(separator) for line in lines if line.strip()}) != 1:
        return None
    try:
        deque(_cells(lines, separator, strict=True), maxlen=0)
    except csv.Error:
        return (TableRow(n, line.split(separator), line) for n, line in enumerate(lines, 1) if line.strip())
    return None


def _cells(lines: Sequence[str], separator: str, strict: bool) -> "Reader":
    padding = re.compile(f'" +(?={re.escape(separator)}|$)')
    tidied = (padding.sub('"', line) + "\n" if '" ' in line else line + "\n" for line in lines)
    return csv.reader(tidied, delimiter=separator, skipinitialspace=True, strict=strict)


def _rows(source: Source | None, lines: Sequence[str], separator: str) -> Iterator[TableRow]:
    """The rows that are not empty. With a source, broken quoting is refused; without, it is passed over."""
    is_from_r = _has_row_names(lines, separator)
    typed = _unescaped(lines) if is_from_r else lines
    reader = _cells(typed, separator, strict=source is not None)
    start = 0
    number = 1
    try:
        for cells in reader:
            is_rule = separator == "|" and not lines[number - 1].strip("|-: ")  # under a Markdown header
            if "".join(cells).strip() and not is_rule and not EXCEL_HINT.fullmatch(lines[number - 1]):
                yield TableRow(number, cells[start:], lines[number - 1])
                start = int(is_from_r)
            number = reader.line_num + 1
    except csv.Error as error:
        if source and "limit" in str(error):
            message = f"A cell is longer than the limit of {csv.field_size_limit():,} characters."
            source.refuse(At(number, 1), message, "Look for a quotation mark that is never closed.")
        if source:
            source.refuse(
                At(number, lines[number - 1].find('"') + 1),
                "A quotation mark in this row is not closed at the end of its cell.",
                'Put quotes around a whole cell, and type any inside it twice: "Say ""when"", Ann".',
            )


def _mend_long_rows(source: Source, rows: Sequence[TableRow], header: TableHeader, separator: str) -> None:
    """A separator typed inside a cell moves every later cell to the wrong column."""
    width = len(rows[header.row].cells)
    body = rows[header.row + 1 :]
    all_long = all(len(row.cells) > width for row in body)
    sign = "a tab" if separator == "\t" else f"'{separator}'"
    hint = f"Put double quotes around each cell that has {sign} in it."
    for row in body:
        if len(row.cells) <= width or width - 1 in header.speech:  # what is said does not matter
            del row.cells[width:]
            continue
        message = f"This row has {len(row.cells)} cells, and the header has {width}."
        if not "".join(row.cells[width:]).strip():
            if not all_long and header.cast != [width - 1]:
                source.warn(row, message, hint)
        elif header.cast != [width - 1]:
            source.error(row, message, hint)
            del row.cells[width:]
        else:
            if width > 1:
                source.warn(row.text(width), f"{message} The extra ones were read as more characters.", hint)
            row.cells[width - 1 :] = [", ".join(row.cells[width - 1 :])]
