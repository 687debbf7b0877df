"""JSON that is a table: a list of objects with plain values, as pandas and many programs export."""

from storysite.importers.tables.headers import find_header
from storysite.importers.tables.meetings import read_table
from storysite.importers.tables.rows import MovedRow, TableRow
from storysite.importers.tables.table import NamedColumns
from storysite.importers.tree import ImportedTree, check_count, text
from storysite.importers.vocabulary import KEYS, SINGULAR, SPEAKER, SPEECH, names_cast, term, unit_named
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import Source
from storysite.story import limits


def record_rows(source: Source, root: Node) -> list[TableRow]:
    """The keys as a header, and a row for each object; no rows if the JSON has another shape."""
    while isinstance(root, Map) and len(root.pairs) == 1:
        root = root.pairs[0][1]
    if rows := _split_rows(root):
        check_count(source, root, sum(len(row.cells) for row in rows), "cells", limits.TABLE_CELLS)
        return rows
    lines = _spoken_lines(root)
    objects = lines or (root.items if isinstance(root, List) else [])
    headers: dict[str, Scalar] = {}
    records: list[tuple[Node, dict[str, Scalar]]] = []
    for item in objects:
        pairs = item.pairs if isinstance(item, Map) else []
        plain = {
            key.value: (key, value if isinstance(value, Scalar) else text(value, "..."))
            for key, value in pairs
            if isinstance(key, Scalar) and (lines or isinstance(value, Scalar))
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


def _values(node: Node) -> dict[str, Node]:
    pairs = node.pairs if isinstance(node, Map) else []
    return {term(key.value): value for key, value in pairs if isinstance(key, Scalar)}


def _split_rows(root: Node) -> list[TableRow]:
    """The headers under 'columns', and a list for each row under 'data' or 'rows'."""
    values = _values(root)
    head, body = values.get("columns"), values.get("data", values.get("rows"))
    if not isinstance(head, List) or not isinstance(body, List):
        return []
    rows: list[TableRow] = []
    for row in (head, *body.items):
        cells = [cell for cell in row.items if isinstance(cell, Scalar)] if isinstance(row, List) else []
        if not cells or len(cells) != len(head.items):
            return []
        rows.append(MovedRow.of(row, cells))
    return rows


def _spoken_lines(root: Node) -> list[Node]:
    """A list of one speaker's words each, at the top or beside a title. They may hold other data too."""

    def is_line(node: Node) -> bool:
        plain = [key for key, value in _values(node).items() if isinstance(value, Scalar)]
        kinds = (SPEAKER, SINGULAR)
        return any(kind.fullmatch(key) for key in plain for kind in kinds) and any(
            map(SPEECH.fullmatch, plain)
        )

    def nested(node: Node) -> list[str]:
        return [key for key, value in _values(node).items() if not isinstance(value, Scalar)]

    parts = [value for key, value in _values(root).items() if not names_cast(key)]
    lists = [part.items for part in (root, *parts) if isinstance(part, List) and part.items]
    lists = [items for items in lists if not isinstance(items[0], Scalar)]
    if len(lists) != 1 or 2 * sum(map(is_line, lists[0])) < len(lists[0]):
        return []
    lines = [item for item in lists[0] if len(nested(item)) < len(_values(item))]
    known = {name for names in KEYS.values() for name in names}
    keys = {key for line in lines for key in nested(line)}
    return [] if any(key in known or names_cast(key) or unit_named(key) for key in keys) else lines


def read_records(source: Source, root: Node, rows: list[TableRow], named: NamedColumns) -> ImportedTree:
    """The story in the `record_rows` of `root`, which `has_characters`."""
    header = find_header(rows, named)
    assert header
    title = _values(root).get("title")
    return read_table(source, rows, header, named, title.value if isinstance(title, Scalar) else "")


def has_characters(rows: list[TableRow], named: NamedColumns) -> bool:
    header = find_header(rows, named)
    return header is not None and header.row == 0
