"""Give path data the unsteadiness of a hand.

The whole sheet is bent: every point moves a little sideways, and then a little up or down, by amounts that
depend only on where it is. Neither move folds the sheet, so lines cross where they did, whatever is drawn
on a line stays on it, and a part of the chart that an edit does not move keeps its look.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b
from itertools import pairwise
from math import ceil, floor, hypot
from typing import NamedTuple

from storysite.layout.curves import Point
from storysite.render.segments import segments

Curve = Sequence[Point]  # the four points of a cubic Bézier curve

TOLERANCE = 0.3  # how far a drawn curve may be from where the bent sheet has it
MOST_HALVINGS = 4
_CHECKED = (1 / 6, 1 / 2, 5 / 6)  # between the points that a curve is fitted through


class Ripple(NamedTuple):
    """A random wave along one axis, which changes into another wave across it.

    Along the axis it is one cubic in each cell, so a straight line needs one curve a cell and no more.
    """

    seed: int
    cell: int  # along; a multiple of 3 keeps control points whole
    band: int  # across
    height: float  # the most at the ends of a cell
    swing: float  # the most by which the control points beside an end differ from it

    def at(self, along: float, across: float) -> float:
        cell, t = divmod(along / self.cell, 1)
        band, s = divmod(across / self.band, 1)
        near, far = (_bezier(_controls(self, cell, each), t) for each in (band, band + 1))
        return near + (far - near) * s * s * (3 - 2 * s)


UP_AND_DOWN = Ripple(seed=1, cell=60, band=17, height=1.0, swing=1.9)
SIDEWAYS = Ripple(seed=2, cell=75, band=70, height=0.8, swing=1.0)


def wobble(data: str) -> str:
    """Path data on the bent sheet, in the commands M, C and Z. What ran left to right still does."""
    commands = []
    here = (0.0, 0.0)
    for command, points in segments(data):
        if command == "M":
            commands.append(f"M{_pairs([moved(points[0])])}")
        elif command == "Z":
            commands.append("Z")
        else:
            pieces = _straight(here, points[0]) if command == "L" else _curved((here, *points))
            commands += (f"C{_pairs(piece[1:])}" for piece in pieces)
        here = points[-1] if points else here
    return "".join(commands)


def moved(point: Point) -> Point:
    """Where a point is on the bent sheet."""
    x, y = point
    x += SIDEWAYS.at(y, x)
    return x, y + UP_AND_DOWN.at(x, y)


def _straight(start: Point, end: Point) -> Iterator[Curve]:
    if start[1] != end[1]:
        (x0, y0), (x1, y1) = start, end
        for top, bottom in pairwise(_cuts(y0, y1, SIDEWAYS.cell)):
            ys = _thirds(top, bottom)
            yield from _curved([(x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in ys])
        return
    # A level line slides along itself in the first move, so only its ends feel that.
    for left, right in pairwise(_cuts(moved(start)[0], moved(end)[0], UP_AND_DOWN.cell)):
        xs = _thirds(left, right)
        yield list(zip(xs, _through([start[1] + UP_AND_DOWN.at(x, start[1]) for x in xs]), strict=True))


def _curved(curve: Curve, halvings: int = 0) -> Iterator[Curve]:
    through = [moved(_point(curve, t)) for t in _thirds(0, 1)]
    xs, ys = _through([x for x, _ in through]), _through([y for _, y in through])
    if curve[0][0] < curve[3][0] and all(a[0] <= b[0] for a, b in pairwise(curve)):
        xs[1:3] = (min(max(x, xs[0]), xs[3]) for x in xs[1:3])  # which keeps it from turning back
    fitted = list(zip(xs, ys, strict=True))
    if halvings == MOST_HALVINGS or all(_error(curve, fitted, t) <= TOLERANCE for t in _CHECKED):
        yield fitted
    else:
        for half in _halves(curve):
            yield from _curved(half, halvings + 1)


def _error(curve: Curve, fitted: Curve, t: float) -> float:
    """Measured across the curve, since a slip along it does not show."""
    (x, y), (fx, fy) = moved(_point(curve, t)), _point(fitted, t)
    ahead = _point(fitted, t + 0.01)
    dx, dy = ahead[0] - fx, ahead[1] - fy
    return abs((x - fx) * dy - (y - fy) * dx) / (hypot(dx, dy) or 1)


def _cuts(start: float, end: float, cell: int) -> list[float]:
    """The two ends, and between them the borders of cells that are not very near either."""
    low, high = sorted((start, end))
    inner = [float(index * cell) for index in range(ceil((low + 8) / cell), floor((high - 8) / cell) + 1)]
    return [start, *(inner if start < end else reversed(inner)), end]


def _thirds(start: float, end: float) -> list[float]:
    return [start, (2 * start + end) / 3, (start + 2 * end) / 3, end]


def _through(values: Sequence[float]) -> list[float]:
    """The control values of the cubic that takes four values at even steps."""
    a, b, c, d = values
    return [a, (18 * b - 5 * a - 9 * c + 2 * d) / 6, (18 * c - 5 * d - 9 * b + 2 * a) / 6, d]


def _halves(curve: Curve) -> tuple[Curve, Curve]:
    def between(points: Curve) -> list[Point]:
        return [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise(points)]

    first = between(curve)
    second = between(first)
    (middle,) = between(second)
    return (curve[0], first[0], second[0], middle), (middle, second[1], first[2], curve[3])


def _point(curve: Curve, t: float) -> Point:
    xs, ys = zip(*curve, strict=True)
    return _bezier(xs, t), _bezier(ys, t)


def _bezier(values: Sequence[float], t: float) -> float:
    a, b, c, d = values
    s = 1 - t
    return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)


@lru_cache(maxsize=16384)
def _controls(ripple: Ripple, cell: float, band: float) -> tuple[float, ...]:
    def knot(index: float) -> tuple[float, float]:
        height, swing = blake2b(b"%d %d %d" % (ripple.seed, index, band), digest_size=2).digest()
        return ripple.height * (height / 127.5 - 1), ripple.swing * (swing / 127.5 - 1)

    (start, leaving), (end, arriving) = knot(cell), knot(cell + 1)
    return start, start + leaving, end - arriving, end


def _pairs(points: Curve) -> str:
    return " ".join(f"{value:.1f}".removesuffix(".0") for point in points for value in point)
