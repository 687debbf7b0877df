"""One soft edge round several bands: paint them on a grid, blur it, and trace the half-way level.

Most regions are too small to repay a grid of their own, so many are painted side by side on one.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, Band, Samples

Cover = NDArray[np.int32]

CELL = 2 * STEP
FULL = 64  # the value of a covered cell; whole numbers give the same sums on any machine
BORDER = 3  # empty cells round a patch
SMALLEST_RING = 8  # traced points
# Patches share a grid up to this many cells, and while no more than this many of them are wasted.
MOST_CELLS, MOST_WASTE = 200_000, 12_000

_SIGNS = np.array([[1], [-1], [1], [-1]])  # a top edge opens a shape, and a bottom edge closes it


class Figure(NamedTuple):
    """The union of some bands, less others."""

    shape: Sequence[Band]
    keep_out: Sequence[Band]


class Patch(NamedTuple):
    """How much of each cell a region covers, and the rings of points round it and its holes."""

    left: int  # in cells
    top: int
    cover: Cover
    rings: list[Samples]

    def holds(self, x: float, y: float) -> bool:
        row, column = round(y / CELL) - self.top, int(x // CELL) - self.left
        height, width = self.cover.shape
        return 0 <= row < height and 0 <= column < width and bool(2 * self.cover[row, column] > FULL)


class _Box(NamedTuple):
    """The cells that a figure needs."""

    height: int
    width: int
    left: int
    top: int


def paint(figures: Sequence[Figure], softness: int) -> list[Patch]:
    """Notches up to about `softness` wide are filled, and so are holes that keep nothing out."""
    radius, boxes = max(softness // CELL, 1), [_box(figure) for figure in figures]
    patches: dict[int, Patch] = {}
    for group in _sharing(boxes):
        painted = _paint_together([figures[at] for at in group], [boxes[at] for at in group], radius)
        patches.update(zip(group, painted, strict=True))
    return [patches[at] for at in range(len(figures))]


def _box(figure: Figure) -> _Box:
    start, stop, top, bottom = bands.extent(figure.shape)
    left, first = start // 2 - BORDER, int(top // CELL) - BORDER
    return _Box(int(bottom // CELL) + BORDER + 2 - first, stop // 2 + BORDER + 1 - left, left, first)


def _sharing(boxes: Sequence[_Box]) -> Iterator[list[int]]:
    """Groups of about one height, each with its highest first."""
    group: list[int] = []
    cells = waste = 0
    for at in sorted(range(len(boxes)), key=boxes.__getitem__, reverse=True):
        height, width, *_ = boxes[at]
        highest = boxes[group[0]].height if group else height
        cells, waste = cells + highest * width, waste + (highest - height) * width
        if group and (cells > MOST_CELLS or waste > MOST_WASTE):
            yield group
            group, cells, waste = [], height * width, 0
        group.append(at)
    if group:
        yield group


def _paint_together(figures: Sequence[Figure], boxes: Sequence[_Box], radius: int) -> list[Patch]:
    from contourpy import contour_generator

    # The blur of one must not reach the next.
    *offsets, width = accumulate((box.width + radius for box in boxes), initial=0)
    cover, kept_out = (_painted(each, boxes, offsets, width) for each in zip(*figures, strict=True))
    inside = np.zeros(cover.shape, bool)
    for box, offset in zip(boxes, offsets, strict=True):
        inside[: box.height, offset : offset + box.width] = True
    filled = FULL // 2 + radius * (_blurred(cover, radius, inside) - FULL // 2)
    cover = np.minimum(_smoothed(np.minimum(np.maximum(cover, filled), FULL)), FULL - _smoothed(kept_out))
    patches = [
        Patch(box.left, box.top, cover[: box.height, offset : offset + box.width], [])
        for box, offset in zip(boxes, offsets, strict=True)
    ]
    for traced in contour_generator(z=cover, line_type="Separate").lines(FULL / 2 + 0.5):
        ring = np.asarray(traced)
        xs, ys = ring.T
        if xs[:-1] @ ys[1:] < xs[1:] @ ys[:-1]:
            hole = np.s_[int(ys.min()) : int(ys.max()) + 2, int(xs.min()) : int(xs.max()) + 2]
            if not kept_out[hole].any():
                cover[hole] = FULL
                continue
        if len(ring) > SMALLEST_RING:
            at = bisect(offsets, xs[0]) - 1
            left, top, _, rings = patches[at]
            rings.append(CELL * ring[:-1] + (CELL * (left - offsets[at]) + STEP / 2, CELL * top))
    return patches


def _painted(
    shapes: Sequence[Sequence[Band]], boxes: Sequence[_Box], offsets: list[int], width: int
) -> Cover:
    """Each edge is noted in the two cells that it falls between, and a running sum fills the columns."""
    height, parts, places = boxes[0].height, [], []
    for own, box, offset in zip(shapes, boxes, offsets, strict=True):
        for band in own:
            parts.append(part := band.part(2 * box.left, 2 * (box.left + box.width)))
            places.append((part.stop - part.start, part.start + 2 * (offset - box.left), box.top))
    if not parts:
        return np.zeros((height, width), np.int32)
    counts, starts, tops = np.array(places).T
    edges = np.concatenate([part.top for part in parts] + [part.bottom for part in parts]).reshape(2, -1)
    depths = (edges * (FULL / CELL) + (FULL * (0.5 - tops)).repeat(counts)).astype(np.int64)
    depths = np.minimum(np.maximum(depths, 0), FULL * height)
    rows = depths // FULL
    cells, shares = rows * width + bands.ranges(starts, counts) // 2, depths - FULL * rows
    steps = np.bincount(
        np.concatenate([cells, cells + width]).ravel(),
        (np.concatenate([FULL - shares, shares]) * _SIGNS).ravel(),
        (height + 2) * width,
    )
    cover: Cover = steps.astype(np.int32).reshape(-1, width)[:height].cumsum(0, np.int32)
    return np.minimum(cover // 2, FULL)


def _blurred(cover: Cover, radius: int, inside: NDArray[np.bool_]) -> Cover:
    """Two box blurs each way, which come near to a Gaussian. What spreads beyond `inside` is lost."""
    size = 2 * radius + 1
    for _ in range(4):
        sums = cover.copy("K")
        for by in range(1, radius + 1):
            sums[by:] += cover[:-by]
            sums[:-by] += cover[by:]
        sums *= inside
        cover, inside = sums.T, inside.T
    return cover // size**4


def _smoothed(cover: Cover) -> Cover:
    """The least blur, which hides the cells."""
    down = cover[:-2] + 2 * cover[1:-1] + cover[2:]
    result = np.zeros_like(cover)
    result[1:-1, 1:-1] = (down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]) // 16
    return result
