"""Which rows of a table make one meeting, and the chapter and title that their columns give it."""

import re
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from storysite.importers import vocabulary as words
from storysite.importers.chapters import NUMERAL, chapter_labels, unit_label, units_needed
from storysite.importers.screenplays.lines import PREFIX
from storysite.importers.tables.rows import TableRow, is_empty
from storysite.importers.tables.speakers import names_nobody
from storysite.importers.tables.table import NO_COLUMN, HeadedTable, NamedColumns, TableHeader, UnitColumns
from storysite.importers.vocabulary import term
from storysite.reader.schema.names import fold

UnitValues = tuple[str, ...]  # what the columns that mark a scene say in one row

SEVERAL = re.compile(r"[,;|\n，、،]| (?:and|&|\+) ")
SCENE_KEYS = ("place", "when", "start")  # they mark a scene if no column names it
# A row that opens a scene has such a word for a name; or it has no speaker, and such a text.
HEADING_NAME = re.compile(r"[\[(]?(?:scene(?: \d+|[ _]?heading)?|setting|slug ?line)[\])]?:?", re.IGNORECASE)
HEADING_TEXT = re.compile(rf"[\[(]?(?:(?i:scene|setting) ?:|{PREFIX}|SCENE [\dIVX]+\b)")
AS_TYPED = ("chapter", "act", "episode")  # over a row for each meeting, these headers' values stay bare


class RowGroup(NamedTuple):
    rows: list[TableRow]
    chapter: str
    title: str


class Grouping(NamedTuple):
    groups: list[RowGroup]
    scene_columns: list[int]  # those by which rows were joined; none if each row is a meeting
    chapter_columns: list[int]
    work: str = ""  # the title of the whole, if a column says the same in every row
    headings: int = 0  # how many rows open a scene


def has_one_name_a_row(table: HeadedTable) -> bool:
    """Whether a row stands for one character's line or appearance. A few rows may name two who speak."""
    head, body, header = table
    names = [term(head.get(column)) for column in header.cast]
    if any(map(words.SPEAKER.fullmatch, names)):
        return True
    if len(names) != 1 or words.VIEWPOINT.fullmatch(names[0]):
        return False
    cells = [cell for row in body if (cell := row.get(header.cast[0]))]
    allowed = (0, 0.1, 0.25)[bool(header.speech) + bool(words.SINGULAR.fullmatch(names[0]))]
    return sum(bool(SEVERAL.search(cell)) for cell in cells) <= allowed * len(cells)


def may_join_rows(table: HeadedTable, named: NamedColumns) -> bool:
    """Whether each row has one name and some column can mark a scene, or `named` says which does."""
    if named.scene:
        return NO_COLUMN not in named.scene
    header = table.header
    has_marks = header.units or header.keys.keys() & {"title", *SCENE_KEYS} or _heading_rows(table)
    return bool(has_marks) and has_one_name_a_row(table)


def group_rows(table: HeadedTable, named: NamedColumns) -> Grouping:
    """The meetings of a table, in order."""
    if may_join_rows(table, named):
        joined = _joined(table, exactly=bool(named.scene))
        if named.scene or (joined.scene_columns and len(joined.groups) < len(table.body)):
            return joined
    return _apart(table)


def natural_order(label: str) -> list[tuple[int, str]]:
    """A sort key that puts `Scene 2.9` before `Scene 2.10`."""
    return [(len(digits), digits) for digits in re.findall(r"0*([0-9]+)", label)]


def _apart(table: HeadedTable) -> Grouping:
    head, body, header = table
    units = [unit for unit in header.units if unit.unit != "scene"]
    units = [u._replace(columns=_bare_header(head, u)) for u in units]
    finest = _marks(body, units[-1:])
    if sum(1 for _ in groupby(finest)) == len(set(finest)):  # no number comes again, in another season
        units = units[-1:]
    chapters, used = _chapters(units, _marks(body, units), bare=AS_TYPED)
    if len(set(chapters)) == 1 and units and units[-1].unit not in AS_TYPED:
        chapters = [""] * len(body)
    if not units and header.depth is not None and "title" in header.keys:
        chapters, used = _headings(body, header.depth, header.keys["title"]), [header.depth]
    titles = [""] * len(body)
    if "title" in header.keys:
        titles = [_cell(row, header.keys["title"]) for row in body]
    elif scene := titling_unit(header):
        titles = [
            unit_label(scene.spelling, (_cell(row, c, scene.piece) for c in scene.columns)) for row in body
        ]
    return Grouping(
        [RowGroup([row], *labels) for row, *labels in zip(body, chapters, titles, strict=True)], [], used
    )


def titling_unit(header: TableHeader) -> UnitColumns | None:
    """The scenes' numbers, if no column has titles."""
    return next((u for u in header.units if u.unit == "scene" and "title" not in header.keys), None)


def _heading_rows(table: HeadedTable) -> dict[int, str]:
    """Among spoken lines, the rows that open a scene, each with its title."""
    _, body, header = table
    if not header.speech or len(header.cast) != 1:
        return {}
    rows = ((row.get(header.cast[0]), row.get(header.speech[0])) for row in body)
    return {
        index: re.sub(r"(?i)^(?:scene|setting) ?: *", "", " ".join(said.split()).strip("[]")) or name
        for index, (name, said) in enumerate(rows)
        if HEADING_NAME.fullmatch(name) or (HEADING_TEXT.match(said) and names_nobody(name))
    }


def _joined(table: HeadedTable, exactly: bool) -> Grouping:
    _, body, header = table
    units, work = _with_title(table, exactly)
    has_scenes = bool(units) and units[-1].unit == "scene"
    # Without a column of scenes, a change of place ends one. A time does too, unless each line has its own.
    keys = () if has_scenes else SCENE_KEYS[:1] if header.speech else SCENE_KEYS
    others = [UnitColumns("", "", (header.keys[key],)) for key in keys if key in header.keys]
    marks = _marks(body, [*units, *others])
    if not header.speech:  # an empty place or time is then unknown, and not that of the row above
        own = (tuple((_cell(row, unit.columns[0]),) for unit in others) for row in body)
        marks = [mark[: len(units)] + rest for mark, rest in zip(marks, own, strict=True)]
    headings = {} if has_scenes or others or exactly else _heading_rows(table)
    titled = has_scenes or (len(units) > 1 and not others and not headings)
    coarse = units[:-1] if titled else units
    chapters, used = _chapters(coarse, marks, bare=("chapter",))

    def title(row: int) -> str:
        return unit_label(units[-1].spelling, marks[row][len(units) - 1]) if titled else headings.get(row, "")

    if units and units[0].unit in ("film", "book") and len({mark[0] for mark in marks}) == 1:
        work = work or next((value for value in marks[0][0] if not NUMERAL.fullmatch(value)), "")
    opened = accumulate(int(index in headings) for index in range(len(body)))
    scenes = [
        (*map(_folded, mark), *[(str(n),)] * bool(headings)) for mark, n in zip(marks, opened, strict=True)
    ]
    groups = [
        RowGroup([body[index] for index in run], chapters[run[0]], title(run[0]))
        for run in _runs(scenes, table)
    ]
    columns = [column for unit in (*units, *others) for column in unit.columns] + header.cast * bool(headings)
    return Grouping(groups, list(dict.fromkeys(columns)), used, work, len(headings))


def _nested(table: HeadedTable) -> list[UnitColumns]:
    """The units from the coarsest on. The rows overrule the usual order: a part may have several books."""

    def changes(unit: UnitColumns) -> set[int]:
        return {index for index, (a, b) in enumerate(pairwise(_marks(table.body, [unit]))) if a != b}

    units = list(table.header.units)
    found = [changes(unit) if unit.unit != "scene" and len(units) > 1 else set() for unit in units]
    for index in range(len(units) - 1):
        if found[index + 1] and found[index + 1] < found[index]:
            units[index : index + 2], found[index + 1] = (units[index + 1], units[index]), found[index]
    return units


def _with_title(table: HeadedTable, exactly: bool) -> tuple[list[UnitColumns], str]:
    """The units, with the column of titles added to the one that it names; and the work's title, if that."""
    _, body, header = table
    units, column = list(header.units) if exactly else _nested(table), header.keys.get("title")
    if column is None or any(column in unit.columns for unit in units):
        return units, ""
    title = UnitColumns("scene", "Scene", (column,))
    marks = _marks(body, [*units, title])
    if units and len({mark[-1] for mark in marks}) == 1 and len(set(marks)) > 1:
        return units, marks[0][-1][0]
    for index, unit in enumerate(units):
        is_last = index == len(units) - 1
        names_it = all(a[-1] == b[-1] or a[: index + 1] != b[: index + 1] for a, b in pairwise(marks))
        if unit.piece is None and (names_it or (is_last and unit.unit == "scene" and not exactly)):
            units[index] = unit._replace(columns=(*unit.columns, column))
            return units, ""
    return (units if units and units[-1].unit == "scene" else [*units, title]), ""


def _runs(marks: Sequence[tuple[UnitValues, ...]], table: HeadedTable) -> list[list[int]]:
    """Consecutive rows with one mark; or all with one mark, if the table is sorted by character."""
    runs = [list(run) for _, run in groupby(range(len(marks)), marks.__getitem__)]
    names = [row.get(table.header.cast[0]) for row in table.body] if table.header.cast else []
    is_by_character = sum(1 for _ in groupby(names)) == len(set(names)) > 1
    if table.header.speech or not is_by_character or len(set(marks)) == len(runs):
        return runs
    rows: dict[tuple[UnitValues, ...], list[int]] = {}
    for index, mark in enumerate(marks):
        rows.setdefault(mark, []).append(index)
    numbers = {mark: natural_order(" ".join(map(" ".join, mark))) for mark in rows}
    if all(numbers.values()):
        return [rows[mark] for mark in sorted(rows, key=numbers.__getitem__)]
    sorter: TopologicalSorter[tuple[UnitValues, ...]] = TopologicalSorter(dict.fromkeys(rows, ()))
    for index in range(1, len(marks)):
        if names[index] == names[index - 1] and marks[index] != marks[index - 1]:
            sorter.add(marks[index], marks[index - 1])
    try:
        return [rows[mark] for mark in sorter.static_order()]
    except CycleError:
        return list(rows.values())


def _marks(body: Sequence[TableRow], units: Sequence[UnitColumns]) -> list[tuple[UnitValues, ...]]:
    """For each row, each unit's values. An empty unit goes on from above, until a coarser one changes."""
    marks: list[tuple[UnitValues, ...]] = []
    above: tuple[UnitValues, ...] = ((),) * len(units)
    for row in body:
        own: list[UnitValues] = []
        for index, unit in enumerate(units):
            values = tuple(_cell(row, column, unit.piece) for column in unit.columns)
            if tuple(own) == above[:index] and all(
                v in ("", was) for v, was in zip(values, above[index], strict=False)
            ):
                values = above[index] or values
            own.append(values)
        marks.append(above := tuple(own))
    return marks


def _chapters(
    units: Sequence[UnitColumns], marks: Sequence[tuple[UnitValues, ...]], bare: Sequence[str]
) -> tuple[list[str], list[int]]:
    """Each row's chapter, and the columns that name it. A number alone stays so if its unit is in `bare`."""
    distinct = list({mark[: len(units)] for mark in marks})
    paths = [
        [unit_label(unit.spelling, values) for unit, values in zip(units, mark, strict=True)]
        for mark in distinct
    ]
    needed = units_needed(paths)
    if needed == 1 and units[-1].unit in bare and units[-1].piece is None:
        paths = [[unit_label("", mark[-1])] for mark in distinct]
    chapters = dict(zip(distinct, chapter_labels(paths), strict=True))
    columns = [column for unit in units[-needed:] for column in unit.columns]
    return [chapters[mark[: len(units)]] for mark in marks], columns


def _headings(body: Sequence[TableRow], depth: int, title: int) -> list[str]:
    """In novelWriter's outline, a heading of level 2 starts a chapter."""
    chapters = [""]
    for row in body:
        chapters.append(row.get(title) if row.get(depth) == "H2" else chapters[-1])
    return chapters[1:]


def _bare_header(head: TableRow, unit: UnitColumns) -> tuple[int, ...]:
    return tuple(column for column in unit.columns if term(head.get(column)) in AS_TYPED)[:1] or unit.columns


def _cell(row: TableRow, column: int, piece: int | None = None) -> str:
    cell = row.get(column)
    if piece is not None:
        cell = "".join(re.split(r"[.,:/]|(?<=\d)x", cell)[piece : piece + 1]).strip()
    return "" if is_empty(cell) else cell


def _folded(mark: UnitValues) -> UnitValues:
    return tuple(fold(value).removesuffix(".0") for value in mark)
