"""Find room for one more label in a finished row."""

from collections.abc import Collection, Iterable, Sequence
from itertools import product
from math import ceil

import numpy as np
from numpy.typing import NDArray

from storysite.layout.geometry import FADING, Label, Track
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import FAR, STEP, Band, BandIndex, Integers, SampleBox, Samples
from storysite.layout.result import Row

Heights = NDArray[np.float32]

TOUCH = 5  # a label this near to a shape is taken to belong to it
AIR = 2  # above and below a label, if its gap allows
MOST_TRIES = 60  # values of x, for one label
# What makes one spot better than another, in units of distance from the x that was asked for.
FOR_TOUCHING, FOR_INSIDE, FOR_AIR = 70, 50, 100

# Owners of room, besides the lines by their numbers.
FIXED, MEETING = -1, -2


class FreeRoom:
    """What a row's lines, shapes, rules and labels leave free. Labels that it gives out take room in it."""

    def __init__(
        self, row: Row, majors: Collection[int], measures: Measures, widths: Sequence[float]
    ) -> None:
        """No label may lie on one of the meetings that are `majors`."""
        self._row, self._space = row, measures.space
        self._taken: BandIndex[int] = BandIndex()
        take = self._taken.add
        for line, track in row.plot.stretches:
            take(line, bands.track_band(track).broadened(widths[line] / 2 + 1.5))
        for item in row.items:
            take(item.line, bands.track_band(item.track).broadened(item.width / 2))
            for x, y in item.marks:
                take(FIXED, _square(x, y, measures.mark + 2, measures.mark + 2))
        for line, kind, x, y in row.plot.marks:
            up = widths[line] / 2 if kind in FADING else max(widths[line] / 2, measures.mark) + 1
            take(FIXED, _square(x, y, measures.fade if kind in FADING else up, up))
        for outline in row.plot.outlines:
            major = outline.meeting in majors
            take(FIXED if major else MEETING, bands.outline_band(outline, measures.pad, major))
        for x, top, bottom in (*row.axis.dividers, *row.axis.cut_dividers):
            take(FIXED, bands.box_band(x - 1, top, x + 1, bottom))
        for label in row.labels():
            take(FIXED, bands.label_band(label, 1))

    def beside(
        self, texts: Sequence[Text], shape: Sequence[Band], x: int, avoid: Iterable[Band] = ()
    ) -> Label | None:
        """A label for the first of the texts that fits on or against a shape, and clear of `avoid`.

        It lies as far inside the shape as it can, and near to `x`.
        """
        row, box = self._row, bands.extent(shape)
        wide = (max(text.width for text in texts) + 2 * self._space) // STEP
        start, stop, top, bottom = box.grown(wide, max(map(_height, texts)) + TOUCH)
        window = SampleBox(
            max(start, ceil(row.left / STEP)),
            min(stop, row.right // STEP + 1),
            max(top, row.top),
            min(bottom, row.bottom + self._space),
        )
        if window.stop <= window.start:
            return None
        taken, own = _Edges([*(band for _, band in self._taken.near(window)), *avoid]), _Edges(shape)
        for text in texts:
            if label := self._best(text, taken, own, window, x):
                self._taken.add(FIXED, bands.label_band(label, 1))
                return label
        return None

    def within(self, text: Text, line: int, track: Track, left: int, right: int) -> Label | None:
        """A label in a level piece of a line between two x: early, and outside meetings if it can be."""
        margin = 2 * self._space
        starts = [(track.left, track.y), *((bend.x1, bend.y1) for bend in track.bends)]
        labels = [
            Label(text, x, y, "middle")
            for (x0, y), x1 in zip(starts, [*(bend.x0 for bend in track.bends), track.right], strict=True)
            for x in range(max(x0, left) + margin, min(x1, right) - text.width - self._space, margin)
        ]
        for covered, label in product(([line], [line, MEETING]), labels):
            band = _square(label.left + text.width / 2, label.y, text.width / 2 + margin, _height(text) / 2)
            near = self._taken.near(band.box)
            if not any(owner not in covered and band.overlaps(other) for owner, other in near):
                self._taken.add(FIXED, band)
                return label
        return None

    def _best(self, text: Text, taken: "_Edges", own: "_Edges", window: SampleBox, x: int) -> Label | None:
        across, down = ceil((text.width + self._space) / STEP) + 1, _height(text)
        count = window.stop - window.start - across + 1
        if count < 1:
            return None
        stride, wanted = count // MOST_TRIES + 1, x // STEP - across // 2 - window.start
        lefts = np.arange(wanted % min(stride, count), count, stride)
        ceilings, floors = _gaps(*taken.over(window.start + lefts, across), window)
        gaps, tries = np.nonzero(floors - ceilings >= down)
        ceilings, floors = ceilings[gaps, tries], floors[gaps, tries]

        # In each gap the label goes as near to the shape's middle as it can.
        samples = window.start + lefts + (across - 1) * np.arange(5)[:, None] // 4
        tops, bottoms = (each.reshape(-1, *samples.shape) for each in own.at(samples.ravel()))
        middles = (tops.min((0, 1)) + bottoms.max((0, 1)))[tries] / 2
        tops, bottoms, lefts = tops.take(tries, 2), bottoms.take(tries, 2), lefts[tries]
        air = np.minimum((floors - ceilings - down) // 2, AIR)
        ys = np.minimum(np.maximum((middles - down / 2).round(), ceilings + air), floors - down - air)
        ys = ys.astype(np.float32)  # whole numbers; to compare two types would take longer
        touching = ((tops < ys + down + TOUCH) & (ys - TOUCH < bottoms)).any(0).sum(0)
        inside = ((tops <= ys) & (ys + down <= bottoms)).any(0).sum(0)
        if not touching.any():
            return None
        merit = (
            FOR_TOUCHING * touching + FOR_INSIDE * inside + FOR_AIR * air / AIR - STEP * abs(lefts - wanted)
        )
        best = int(np.argmax(np.where(touching, merit, -FAR)))
        centre = STEP * (window.start + int(lefts[best])) + STEP * (across - 1) // 2
        return Label(
            text, centre - text.width // 2, int(ys[best]) + round(down / len(text.rows) / 2), "middle"
        )


def _height(text: Text) -> int:
    return ceil(bands.LEADING * text.size * len(text.rows))


def _square(x: float, y: float, across: float, up: float) -> Band:
    return bands.box_band(x - across, y - up, x + across, y + up)


class _Edges:
    """Some shapes in one array. An absent shape has its top at FAR, and bottom at -FAR."""

    def __init__(self, shapes: Sequence[Band]) -> None:
        self._tops = np.concatenate([*(shape.top for shape in shapes), [FAR]], dtype=np.float32)
        self._bottoms = np.concatenate([*(shape.bottom for shape in shapes), [-FAR]], dtype=np.float32)
        spans = np.array([(shape.start, shape.stop) for shape in shapes], np.int64).reshape(-1, 2, 1)
        self._starts, self._stops = spans[:, 0], spans[:, 1]
        self._shifts = (self._stops - self._starts).cumsum(0) - self._stops  # from a sample to its index

    def at(self, samples: Integers) -> tuple[Heights, Heights]:
        """The tops and the bottoms, by shape and sample."""
        indexes = np.where((self._starts <= samples) & (samples < self._stops), samples + self._shifts, -1)
        return self._tops.take(indexes), self._bottoms.take(indexes)

    def over(self, lefts: Integers, across: int) -> tuple[Heights, Heights]:
        """The highest top and the lowest bottom in `across` samples, by shape and by the first of them."""
        firsts, stops = np.maximum(lefts, self._starts), np.minimum(lefts + across, self._stops)
        is_present = firsts < stops
        cuts = np.array([(firsts + self._shifts)[is_present], (stops + self._shifts)[is_present]]).T.ravel()
        tops, bottoms = (np.full(firsts.shape, absent, np.float32) for absent in (FAR, -FAR))
        tops[is_present] = np.minimum.reduceat(self._tops, cuts)[::2]
        bottoms[is_present] = np.maximum.reduceat(self._bottoms, cuts)[::2]
        return tops, bottoms


def _gaps(tops: Heights, bottoms: Heights, window: SampleBox) -> tuple[Samples, Samples]:
    """The tops and bottoms of the ranges of y that some shapes leave free, by gap and by column."""
    # With tops and bottoms each sorted, a gap is where a top lies below the bottom before it.
    bottoms = np.sort(np.where(tops == FAR, FAR, bottoms), 0)
    edge = np.ones((1, tops.shape[1]))
    ceilings = np.maximum(np.concatenate([edge * window.top, bottoms]), window.top)
    floors = np.minimum(np.concatenate([np.sort(tops, 0), edge * window.bottom]), window.bottom)
    return np.ceil(ceilings), np.floor(floors)
