"""Find a table's header row, under any title and above all data."""

from collections.abc import Sequence
from typing import NoReturn

from storysite.importers.tables.columns import read_header
from storysite.importers.tables.rows import TableRow
from storysite.importers.tables.table import Cells, NamedColumns, TableHeader
from storysite.importers.tree import some_of
from storysite.importers.vocabulary import term
from storysite.reader.syntax.source import TOP, Source, cite

SEARCHED_ROWS = 30  # that are not empty
SEARCHED_COLUMNS = 100
HEADER_ADVICE = (
    "A table needs a header row with a column named 'characters' or 'speaker', or with a column for each "
    "character, marked with x. If the names are under another header, give that with --characters."
)


def find_header(rows: Sequence[TableRow], named: NamedColumns) -> TableHeader | None:
    """The row that explains most columns, of those that are no data and have all the `named` headers."""
    width = None if named.headers else SEARCHED_COLUMNS
    top = [row.cells[:width] for row in rows[: 3 * SEARCHED_ROWS]]
    wanted = set(map(term, named.headers))
    found: list[TableHeader] = []
    for index, cells in enumerate(top[:SEARCHED_ROWS]):
        if wanted <= set(map(term, cells)):
            header = read_header(top, index, named)
            if header.is_usable and (wanted or not _is_data(top, header, found)):
                found.append(header)
    return max(found, key=lambda header: header.strength, default=None)


def whole_header(rows: Sequence[TableRow], found: TableHeader, named: NamedColumns) -> TableHeader:
    """With the marks below, or to the right of, the corner that was searched."""
    if found.shape == "names":
        return found
    whole = read_header([row.cells for row in rows], found.row, named)
    return whole if whole.is_usable else found


def refuse_without_header(
    source: Source, message: str, cells: Sequence[str], named: NamedColumns
) -> NoReturn:
    """Refuse a file in which no header was found. `cells` are its likeliest headers."""
    headers = [cell.strip() for cell in cells if cell.strip()]
    has = f"The columns are {some_of(headers, 20)}. " * (len(headers) > 1)
    missing = [name for name in named.headers if term(name) not in map(term, headers)]
    if missing:
        source.refuse(
            TOP, f"No column is headed {cite(missing[0])}.", f"{has}Give a header as it is in the file."
        )
    source.refuse(TOP, message, has + HEADER_ADVICE)


def _is_data(rows: Sequence[Cells], header: TableHeader, earlier: Sequence[TableHeader]) -> bool:
    """Under a row that is as full, a word like 'Character' is more likely a value than a header."""

    def filled(index: int) -> int:
        return sum(bool(cell.strip()) for cell in rows[index])

    own = filled(header.row)
    as_full = [index for index in range(header.row) if filled(index) >= max(own, 2)]
    if not as_full:
        return False
    named = [*header.cast, *header.marks, *header.keys.values()]
    others = [row for row in rows if row != rows[header.row]]
    recurring = [c for c in named if any(row[c : c + 1] == rows[header.row][c : c + 1] for row in others)]
    if any(each.row in as_full and each.strength > 1 for each in earlier):
        return True
    is_alone_in_table = own == 1 and any(filled(index) > 1 for index in range(header.row + 1, len(rows)))
    return is_alone_in_table or 2 * (header.strength - len(set(recurring))) <= own
