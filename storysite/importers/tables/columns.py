"""What each column of a table holds, judged by its header and by the cells under it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from operator import eq

from storysite.importers import vocabulary as words
from storysite.importers.tables.by_character import header_by_character, lists_scenes
from storysite.importers.tables.marks import (
    ABSENT,
    NO_CHARACTERS,
    filled,
    holds_marks,
    holds_words,
    mark_columns,
)
from storysite.importers.tables.rows import is_empty, word
from storysite.importers.tables.table import NO_COLUMN, Cells, NamedColumns, TableHeader, UnitColumns
from storysite.importers.vocabulary import term, unit_named

NARRATION = re.compile(
    r"(?:1st|2nd|3rd|first|second|third|omniscient|limited|close|deep|objective)\b.*|[123]p?"
)
# One column of values like 1.2.30. Under a header for line numbers, the values must show it.
DOTTED = re.compile(r"(act|season)\W*(scene|episode)(?:\W*line)?")
LINE_NUMBER = re.compile(r"line(?: (?:no|nr|num|number|id|ref))?")
ACT_SCENE_LINE = re.compile(r"(?:\d+|[IVX]+)\.(?:\d+|[ivx]+)\.\d+")
# These number scenes if rows share a value, and else single lines.
EXCHANGE = re.compile(r"(conversation|dialog(?:ue)?|segment)(?: (?:no|nr|num|number|id|index|idx))?")


def read_header(rows: Sequence[Cells], index: int, named: NamedColumns) -> TableHeader:
    """What the columns hold, if row `index` is the header. That row has every header in `named`."""
    names = [term(name) for name in rows[index]]
    body = [row for row in rows[index + 1 :] if row != rows[index]]
    columns: list[Cells] = [*islice(zip_longest(*body, fillvalue=""), len(names))]
    columns += [()] * (len(names) - len(columns))
    chosen = [names.index(term(name)) for name in named.characters]
    if by_character := header_by_character(index, names, columns, chosen):
        return by_character
    reserved = {names.index(term(name)) for name in named.headers} - set(chosen)
    marks = [column for column in mark_columns(names, columns) if column not in reserved]
    speech = [
        column
        for column, name in enumerate(names)
        if words.SPEECH.fullmatch(name)
        and holds_words(columns[column])
        and not all(map(ACT_SCENE_LINE.fullmatch, filled(columns[column])))
    ]
    if not chosen:
        unreserved = ["" if column in reserved else name for column, name in enumerate(names)]
        cast = _cast_columns(unreserved, columns, marks, speech)
    elif len(chosen) > 1 and all(holds_marks(columns[column]) for column in chosen):
        cast, marks = [], chosen
    else:
        cast = chosen
    # In a table of marks, a column that always says no is of a character who never appears.
    absent = [c for c, cells in enumerate(columns) if not cast and {*map(word, cells)} <= ABSENT]
    taken = {*(cast or marks), *reserved, *(c for c in absent if names[c] not in NO_CHARACTERS)}
    free = {name: column for column, name in reversed(list(enumerate(names))) if column not in taken}
    spellings = {**words.KEYS, "title": words.KEYS["title"] + (() if speech else words.VAGUE_TITLES)}
    levels = columns[free["level"]] if "level" in free else ()
    header = TableHeader(
        index,
        "names" if cast else "marks",
        cast,
        [] if cast else marks,
        {key: free[name] for key, known in spellings.items() for name in reversed(known) if name in free},
        _unit_columns({name: c for name, c in free.items() if c not in speech}, columns, bool(speech)),
        [column for column in speech if column not in taken],
        free.get("narrative position"),
        free["level"] if levels and all(re.fullmatch(r"H[1-4]|", cell) for cell in levels) else None,
    )
    return _overruled(header, names, named)


def _cast_columns(
    names: Sequence[str], columns: Sequence[Cells], marks: Sequence[int], speech: Sequence[int]
) -> list[int]:
    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [c for c, name in enumerate(names) if pattern.fullmatch(name) and c not in marks]

    def named(pattern: re.Pattern[str]) -> list[int]:
        return [column for column in headed(pattern) if holds_words(columns[column])]

    lists = [c for c in headed(words.CAST) if holds_words(columns[c]) or all(map(is_empty, columns[c]))]
    if len(marks) > 1:  # then 'Characters' may be the corner above the scenes
        lists = [column for column in lists if not lists_scenes(columns[column])]
    if "characters" in names:  # then a cast is the actors
        lists = [column for column in lists if names[column] != "cast"]
    if speakers := [c for c in headed(words.SPEAKER) if holds_words(columns[c]) or not columns[c]]:
        return sorted([*speakers, *lists])
    viewpoints = [
        column
        for column in headed(words.VIEWPOINT)
        if (holds_words(columns[column]) or not filled(columns[column]))
        and not any(NARRATION.fullmatch(word(cell)) for cell in columns[column])
    ]
    if not any(names[column].startswith(("pov", "view", "point")) for column in viewpoints):
        viewpoints = []  # a focus is a character only beside a point of view
    if lists:
        return sorted([*viewpoints, *lists])
    seen_through = {term(cell) for column in viewpoints for cell in filled(columns[column])}
    if len(marks) > 1 and not speech and not (seen_through and seen_through.isdisjoint(names)):
        return []
    if others := named(words.OTHER_CAST)[-1:] + viewpoints * bool(seen_through):
        return sorted(others)
    has_scenes = any(map(unit_named, names))
    for column in named(words.VAGUE_CAST):
        cells = filled(columns[column])
        if sum((bool(speech), has_scenes, len(set(cells)) < len(cells))) > 1:
            return [column]
    return []


def _unit_columns(free: dict[str, int], columns: Sequence[Cells], is_spoken: bool) -> list[UnitColumns]:
    found: dict[str, UnitColumns] = {}
    for name, column in sorted(free.items(), key=lambda pair: pair[1]):
        if dotted := DOTTED.fullmatch(name):
            for piece, unit in enumerate(dotted.groups()):
                found.setdefault(unit, UnitColumns(unit, unit.title(), (column,), piece))
        elif named := unit_named(name):
            known = found.get(named.unit)
            others = known.columns if known and known.piece is None else ()
            found[named.unit] = UnitColumns(named.unit, named.spelling, (*others, column))
    for name, column in free.items() if is_spoken and "scene" not in found else ():
        cells = [cell for cell in filled(columns[column]) if not is_empty(cell)]
        if LINE_NUMBER.fullmatch(name) and cells and all(map(ACT_SCENE_LINE.fullmatch, cells)):
            for piece, unit in enumerate(("act", "scene")):
                found.setdefault(unit, UnitColumns(unit, unit.title(), (column,), piece))
        elif (exchange := EXCHANGE.fullmatch(name)) and any(map(eq, cells, cells[1:])):
            found.setdefault("scene", UnitColumns("scene", exchange[1].title(), (column,)))
    return [found[unit] for unit in words.UNITS if unit in found]


def _overruled(header: TableHeader, names: Sequence[str], named: NamedColumns) -> TableHeader:
    def unit(kind: str, typed: str) -> UnitColumns:
        known = unit_named(term(typed))
        return UnitColumns(kind, known.spelling if known else typed, (names.index(term(typed)),))

    keys = header.keys | ({"place": names.index(term(named.place))} if named.place is not None else {})
    coarse = [each for each in header.units if each.unit != "scene"]
    scene = header.units[len(coarse) :]
    if given := [name for name in named.scene if name != NO_COLUMN]:
        coarse, scene = [unit("part", name) for name in given[:-1]] or coarse, [unit("scene", given[-1])]
        last = unit_named(term(given[-1]))
        if last and len(given) == 1:  # what is finer than the scene must not cut it up
            ranks = list(words.UNITS)
            coarse = [each for each in coarse if ranks.index(each.unit) < ranks.index(last.unit)]
        if "title" in keys and unit_named(names[keys["title"]]):
            del keys["title"]
    if named.chapter is not None:
        coarse = [unit("chapter", named.chapter)]
    return replace(header, keys=keys, units=coarse + scene)
