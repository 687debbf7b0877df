"""Join the meetings in one place that follow each other or lie side by side."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from storysite.layout.geometry import Plot
from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, Band, BandIndex
from storysite.layout.overlays.regions.links import Passage, link_options

# How far apart two meetings may be and still join, as multiples of `Measures.apart`.
ALONG_LINES = 14  # in x, if a line goes from one to the other
ACROSS = 2.5  # in y, if none does


class RowMeeting(NamedTuple):
    """All that a row's regions depend on of one of its meetings. Its columns are only those in the row."""

    place: str
    cast: tuple[int, ...]
    columns: range
    major: bool


Meetings = Mapping[int, RowMeeting]


class Visit(NamedTuple):
    """Meetings that make one region. `padded` holds their shapes, grown by the region's reach."""

    place: str
    meetings: list[int]
    padded: list[Band]
    links: list[Band]


class _Link(NamedTuple):
    length: float
    meetings: tuple[int, int]
    options: list[Band]  # the best first


def join_meetings(meetings: Meetings, plot: Plot, measures: Measures, claimed: BandIndex[str]) -> list[Visit]:
    """The visits of a row. `claimed` has each meeting's shape under its place, and gains the links.

    Short links are made first. A link is made only if it touches no meeting or link of another place.
    """
    padded = {
        outline.meeting: bands.outline_band(outline, measures.pad, measures.region)
        for outline in plot.outlines
        if meetings[outline.meeting].place
    }
    visits = {index: Visit(meetings[index].place, [index], [band], []) for index, band in padded.items()}
    for _, (a, b), options in sorted(_links(meetings, plot, measures, padded), key=lambda link: link[:2]):
        own = meetings[a].place
        for band in options:
            near = claimed.near(band.box)
            if not any(place != own and band.overlaps(other) for place, other in near):
                claimed.add(own, band)
                visits[a].links.append(band)
                _merge(visits, a, b)
                break
    return [visit for meeting, visit in visits.items() if meeting == visit.meetings[0]]


def _merge(visits: dict[int, Visit], a: int, b: int) -> None:
    smaller, larger = sorted((visits[a], visits[b]), key=lambda visit: len(visit.meetings))
    if smaller is not larger:
        larger.meetings.extend(smaller.meetings)
        larger.padded.extend(smaller.padded)
        larger.links.extend(smaller.links)
        visits.update(dict.fromkeys(smaller.meetings, larger))


def _links(meetings: Meetings, plot: Plot, measures: Measures, padded: Mapping[int, Band]) -> Iterator[_Link]:
    def together(a: int, b: int) -> bool:
        return a != b and a in padded and meetings[a].place == meetings[b].place

    shared = {pair: lines for pair, lines in _shared_lines(meetings, plot).items() if together(*pair)}
    passages: list[tuple[float, tuple[int, int], Passage]] = []
    for (a, b), lines in shared.items():
        if (length := STEP * (padded[b].start - padded[a].stop)) <= ALONG_LINES * measures.apart:
            passages.append((length, (a, b), Passage(padded[a], padded[b], lines)))
    on: defaultdict[int, list[int]] = defaultdict(list)  # by column
    for meeting in padded:
        for column in meetings[meeting].columns:
            on[column].append(meeting)
    near = {(a, b) for at, left in on.items() for a in left for b in (*left, *on.get(at + 1, ()))}
    limit = ACROSS * measures.apart
    for a, b in sorted(pair for pair in near if together(*pair) and pair not in shared):
        first, second = padded[a], padded[b]
        if meetings[a].columns[-1] < meetings[b].columns[0]:
            rise = max(second.top[0] - first.bottom[-1], first.top[-1] - second.bottom[0], 0)
            if rise <= limit and (run := STEP * (second.start - first.stop)) <= 2 * limit:
                passages.append((run + 2 * rise, (a, b), Passage(first, second, [])))
        elif a < b:
            yield from (_Link(gap, (a, b), [band]) for gap, band in _between(first, second, limit))
    options = link_options([passage for _, _, passage in passages], measures)
    yield from (_Link(length, pair, own) for (length, pair, _), own in zip(passages, options, strict=True))


def _shared_lines(meetings: Meetings, plot: Plot) -> dict[tuple[int, int], list[Band]]:
    """For two meetings, the lines that go unbroken from one straight to the other."""
    stops: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for meeting, top, _ in plot.outlines:
        for line in meetings[meeting].cast:
            stops[line].append(((top.left + top.right) // 2, meeting))
    shared = defaultdict(list)
    for line, track in plot.stretches:
        band = bands.track_band(track)
        for pair in pairwise(meeting for x, meeting in sorted(stops[line]) if track.left <= x <= track.right):
            shared[pair].append(band)
    return shared


def _between(a: Band, b: Band, limit: float) -> Iterator[tuple[float, Band]]:
    """The gaps between two meetings that are on at once, wherever they are at most `limit` apart."""
    if max(a.box.top - b.box.bottom, b.box.top - a.box.bottom) > limit:
        return
    a, b = a.part(b.start, b.stop), b.part(a.start, a.stop)
    gaps = np.maximum(a.top, b.top) - np.minimum(a.bottom, b.bottom)
    middles = (a.top + a.bottom) / 2, (b.top + b.bottom) / 2
    whole = Band(a.start, np.minimum(*middles), np.maximum(*middles))
    if len(gaps) and gaps.max() <= limit:
        yield float(gaps.min()), whole
        return
    near = np.concatenate([[False], gaps <= limit, [False]])
    ends = np.flatnonzero(near[1:] != near[:-1])
    for start, stop in zip(ends[::2].tolist(), ends[1::2].tolist(), strict=True):
        if stop - start >= min(len(gaps), limit / STEP / 2):
            yield float(gaps[start:stop].min()), whole.part(a.start + start, a.start + stop)
