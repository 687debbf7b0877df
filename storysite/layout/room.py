"""The room that is left while the plot fills from the left."""

from typing import NamedTuple

from storysite.layout.curves import Bend
from storysite.layout.metrics import CLEAR, MARGIN, SPACE
from storysite.layout.moves import Move
from storysite.layout.skyline import Skyline


class Need(NamedTuple):
    """A strip that must be free for `lead` pixels before a column."""

    top: int
    bottom: int
    lead: int


class Room:
    """Labels must be right of all ink, and bends right of all labels.

    A level line takes no room until it bends or ends, because the heights keep labels out of its way.
    """

    def __init__(self, bottom: int) -> None:
        self._bottom = bottom
        self._ink = Skyline(bottom, MARGIN - SPACE)
        self._labels = Skyline(bottom, MARGIN - SPACE)

    @property
    def right(self) -> int:
        return self._ink.right

    def first_column(self, need: Need) -> int:
        return self._ink.edge(need.top, need.bottom) + SPACE + need.lead

    def first_start(self, move: Move, column_end: int) -> int:
        """Lines that cross nothing may set out before the last column ends, if their way is clear."""
        if not move.crosses and (clear := self._ink.edge(move.top - CLEAR, move.bottom + CLEAR)) < column_end:
            return clear
        if self._labels.edge(move.top - move.reach, move.bottom + move.reach) <= column_end:
            return column_end
        starts = (self._labels.first_start(y0, y1, move.width, move.reach) for _, y0, y1 in move.shifts)
        return max(column_end, *starts)

    def add_move(self, move: Move, x0: int, x1: int) -> dict[int, Bend]:
        bends = {line: Bend(x0, x1, y0, y1) for line, y0, y1 in move.shifts}
        for bend in bends.values():
            self._ink.take_bend(bend, move.reach)
        return bends

    def add_shape(self, top: int, bottom: int, right: int) -> None:
        self._ink.take(top, bottom, right)

    def add_divider(self, x: int) -> None:
        self._ink.take(0, self._bottom, x + SPACE)

    def add_label(self, top: int, bottom: int, right: int) -> None:
        self._ink.take(top, bottom, right + SPACE)
        self._labels.take(top, bottom, right + SPACE)
