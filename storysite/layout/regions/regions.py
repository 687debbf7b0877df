"""The pass that gives a finished row its regions and their names."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from storysite.layout import bands
from storysite.layout.bands import STEP, Band, BandIndex
from storysite.layout.curves import Point
from storysite.layout.geometry import Label, Region
from storysite.layout.labels.free_room import FreeRoom
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.layout.regions.contour import Patch, paint, trace
from storysite.layout.regions.joining import Visit, join_meetings
from storysite.layout.sheet import Row
from storysite.story.timeline import Timeline

NAME_EVERY = 70  # ems along a long region
NAME_WIDTH = 18  # ems
NAME_MARGIN = 4  # how far a region reaches round its name
CLEARANCE = 2  # between a region and what is not in it


def add_regions(timeline: Timeline, row: Row, measures: Measures, widths: Sequence[float]) -> Row:
    """The row with a region round each visit to a place. It moves nothing: a name goes where room is left."""
    plot = row.plot
    places = {outline.meeting: timeline.meetings[outline.meeting].entry.place for outline in plot.outlines}
    if not any(places.values()):
        return row
    outlines = {outline.meeting: bands.outline_band(outline, measures.pad) for outline in plot.outlines}
    visits = join_meetings(timeline, plot, measures, outlines)
    claimed: BandIndex[str] = BandIndex()
    for meeting, band in outlines.items():
        claimed.add(places[meeting], band.grown(CLEARANCE))
    for visit in visits:
        for link in visit.links:
            claimed.add(visit.place, link)

    # A place that the row comes to only once must be named there, so it chooses first.
    room, counts = FreeRoom(timeline, row, measures, widths), Counter(visit.place for visit in visits)
    labels: list[tuple[Label, ...]] = [()] * len(visits)
    for at, visit in sorted(
        enumerate(visits), key=lambda each: (counts[each[1].place], -len(each[1].padded))
    ):
        labels[at] = tuple(_names(visit, outlines, room, claimed, measures))
        for label in labels[at]:
            claimed.add(visit.place, bands.label_band(label, CLEARANCE))

    bridges = _Spots([(points[0], points[-1]) for _, points, _ in plot.bridges])
    names = _Spots(
        [((name.label.left, name.label.y), (name.label.right, name.label.y)) for name in plot.names]
    )
    regions = []
    for visit, own in zip(visits, labels, strict=True):
        plates = [bands.label_band(label, NAME_MARGIN, measures.place_size) for label in own]
        shape = [*visit.padded, *visit.links, *plates]
        start, stop, _, _ = bands.extent(shape)
        others = [band for place, band in claimed.between(start, stop) if place != visit.place]
        if own and STEP * (stop - start) < 2 * own[0].text.width:
            shape += _rounded_off(shape, others, measures)
        patch = paint(shape, others, measures.apart // 3)
        regions.append(Region(visit.place, trace(patch), own, bridges.on(patch), names.on(patch)))
    return replace(row, regions=tuple(region for region in regions if region.loops))


def _names(
    visit: Visit, outlines: Mapping[int, Band], room: FreeRoom, claimed: BandIndex[str], measures: Measures
) -> Iterator[Label]:
    """One name for each screenful of a region, where there is room."""
    texts, whole = _forms(visit.place, measures), [*visit.padded, *visit.links]
    start, stop, _, _ = bands.extent(whole)
    count = max(round(STEP * (stop - start) / (NAME_EVERY * measures.place_size)), 1)
    reach = texts[0].width // STEP + measures.space
    for left, right in pairwise(start + (stop - start) * part // count for part in range(count + 1)):
        shape = [band.part(left, right) for band in whole if band.start < right and left < band.stop]
        inner = [outlines[meeting] for meeting in visit.meetings]
        near = claimed.between(left - reach, right + reach)
        others = [band for place, band in near if place != visit.place]
        if label := room.place(texts, shape, STEP * (left + right) / 2, others, inner):
            yield label


def _rounded_off(shape: Sequence[Band], others: Sequence[Band], measures: Measures) -> list[Band]:
    """A narrow region and its name would make a cross or a T, so they get one round patch if it fits."""
    start, stop, top, bottom = bands.extent(shape)
    patch = bands.box_band(STEP * start, top, STEP * (stop - 1), bottom, 2.5 * measures.place_size)
    return [] if any(map(patch.overlaps, others)) else [patch]


def _forms(place: str, measures: Measures) -> list[Text]:
    """The name in one row, and for a narrow gap in two."""
    size = measures.place_size
    flat = measures.shorten(place, size, NAME_WIDTH * size, bold=True)
    folded = measures.wrap(place, size, round(0.7 * flat.width), 2, bold=True)
    whole_words = " ".join(folded.rows).split() == place.split()
    return [flat, folded] if whole_words and len(folded.rows) > 1 else [flat]


class _Spots:
    """Short pieces of lines, by their two ends."""

    def __init__(self, ends: Sequence[tuple[Point, Point]]) -> None:
        self._ends = sorted((pair, at) for at, pair in enumerate(ends))

    def on(self, patch: Patch) -> tuple[int, ...]:
        """The indexes of those whose middle, and at least one end, lie on a patch."""
        left, right = STEP * patch.left, STEP * (patch.left + patch.cover.shape[1])
        first, last = (bisect_left(self._ends, x, key=lambda each: each[0][0][0]) for x in (left, right))
        return tuple(
            at
            for (a, b), at in self._ends[first:last]
            if patch.holds((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) and (patch.holds(*a) or patch.holds(*b))
        )
