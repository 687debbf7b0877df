"""The direction of each letter in a row, by the Unicode Bidirectional Algorithm (UAX #9).

A label has no nested embeddings, so only the implicit rules apply. They are written as substitutions on
a text with one letter for each class.
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import TypeVar

Piece = TypeVar("Piece")

# L, R and A are strong, 1 and 2 are European and Arabic numbers, and n is neutral.
_CLASSES = {"L": "L", "R": "R", "AL": "A", "EN": "1", "AN": "2", "ES": "+", "ET": "%", "CS": ","}
_BRACKETS = {")": "(", "]": "[", "}": "{"}


def levels(letters: Sequence[str], right_to_left: bool) -> list[int]:
    """The embedding level of each grapheme, given the row's direction. Odd levels run right to left."""
    base = "R" if right_to_left else "L"
    kinds = "".join(_CLASSES.get(unicodedata.bidirectional(letter[0]), "n") for letter in letters)
    kinds = _resolve_numbers(base + kinds) + base
    kinds = _resolve_brackets(kinds, ["", *letters], base)
    kinds = re.sub("(?<=L)n+(?=L)", lambda found: "L" * len(found[0]), kinds)
    kinds = re.sub("(?<=[R12])n+(?=[R12])", lambda found: "R" * len(found[0]), kinds)
    level = {"L": 2 if right_to_left else 0, "R": 1, "1": 2, "2": 2, "n": int(right_to_left)}
    return [level[kind] for kind in kinds[1:-1]]


def in_visual_order(pieces: Sequence[tuple[int, Piece]]) -> list[tuple[int, Piece]]:
    """Pieces of a row, each with its level, from left to right."""
    ordered = list(pieces)
    for least in (2, 1):
        groups = groupby(ordered, key=lambda piece: piece[0] >= least)
        ordered = [piece for inside, group in groups for piece in list(group)[:: -1 if inside else 1]]
    return ordered


def _resolve_numbers(kinds: str) -> str:
    """Rules W2 to W7."""
    kinds = re.sub("A[^LR]*", lambda found: found[0].replace("1", "2"), kinds).replace("A", "R")
    kinds = re.sub("(?<=2),(?=2)", "2", re.sub("(?<=1)[+,](?=1)", "1", kinds))
    kinds = re.sub("%*1[1%]*", lambda found: "1" * len(found[0]), kinds)
    return re.sub("L[^R]*", lambda found: found[0].replace("1", "L"), re.sub("[+%,]", "n", kinds))


def _resolve_brackets(kinds: str, letters: Sequence[str], base: str) -> str:
    """Rule N0: both brackets of a pair take one direction."""
    opened: list[int] = []
    pairs = []
    for index, letter in enumerate(letters):
        if letter in _BRACKETS.values():
            opened.append(index)
        elif opened and _BRACKETS.get(letter) == letters[opened[-1]]:
            pairs.append((opened.pop(), index))
    for first, last in sorted(pairs):
        strong = re.sub("[12]", "R", kinds)
        if inside := strong[first:last].replace("n", ""):
            side = base if base in inside else strong[:first].rstrip("n")[-1]
            kinds = kinds[:first] + side + kinds[first + 1 : last] + side + kinds[last + 1 :]
    return kinds
