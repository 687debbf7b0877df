"""The pass that gives a finished row its regions and their names."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from storysite.layout.curves import Point
from storysite.layout.geometry import Label, Region
from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, BandIndex
from storysite.layout.overlays.free_room import FreeRoom
from storysite.layout.overlays.regions.contour import fit_curves
from storysite.layout.overlays.regions.joining import RowMeeting, Visit, join_meetings
from storysite.layout.overlays.regions.names import place_names
from storysite.layout.overlays.regions.patches import CELL, Figure, Patch, paint
from storysite.layout.result import Row
from storysite.story.timeline import Timeline

NAME_MARGIN = 4  # how far a region reaches round its name
CLEARANCE = 2  # between a region and what is not in it


def add_regions(timeline: Timeline, row: Row, measures: Measures, widths: tuple[float, ...]) -> Row:
    """The row with a region round each visit to a place. It moves nothing: a name goes where room is left."""
    first, last = row.plot.columns[0].column, row.plot.columns[-1].column
    meetings = {}
    for index, _, _ in row.plot.outlines:
        meeting = timeline.meetings[index]
        columns = range(max(meeting.first, first), min(meeting.last, last) + 1)
        meetings[index] = RowMeeting(meeting.entry.place, meeting.cast, columns, meeting.entry.major)
    if not any(meeting.place for meeting in meetings.values()):
        return row
    return replace(row, regions=_regions(row, tuple(meetings.items()), measures, widths))


@lru_cache(maxsize=8)  # regions are a third of a drawing's time, and most saves leave some rows as they were
def _regions(
    row: Row, numbered: tuple[tuple[int, RowMeeting], ...], measures: Measures, widths: tuple[float, ...]
) -> tuple[Region, ...]:
    plot, meetings = row.plot, dict(numbered)
    claimed: BandIndex[str] = BandIndex()
    for outline in plot.outlines:
        claimed.add(meetings[outline.meeting].place, bands.outline_band(outline, measures.pad, CLEARANCE))
    visits = join_meetings(meetings, plot, measures, claimed)

    room = FreeRoom(row, {index for index, meeting in numbered if meeting.major}, measures, widths)
    # A place that the row comes to only once must be named there, so it chooses first.
    counts = Counter(visit.place for visit in visits)
    labels: list[tuple[Label, ...]] = [()] * len(visits)
    for at, visit in sorted(
        enumerate(visits), key=lambda each: (counts[each[1].place], -len(each[1].padded))
    ):
        labels[at] = tuple(place_names(visit, room, claimed, measures))
        for label in labels[at]:
            claimed.add(visit.place, bands.label_band(label, CLEARANCE))

    bridges = _Spots([(points[0], points[-1]) for _, points, _ in plot.bridges])
    names = _Spots(
        [((name.label.left, name.label.y), (name.label.right, name.label.y)) for name in plot.names]
    )
    figures = [_figure(visit, own, claimed, measures) for visit, own in zip(visits, labels, strict=True)]
    patches = paint(figures, measures.apart // 3)
    loops = iter(fit_curves([ring for patch in patches for ring in patch.rings]))
    return tuple(
        Region(
            visit.place,
            tuple(sorted(islice(loops, len(patch.rings)))),
            own,
            bridges.on(patch),
            names.on(patch),
        )
        for visit, own, patch in zip(visits, labels, patches, strict=True)
        if patch.rings
    )


def _figure(visit: Visit, labels: Sequence[Label], claimed: BandIndex[str], measures: Measures) -> Figure:
    """What a region covers, and what it must keep out."""
    plates = [bands.label_band(label, NAME_MARGIN, measures.place_size) for label in labels]
    shape = [*visit.padded, *visit.links, *plates]
    start, stop, top, bottom = box = bands.extent(shape)
    others = [band for place, band in claimed.near(box.grown(2, 4)) if place != visit.place]
    if labels and STEP * (stop - start) < 2 * labels[0].text.width:
        # A narrow region and its name would make a T, so they get one round patch if it fits.
        patch = bands.box_band(STEP * start, top, STEP * (stop - 1), bottom, 2.5 * measures.place_size)
        shape += [] if any(map(patch.overlaps, others)) else [patch]
    return Figure(shape, others)


class _Spots:
    """Short pieces of lines, by their two ends."""

    def __init__(self, ends: Sequence[tuple[Point, Point]]) -> None:
        self._ends = sorted((pair, at) for at, pair in enumerate(ends))

    def on(self, patch: Patch) -> tuple[int, ...]:
        """The indexes of those whose middle, and at least one end, lie on a patch."""
        left, right = CELL * patch.left, CELL * (patch.left + patch.cover.shape[1])
        first, last = (bisect_left(self._ends, x, key=lambda each: each[0][0][0]) for x in (left, right))
        return tuple(
            at
            for (a, b), at in self._ends[first:last]
            if patch.holds((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) and (patch.holds(*a) or patch.holds(*b))
        )
