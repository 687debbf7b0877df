"""JSON that is a table: a list of objects with plain values, as pandas and many programs export."""

from storysite.importers.tables.headers import find_header
from storysite.importers.tables.meetings import read_table
from storysite.importers.tables.rows import MovedRow, TableRow
from storysite.importers.tables.table import NamedColumns
from storysite.importers.tree import ImportedTree, check_count
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import Source
from storysite.story import limits


def record_rows(source: Source, root: Node) -> list[TableRow]:
    """The keys as a header, and a row for each object; no rows if the JSON has another shape."""
    while isinstance(root, Map) and len(root.pairs) == 1:
        root = root.pairs[0][1]
    objects = root.items if isinstance(root, List) else []
    headers: dict[str, Scalar] = {}
    records: list[tuple[Node, dict[str, Scalar]]] = []
    for item in objects:
        pairs = item.pairs if isinstance(item, Map) else []
        plain = {
            key.value: (key, value)
            for key, value in pairs
            if isinstance(key, Scalar) and isinstance(value, Scalar)
        }
        if not plain or len(plain) < len(pairs):
            return []
        headers |= {name: key for name, (key, _) in plain.items() if name not in headers}
        records.append((item, {name: value for name, (_, value) in plain.items()}))
        check_count(source, item, len(records) * len(headers), "cells", limits.TABLE_CELLS)
    return [
        MovedRow.of(at, [cells.get(name) or Scalar(at.line, at.column, "") for name in headers])
        for at, cells in [(root, headers), *records]
        if records
    ]


def read_records(source: Source, rows: list[TableRow], named: NamedColumns) -> ImportedTree:
    """The story in `record_rows`, which `has_characters`."""
    header = find_header(rows, named)
    assert header
    return read_table(source, rows, header, named)


def has_characters(rows: list[TableRow], named: NamedColumns) -> bool:
    header = find_header(rows, named)
    return header is not None and header.row == 0
