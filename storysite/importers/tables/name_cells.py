"""The names in a table that has a column of characters."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import islice

from storysite.importers.names import one_or_several
from storysite.importers.tables.rows import TableRow, is_empty
from storysite.importers.tree import check_count, text
from storysite.reader.schema.names import COMMAS, fold
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

SEPARATORS = COMMAS + ";|\n"
BULLET = re.compile(r"(?:[-*•–]|and|&) +")
# As a program prints a list, and as a notebook links a page.
WRAPPING = re.compile(r"""\[?(['"])([^'"]+)\1\]?|\[\[(.+)\]\]""")
AND = re.compile(r" (?:and|&|\+) ", re.IGNORECASE)
# Mr and Mrs Bennet, Smith & Sons, Di (young and scared)
NO_WHOLE_NAME = re.compile(r"(?:mrs?|ms|miss|dr|sir|lord|lady|sons?|co|company)\.?|[^(]*+\([^)]*+|")


def named_casts(source: Source, body: Sequence[TableRow], columns: Sequence[int]) -> Iterator[list[Scalar]]:
    """Each row's characters, from the columns that list names."""
    # A comma is part of a name in a table that writes `Smith, Ann; Jones, Ben`.
    lists = [row.get(column) for row in body for column in columns]
    check_count(source, TOP, sum(map("".join(lists).count, SEPARATORS)), "values")
    commas = [[piece.count(",") for piece in names.split(";")] for names in lists]
    surnames_first = any(len(counts) > 1 and min(counts) == 1 for counts in commas)
    separators = ";\n" if surnames_first and max(map(max, commas), default=0) == 1 else SEPARATORS
    rows = [[split_cell(row.text(c), separators) for c in columns if row.get(c)] for row in body]
    known = set(map(fold, {name.value for cells in rows for names in cells for name in names}))
    # Whoever is joined to different partners is a person too.
    couples = {frozenset(map(fold, _joined(name.replace("/", " & ")))) for name in known}
    partners = Counter(name for couple in couples for name in couple)
    known |= {name for name, count in partners.items() if count > 1}
    known |= {fold(part) for name in known for part in people_in(name, known)}
    for cells in rows:
        yield merged(
            [[text(n, part) for n in names for part in people_in(n.value, known)] for names in cells]
        )


def people_in(name: str, known: Container[str]) -> list[str]:
    """`Ann and Ben` is two people if either is known. `Bruce/Batman` is two only if both are."""
    parts = _joined(name)
    return (
        parts
        if len(parts) > 1 and any(fold(part) in known for part in parts)
        else one_or_several(name, known)
    )


def _joined(name: str) -> list[str]:
    parts = [part.strip() for part in AND.split(name, maxsplit=20)]
    return [name] if len(parts) > 1 and any(NO_WHOLE_NAME.fullmatch(fold(part)) for part in parts) else parts


def split_cell(cell: Scalar, separators: str = SEPARATORS) -> list[Scalar]:
    """The names in a cell, each with its position."""
    if is_empty(cell.value):
        return []
    piece = rf"[^{separators}\s](?:\([^()\n]{{0,80}}\)|, [JS]r\b|[^{separators}])*+"
    return [
        Scalar(cell.line, cell.column + (found.start() if cell.last_line else 0), _bare(found[0].strip()))
        for found in islice(re.finditer(piece, cell.value), limits.CHARACTERS + 1)
    ]


def _bare(name: str) -> str:
    if bullet := BULLET.match(name):
        name = name[bullet.end() :]
    wrapped = WRAPPING.fullmatch(name)
    return (wrapped[2] or wrapped[3]) if wrapped else name


def merged(casts: Sequence[Sequence[Scalar]]) -> list[Scalar]:
    """Several lists of names as one. Someone may be in two, such as under 'POV' and 'Characters'."""
    cast: list[Scalar] = []
    seen: set[str] = set()
    for names in casts:
        cast += [name for name in names if fold(name.value) not in seen]
        seen.update(fold(name.value) for name in names)
    return cast
