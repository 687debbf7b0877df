"""Follow lines and meetings from station to station, into whole curves."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.layout.curves import Bend
from storysite.layout.frames import Group
from storysite.layout.geometry import Mark, MarkKind, Outline, Stretch, Track
from storysite.layout.metrics import TAIL
from storysite.layout.spacing import Station
from storysite.story.timeline import Timeline


def trace_lines(stations: Sequence[Station]) -> Iterator[Stretch]:
    running: dict[int, tuple[int, int, list[Bend]]] = {}
    for station, following in zip(stations, [*stations[1:], None], strict=True):
        for line, y in station.heights.items():
            left, first_y, bends = running.setdefault(line, (station.left - TAIL, y, []))
            if line in station.bends:
                bends.append(station.bends[line])
            if following is None or line not in following.heights:
                del running[line]
                yield Stretch(line, Track(left, station.right + TAIL, first_y, tuple(bends)))


def trace_outlines(stations: Sequence[Station]) -> Iterator[Outline]:
    visits: dict[int, list[tuple[Station, Group]]] = {}
    for station in stations:
        for meeting, group in station.frame.meetings:
            visits.setdefault(meeting, []).append((station, group))
    for meeting, seen in sorted(visits.items()):
        pad = seen[0][1].pad
        yield Outline(meeting, _edge(seen, 0, -pad), _edge(seen, -1, pad))


def _edge(seen: list[tuple[Station, Group]], place: int, offset: int) -> Track:
    ys = [station.heights[group.lines[place]] + offset for station, group in seen]
    bends = tuple(
        next(station.bends[line] for line in group.lines if line in station.bends)._replace(y0=y0, y1=y1)
        for (station, group), (y0, y1) in zip(seen[1:], pairwise(ys), strict=True)
        if y0 != y1
    )
    return Track(seen[0][0].left, seen[-1][0].right, ys[0], bends)


def find_marks(timeline: Timeline, stations: Sequence[Station]) -> Iterator[Mark]:
    told: dict[tuple[int | None, int], MarkKind] = {}
    for meeting in timeline.meetings:
        told |= {(meeting.last, line): "exit" for line in meeting.leaves}
        told |= {(meeting.last, line): "death" for line in meeting.dies}
    heights = [{}, *(station.heights for station in stations), {}]
    for station, before, after in zip(stations, heights, heights[2:], strict=False):
        for line, y in station.heights.items():
            kind = told.get((station.frame.column, line))
            if line not in before:
                yield Mark(line, "entrance", station.left - TAIL, y)
            if line not in after and (kind or after):
                yield Mark(line, kind or "end", station.right + TAIL, y)
            elif kind == "death":  # and yet back in the next column
                yield Mark(line, kind, station.right, y)
