"""Fit an author's words into a given width. Sizes and widths are in the layout's units."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from storysite.layout.labels import hand_font
from storysite.layout.labels.graphemes import graphemes
from storysite.layout.labels.widths import Typeface, text_width

Fits = Callable[[str], bool]

ELLIPSIS = "…"
LONGEST_ENDING = 0.55  # of a shortened row's width
# The last letter before a break. French has a space before some marks and inside its quotes, but no break.
_BREAK = re.compile(r"[^\s«](?= (?![!?:;»]))|-(?=.)")


class Text(NamedTuple):
    """Words that have been measured."""

    whole: str  # as the author wrote it
    rows: tuple[str, ...]  # as it is shown
    size: int
    bold: bool
    width: int  # of the widest row

    @property
    def shortened(self) -> bool:
        is_plain = self.rows == (self.whole,)
        return not is_plain and "".join("".join(self.rows).split()) != "".join(self.whole.split())


@lru_cache(maxsize=4096)  # names, places and times recur in every layout of a story
def shorten(whole: str, size: int, width: int, bold: bool = False, typeface: Typeface = "sans") -> Text:
    """Give one row of at most `width`. The middle goes, as names that start alike tend to end differently."""
    measure = _measure(whole, size, bold, typeface)
    row = " ".join(whole.split())
    if measure(row) > width:
        ending = ELLIPSIS + next(end for end in _endings(row) if measure(end) <= LONGEST_ENDING * width)
        row = _longest_start(row, lambda start: measure(start + ending) <= width).rstrip(" ,") + ending
    return Text(whole, (row,), size, bold, ceil(measure(row)))


def wrap(
    whole: str, size: int, width: int, most_rows: int, bold: bool = False, typeface: Typeface = "sans"
) -> Text:
    """Give up to `most_rows` rows of at most `width`. What is left over becomes an ellipsis."""
    measure = _measure(whole, size, bold, typeface)
    rest = " ".join(whole.split())
    rows: list[str] = []
    while measure(rest) > width and len(rows) < most_rows - 1:
        rows.append(_longest_start(rest, lambda start: measure(start) <= width))
        rest = rest[len(rows[-1]) :].lstrip()
    if measure(rest) > width:
        rest = _longest_start(rest, lambda start: measure(start + ELLIPSIS) <= width).rstrip(" ,") + ELLIPSIS
    rows.append(rest)
    return Text(whole, tuple(rows), size, bold, ceil(max(map(measure, rows))))


def _measure(whole: str, size: int, bold: bool, typeface: Typeface) -> Callable[[str], float]:
    used = typeface if typeface == "hand" and hand_font.covers(whole) else "sans"
    return lambda text: text_width(text, size, bold, used)


def _endings(text: str) -> Iterator[str]:
    """What a shortened text may end in, the most telling first."""
    word = text.rpartition(" ")[2]
    yield word
    yield word.rpartition("-")[2] or word
    yield "".join(list(graphemes(word))[-3:])
    yield ""


def _longest_start(text: str, fits: Fits) -> str:
    """The longest start that fits: in whole words, unless that wastes most of the room."""
    start = ""
    for letter in graphemes(text):
        if not fits(start + letter):
            break
        start += letter
    ends = (found.end() for found in _BREAK.finditer(text[: len(start) + 2]))
    end = max((end for end in ends if end <= len(start)), default=0)
    return text[:end] if end >= len(start) / 4 else start
