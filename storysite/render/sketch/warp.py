"""The unsteadiness of a hand, as a slight bending of the whole sheet.

Every point moves a little sideways, and then a little up or down, by amounts that depend only on where it
is. Neither move folds the sheet. So lines cross where they did, whatever is drawn on a line stays on it, and
a part of the chart that an edit does not move keeps its look.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b
from itertools import product
from math import hypot
from typing import NamedTuple

from storysite.layout.curves import Point

CELL = 60  # the length of one wave; its thirds, halved twice, are still whole numbers
BAND = 36  # lines this far apart have unrelated waves
# The moves fade out over these distances from a calm area, along a wave and across it.
FADE_ALONG, FADE_ACROSS = 30, 8


class CalmArea(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    share: float = 0  # of the move that is left inside it


class Ripple:
    """Random waves along x that change with y. Away from calm areas, each cell of a wave is one cubic."""

    def __init__(self, seed: int, height: float, swing: float, calm: Iterable[CalmArea]) -> None:
        self._wave = seed, height, swing
        self._calm: dict[tuple[float, float], list[CalmArea]] = defaultdict(list)
        for area in calm:
            cells = range(int((area.left - FADE_ALONG) // CELL), int((area.right + FADE_ALONG) // CELL) + 1)
            bands = range(int((area.top - FADE_ACROSS) // BAND), int((area.bottom + FADE_ACROSS) // BAND) + 1)
            for key in product(cells, bands):
                self._calm[key].append(area)

    def near_calm(self, x: float, y: float) -> bool:
        areas = self._calm.get((x // CELL, y // BAND), ())
        return any(area.top - FADE_ACROSS < y < area.bottom + FADE_ACROSS for area in areas)

    def at(self, x: float, y: float) -> float:
        cell, t = divmod(x / CELL, 1)
        band, s = divmod(y / BAND, 1)
        near = cubic(_controls(self._wave, cell, band), t)
        far = cubic(_controls(self._wave, cell, band + 1), t)
        share = 1.0
        for left, top, right, bottom, least in self._calm.get((cell, band), ()):
            away = hypot(max(left - x, x - right, 0) / FADE_ALONG, max(top - y, y - bottom, 0) / FADE_ACROSS)
            if away < 1:
                share = min(share, least + (1 - least) * _eased(away))
        return share * (near + (far - near) * _eased(s))


class Warp:
    """The bent sheet. It is flat at `labels`, and moves less sideways at `steep` bends."""

    def __init__(self, labels: Sequence[CalmArea] = (), steep: Sequence[CalmArea] = ()) -> None:
        self._up = Ripple(1, height=1.7, swing=3.0, calm=labels)
        turned = (CalmArea(a.top, a.left, a.bottom, a.right, a.share) for a in (*labels, *steep))
        self._sideways = Ripple(2, height=1.5, swing=1.8, calm=turned)

    def is_plain(self, point: Point) -> bool:
        """Whether the second move is one cubic all along the cell that a point is in."""
        return not self._up.near_calm(*point)

    def moved(self, point: Point) -> Point:
        """Where a point is after both moves."""
        x, y = point
        return self.lifted((x + self._sideways.at(y, x), y))

    def lifted(self, point: Point) -> Point:
        """Where a point is after the second move alone."""
        x, y = point
        return x, y + self._up.at(x, y)


def cubic(controls: Sequence[float], t: float) -> float:
    """One coordinate of a Bézier curve."""
    a, b, c, d = controls
    s = 1 - t
    return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)


def _eased(t: float) -> float:
    return t * t * (3 - 2 * t)


@lru_cache(maxsize=16384)
def _controls(wave: tuple[int, float, float], cell: float, band: float) -> tuple[float, ...]:
    """A cell's ends are up to `height` off, and the control points beside them up to `swing` more."""
    seed, height, swing = wave

    def knot(index: float) -> tuple[float, float]:
        first, second = blake2b(b"%d %d %d" % (seed, index, band), digest_size=2).digest()
        return height * (first / 127.5 - 1), swing * (second / 127.5 - 1)

    (start, leaving), (end, arriving) = knot(cell), knot(cell + 1)
    return start, start + leaving, end - arriving, end
