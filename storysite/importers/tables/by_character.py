"""A table with a row for each character, rewritten as one of the other shapes."""

import re

from storysite.importers.tables.columns import NO_CHARACTERS, Table, TableHeader, UnitColumns
from storysite.importers.tables.marks import ABSENT, holds_marks
from storysite.importers.tables.name_cells import split_cell
from storysite.importers.tables.rows import MovedRow, TableRow, word
from storysite.importers.tree import check_count, warn_left_out
from storysite.importers.vocabulary import KEYS, term, unit_named
from storysite.reader.syntax.source import Source

COUNT = re.compile(r"[0-9][0-9., \u00a0\u202f]*%?")
RANGE = re.compile(r"(\d{1,4}) ?[-–] ?(\d{1,4})")


def transposed(source: Source, table: Table) -> Table:
    """Marks under scenes, as marks under characters. A count of lines is a mark too.

    A row that is labelled like a header, such as Place or Act, becomes such a column.
    """
    own, scenes = table.header.cast[0], table.header.marks
    header = TableHeader(0, "marks", [], [], {"title": 0})
    rows, lines, unmarked = [table.head], [[table.head.get(column) for column in scenes]], []
    for row in table.body:
        name, cells = term(row.get(own)), [row.get(column) for column in scenes]
        marks = ["x" * bool(re.search("[1-9]", cell)) if COUNT.fullmatch(cell) else cell for cell in cells]
        key = next((key for key, spellings in KEYS.items() if name in spellings), None)
        unit = unit_named(name)
        if name and name not in NO_CHARACTERS and holds_marks(cells if key or unit else marks):
            header.marks.append(len(rows))
            cells = marks
        elif key:
            header.keys[key] = len(rows)
        elif unit:
            header.units.append(UnitColumns(unit.unit, unit.spelling, (len(rows),)))
        else:
            unmarked += [row] * (name not in ("total", "totals", "sum"))
            continue
        rows.append(row)
        lines.append(cells)
    one, many = (
        "This row marks nobody as present, and was left out.",
        "{} rows mark nobody, and were left out",
    )
    warn_left_out(source, unmarked, one, many, "Start it with a name, and write x under that one's scenes.")

    def moved(column: int, cells: list[str]) -> MovedRow:
        at = table.head.text(column)
        return MovedRow(at.line, cells, column=at.column, origin=lambda index: rows[index].text(column))

    body: list[TableRow] = [
        moved(column, list(cells)) for column, cells in zip(scenes, zip(*lines, strict=True), strict=True)
    ]
    return Table(moved(own, [row.get(own) for row in rows]), body, header)


def one_row_an_appearance(source: Source, table: Table) -> Table:
    """`Ann | 1, 3-4` as three rows, each with Ann and one scene."""
    own, listing = table.header.cast[0], table.header.marks[0]

    def moved(row: TableRow, scene: str) -> MovedRow:
        return MovedRow(row.line, [row.get(own), scene], origin=lambda index: row.text((own, listing)[index]))

    body: list[TableRow] = []
    for row in table.body:
        for scene in split_cell(row.text(listing)):
            ends = RANGE.fullmatch(scene.value)
            run = map(str, range(int(ends[1]), int(ends[2]) + 1)) if ends else ()
            body += [moved(row, each) for each in list(run) or [scene.value] if word(each) not in ABSENT]
            check_count(source, row, len(body), "values")
    unit = unit_named(term(table.head.get(listing)).removesuffix("s"))
    units = [UnitColumns("scene", unit.spelling if unit else "Scene", (1,))]
    return Table(
        moved(table.head, table.head.get(listing)), body, TableHeader(0, "names", [0], [], {}, units)
    )
