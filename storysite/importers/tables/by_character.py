"""A table with a row for each character: how to tell it and rewrite it as one of the other shapes."""

import re
from collections.abc import Sequence

from storysite.importers import vocabulary as words
from storysite.importers.tables.marks import (
    ABSENT,
    NO_CHARACTERS,
    PRESENT,
    filled,
    holds_marks,
    holds_words,
    mark_columns,
)
from storysite.importers.tables.name_cells import split_cell
from storysite.importers.tables.rows import MovedRow, TableRow, word
from storysite.importers.tables.table import Cells, HeadedTable, TableHeader, UnitColumns
from storysite.importers.tree import check_count, warn_left_out
from storysite.importers.vocabulary import term, unit_named
from storysite.reader.syntax.source import Source

SCENE_LABEL = re.compile(
    r"(?:scene|sc|act|chapter|ch|episode|ep|part|session|szene|scène|escena|s|e)(?: ?\d| [ivx]+\b)"
)
SCENE_NUMBER = re.compile(r"\d|[ivx]+(?: |$)")
CORNER = re.compile(r"\b(?:characters?|names?|roles?) ?[/\\]|[/\\] ?(?:characters?|scenes?)$")
SCENE_LISTS = ("scenes", "chapters", "episodes", "acts", "appears in", "appearances")
SEVERAL_SCENES = re.compile(r"[,;]|\d[-–]\d")
COUNT = re.compile(r"[0-9][0-9., \u00a0\u202f]*%?")
RANGE = re.compile(r"(\d{1,4}) ?[-–] ?(\d{1,4})")


def header_by_character(
    index: int, names: Sequence[str], columns: Sequence[Cells], chosen: Sequence[int]
) -> TableHeader | None:
    """The header of a table that has each character once, with marks under scenes or a list of them.

    `names` are the headers in row `index`, each as a `term`. `chosen` are the columns of --characters.
    """
    kinds = (words.CAST, words.SPEAKER, words.OTHER_CAST, words.VAGUE_CAST)
    labelled = [c for kind in kinds for c, name in enumerate(names) if kind.fullmatch(name)]
    first = [column for column, cells in enumerate(columns) if filled(cells)][:1]
    if len(chosen) > 1 or not first:
        return None
    own = [*chosen, *labelled, *first][0]
    people = filled(columns[own])
    is_distinct = 10 * len(set(people)) >= 9 * len(people)
    if len(people) < 2 or not is_distinct or not holds_words(people) or lists_scenes(people):
        return None
    others = [c for c, name in enumerate(names) if name and c != own and name not in NO_CHARACTERS]
    for column in others:
        if names[column] in SCENE_LISTS and any(map(SEVERAL_SCENES.search, columns[column])):
            return TableHeader(index, "listed scenes", [own], [column], {})
    corner = names[own]
    # Bare numbers head scenes only beside a corner that no row of data would have.
    is_corner = (
        own in (*chosen, *labelled)
        or not corner
        or unit_named(corner.removesuffix("s"))
        or CORNER.search(corner)
    )
    scenes = [
        c for c in others if SCENE_LABEL.match(names[c]) or (is_corner and SCENE_NUMBER.match(names[c]))
    ]
    marked = [column for column in others if holds_marks(columns[column])]
    if len(scenes) > 1 and 2 * len(scenes) > len(marked):
        cells = [cell for column in scenes for cell in map(word, columns[column]) if cell not in ABSENT]
        fits = 2 * sum(cell in PRESENT or bool(COUNT.fullmatch(cell)) for cell in cells) > len(cells)
        return TableHeader(index, "marked scenes", [own], sorted({*scenes, *marked}), {}) if fits else None
    # Scenes by their titles. The corner tells them from names; or else their length does.
    marked = mark_columns(names, columns) if len(marked) > 1 else []
    if len(marked) < 2 or 2 * len(marked) < len(others) or not (chosen or own == first[0]):
        return None
    if chosen or corner not in ("", "name", "author"):
        fits = own in (*chosen, *labelled) and "," not in "".join(people) and not any(map(unit_named, names))
    else:
        fits = _mean_words([names[column] for column in marked]) >= _mean_words(people) + 1.5
    return TableHeader(index, "marked scenes", [own], marked, {}) if fits else None


def lists_scenes(cells: Cells) -> bool:
    """Whether most of a column's cells are like `Scene 3`."""
    return 2 * sum(bool(SCENE_LABEL.match(term(cell))) for cell in cells) > len(filled(cells))


def _mean_words(texts: Sequence[str]) -> float:
    return sum(len(each.split()) for each in texts) / len(texts)


def transposed(source: Source, table: HeadedTable) -> HeadedTable:
    """Marks under scenes, as marks under characters. A count of lines is a mark too.

    A row that is labelled like a header, such as Place or Act, becomes such a column.
    """
    own, scenes = table.header.cast[0], table.header.marks
    header = TableHeader(0, "marks", [], [], {"title": 0})
    rows, lines, unmarked = [table.head], [[table.head.get(column) for column in scenes]], []
    for row in table.body:
        name, cells = term(row.get(own)), [row.get(column) for column in scenes]
        marks = ["x" * bool(re.search("[1-9]", cell)) if COUNT.fullmatch(cell) else cell for cell in cells]
        key = next((key for key, spellings in words.KEYS.items() if name in spellings), None)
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
    return HeadedTable(moved(own, [row.get(own) for row in rows]), body, header)


def one_row_an_appearance(source: Source, table: HeadedTable) -> HeadedTable:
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
    return HeadedTable(
        moved(table.head, table.head.get(listing)), body, TableHeader(0, "names", [0], [], {}, units)
    )
