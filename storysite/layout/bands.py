"""Shapes sampled from left to right, for the passes that look at a finished row."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import sqrt
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from storysite.layout.curves import advance_at
from storysite.layout.geometry import Label, Outline, Track

Samples = NDArray[np.float64]
Owner = TypeVar("Owner")

STEP = 2  # sample number i stands at x = STEP * i
BUCKET = 128  # samples in one entry of an index
LEADING = 1.19  # the height of a row of text, in ems

_RISEN = np.array([0, 0.01, 0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.96, 0.99, 1])
# Rounded, as the last digits of a sine differ between machines.
_ADVANCE = np.array([round(advance_at(risen), 4) for risen in _RISEN])


class Band(NamedTuple):
    """A shape that takes one range of y at each sample from `start` on."""

    start: int
    top: Samples
    bottom: Samples

    @property
    def stop(self) -> int:
        return self.start + len(self.top)

    def part(self, start: int, stop: int) -> "Band":
        """What lies between two samples, which may be nothing."""
        start = max(start, self.start)
        cut = slice(start - self.start, max(stop, start) - self.start)
        return Band(start, self.top[cut], self.bottom[cut])

    def overlaps(self, other: "Band", margin: float = 0) -> bool:
        a, b = self.part(other.start, other.stop), other.part(self.start, self.stop)
        return bool(((a.top < b.bottom + margin) & (b.top < a.bottom + margin)).any())

    def grown(self, by: float) -> "Band":
        """All that lies within a distance of it."""
        reach, count = int(by // STEP), len(self.top)
        top, bottom = np.full(count + 2 * reach, np.inf), np.full(count + 2 * reach, -np.inf)
        for shift in range(2 * reach + 1):
            rise, cut = sqrt(by**2 - (STEP * (shift - reach)) ** 2), slice(shift, shift + count)
            np.minimum(top[cut], self.top - rise, out=top[cut])
            np.maximum(bottom[cut], self.bottom + rise, out=bottom[cut])
        return Band(self.start - reach, top, bottom)


class BandIndex(Generic[Owner]):
    """Bands with their owners, found by a range of samples."""

    def __init__(self) -> None:
        self._entries: list[tuple[Owner, Band]] = []
        self._buckets: defaultdict[int, list[int]] = defaultdict(list)

    def add(self, owner: Owner, band: Band) -> None:
        for bucket in range(band.start // BUCKET, band.stop // BUCKET + 1):
            self._buckets[bucket].append(len(self._entries))
        self._entries.append((owner, band))

    def between(self, start: int, stop: int) -> Iterator[tuple[Owner, Band]]:
        """The bands that reach into the range, whole, in the order in which they were added."""
        near = {at for bucket in range(start // BUCKET, stop // BUCKET + 1) for at in self._buckets[bucket]}
        for owner, band in (self._entries[at] for at in sorted(near)):
            if band.start < stop and start < band.stop:
                yield owner, band


def sample_at(x: float) -> int:
    return round(x / STEP)


def heights(track: Track, start: int, stop: int) -> Samples:
    """A track's y at these samples. Beyond its ends it runs on level."""
    bends = [bend for bend in track.bends if bend.x1 > STEP * start and bend.x0 < STEP * stop]
    if not bends:
        return np.full(stop - start, float(level_at(track, STEP * start)))
    x0, x1, y0, y1 = np.array([(bend.x0, bend.x1, bend.y0, bend.y1) for bend in bends]).T[:, :, None]
    xs, ys = x0 + (x1 - x0) * _ADVANCE, y0 + (y1 - y0) * _RISEN
    return np.asarray(np.interp(STEP * np.arange(start, stop), xs.ravel(), ys.ravel()))


def level_at(track: Track, x: float) -> int:
    """A track's y after the last bend that has ended by `x`."""
    return next((bend.y1 for bend in reversed(track.bends) if bend.x1 <= x), track.y)


def track_band(track: Track) -> Band:
    """A band of no breadth along a track."""
    start = sample_at(track.left)
    ys = heights(track, start, sample_at(track.right) + 1)
    return Band(start, ys, ys)


def outline_band(outline: Outline, corner: float) -> Band:
    """A meeting's shape, with corners of at most this radius."""
    start, stop = sample_at(outline.top.left), sample_at(outline.top.right) + 1
    top, bottom = heights(outline.top, start, stop), heights(outline.bottom, start, stop)
    return _rounded(Band(start, top, bottom), corner)


def box_band(left: float, top: float, right: float, bottom: float, corner: float = 0) -> Band:
    start = int(left // STEP)
    count = -int(-right // STEP) + 1 - start
    return _rounded(Band(start, np.full(count, float(top)), np.full(count, float(bottom))), corner)


def label_band(label: Label, margin: float = 0, corner: float = 0) -> Band:
    row = LEADING * label.text.size
    top = label.y - row / 2
    bottom = top + row * len(label.text.rows)
    return box_band(label.left - margin, top - margin, label.right + margin, bottom + margin, corner)


def extent(bands: Sequence[Band]) -> tuple[int, int, float, float]:
    """The first sample, the one after the last, the top and the bottom."""
    top, bottom = min(band.top.min() for band in bands), max(band.bottom.max() for band in bands)
    return min(band.start for band in bands), max(band.stop for band in bands), float(top), float(bottom)


def _rounded(band: Band, corner: float) -> Band:
    if not corner:
        return band
    along = STEP * np.arange(len(band.top))
    radius = min(corner, along[-1] / 2, (band.bottom[0] - band.top[0]) / 2)
    outside = np.maximum(radius - np.minimum(along, along[::-1]), 0)
    inset = radius - np.sqrt(radius**2 - outside**2)
    return Band(band.start, band.top + inset, band.bottom - inset)
