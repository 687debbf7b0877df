"""The names in a table that has one name a row, less stage directions and words like 'All'."""

import re
from collections.abc import Container, Iterator, Sequence

from storysite.importers.names import one_or_several
from storysite.importers.tables.name_cells import people_in, split_cell
from storysite.importers.tables.rows import TableRow, is_empty
from storysite.importers.tree import warn_left_out, warn_of_empty
from storysite.importers.vocabulary import EVERYONE
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import TOP, Source, cite, listed

DIRECTION = re.compile(
    r"[\[(<].*[\])>]|[\[(][^\])]*"
    r"|(?:stage|scene) ?(?:dir(?:ections?)?|descriptions?|headings?|notes?)|directions?|stage"
    r"|scene(?: \d+)?|setting|action|description|transcript note|regieanweisung|didascalies?|acotación"
)
# What a script adds to a speaker's name.
VOICE = re.compile(
    r" ?[(\[](?:V\.? ?O|O\.? ?[SC]|CONT['’]?D|CONTINUED|CONT|OFF|VOICE[ -]?OVER|ASIDE)\.?[)\]]", re.IGNORECASE
)
ASIDE = re.compile(r"\s*[(\[]\D[^()\[\]]*(?:[)\]]|$)")
# The same without brackets, where it could also be a part of the name.
BARE_VOICE = re.compile(
    r"^both |(?:['’]s voice| (?:voice(?:[ -]?over)?|v\.?o|o\.?s|cont['’]?d))\.?$", re.IGNORECASE
)


def speaker_casts(
    source: Source, groups: Sequence[Sequence[TableRow]], columns: Sequence[int]
) -> Iterator[list[Scalar]]:
    """Each group's characters, in the order of their first rows. Warns of the rows that name no one."""
    cells = {row.get(column) for rows in groups for row in rows for column in columns}
    known = {fold(cell).rstrip(":") for cell in cells}
    names = {cell: _names(cell, known) for cell in cells}
    unnamed: dict[str, list[TableRow]] = {"direction": [], "everyone": [], "nobody": []}
    examples: dict[str, dict[str, str]] = {kind: {} for kind in unnamed}
    for rows in groups:
        cast: dict[str, Scalar] = {}
        for row in rows:
            for column in columns:
                for name in names[row.get(column)]:
                    if fold(name) not in cast:
                        at = row.text(column)
                        cast[fold(name)] = Scalar(at.line, at.column, name)
            if not any(names[row.get(column)] for column in columns):
                cell = row.get(columns[0])
                unnamed[kind := _kind(cell) or "everyone"].append(row)
                examples[kind].setdefault(fold(cell), cite(cell))
        yield list(cast.values())
    like = {kind: listed(list(cells.values())[:3], "and") for kind, cells in examples.items()}
    one = "This row is a stage direction, and was left out."
    many = "{} rows are stage directions, and were left out"
    hint = f"They are marked {like['direction']}. For a character of that name, add it to the story."
    warn_left_out(source, unnamed["direction"], one, many, hint)
    said = like["everyone"].replace("{", "{{").replace("}", "}}")
    one = f"{like['everyone']} is no character, and was left out."
    many = f"{{}} rows of {said} name no character, and were left out"
    warn_left_out(source, unnamed["everyone"], one, many, "Add those who are there in silence to the story.")
    warn_of_empty(source, unnamed["nobody"], "row")


def names_nobody(cell: str) -> bool:
    """Whether a speaker's cell is empty, or marks a stage direction."""
    return _kind(cell) in ("nobody", "direction")


def _kind(cell: str) -> str:
    """Why a cell names no character; empty if it does."""
    if is_empty(cell) or cell == "None":
        return "nobody"
    key = fold(cell.replace("_", " ")).strip("#*:. ")
    if EVERYONE.fullmatch(ASIDE.sub("", key) or key.strip("[]()")):
        return "everyone"
    return "direction" if DIRECTION.fullmatch(key) and not key.startswith(("[[", "['", '["')) else ""


def _without_aside(name: str, known: Container[str]) -> str:
    bare = ASIDE.sub("", name)
    forms = (BARE_VOICE.sub("", bare), bare.removesuffix("."))
    return next((form for form in forms if form and form != name and fold(form) in known), name)


def _names(cell: str, known: Container[str]) -> list[str]:
    """`Ann (on the phone)` is Ann, and `Ann, Ben` two people, if Ann also has a row of her own."""
    if cell.startswith(("(", "[")) and fold(cell[1:]) in known:  # a stray bracket
        cell = cell[1:]
    if _kind(cell):
        return []
    name = _without_aside(VOICE.sub("", cell).rstrip(": ") or cell, known)
    parts = [part.value for part in split_cell(Scalar(*TOP, name))]
    if len(parts) > 1 and "," in name and not any(fold(part) in known for part in parts):
        parts = [name]
    people = [_without_aside(person, known) for part in parts for person in people_in(part, known)]
    return [
        each for person in people for each in one_or_several(person, known) if fold(each) and not _kind(each)
    ]
