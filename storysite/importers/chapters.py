"""Titles and chapters from the numbers and names of seasons, acts and the like."""

import re
from collections.abc import Iterable, Sequence

NUMERAL = re.compile(r"\d+(?:\.\d+)*[A-Za-z]?|[IVXL]+|x{0,3}(?:ix|iv|vi{0,3}|i{1,3})|x{1,3}")


def unit_label(spelling: str, values: Iterable[str]) -> str:
    """One label from all that is known of one unit: `The Duel` before `Act 3`, and that for a bare `3`."""
    known = list(filter(None, values))
    if worded := [value for value in known if not NUMERAL.fullmatch(value)]:
        return min(worded, key=lambda value: any(map(str.isdigit, value)))
    if not known or not spelling:
        return "".join(known[:1])
    return f"{spelling} {known[0].removesuffix('.0')}"  # pandas writes whole numbers so


def units_needed(paths: Iterable[Sequence[str]]) -> int:
    """How many of the finest units tell all chapters apart. A path has a label for each, coarsest first."""
    distinct = set(map(tuple, paths))
    depth = max(map(len, distinct), default=0)
    return next((n for n in range(1, depth) if len({path[-n:] for path in distinct}) == len(distinct)), depth)


def chapter_labels(paths: Sequence[Sequence[str]]) -> list[str]:
    """Each path's chapter: `Episode 2`, or `Season 1, Episode 2` if there are others of that name."""
    needed = units_needed(paths)
    return [", ".join(filter(None, path[-needed:])) for path in paths]
