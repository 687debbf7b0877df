"""What the user is told of a table: how it was read, and which columns were left out."""

from collections.abc import Collection, Iterable

from storysite.importers.tables.grouping import Grouping, has_one_name_a_row
from storysite.importers.tables.table import HeadedTable
from storysite.importers.tree import some_of
from storysite.importers.vocabulary import KEYS, term
from storysite.reader.syntax.source import Source, cite, listed
from storysite.story.problems import Remark

OFFERED_KEYS = ("title", "place", "chapter", "when", "start", "end", "note")
FLAG_ADVICE = "If that is wrong, name the columns with --characters, --scene, --chapter or --place."


def describe_reading(source: Source, typed: HeadedTable, read: HeadedTable, grouping: Grouping) -> Remark:
    """One line on how a table was read. `typed` is the file's table, and `read` what it was turned into."""

    def cited(table: HeadedTable, columns: Iterable[int]) -> str:
        return some_of([table.head.get(column) for column in dict.fromkeys(columns)])

    header = typed.header
    names = f"names from {cited(typed, header.cast)}"
    if header.shape == "marked scenes":
        row, parts = (
            "character",
            [f"marks under the {len(header.marks):,} scenes from {cited(typed, header.marks[:1])} on"],
        )
    elif header.shape == "listed scenes":
        row, parts = "character", [names, f"scenes from {cited(typed, header.marks)}"]
    elif header.shape == "marks":
        row, parts = (
            "meeting",
            [f"marks under the {len(header.marks):,} names from {cited(typed, header.marks[:1])} on"],
        )
    elif grouping.scene_columns:
        row = "spoken line" if header.speech else "character in a scene"
        columns = [c for c in grouping.scene_columns if not (grouping.headings and c in header.cast)]
        marks = [cited(typed, columns)] * bool(columns) + ["the rows that head them"] * bool(
            grouping.headings
        )
        parts = [names, f"scenes by {', and by '.join(marks)}"]
    elif header.speech and has_one_name_a_row(typed):
        row, parts = "spoken line", [names, "each row a meeting of its own"]
    else:
        row, parts = "meeting", [names]
    if any(group.chapter for group in grouping.groups):
        parts.append(f"chapters from {cited(read, grouping.chapter_columns)}")
    if "place" in read.header.keys:
        parts.append(f"places from {cited(read, [read.header.keys['place']])}")
    if header.order is not None:
        parts.append(f"in the order of {cited(typed, [header.order])}")
    return Remark(source.path, f"Read as a row for each {row}: {'; '.join(parts)}.", FLAG_ADVICE)


def warn_of_columns(source: Source, table: HeadedTable, used: Collection[int | None]) -> None:
    """Warn of the columns that hold something and are not `used`: of a few one by one, of many at once."""
    head, body, header = table
    left_out = []
    for column in range(max(len(row.cells) for row in (head, *body))):
        if column not in used:
            first = next((row for row in body if row.get(column)), None)
            if head.get(column) and (first or header.shape == "marks"):
                left_out.append(column)
            elif first:
                message = "This column has no header, and was left out."
                source.warn(first.text(column), message, _advice(table, ""))
    if len(left_out) > 2:
        message = f"{len(left_out):,} columns were left out: {some_of([head.get(c) for c in left_out])}."
        source.warn(head.text(left_out[0]), message, _advice(table, "").replace("keep it", "keep one", 1))
        return
    for column in left_out:
        name = head.get(column)
        source.warn(head.text(column), f"The column {cite(name)} was left out.", _advice(table, name))


def _advice(table: HeadedTable, name: str) -> str:
    """Only headers that no other column has taken are offered."""
    head, _, header = table
    if header.shape not in ("names", "marks"):
        return "To keep it, mark the characters of that scene with x."
    for key, column in header.keys.items():
        if term(name) in KEYS[key]:
            return (
                f"{cite(head.get(column))} already gives the '{key}'. To keep both, join them in that column."
            )
    taken = {*header.keys, *("chapter" for unit in header.units if unit.unit != "scene")}
    free = ["characters"] * bool(header.cast) + [key for key in OFFERED_KEYS if key not in taken]
    hint = f"To keep it, head it {listed(free)}." if free else "To keep it, join it to another column."
    return hint if header.cast else f"{hint} For a character, mark meetings with x."
