"""How far to the right each height of the chart is taken, while it fills from the left."""

import numpy as np
from numpy.typing import NDArray

from storysite.layout.curves import Bend, advance_at

ROW = 2  # pixels

_RISEN = np.linspace(0, 1, 65)
# Rounded, as the last digits of a sine differ between machines.
_ADVANCE = np.array([round(advance_at(risen), 4) for risen in _RISEN])


class Skyline:
    def __init__(self, bottom: int, left: int) -> None:
        self._taken = np.full(bottom // ROW + 1, left, dtype=np.int64)

    @property
    def right(self) -> int:
        return int(self._taken.max())

    def edge(self, top: int, bottom: int) -> int:
        return int(self._taken[_rows(top, bottom)].max())

    def take(self, top: int, bottom: int, right: int) -> None:
        rows = self._taken[_rows(top, bottom)]
        np.maximum(rows, right, out=rows)

    def take_bend(self, bend: Bend, reach: int) -> None:
        """Take all that lies left of a bend, or within `reach` above or below it."""
        rows, advance = self._sweep(bend.y0, bend.y1, reach, leaving=True)
        np.maximum(rows, bend.x0 + np.ceil(advance * (bend.x1 - bend.x0)).astype(np.int64), out=rows)

    def first_start(self, y0: int, y1: int, width: int, reach: int) -> int:
        """Where a bend of this width can start and stay clear of all that is taken."""
        rows, advance = self._sweep(y0, y1, reach, leaving=False)
        return int((rows - np.floor(advance * width)).max())

    def _sweep(
        self, y0: int, y1: int, reach: int, leaving: bool
    ) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """The rows that a bend touches, and the fraction of its width at which it enters or leaves each."""
        span = _rows(min(y0, y1) - reach, max(y0, y1) + reach)
        ahead = (reach + ROW) / abs(y1 - y0)
        risen = (np.arange(span.start, span.stop) * ROW - y0) / (y1 - y0) + (ahead if leaving else -ahead)
        return self._taken[span], np.interp(risen, _RISEN, _ADVANCE)


def _rows(top: int, bottom: int) -> slice:
    return slice(max(top, 0) // ROW, (bottom - 1) // ROW + 1)
