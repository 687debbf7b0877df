"""The names in a table that has a column of characters."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import islice

from storysite.importers.build import check_count, one_or_several
from storysite.importers.rows import Row, is_empty
from storysite.story import limits
from storysite.story.names import COMMAS, fold
from storysite.story.nodes import Text
from storysite.story.source import TOP, Source

SEPARATORS = COMMAS + ";|\n"
BULLET = re.compile(r"(?:[-*•–]|and|&) +")
# As a program prints a list, and as a notebook links a page.
WRAPPING = re.compile(r"""\[?(['"])([^'"]+)\1\]?|\[\[(.+)\]\]""")


def named_casts(source: Source, body: Sequence[Row], columns: Sequence[int]) -> Iterator[list[Text]]:
    # A comma is part of a name in a table that writes `Smith, Ann; Jones, Ben`.
    lists = [row.get(column) for row in body for column in columns]
    check_count(source, TOP, sum(map("".join(lists).count, SEPARATORS)), "values")
    commas = [[piece.count(",") for piece in names.split(";")] for names in lists]
    surnames_first = any(len(counts) > 1 and min(counts) == 1 for counts in commas)
    separators = ";\n" if surnames_first and max(map(max, commas)) == 1 else SEPARATORS
    rows = [[split_cell(row.text(c), separators) for c in columns if row.get(c)] for row in body]
    known = set(map(fold, {name.value for cells in rows for names in cells for name in names}))
    for cells in rows:
        yield _merged(cells, known)


def split_cell(cell: Text, separators: str = SEPARATORS) -> list[Text]:
    if is_empty(cell.value):
        return []
    piece = rf"[^{separators}\s](?:\([^()\n]{{0,80}}\)|, [JS]r\b|[^{separators}])*+"
    return [
        Text(cell.line, cell.column + (found.start() if cell.last_line else 0), _bare(found[0].strip()))
        for found in islice(re.finditer(piece, cell.value), limits.CHARACTERS + 1)
    ]


def _bare(name: str) -> str:
    if bullet := BULLET.match(name):
        name = name[bullet.end() :]
    wrapped = WRAPPING.fullmatch(name)
    return (wrapped[2] or wrapped[3]) if wrapped else name


def _merged(cells: Sequence[Sequence[Text]], known: Container[str]) -> list[Text]:
    """Someone may be in two columns, such as 'POV character' and 'Characters'."""
    cast: list[Text] = []
    seen: set[str] = set()
    for names in cells:
        own = [Text(n.line, n.column, part) for n in names for part in one_or_several(n.value, known)]
        if len(cells) > 1:
            own = [name for name in own if fold(name.value) not in seen]
            seen.update(fold(name.value) for name in own)
        cast += own
    return cast
