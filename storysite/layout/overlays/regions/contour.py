"""One soft contour round several bands: paint them on a grid, blur it, and trace the half-way level."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.layout.geometry import Loop
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, Band, Samples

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
    points, tangents = (np.concatenate(parts) for parts in zip(*map(_closed, rings), strict=True))
    along = np.concatenate([[0], _lengths(np.diff(points, axis=0)).round(2).cumsum()])
    ends = np.cumsum([len(ring) + 1 for ring in rings]) - 1
    starts = np.concatenate([[0], ends[:-1] + 1])
    knots = np.unique(np.concatenate([starts, (starts + ends) // 2, ends]))
    while True:
        a, b = knots[:-1], knots[1:]
        length = np.maximum(along[b] - along[a], 1e-6)
        reach = length[:, None] / 3
        curves = np.array(
            [points[a], points[a] + reach * tangents[a], points[b] - reach * tangents[b], points[b]]
        )
        own = np.repeat(np.arange(len(a)), b - a)
        t = ((along[:-1] - along[a][own]) / length[own])[:, None]
        s, (p0, p1, p2, p3) = 1 - t, curves.take(own, 1)
        miss = s * s * (s * p0 + 3 * t * p1) + t * t * (3 * s * p2 + t * p3) - points[:-1]
        across = abs(miss[:, 0] * tangents[:-1, 1] - miss[:, 1] * tangents[:-1, 0])
        errors = np.maximum(across, _lengths(miss) / 4)
        splits = np.flatnonzero((errors == np.maximum.reduceat(errors, a)[own]) & (errors > TOLERANCE))
        if not len(splits):
            break
        knots = np.union1d(knots, splits)
    nodes = [(x, y) for x, y in curves[:3].transpose(1, 0, 2).reshape(-1, 2).round().astype(int).tolist()]
    firsts, lasts = (3 * np.searchsorted(knots, each) for each in (starts, ends))
    return [tuple(nodes[first:last]) for first, last in zip(firsts, lasts, strict=True)]


def _closed(ring: Samples) -> tuple[Samples, Samples]:
    """A ring from its top point round to that again, and its direction at each point."""
    ring = ring.round(2)
    first = int(np.lexsort(ring.T)[0])
    points = ring[np.arange(first - 1, first + len(ring) + 2) % len(ring)]
    tangents = points[2:] - points[:-2]
    return points[1:-1], tangents / np.maximum(_lengths(tangents), 1e-6)[:, None]


def _painted(shapes: Sequence[Band], left: int, top: int, height: int, width: int) -> Cover:
    """Each edge is noted in the two cells that it falls between, and a running sum fills the columns."""
    if not shapes:
        return np.zeros((height, width), np.int32)
    parts = [shape.part(2 * left, 2 * (left + width)) for shape in shapes]
    counts = [len(part.top) for part in parts]
    shifts = np.array([part.start - 2 * left for part in parts]) + counts - np.cumsum(counts)
    columns = (np.arange(sum(counts)) + np.repeat(shifts, counts)) // 2
    edges = np.concatenate([part.top for part in parts] + [part.bottom for part in parts]).reshape(2, -1)
    depths = (edges * (FULL / CELL) + FULL * (0.5 - top)).astype(np.int64).clip(0, FULL * height)
    cells, shares = depths // FULL * width + columns, depths % FULL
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
    return np.sqrt(vectors[:, 0] ** 2 + vectors[:, 1] ** 2)
