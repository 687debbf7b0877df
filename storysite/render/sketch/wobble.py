"""Redraw path data on a bent sheet, in as few curves as keep close to it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import ceil, dist, floor, hypot

from storysite.layout.curves import Point
from storysite.render.segments import segments
from storysite.render.sketch.warp import CELL, CalmArea, Warp, cubic

Curve = Sequence[Point]  # the four points of a cubic Bézier curve
Mover = Callable[[Point], Point]

STRAIGHT = 0.2  # a curve whose control points are this near its chord is written as a line
TOLERANCE = 0.4  # how far a drawn curve may be from where the bent sheet has it
LONGEST, SHORTEST = 90, 8  # of the pieces that a curve is cut into
STEEP = 5  # a line with more slope could be turned back by the full sideways move
_CHECKED = (0.25, 0.5, 0.75)  # where along a piece
_STEP = 0.001


def wobble(data: str, warp: Warp) -> str:
    """Path data on the bent sheet, in the commands M, L, C and Z."""
    commands = []
    here = (0.0, 0.0)
    for command, points in segments(data):
        if command == "M":
            commands.append(f"M{_pairs([warp.moved(points[0])])}")
        elif command == "Z":
            commands.append("Z")
        else:
            pieces = _straight(here, points[0], warp) if command == "L" else _fit((here, *points), warp.moved)
            commands += map(_command, pieces)
        here = points[-1] if points else here
    return "".join(commands)


def steep_bends(data: str) -> Iterator[CalmArea]:
    """Where the sheet must move less sideways, so that a character's line still runs from left to right."""
    for (_, before), (command, points) in pairwise(segments(data)):
        if command == "C":
            (left, y0), (right, y1) = before[-1], points[-1]
            if (rise := 2 * abs(y1 - y0)) > STEEP * (right - left):  # its middle has twice the mean slope
                yield CalmArea(left, min(y0, y1), right, max(y0, y1), STEEP * (right - left) / rise)


def _straight(start: Point, end: Point, warp: Warp) -> Iterator[Curve]:
    (x0, y0), (x1, y1) = start, end
    if y0 == y1:  # a level line slides along itself in the first move, so only its ends feel that
        for left, right in pairwise(_cuts(warp.moved(start)[0], warp.moved(end)[0])):
            piece = [(x, y0) for x in _thirds(left, right)]
            if abs(right - left) == CELL and warp.is_plain(piece[1]):
                yield _by_ends(piece, warp.lifted)
            else:
                yield from _fit(piece, warp.lifted)
    else:
        for top, bottom in pairwise(_cuts(y0, y1)):
            piece = [(x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in _thirds(top, bottom)]
            yield from _fit(piece, warp.moved)


def _fit(curve: Curve, move: Mover) -> Iterator[Curve]:
    length = sum(dist(a, b) for a, b in pairwise(curve))
    if length <= LONGEST:
        fitted = _by_ends(curve, move)
        left, right = fitted[0][0], fitted[3][0]
        if left < right and all(a[0] <= b[0] for a, b in pairwise(curve)):
            fitted[1:3] = [(min(max(x, left), right), y) for x, y in fitted[1:3]]  # so it cannot turn back
        if length < 2 * SHORTEST or all(
            _error(move(_point(curve, t)), fitted, t) <= TOLERANCE for t in _CHECKED
        ):
            yield fitted
            return
    for half in _halves(curve):
        yield from _fit(half, move)


def _by_ends(curve: Curve, move: Mover) -> list[Point]:
    return [*_end(curve[0], curve[1], move), *reversed(_end(curve[3], curve[2], move))]


def _end(end: Point, control: Point, move: Mover) -> tuple[Point, Point]:
    """An end and its control point, in the direction that they have when moved: so pieces join smoothly."""
    x, y = move(end)
    near = move((end[0] + (control[0] - end[0]) * _STEP, end[1] + (control[1] - end[1]) * _STEP))
    return (x, y), (x + (near[0] - x) / _STEP, y + (near[1] - y) / _STEP)


def _error(wanted: Point, fitted: Curve, t: float) -> float:
    """Measured across the curve, since a slip along it does not show."""
    (x, y), ahead = _point(fitted, t), _point(fitted, t + _STEP)
    dx, dy = ahead[0] - x, ahead[1] - y
    return abs((wanted[0] - x) * dy - (wanted[1] - y) * dx) / (hypot(dx, dy) or 1)


def _cuts(start: float, end: float) -> list[float]:
    """The two ends, and between them the borders of cells that are not very near either."""
    low, high = sorted((start, end))
    cells = range(ceil((low + SHORTEST) / CELL), floor((high - SHORTEST) / CELL) + 1)
    return [start, *(index * CELL for index in (cells if start < end else reversed(cells))), end]


def _thirds(start: float, end: float) -> list[float]:
    return [start, (2 * start + end) / 3, (start + 2 * end) / 3, end]


def _halves(curve: Curve) -> tuple[Curve, Curve]:
    def between(points: Curve) -> list[Point]:
        return [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise(points)]

    first = between(curve)
    second = between(first)
    (middle,) = between(second)
    return (curve[0], first[0], second[0], middle), (middle, second[1], first[2], curve[3])


def _point(curve: Curve, t: float) -> Point:
    xs, ys = zip(*curve, strict=True)
    return cubic(xs, t), cubic(ys, t)


def _command(curve: Curve) -> str:
    (x0, y0), *controls, (x1, y1) = curve
    dx, dy = x1 - x0, y1 - y0
    bulge = max(abs((x - x0) * dy - (y - y0) * dx) for x, y in controls)
    return f"L{_pairs(curve[3:])}" if bulge < STRAIGHT * hypot(dx, dy) else f"C{_pairs(curve[1:])}"


def _pairs(points: Curve) -> str:
    return " ".join(f"{value:.1f}".removesuffix(".0") for point in points for value in point)
