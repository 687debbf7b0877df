"""The one easing curve on which every line changes its height.

Lines that bend over the same range of x are at the same fraction of their way at every x, so two of
them cross exactly when their order changes.
"""

from itertools import pairwise
from math import asin, sin
from typing import NamedTuple

Point = tuple[float, float]

HANDLE = 0.45  # how far the control points reach into the bend


class Bend(NamedTuple):
    x0: int
    x1: int
    y0: int
    y1: int

    def points(self) -> tuple[Point, ...]:
        handle = HANDLE * (self.x1 - self.x0)
        return (
            (self.x0, self.y0),
            (self.x0 + handle, self.y0),
            (self.x1 - handle, self.y1),
            (self.x1, self.y1),
        )

    def part(self, start: float, end: float) -> tuple[Point, ...]:
        """The control points of the piece between two fractions of the rise."""
        s, t = parameter_at(start), parameter_at(end)
        return tuple(_blossom(self.points(), steps) for steps in ((s, s, s), (s, s, t), (s, t, t), (t, t, t)))


def parameter_at(risen: float) -> float:
    """Invert the height, 3t² - 2t³."""
    return 0.5 - sin(asin(1 - 2 * min(max(risen, 0), 1)) / 3)


def advance_at(risen: float) -> float:
    """The fraction of its width that a bend has covered at a fraction of its rise."""
    t = parameter_at(risen)
    return 3 * t * (1 - t) * ((1 - t) * HANDLE + t * (1 - HANDLE)) + t**3


def _blossom(points: tuple[Point, ...], steps: tuple[float, ...]) -> Point:
    for t in steps:
        points = tuple((xa + t * (xb - xa), ya + t * (yb - ya)) for (xa, ya), (xb, yb) in pairwise(points))
    return points[0]
