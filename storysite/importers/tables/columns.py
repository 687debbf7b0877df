"""What each column of a table holds, judged by its header and by the cells under it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import Literal, NamedTuple

from storysite.importers import vocabulary as words
from storysite.importers.tables.marks import ABSENT, ONES, PRESENT, holds_marks, is_all_marks
from storysite.importers.tables.rows import TableRow, is_empty, word
from storysite.importers.vocabulary import term, unit_named

Cells = Sequence[str]

NO_COLUMN = "none"  # for --scene: every row is a meeting
# Never a character's name. Any other known header is one if marks are under it, like Time or Book.
NO_CHARACTERS = {
    *("title", "scene title", "scene name", "scene", "event", "place", "location", "setting", "where"),
    *("chapter", "act", "episode", "when", "date", *words.KEYS["start"], *words.KEYS["end"]),
    *(*words.KEYS["note"], "meanwhile", "leaves", "dies"),
    *("done", "written", "drafted", "edited", "revised", "completed", "flashback", "status", "total"),
}
COUNTER = re.compile(r"(?:.* )?(?:no|nr|num|number|id|index|count|page|pages|draft|version|words|lines|#)")
NARRATION = re.compile(
    r"(?:1st|2nd|3rd|first|second|third|omniscient|limited|close|deep|objective)\b.*|[123]p?"
)
SCENE_LABEL = re.compile(
    r"(?:scene|sc|act|chapter|ch|episode|ep|part|session|szene|scène|escena|s|e)(?: ?\d| [ivx]+\b)"
)
SCENE_NUMBER = re.compile(r"\d|[ivx]+(?: |$)")
CORNER = re.compile(r"\b(?:characters?|names?|roles?) ?[/\\]|[/\\] ?(?:characters?|scenes?)$")
SCENE_LISTS = ("scenes", "chapters", "episodes", "acts", "appears in", "appearances")
DOTTED = re.compile(r"(act|season) (scene|episode)(?: line)?")  # one column of values like 1.2.30


@dataclass(frozen=True)
class NamedColumns:
    """The headers that the user gave with flags. They overrule any guess."""

    characters: tuple[str, ...] = ()
    scene: tuple[str, ...] = ()
    chapter: str | None = None
    place: str | None = None

    @property
    def headers(self) -> list[str]:
        scene = [name for name in self.scene if name != NO_COLUMN]
        return [name for name in (*self.characters, *scene, self.chapter, self.place) if name]


class UnitColumns(NamedTuple):
    """The columns that say which act, episode or the like a row is in."""

    unit: str  # a key of vocabulary.UNITS
    spelling: str
    columns: tuple[int, ...]
    piece: int | None = None  # of a dotted value


@dataclass(frozen=True)
class TableHeader:
    row: int  # index among the rows
    # Who is there: in lists of names, by marks under names, or by a character's row of marks or scenes.
    shape: Literal["names", "marks", "marked scenes", "listed scenes"]
    cast: list[int]  # the columns of names
    marks: list[int]  # a character each; or, beside a column of names, a scene each
    keys: dict[str, int]  # by a meeting's key
    units: list[UnitColumns] = field(default_factory=list)  # coarsest first
    speech: list[int] = field(default_factory=list)  # the words spoken
    order: int | None = None  # Aeon Timeline's narrative position
    depth: int | None = None  # novelWriter's level of heading

    @property
    def is_usable(self) -> bool:
        return bool(self.cast) or len(self.marks) > 1

    @property
    def strength(self) -> int:
        """How many columns are explained."""
        units = (column for unit in self.units for column in unit.columns)
        return len({*self.cast, *self.marks, *self.keys.values(), *units, *self.speech})


class Table(NamedTuple):
    head: TableRow
    body: list[TableRow]  # none is empty
    header: TableHeader


def read_header(rows: Sequence[Cells], index: int, named: NamedColumns) -> TableHeader:
    """What the columns hold, if row `index` is the header. That row has every header in `named`."""
    names = [term(name) for name in rows[index]]
    body = [row for row in rows[index + 1 :] if row != rows[index]]
    columns: list[Cells] = [*islice(zip_longest(*body, fillvalue=""), len(names))]
    columns += [()] * (len(names) - len(columns))
    chosen = [names.index(term(name)) for name in named.characters]
    if by_character := _rows_of_characters(index, names, columns, chosen):
        return by_character
    reserved = {names.index(term(name)) for name in named.headers} - set(chosen)
    marks = [column for column in _mark_columns(names, columns) if column not in reserved]
    speech = [c for c, name in enumerate(names) if words.SPEECH.fullmatch(name) and _holds_words(columns[c])]
    if not chosen:
        unreserved = ["" if column in reserved else name for column, name in enumerate(names)]
        cast = _cast_columns(unreserved, columns, marks, speech)
    elif len(chosen) > 1 and all(holds_marks(columns[column]) for column in chosen):
        cast, marks = [], chosen
    else:
        cast = chosen
    taken = {*(cast or marks), *reserved}
    free = {name: column for column, name in reversed(list(enumerate(names))) if column not in taken}
    spellings = {**words.KEYS, "title": words.KEYS["title"] + (() if speech else words.VAGUE_TITLES)}
    levels = columns[free["level"]] if "level" in free else ()
    header = TableHeader(
        index,
        "names" if cast else "marks",
        cast,
        [] if cast else marks,
        {key: free[name] for key, known in spellings.items() for name in reversed(known) if name in free},
        _unit_columns(free),
        [column for column in speech if column not in taken],
        free.get("narrative position"),
        free["level"] if levels and all(re.fullmatch(r"H[1-4]|", cell) for cell in levels) else None,
    )
    return _overruled(header, names, named)


def _filled(cells: Cells) -> list[str]:
    return [cell for cell in map(str.strip, cells) if cell]


def _holds_words(cells: Cells) -> bool:
    distinct = {cell for cell in set(_filled(cells)) if not is_empty(cell)}
    return not all(map(words.NUMBER.fullmatch, distinct)) and not is_all_marks(distinct)


def _mark_columns(names: Sequence[str], columns: Sequence[Cells]) -> list[int]:
    # A row of marks is no header, but a character may be called X.
    has_words = len(set(names) - PRESENT - ABSENT) > 1
    marks = [
        column
        for column, name in enumerate(names)
        if name
        and name not in NO_CHARACTERS
        and not words.CAST.fullmatch(name)
        and not re.fullmatch(r"[\d ,%+-]+", name)
        and (has_words or (name not in PRESENT and name not in ABSENT))
        and holds_marks(columns[column])
    ]
    # A column of nothing but 1 counts books or drafts, unless others show that 1 is this table's mark.
    used = {column: set(map(word, set(columns[column]))) for column in marks}
    ones_mark = any(cells & ONES and cells & ABSENT for cells in used.values())
    return [
        column
        for column in marks
        if not used[column] <= ONES
        or (ones_mark and not unit_named(names[column]) and not COUNTER.fullmatch(names[column]))
    ]


def _cast_columns(
    names: Sequence[str], columns: Sequence[Cells], marks: Sequence[int], speech: Sequence[int]
) -> list[int]:
    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [c for c, name in enumerate(names) if pattern.fullmatch(name) and c not in marks]

    def named(pattern: re.Pattern[str]) -> list[int]:
        return [column for column in headed(pattern) if _holds_words(columns[column])]

    lists = [c for c in headed(words.CAST) if _holds_words(columns[c]) or all(map(is_empty, columns[c]))]
    if "characters" in names:  # then a cast is the actors
        lists = [column for column in lists if names[column] != "cast"]
    if speakers := named(words.SPEAKER):
        return sorted([*speakers, *lists])
    viewpoints = [
        column
        for column in headed(words.VIEWPOINT)
        if (_holds_words(columns[column]) or not _filled(columns[column]))
        and not any(NARRATION.fullmatch(word(cell)) for cell in columns[column])
    ]
    if not any(names[column].startswith(("pov", "view", "point")) for column in viewpoints):
        viewpoints = []  # a focus is a character only beside a point of view
    if lists:
        return sorted([*viewpoints, *lists])
    seen_through = {term(cell) for column in viewpoints for cell in _filled(columns[column])}
    if len(marks) > 1 and not speech and not (seen_through and seen_through.isdisjoint(names)):
        return []
    if others := named(words.OTHER_CAST)[-1:] + viewpoints * bool(seen_through):
        return sorted(others)
    has_scenes = any(map(unit_named, names))
    for column in named(words.VAGUE_CAST):
        cells = _filled(columns[column])
        if sum((bool(speech), has_scenes, len(set(cells)) < len(cells))) > 1:
            return [column]
    return []


def _unit_columns(free: dict[str, int]) -> list[UnitColumns]:
    found: dict[str, UnitColumns] = {}
    for name, column in sorted(free.items(), key=lambda pair: pair[1]):
        if dotted := DOTTED.fullmatch(name):
            for piece, unit in enumerate(dotted.groups()):
                found.setdefault(unit, UnitColumns(unit, unit.title(), (column,), piece))
        elif named := unit_named(name):
            known = found.get(named.unit)
            columns = known.columns if known and known.piece is None else ()
            found[named.unit] = UnitColumns(named.unit, named.spelling, (*columns, column))
    return [found[unit] for unit in words.UNITS if unit in found]


def _overruled(header: TableHeader, names: Sequence[str], named: NamedColumns) -> TableHeader:
    def unit(kind: str, typed: str) -> UnitColumns:
        known = unit_named(term(typed))
        return UnitColumns(kind, known.spelling if known else typed, (names.index(term(typed)),))

    keys = header.keys | ({"place": names.index(term(named.place))} if named.place else {})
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
    if named.chapter:
        coarse = [unit("chapter", named.chapter)]
    return replace(header, keys=keys, units=coarse + scene)


def _rows_of_characters(
    index: int, names: Sequence[str], columns: Sequence[Cells], chosen: Sequence[int]
) -> TableHeader | None:
    """The header of a table that has each character once, with marks under scenes or a list of them."""
    kinds = (words.CAST, words.SPEAKER, words.OTHER_CAST, words.VAGUE_CAST)
    labelled = [c for kind in kinds for c, name in enumerate(names) if kind.fullmatch(name)]
    first = [column for column, cells in enumerate(columns) if _filled(cells)][:1]
    if len(chosen) > 1 or not first:
        return None
    own = [*chosen, *labelled, *first][0]
    people = _filled(columns[own])
    if len(people) < 2 or 10 * len(set(people)) < 9 * len(people) or not _holds_words(people):
        return None
    others = [c for c, name in enumerate(names) if name and c != own and name not in NO_CHARACTERS]
    for column in others:
        if names[column] in SCENE_LISTS and any(
            re.search(r"[,;]|\d[-–]\d", cell) for cell in columns[column]
        ):
            return TableHeader(index, "listed scenes", [own], [column], {})
    is_cast = own in (*chosen, *labelled)
    worded = [column for column in others if SCENE_LABEL.match(names[column])]
    marked = [column for column in others if holds_marks(columns[column])]
    # Bare numbers head scenes only beside a corner that no row of data would have.
    has_corner = (
        is_cast or not names[own] or unit_named(names[own].removesuffix("s")) or CORNER.search(names[own])
    )
    scenes = [c for c in others if c in worded or (has_corner and SCENE_NUMBER.match(names[c]))]
    if len(scenes) > 1 and 2 * len(scenes) > len(marked):
        cells = [cell for column in scenes for cell in map(word, columns[column]) if cell not in ABSENT]
        fits = 2 * sum(cell in PRESENT or bool(words.NUMBER.fullmatch(cell)) for cell in cells) > len(cells)
        found = sorted({*scenes, *marked}) if fits else []
    else:  # scenes by their titles, which only the corner tells from names
        is_list = is_cast and own == first[0] and (chosen or names[own] not in ("name", "author"))
        is_list = is_list and not any("," in name for name in people) and not any(map(unit_named, names))
        marked = _mark_columns(names, columns) if is_list else []
        found = marked if 2 * len(marked) >= len(others) else []
    return TableHeader(index, "marked scenes", [own], found, {}) if len(found) > 1 else None
