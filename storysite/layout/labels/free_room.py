"""Find room for one more label in a finished row."""

from collections.abc import Iterable, Sequence
from math import ceil

import numpy as np
from numpy.typing import NDArray

from storysite.layout import bands
from storysite.layout.bands import STEP, Band, BandIndex
from storysite.layout.geometry import FADING, Label
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.layout.sheet import Row
from storysite.story.timeline import Timeline

Grid = NDArray[np.int32]

TOUCH = 6  # a label this near to a shape is taken to belong to it
LEAST_CONTACT = 8  # cells of the shape that must be that near


class FreeRoom:
    """What a row's lines, marks, rules and labels leave free. Labels that it gives out take room in it."""

    def __init__(self, timeline: Timeline, row: Row, measures: Measures, widths: Sequence[float]) -> None:
        self._row, self._space = row, measures.space
        self._taken: BandIndex[None] = BandIndex()
        for line, track in row.plot.stretches:
            self.take(bands.track_band(track).grown(widths[line] / 2 + 0.8))
        for item in row.items:
            self.take(bands.track_band(item.track).grown(item.width / 2))
        for line, kind, x, y in row.plot.marks:
            half = widths[line] / 2
            up = half if kind in FADING else max(half, measures.mark)
            across = measures.fade if kind in FADING else up
            self.take(bands.box_band(x - across, y - up, x + across, y + up))
        for outline in row.plot.outlines:
            if timeline.meetings[outline.meeting].entry.major:  # its heavy edge would strike a label
                self.take(bands.outline_band(outline, measures.pad).grown(1))
        for x, top, bottom in row.axis.dividers:
            self.take(bands.box_band(x, top, x, bottom))
        for label in row.labels():
            self.take(bands.label_band(label, 1))

    def take(self, band: Band) -> None:
        self._taken.add(None, band)

    def place(
        self,
        texts: Sequence[Text],
        shape: Sequence[Band],
        x: float,
        avoid: Iterable[Band] = (),
        inner: Sequence[Band] = (),
    ) -> Label | None:
        """A label for the first of the texts that fits on or against a shape, and clear of `avoid`.

        If it can, it straddles the edge of no `inner` shape. Then it lies far inside, and near to `x`.
        """
        start, stop, top, bottom = bands.extent(shape)
        wide = max(text.width for text in texts) // STEP + self._space
        high = max(map(_height, texts)) + TOUCH
        row = self._row
        start, stop = max(start - wide, ceil(row.left / STEP)), min(stop + wide, row.right // STEP)
        window = start, stop, max(int(top) - high, row.top), min(int(bottom) + high, row.bottom + TOUCH)
        if stop <= start or window[3] <= window[2]:
            return None
        taken = _sums([*(band for _, band in self._taken.between(start, stop)), *avoid], *window)
        inside, edges = _sums(shape, *window), _sums(inner, *window)
        for text in texts:
            across, down = ceil((text.width + self._space) / STEP) + 1, _height(text)
            ys, xs = np.nonzero(_boxes(taken, down, across) == 0)
            contact = _sums_at(inside, ys - TOUCH, xs - TOUCH // STEP, down + 2 * TOUCH, across + TOUCH)
            near = contact >= LEAST_CONTACT
            if not near.any():
                continue
            ys, xs, area = ys[near], xs[near], down * across
            straddles = _sums_at(edges, ys, xs, down, across) % area > 0
            clear = _sums_at(taken, ys - 2, xs - 2, down + 4, across + 4) == 0
            centres = STEP * (start + xs) + STEP * (across - 1) // 2
            merit = contact[near] * 400 // area + 250 * clear - 1000 * straddles - abs(centres - x)
            best = int(np.argmax(merit))
            y = window[2] + int(ys[best]) + round(down / len(text.rows) / 2)
            label = Label(text, int(centres[best]) - text.width // 2, y, "middle")
            self.take(bands.label_band(label, 1))
            return label
        return None


def _height(text: Text) -> int:
    return round(bands.LEADING * text.size * len(text.rows))


def _sums(shapes: Sequence[Band], start: int, stop: int, top: int, bottom: int) -> Grid:
    """The summed-area table of the cells that any of the shapes covers. A cell is one sample by one unit."""
    parts = [shape.part(start, stop) for shape in shapes]
    height, width = bottom - top, stop - start
    sums = np.zeros((height + 1, width + 1), np.int32)
    if parts:
        xs = np.concatenate(
            [np.arange(part.start - start, part.start - start + len(part.top)) for part in parts]
        )
        tops, bottoms = np.concatenate([part[1:] for part in parts], axis=1).round().astype(np.int64) - top
        opens, closes = (
            np.bincount(ys.clip(0, height) * width + xs, minlength=(height + 1) * width)
            for ys in (tops, bottoms)
        )
        covered = (opens - closes).reshape(-1, width)[:-1].cumsum(0, np.int32) > 0
        sums[1:, 1:] = covered.cumsum(1, np.int32).cumsum(0, np.int32)
    return sums


def _sums_at(sums: Grid, ys: NDArray[np.intp], xs: NDArray[np.intp], down: int, across: int) -> Grid:
    """The sums in some boxes of one size, which may reach out of the table."""
    top, bottom = np.maximum(ys, 0), np.minimum(ys + down, len(sums) - 1)
    left, right = np.maximum(xs, 0), np.minimum(xs + across, sums.shape[1] - 1)
    return np.asarray(sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left])


def _boxes(sums: Grid, down: int, across: int) -> Grid:
    """The sum in each box of this size, by its top left cell."""
    return sums[down:, across:] - sums[:-down, across:] - sums[down:, :-across] + sums[:-down, :-across]
