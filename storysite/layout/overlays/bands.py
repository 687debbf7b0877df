"""Shapes sampled from left to right, for the passes that look at a finished row."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from storysite.layout.curves import advance_at
from storysite.layout.geometry import Label, MeetingOutline, Track

Samples = NDArray[np.float64]
Integers = NDArray[np.int64]
Owner = TypeVar("Owner")

STEP = 2  # sample number i stands at x = STEP * i
FAR = 2**20  # beyond any y
BUCKET = 64  # samples in one entry of an index
LEADING = 1.2  # the height of a row of text, in ems

_RISEN = np.array([0, 0.01, 0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.96, 0.99, 1])
# Rounded, as the last digits of a sine differ between machines.
_ADVANCE = np.array([round(advance_at(risen), 4) for risen in _RISEN])


class Band:
    """A shape that takes one range of y at each sample from `start` on. Nothing changes its arrays."""

    __slots__ = ("_box", "bottom", "start", "stop", "top")

    def __init__(self, start: int, top: Samples, bottom: Samples, box: "SampleBox | None" = None) -> None:
        self.start, self.stop, self.top, self.bottom, self._box = start, start + len(top), top, bottom, box

    @property
    def box(self) -> "SampleBox":
        """The box round it. It must not be empty."""
        if self._box is None:
            self._box = SampleBox(self.start, self.stop, float(self.top.min()), float(self.bottom.max()))
        return self._box

    def part(self, start: int, stop: int) -> "Band":
        """What lies between two samples, which may be nothing."""
        if start <= self.start and self.stop <= stop:
            return self
        start = max(start, self.start)
        cut = slice(start - self.start, max(stop, start) - self.start)
        return Band(start, self.top[cut], self.bottom[cut])

    def overlaps(self, other: "Band") -> bool:
        start, stop = max(self.start, other.start), min(self.stop, other.stop)
        a, b = slice(start - self.start, stop - self.start), slice(start - other.start, stop - other.start)
        return start < stop and bool(
            ((self.top[a] < other.bottom[b]) & (other.top[b] < self.bottom[a])).any()
        )

    def broadened(self, by: float) -> "Band":
        """Broader by this much on either side, measured across its course. Its ends stay."""
        # A circle round each sample, as a few of its points: samples aside, and how far up.
        circle = (
            [(1, by)] if by < 2 * STEP else [(round(0.6 * by / STEP), 0.8 * by), (int(by / STEP), 0.2 * by)]
        )
        edges = np.array([self.top, -self.bottom])
        outer = edges - by
        for aside, up in circle:
            raised = edges - up
            np.minimum(outer[:, aside:], raised[:, :-aside], out=outer[:, aside:])
            np.minimum(outer[:, :-aside], raised[:, aside:], out=outer[:, :-aside])
        return Band(self.start, outer[0], -outer[1])


class SampleBox(NamedTuple):
    """A box, from a first sample to the one after the last."""

    start: int
    stop: int
    top: float
    bottom: float

    def grown(self, samples: int, units: float) -> "SampleBox":
        return SampleBox(self.start - samples, self.stop + samples, self.top - units, self.bottom + units)


class BandIndex(Generic[Owner]):
    """Bands with their owners, found by where they lie."""

    def __init__(self) -> None:
        self._entries: list[tuple[Owner, Band]] = []
        self._buckets: defaultdict[int, list[tuple[int, int, int, float, float]]] = defaultdict(list)

    def add(self, owner: Owner, band: Band) -> None:
        buckets = range(band.start // BUCKET, (band.stop - 1) // BUCKET + 1)
        if len(buckets) <= 4:
            entry = len(self._entries), *band.box
            for bucket in buckets:
                self._buckets[bucket].append(entry)
        else:
            cuts = [max(BUCKET * bucket - band.start, 0) for bucket in buckets]
            tops, bottoms = np.minimum.reduceat(band.top, cuts), np.maximum.reduceat(band.bottom, cuts)
            for bucket, top, bottom in zip(buckets, tops.tolist(), bottoms.tolist(), strict=True):
                self._buckets[bucket].append((len(self._entries), band.start, band.stop, top, bottom))
        self._entries.append((owner, band))

    def near(self, box: SampleBox) -> list[tuple[Owner, Band]]:
        """All that reach into the box and a few more, whole, in the order in which they were added."""
        left, right, low, high = box
        found = {
            at
            for bucket in range(left // BUCKET, (right - 1) // BUCKET + 1)
            for at, start, stop, top, bottom in self._buckets[bucket]
            if start < right and left < stop and top < high and low < bottom
        }
        return [self._entries[at] for at in sorted(found)]


def heights(track: Track, start: int, stop: int) -> Samples:
    """A track's y at these samples. Beyond its ends it runs on level."""
    bends = [bend for bend in track.bends if bend.x1 > STEP * start and bend.x0 < STEP * stop]
    if not bends:
        return np.full(stop - start, float(level_at(track, STEP * start)))
    x0, x1, y0, y1 = np.array([bend[:4] for bend in bends]).T[:, :, None]
    xs, ys = x0 + (x1 - x0) * _ADVANCE, y0 + (y1 - y0) * _RISEN
    return np.asarray(np.interp(STEP * np.arange(start, stop), xs.ravel(), ys.ravel()))


def level_at(track: Track, x: float) -> int:
    """A track's y after the last bend that has ended by `x`."""
    return next((bend.y1 for bend in reversed(track.bends) if bend.x1 <= x), track.y)


@lru_cache(maxsize=256)  # several passes over a row ask for the same
def track_band(track: Track) -> Band:
    """A band of no breadth along a track."""
    start = round(track.left / STEP)
    ys = heights(track, start, round(track.right / STEP) + 1)
    return Band(start, ys, ys)


@lru_cache(maxsize=1024)  # a save leaves most shapes and labels where they were
def outline_band(outline: MeetingOutline, corner: float, margin: int = 0) -> Band:
    """A meeting's shape with a margin round it. `corner` is the largest radius of the shape's corners."""
    _, top, bottom = outline
    if not (top.bends or bottom.bends):
        return box_band(
            top.left - margin, top.y - margin, top.right + margin, bottom.y + margin, corner + margin
        )
    start, stop = (top.left - margin) // STEP, -(-(top.right + margin) // STEP) + 1
    band = Band(start, heights(top, start, stop), heights(bottom, start, stop)).broadened(margin)
    inset = _insets(stop - start, min(corner + margin, (bottom.y - top.y) / 2 + margin))
    return Band(start, band.top + inset, band.bottom - inset)


def box_band(left: float, top: float, right: float, bottom: float, corner: float = 0) -> Band:
    """A box with corners of at most this radius, out to the next samples."""
    start, stop = int(left // STEP), -int(-right // STEP) + 1
    inset = _insets(stop - start, min(corner, (bottom - top) / 2))
    return Band(start, top + inset, bottom - inset, SampleBox(start, stop, top, bottom))


@lru_cache(maxsize=1024)
def label_band(label: Label, margin: float = 0, corner: float = 0) -> Band:
    """The box of a label's rows, with a margin round it."""
    row = LEADING * label.text.size
    top = label.y - row / 2
    bottom = top + row * len(label.text.rows)
    return box_band(label.left - margin, top - margin, label.right + margin, bottom + margin, corner)


def extent(bands: Sequence[Band]) -> SampleBox:
    """The box round some bands, none of them empty."""
    starts, stops, tops, bottoms = zip(*(band.box for band in bands), strict=True)
    return SampleBox(min(starts), max(stops), min(tops), max(bottoms))


def split(edges: Samples, offsets: Integers, starts: Sequence[int], counts: Sequence[int]) -> list[Band]:
    """Cut bands out of one pair of tops and bottoms, which must run on past the last of them."""
    top, bottom = edges
    cuts = np.array([offsets, offsets + counts]).T.ravel()
    highest, lowest = np.minimum.reduceat(top, cuts)[::2], np.maximum.reduceat(bottom, cuts)[::2]
    return [
        Band(start, top[at : at + count], bottom[at : at + count], SampleBox(start, start + count, high, low))
        for at, start, count, high, low in zip(
            offsets.tolist(), starts, counts, highest.tolist(), lowest.tolist(), strict=True
        )
    ]


def ranges(starts: Integers, counts: Integers) -> Integers:
    """Runs of consecutive numbers, one after the other."""
    ends = counts.cumsum()
    return np.asarray(np.arange(ends[-1]) + (starts + counts - ends).repeat(counts))


@lru_cache(maxsize=1024)
def _insets(count: int, radius: float) -> Samples:
    """How far round corners draw in the top of a box, at each of its samples."""
    along, radius = STEP * np.arange(count), min(radius, STEP * (count - 1) / 2)
    outside = np.maximum(radius - np.minimum(along, along[::-1]), 0)
    return np.asarray(radius - np.sqrt(radius**2 - outside**2))
