"""Find room for one more label in a finished row."""

from collections.abc import Iterable, Sequence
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
from storysite.story.timeline import Timeline

EdgeTable = NDArray[np.float32]

TOUCH = 5  # a label this near to a shape is taken to belong to it
AIR = 2  # above and below a label, if its gap allows
MOST_TRIES = 60  # values of x, for one label
# What makes one spot better than another, in units of distance from the x that was asked for.
FOR_TOUCHING, FOR_INSIDE, FOR_AIR = 70, 50, 100

# Owners of room, besides the lines by their numbers.
FIXED, MEETING = -1, -2


class FreeRoom:
    """What a row's lines, shapes, rules and labels leave free. Labels that it gives out take room in it."""

    def __init__(self, timeline: Timeline, row: Row, measures: Measures, widths: Sequence[float]) -> None:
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
            major = timeline.meetings[outline.meeting].entry.major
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
        taken = _table([*(band for _, band in self._taken.near(window)), *avoid], window)
        own = _table(shape, window)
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

    def _best(self, text: Text, taken: EdgeTable, own: EdgeTable, window: SampleBox, x: int) -> Label | None:
        across, down = ceil((text.width + self._space) / STEP) + 1, _height(text)
        count = window.stop - window.start - across + 1
        if count < 1:
            return None
        stride, wanted = count // MOST_TRIES + 1, x // STEP - across // 2 - window.start
        lefts = np.arange(wanted % min(stride, count), count, stride)
        ceilings, floors = _gaps(taken, across, lefts, window)
        gaps, tries = np.nonzero(floors - ceilings >= down)
        ceilings, floors, lefts = ceilings[gaps, tries], floors[gaps, tries], lefts[tries]

        # In each gap the label goes as near to the shape's middle as it can.
        tops, bottoms = own.take(lefts + (across - 1) * np.arange(5)[:, None] // 4, 2)
        bottoms = -bottoms
        middles = (tops.min((0, 1)) + bottoms.max((0, 1))) / 2
        air = np.minimum((floors - ceilings - down) // 2, AIR)
        ys = np.minimum(np.maximum((middles - down / 2).round(), ceilings + air), floors - down - air)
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


def _table(shapes: Sequence[Band], window: SampleBox) -> EdgeTable:
    """The tops and the negated bottoms, by shape and sample. Both are FAR where a shape is absent."""
    width = window.stop - window.start
    table = np.full((2, len(shapes) * width), FAR, np.float32)
    if shapes:
        owners, samples, (tops, bottoms) = bands.gather(shapes, window.start, window.stop)
        cells = owners * width + samples
        table[0][cells], table[1][cells] = tops, -bottoms
    return table.reshape(2, len(shapes), width)


def _gaps(taken: EdgeTable, across: int, lefts: Integers, window: SampleBox) -> tuple[Samples, Samples]:
    """The tops and bottoms of the ranges of y that are free for `across` samples, by gap and by left end."""
    # One long array is quickest. What runs over from the next shape lies past the last left end.
    least, reach = taken.ravel(), 1
    while reach < across:
        shift = min(reach, across - reach)
        least = np.minimum(least[:-shift], least[shift:])
        reach += shift
    rows = np.arange(0, taken.size, taken.shape[2]).reshape(2, -1, 1)
    tops, bottoms = least.take(rows + lefts)
    # With tops and bottoms each sorted, a gap is where a top lies below the bottom before it.
    bottoms = np.sort(np.where(tops == FAR, FAR, -bottoms), 0)
    edge = np.ones((1, len(lefts)))
    ceilings = np.maximum(np.concatenate([edge * window.top, bottoms]), window.top)
    floors = np.minimum(np.concatenate([np.sort(tops, 0), edge * window.bottom]), window.bottom)
    return np.ceil(ceilings), np.floor(floors)
