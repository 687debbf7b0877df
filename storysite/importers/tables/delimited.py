"""CSV and its kin, to rows. The separator is the one that yields the best header."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from storysite.importers.tables.headers import SEARCHED_ROWS, TableHeader, find_header
from storysite.importers.tables.meetings import HEADER_ADVICE, read_table
from storysite.importers.tables.rows import TableRow
from storysite.importers.tree import check_count
from storysite.reader.syntax.nodes import Map
from storysite.reader.syntax.source import TOP, At, Source
from storysite.story import limits

USUAL = "\t;,|"
SAMPLE = 50_000  # characters that decide the separator
EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\s]*')


def find_separator(source: Source) -> tuple[str, TableHeader] | None:
    """The separator of `source.lines` and the header that it yields; None if there is no table."""
    lines = "\n".join(islice(filter(str.strip, source.lines), 10 * SEARCHED_ROWS))[:SAMPLE].split("\n")
    signs = Counter(re.findall(r"""[^\w\s"'.()-]""", "".join(lines[:SEARCHED_ROWS])))
    found = []
    for separator in dict.fromkeys([*USUAL, *(sign for sign, _ in signs.most_common(4))]):
        if header := find_header(list(islice(_rows(None, lines, separator), 3 * SEARCHED_ROWS))):
            found.append((separator, header))
    return max(found, key=lambda pair: pair[1].strength, default=None)


def read_delimited(source: Source, separator: str) -> Map:
    """The tree of a story, from `source.lines`."""
    signs = sum(line.count(separator) for line in source.lines)
    check_count(source, TOP, signs, "cells", limits.TABLE_CELLS)
    rows = list(islice(_rows(source, source.lines, separator), limits.MEETINGS + SEARCHED_ROWS + 1))
    header = find_header(rows)
    if header is None:
        source.refuse(TOP, "This table has no column of characters.", HEADER_ADVICE)
    if len(rows) > limits.MEETINGS + SEARCHED_ROWS:
        check_count(source, rows[-1], len(rows), "meetings", limits.MEETINGS)
    _mend_long_rows(source, rows, header, separator)
    return read_table(source, rows, header)


def _rows(source: Source | None, lines: Sequence[str], separator: str) -> Iterator[TableRow]:
    """The rows that are not empty. With a source, broken quoting is refused; without, it is passed over."""
    padding = re.compile(f'" +(?={re.escape(separator)}|$)')
    tidied = (padding.sub('"', line) + "\n" if '" ' in line else line + "\n" for line in lines)
    reader = csv.reader(tidied, delimiter=separator, skipinitialspace=True, strict=source is not None)
    number = 1
    try:
        for cells in reader:
            is_rule = separator == "|" and not lines[number - 1].strip("|-: ")  # under a Markdown header
            if "".join(cells).strip() and not is_rule and not EXCEL_HINT.fullmatch(lines[number - 1]):
                yield TableRow(number, cells, lines[number - 1])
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
    cure = f"Put double quotes around each cell that has {sign} in it."
    for row in body:
        if len(row.cells) <= width:
            continue
        message = f"This row has {len(row.cells)} cells, and the header has {width}."
        if not "".join(row.cells[width:]).strip():
            if not all_long and header.cast != [width - 1]:
                source.warn(row, message, cure)
        elif header.cast != [width - 1]:
            source.error(row, message, cure)
            del row.cells[width:]
        else:
            if width > 1:
                source.warn(row.text(width), f"{message} The extra ones were read as more characters.", cure)
            row.cells[width - 1 :] = [", ".join(row.cells[width - 1 :])]
