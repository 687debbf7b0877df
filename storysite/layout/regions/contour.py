"""One soft contour round several bands: paint them on a grid, blur it, and trace the half-way level."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.layout import bands
from storysite.layout.bands import STEP, Band, Samples
from storysite.layout.geometry import Loop

Cover = NDArray[np.int32]

FULL = 64  # the value of a covered cell; whole numbers give the same sums on any machine
TOLERANCE = 1  # of the curves that are fitted to the traced points
SMALLEST_LOOP = 16  # traced points


class Patch(NamedTuple):
    """How much of each square cell a region covers. The first cell is at these samples of x and y."""

    left: int
    top: int
    cover: Cover

    def holds(self, x: float, y: float) -> bool:
        row, column = bands.sample_at(y) - self.top, bands.sample_at(x) - self.left
        height, width = self.cover.shape
        return 0 <= row < height and 0 <= column < width and bool(2 * self.cover[row, column] > FULL)


def paint(shape: Sequence[Band], keep_out: Sequence[Band], softness: int) -> Patch:
    """The union of the bands, with notches up to about `softness` filled, less the bands to keep out."""
    start, stop, top, bottom = bands.extent(shape)
    first_row = int(top // STEP) - 4
    empty = np.zeros((int(bottom // STEP) + 6 - first_row, stop - start + 8), np.int32)
    cover = _painted(shape, Patch(start - 4, first_row, empty))
    radius = max(softness // STEP, 1)
    filled = FULL // 2 + radius * (_blurred(cover, radius) - FULL // 2)
    cover = np.maximum(cover, np.minimum(filled, FULL))
    kept_out = _painted(keep_out, Patch(start - 4, first_row, empty))
    if len(shape) > 3:
        _fill_holes(cover, kept_out)
    cover = np.minimum(cover, FULL - kept_out)
    return Patch(start - 4, first_row, _blurred(cover, 1))


def trace(patch: Patch) -> tuple[Loop, ...]:
    """The edges of a patch and of its holes."""
    loops = (STEP * (points + patch[:2]) for points in _rings(patch.cover) if len(points) > SMALLEST_LOOP)
    return tuple(sorted(map(_fitted, loops)))


def _rings(cover: Cover) -> list[Samples]:
    from contourpy import contour_generator

    traced = contour_generator(z=cover, line_type="Separate").lines(FULL / 2 + 0.5)
    return [np.array(points[:-1]) for points in traced]


def _fill_holes(cover: Cover, kept_out: Cover) -> None:
    """Fill each hole that is not there for something kept out."""
    for ring in _rings(cover):
        xs, ys = ring.T
        if (xs * np.roll(ys, -1) - np.roll(xs, -1) * ys).sum() < 0:
            columns = xs.round().astype(np.int64)
            first, count = int(columns.min()), int(np.ptp(columns)) + 1
            top, bottom = np.full(count, np.inf), np.full(count, -np.inf)
            np.minimum.at(top, columns - first, ys)
            np.maximum.at(bottom, columns - first, ys)
            hole = _painted([Band(first, STEP * top, STEP * bottom).grown(2 * STEP)], Patch(0, 0, 0 * cover))
            if not (hole & kept_out).any():
                np.maximum(cover, hole, out=cover)


def _painted(shapes: Sequence[Band], on: Patch) -> Cover:
    cover = on.cover.copy()
    height, width = cover.shape
    for shape in shapes:
        part = shape.part(on.left, on.left + width)
        if len(part.top):
            top, bottom = (((edge / STEP - on.top + 0.5) * FULL).astype(np.int32) for edge in part[1:])
            first, last = max(int(top.min()) // FULL, 0), min(int(bottom.max()) // FULL + 1, height)
            if first < last:
                ys = FULL * np.arange(first, last, dtype=np.int32)[:, None]
                cells = cover[first:last, part.start - on.left : part.stop - on.left]
                np.maximum(cells, np.minimum(bottom, ys + FULL) - np.maximum(top, ys), out=cells)
    return cover


def _blurred(cover: Cover, radius: int) -> Cover:
    """Two box blurs each way, which come near to a Gaussian."""
    size = 2 * radius + 1
    for _ in range(4):
        sums = np.zeros((len(cover) + size, cover.shape[1]), np.int32)
        sums[radius + 1 : -radius] = cover
        np.cumsum(sums, 0, out=sums)
        cover = (sums[size:] - sums[:-size]).T
    return cover // size**4


def _fitted(points: Samples) -> Loop:
    """Cubic curves through a few of a ring of points: each is split until it is near to all its own."""
    points = np.roll(points.round(2), -int(np.lexsort(points.round(2).T)[0]), 0)
    tangents = np.roll(points, -2, 0) - np.roll(points, 2, 0)
    tangents /= np.maximum(_lengths(tangents), 1e-6)[:, None]
    points, tangents = (np.concatenate([each, each[:1]]) for each in (points, tangents))
    along = np.concatenate([[0], _lengths(np.diff(points, axis=0)).cumsum()])
    knots = np.linspace(0, len(points) - 1, 3).astype(np.int64)
    while True:
        a, b = knots[:-1], knots[1:]
        length = np.maximum(along[b] - along[a], 1e-6)
        reach = length[:, None] / 3
        curves = np.array(
            [points[a], points[a] + reach * tangents[a], points[b] - reach * tangents[b], points[b]]
        )
        own = np.repeat(np.arange(len(a)), b - a)
        t = ((along[:-1] - along[a][own]) / length[own])[:, None]
        s, (p0, p1, p2, p3) = 1 - t, curves[:, own]
        miss = s * s * (s * p0 + 3 * t * p1) + t * t * (3 * s * p2 + t * p3) - points[:-1]
        across = abs(miss[:, 0] * tangents[:-1, 1] - miss[:, 1] * tangents[:-1, 0])
        errors = np.maximum(across, _lengths(miss) / 4)
        worst = np.maximum.reduceat(errors, a)
        splits = np.flatnonzero((errors == worst[own]) & (errors > TOLERANCE))
        if not len(splits):
            return tuple(
                (x, y) for x, y in curves[:3].transpose(1, 0, 2).reshape(-1, 2).round().astype(int).tolist()
            )
        knots = np.union1d(knots, splits)


def _lengths(vectors: Samples) -> Samples:
    return np.sqrt(vectors[:, 0] ** 2 + vectors[:, 1] ** 2)
