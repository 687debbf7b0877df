"""One soft contour round several bands: paint them on a grid, blur it, and trace the half-way level."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.layout.geometry import Loop
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, Band, Integers, Samples

Cover = NDArray[np.int32]

CELL = 2 * STEP
FULL = 64  # the value of a covered cell; whole numbers give the same sums on any machine
BORDER = 3  # empty cells round a patch
TOLERANCE = 1  # of the curves that are fitted to the traced points
SMALLEST_RING = 8  # traced points

_SIGNS = np.array([[1], [-1], [1], [-1]])  # a top edge opens a shape, and a bottom edge closes it


class Patch(NamedTuple):
    """How much of each cell a region covers. `left` and `top` count cells."""

    left: int
    top: int
    cover: Cover

    def holds(self, x: float, y: float) -> bool:
        row, column = round(y / CELL) - self.top, int(x // CELL) - self.left
        height, width = self.cover.shape
        return 0 <= row < height and 0 <= column < width and bool(2 * self.cover[row, column] > FULL)


def paint(shape: Sequence[Band], keep_out: Sequence[Band], softness: int) -> tuple[Patch, list[Samples]]:
    """The union of some bands less others, and the rings of points round it and its holes.

    Notches up to about `softness` wide are filled, and so are holes that keep nothing out.
    """
    from contourpy import contour_generator

    start, stop, top, bottom = bands.extent(shape)
    left, first = start // 2 - BORDER, int(top // CELL) - BORDER
    size = int(bottom // CELL) + BORDER + 2 - first, stop // 2 + BORDER + 1 - left
    cover, kept_out = (_painted(each, left, first, *size) for each in (shape, keep_out))
    radius = max(softness // CELL, 1)
    filled = FULL // 2 + radius * (_blurred(cover, radius) - FULL // 2)
    cover = _smoothed(np.minimum(np.maximum(cover, filled), FULL))
    cover = np.minimum(cover, FULL - _smoothed(kept_out)) if keep_out else cover
    rings = []
    for traced in contour_generator(z=cover, line_type="Separate").lines(FULL / 2 + 0.5):
        ring = np.asarray(traced)
        xs, ys = ring.T
        if (xs[:-1] * ys[1:] - xs[1:] * ys[:-1]).sum() < 0:
            hole = np.s_[int(ys.min()) : int(ys.max()) + 2, int(xs.min()) : int(xs.max()) + 2]
            if not kept_out[hole].any():
                cover[hole] = FULL
                continue
        if len(ring) > SMALLEST_RING:
            rings.append(CELL * ring[:-1] + (CELL * left + STEP / 2, CELL * first))
    return Patch(left, first, cover), rings


def fit_curves(rings: Sequence[Samples]) -> list[Loop]:
    """Cubic curves through a few points of each ring: each is split until it is near to all its own.

    The rings are taken in one array, as most are too short to repay a call of their own.
    """
    if not rings:
        return []
    points, tangents, starts, ends = _closed(rings)
    along = np.concatenate([[0], _lengths(np.diff(points)).round(2).cumsum()])

    def curves(a: Integers, b: Integers) -> tuple[Samples, Samples]:
        """Their four control points, and their lengths."""
        length = np.maximum(along[b] - along[a], 1e-6)
        first, last, reach = points.take(a, 1), points.take(b, 1), length / 3
        handles = first + reach * tangents.take(a, 1), last - reach * tangents.take(b, 1)
        return np.array([first, *handles, last]), length

    is_knot = np.zeros(len(along), bool)
    is_knot[np.concatenate([starts, (starts + ends) // 2, ends])] = True
    is_new = is_knot
    while is_new.any():
        knots = np.flatnonzero(is_knot)
        changed = is_new[knots[:-1]] | is_new[knots[1:]]
        a, b = knots[:-1][changed], knots[1:][changed]
        controls, length = curves(a, b)
        own, at = np.arange(len(a)).repeat(b - a), bands.ranges(a, b - a)
        t = (along[at] - along[a][own]) / length[own]
        s, (p0, p1, p2, p3), (dx, dy) = 1 - t, controls.take(own, 2), tangents.take(at, 1)
        miss = s * s * (s * p0 + 3 * t * p1) + t * t * (3 * s * p2 + t * p3) - points.take(at, 1)
        errors = np.maximum(abs(miss[0] * dy - miss[1] * dx), _lengths(miss) / 4)
        worst = np.maximum.reduceat(errors, np.flatnonzero(at == a[own]))
        is_new = np.zeros_like(is_knot)
        is_new[at[(errors == worst[own]) & (errors > TOLERANCE)]] = True
        is_knot |= is_new
    xs, ys = (
        curves(knots[:-1], knots[1:])[0][:3].transpose(1, 2, 0).reshape(2, -1).round().astype(int).tolist()
    )
    nodes = list(zip(xs, ys, strict=True))
    firsts, lasts = (3 * np.searchsorted(knots, each) for each in (starts, ends))
    return [tuple(nodes[first:last]) for first, last in zip(firsts, lasts, strict=True)]


def _closed(rings: Sequence[Samples]) -> tuple[Samples, Samples, Integers, Integers]:
    """Each ring from its top point round to that again: x and y, directions, and where it starts and ends."""
    traced, counts = np.concatenate(rings).round(2).T, np.array([len(ring) for ring in rings])
    offsets = counts.cumsum() - counts
    rank = traced[1] + 1j * traced[0]  # complex numbers are ordered by one part and then the other
    tops = np.array([rank[at : at + count].argmin() for at, count in zip(offsets, counts, strict=True)])
    own = np.arange(len(rings)).repeat(counts + 1)
    around = bands.ranges(tops, counts + 1)
    before, points, after = (traced.take(offsets[own] + (around + by) % counts[own], 1) for by in (-1, 0, 1))
    tangents, ends = after - before, (counts + 1).cumsum() - 1
    return points, tangents / np.maximum(_lengths(tangents), 1e-6), ends - counts, ends


def _painted(shapes: Sequence[Band], left: int, top: int, height: int, width: int) -> Cover:
    """Each edge is noted in the two cells that it falls between, and a running sum fills the columns."""
    if not shapes:
        return np.zeros((height, width), np.int32)
    _, samples, edges = bands.gather(shapes, 2 * left, 2 * (left + width))
    depths = (edges * (FULL / CELL) + FULL * (0.5 - top)).astype(np.int64)
    depths = np.minimum(np.maximum(depths, 0), FULL * height)
    rows = depths // FULL
    cells, shares = rows * width + samples // 2, depths - FULL * rows
    steps = np.bincount(
        np.concatenate([cells, cells + width]).ravel(),
        (np.concatenate([FULL - shares, shares]) * _SIGNS).ravel(),
        (height + 2) * width,
    )
    cover: Cover = steps.astype(np.int32).reshape(-1, width)[:height].cumsum(0, np.int32)
    return np.minimum(cover // 2, FULL)


def _blurred(cover: Cover, radius: int) -> Cover:
    """Two box blurs each way, which come near to a Gaussian."""
    size = 2 * radius + 1
    for _ in range(4):
        sums = np.zeros((len(cover) + size, cover.shape[1]), np.int32)
        sums[radius + 1 : -radius] = cover
        np.cumsum(sums, 0, out=sums)
        cover = (sums[size:] - sums[:-size]).T
    return cover // size**4


def _smoothed(cover: Cover) -> Cover:
    """The least blur, which hides the cells."""
    down = cover[:-2] + 2 * cover[1:-1] + cover[2:]
    result = np.zeros_like(cover)
    result[1:-1, 1:-1] = (down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]) // 16
    return result


def _lengths(vectors: Samples) -> Samples:
    return np.asarray(np.sqrt(vectors[0] ** 2 + vectors[1] ** 2))
