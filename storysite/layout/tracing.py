"""Follow lines and meetings from frame to frame, into whole curves."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.layout.curves import Bend
from storysite.layout.frames import Group
from storysite.layout.geometry import Mark, MarkKind, Outline, Stretch, Track
from storysite.layout.metrics import TAIL
from storysite.layout.x_assignment import PlacedFrame
from storysite.story.timeline import Timeline


def trace_lines(placed: Sequence[PlacedFrame]) -> Iterator[Stretch]:
    running: dict[int, tuple[int, int, list[Bend]]] = {}
    for at, following in zip(placed, [*placed[1:], None], strict=True):
        for line, y in at.heights.items():
            left, first_y, bends = running.setdefault(line, (at.left - TAIL, y, []))
            if line in at.bends:
                bends.append(at.bends[line])
            if following is None or line not in following.heights:
                del running[line]
                yield Stretch(line, Track(left, at.right + TAIL, first_y, tuple(bends)))


def trace_outlines(placed: Sequence[PlacedFrame]) -> Iterator[Outline]:
    visits: dict[int, list[tuple[PlacedFrame, Group]]] = {}
    for at in placed:
        for meeting, group in at.frame.meetings:
            visits.setdefault(meeting, []).append((at, group))
    for meeting, seen in sorted(visits.items()):
        pad = seen[0][1].pad
        yield Outline(meeting, _edge(seen, 0, -pad), _edge(seen, -1, pad))


def _edge(seen: list[tuple[PlacedFrame, Group]], place: int, offset: int) -> Track:
    ys = [at.heights[group.lines[place]] + offset for at, group in seen]
    bends = tuple(
        next(at.bends[line] for line in group.lines if line in at.bends)._replace(y0=y0, y1=y1)
        for (at, group), (y0, y1) in zip(seen[1:], pairwise(ys), strict=True)
        if y0 != y1
    )
    return Track(seen[0][0].left, seen[-1][0].right, ys[0], bends)


def find_marks(timeline: Timeline, placed: Sequence[PlacedFrame]) -> Iterator[Mark]:
    told: dict[tuple[int | None, int], MarkKind] = {}
    for meeting in timeline.meetings:
        told |= {(meeting.last, line): "exit" for line in meeting.leaves}
        told |= {(meeting.last, line): "death" for line in meeting.dies}
    heights = [{}, *(at.heights for at in placed), {}]
    for at, before, after in zip(placed, heights, heights[2:], strict=False):
        for line, y in at.heights.items():
            kind = told.get((at.frame.column, line))
            if line not in before:
                yield Mark(line, "entrance", at.left - TAIL, y)
            if line not in after and (kind or after):
                yield Mark(line, kind or "end", at.right + TAIL, y)
            elif kind == "death":  # and yet back in the next column
                yield Mark(line, kind, at.right, y)
