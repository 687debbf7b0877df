"""Fit an author's words into a given width."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from math import ceil
from typing import NamedTuple

from storysite.layout.labels.widths import text_width

Fits = Callable[[str], bool]

ELLIPSIS = "…"
_JOINER = "\u200d"


class Text(NamedTuple):
    whole: str
    rows: tuple[str, ...]
    size: int
    bold: bool
    width: int

    @property
    def shortened(self) -> bool:
        return "".join("".join(self.rows).split()) != "".join(self.whole.split())


def shorten(whole: str, size: int, width: int, bold: bool = False) -> Text:
    """One row. The middle goes, because names that start alike tend to end differently."""
    fits = _fitting(size, width, bold)
    row = " ".join(whole.split())
    if not fits(row):
        last = next(end for end in _endings(row) if text_width(end, size, bold) <= 0.55 * width)
        row = _cut(row, lambda head: fits(head + ELLIPSIS + last)).rstrip(" ,") + ELLIPSIS + last
    return _text(whole, (row,), size, bold)


def wrap(whole: str, size: int, width: int, most_rows: int, bold: bool = False) -> Text:
    fits = _fitting(size, width, bold)
    rest = " ".join(whole.split())
    rows: list[str] = []
    while not fits(rest) and len(rows) < most_rows - 1:
        rows.append(_cut(rest, fits))
        rest = rest[len(rows[-1]) :].lstrip()
    if not fits(rest):
        rest = _cut(rest, lambda head: fits(head + ELLIPSIS)).rstrip(" ,") + ELLIPSIS
    return _text(whole, (*rows, rest), size, bold)


def _endings(text: str) -> Iterator[str]:
    """What a shortened text may end in, the most telling first."""
    word = text.rpartition(" ")[2]
    yield word
    yield word.rpartition("-")[2] or word
    yield "".join(list(_letters(word))[-3:])
    yield ""


def _fitting(size: int, width: int, bold: bool) -> Fits:
    return lambda text: text_width(text, size, bold) <= width


def _text(whole: str, rows: tuple[str, ...], size: int, bold: bool) -> Text:
    return Text(whole, rows, size, bold, ceil(max(text_width(row, size, bold) for row in rows)))


def _cut(text: str, fits: Fits) -> str:
    """The longest start that fits: in whole words, unless that wastes most of the room."""
    head = ""
    for letter in _letters(text):
        if not fits(head + letter):
            break
        head += letter
    words = re.match(r".*(\S(?= )|-(?=.))", text[: len(head) + 1])
    return words[0] if words and len(head) / 4 <= len(words[0]) <= len(head) else head


def _letters(text: str) -> Iterator[str]:
    """Characters with their accents and joined parts, which a cut must not separate."""
    letter = ""
    for point in text:
        attached = unicodedata.category(point)[0] == "M" or point == _JOINER or letter.endswith(_JOINER)
        if letter and not attached:
            yield letter
            letter = ""
        letter += point
    yield letter
