"""An arrangement file's text.

Each column is one line of JSON that says only what changes there, by name. So an edit changes the few
lines of the file that are near it.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from storysite.solvers.solution import Crossing
from storysite.solvers.steady.arrangement import ArrangedColumn, Arrangement, Names, sorted_casts

FORMAT = 1
Checked = TypeVar("Checked")


@dataclass(frozen=True)
class SavedChart:
    """All that an arrangement file holds."""

    arrangement: Arrangement
    colors: Mapping[str, Mapping[str, str]]  # as `choose_colors` takes them
    groups: Mapping[str, str]  # the group that each character had when its colour was chosen


class Unusable(ValueError):
    """The text is no arrangement. The message ends the sentence "This file..."."""


def write_text(saved: SavedChart) -> bytes:
    """The file's bytes, which `read_text` turns back."""

    def mapping(names: Mapping[str, str], indent: str) -> str:
        return _lines("{}", [f"{_json(name)}: {_json(names[name])}" for name in sorted(names)], indent)

    kinds = [
        f"{_json(kind)}: {mapping(names, '    ')}" for kind, names in sorted(saved.colors.items()) if names
    ]
    fields = [
        f'"format": {FORMAT}',
        f'"objective": {_json(saved.arrangement.objective)}',
        f'"colors": {_lines("{}", kinds, "  ")}',
        *([f'"groups": {mapping(saved.groups, "  ")}'] if saved.groups else []),
        f'"columns": {_lines("[]", list(map(_json, _changes(saved.arrangement))), "  ")}',
    ]
    return (_lines("{}", fields, "") + "\n").encode(errors="backslashreplace")


def read_text(data: bytes) -> SavedChart:
    """Raises Unusable for anything but an arrangement in which each column follows from the one before."""
    if any(line.startswith(b"<<<<<<<") for line in data.splitlines()):
        raise Unusable("has a merge conflict in it")
    if is_of_later_format(data):
        raise Unusable("was written by a later version of storysite")
    try:
        fields = json.loads(data)
        if fields["format"] != FORMAT or not _a(list, fields["columns"]):
            raise ValueError(fields["format"])
        columns: list[ArrangedColumn] = []
        for changes in fields["columns"]:
            columns.append(_column(columns[-1].order if columns else (), changes))
        colors = {kind: _texts(names) for kind, names in fields.get("colors", {}).items()}
        arrangement = Arrangement(_a(str, fields["objective"]), tuple(columns))
        return SavedChart(arrangement, colors, _texts(fields.get("groups", {})))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise Unusable("is damaged") from error


def is_of_later_format(data: bytes) -> bool:
    """Whether this may be a sound file that only a later version can read."""
    try:
        return bool(json.loads(data)["format"] > FORMAT)
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def _changes(arrangement: Arrangement) -> Iterator[dict[str, object]]:
    """For each column: who has left, the crossings among the rest, who enters below whom, and the casts."""
    before: Names = ()
    for column in arrangement.columns:
        staying, crossings = set(before).intersection(column.order), []
        order = [name for name in before if name in staying]
        for a, b, c in column.crossings:
            crossings.append([order[a - 1], order[b - 1], order[c - 1]])
            order[a - 1 : c] = order[b:c] + order[a - 1 : b]
        uppers = zip(column.order, (None, *column.order), strict=False)
        changes = {
            "exit": sorted(set(before) - staying),
            "cross": crossings,
            "enter": [[name, upper] for name, upper in uppers if name not in staying],
        }
        yield {"casts": column.casts} | {key: value for key, value in changes.items() if value}
        before = column.order


def _column(before: Names, changes: Mapping[str, Any]) -> ArrangedColumn:
    order = list(before)
    for name in _a(list, changes.get("exit", [])):
        order.remove(name)
    crossings: list[Crossing] = []
    for names in changes.get("cross", []):
        a, b, c = (order.index(name) + 1 for name in names)
        if not a <= b < c:
            raise ValueError(names)
        crossings.append((a, b, c))
        order[a - 1 : c] = order[b:c] + order[a - 1 : b]
    for name, upper in changes.get("enter", []):
        if _a(str, name) in before or name in order:
            raise ValueError(name)
        order.insert(0 if upper is None else order.index(upper) + 1, name)
    casts = sorted_casts([_a(str, name) for name in _a(list, cast)] for cast in changes["casts"])
    return ArrangedColumn(casts, tuple(order), tuple(crossings))


def _a(kind: type[Checked], value: object) -> Checked:
    if not isinstance(value, kind):
        raise TypeError(value)
    return value


def _texts(names: Mapping[str, object]) -> dict[str, str]:
    return {name: _a(str, value) for name, value in names.items()}


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _lines(brackets: str, items: list[str], indent: str) -> str:
    inner = ",".join(f"\n{indent}  {item}" for item in items)
    return f"{brackets[0]}{inner}\n{indent}{brackets[1]}"
