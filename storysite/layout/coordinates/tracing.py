"""Follow lines and meetings from frame to frame, into whole curves."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.runs import Run
from storysite.layout.coordinates.slots import AFTER, BODY, slot
from storysite.layout.coordinates.x_assignment import XAssignment
from storysite.layout.coordinates.y_assignment import Ys
from storysite.layout.curves import Bend
from storysite.layout.frames import Company, Frame
from storysite.layout.geometry import Bridge, EndMark, MeetingOutline, Stretch, Track
from storysite.layout.prominence import Prominence
from storysite.solvers.solution import Order

OVERSHOOT = 10  # a bridge runs on until it is this far above or below what it crosses
STILL = 18  # what a line that stays level counts as travelling
WEIGHT = {
    Prominence.LEAD: 5,
    Prominence.PEER: 2,
    Prominence.REGULAR: 2,
    Prominence.MINOR: 1,
    Prominence.CROWD: 0.1,  # a band would hide the lines under it
}


class PlacedFrame(NamedTuple):
    """A frame on the sheet. Its meetings run level from `left` to `right`."""

    frame: Frame
    ys: Ys
    left: int
    right: int
    bends: dict[int, Bend]  # by line, those that lead here


def place_frames(
    row: XAssignment, bends: Mapping[tuple[int, int], Bend], left: int, top: int
) -> list[PlacedFrame]:
    """The frames of a row with its corner at `left` and `top`, given its bends by frame and line."""
    edges = row.slots.edges(left)
    placed = [
        PlacedFrame(
            frame, {line: top + y for line, y in ys.items()}, edges[slot(i, BODY)], edges[slot(i, AFTER)], {}
        )
        for i, (frame, ys) in enumerate(zip(row.frames, row.y.ys, strict=True))
    ]
    for (index, line), bend in bends.items():
        placed[index].bends[line] = bend
    return placed


def trace_lines(placed: Sequence[PlacedFrame], runs: Sequence[Run], tail: int) -> Iterator[Stretch]:
    for line, first, last, *_ in runs:
        bends = tuple(at.bends[line] for at in placed[first + 1 : last + 1] if line in at.bends)
        yield Stretch(
            line, Track(placed[first].left - tail, placed[last].right + tail, placed[first].ys[line], bends)
        )


def trace_marks(placed: Sequence[PlacedFrame], runs: Sequence[Run], tail: int) -> Iterator[EndMark]:
    for line, first, last, start, stop, _, deaths in runs:
        if start:
            yield EndMark(line, start, placed[first].left - tail, placed[first].ys[line])
        yield from (EndMark(line, "death", placed[index].right, placed[index].ys[line]) for index in deaths)
        if stop:
            yield EndMark(line, stop, placed[last].right + tail, placed[last].ys[line])


def trace_outlines(placed: Sequence[PlacedFrame], context: LayoutContext) -> Iterator[MeetingOutline]:
    visits: dict[int, list[tuple[PlacedFrame, Company]]] = {}
    for at in placed:
        for meeting, group in at.frame.meetings:
            visits.setdefault(meeting, []).append((at, group))
    for meeting, seen in sorted(visits.items()):
        tops, bottoms = [], []
        for at, group in seen:
            above, below = context.pads(group)
            tops.append(at.ys[group.lines[0]] - above)
            bottoms.append(at.ys[group.lines[-1]] + below)
        yield MeetingOutline(meeting, _edge(seen, tops), _edge(seen, bottoms))


def _edge(seen: list[tuple[PlacedFrame, Company]], ys: list[int]) -> Track:
    bends = tuple(
        next(at.bends[line] for line in group.lines if line in at.bends)._replace(y0=y0, y1=y1)
        for (at, group), (y0, y1) in zip(seen[1:], pairwise(ys), strict=True)
        if y0 != y1
    )
    return Track(seen[0][0].left, seen[-1][0].right, ys[0], bends)


def find_bridges(placed: Sequence[PlacedFrame], prominence: Sequence[Prominence]) -> Iterator[Bridge]:
    """At each block crossing one bundle passes over the other: the one that the eye is likelier to follow."""
    for earlier, at in pairwise(placed):
        before, after = earlier.ys, at.ys
        within = {
            line: meeting for meeting, group in at.frame.meetings if group.lasting for line in group.lines
        }
        for swap in at.frame.swaps:
            over, under = sorted(swap, key=lambda bundle: -_claim(bundle, before, after, prominence))
            # All that bend in one crossing share their range of x.
            shared = next(at.bends[line] for line in over + under if line in at.bends)
            for line in over:
                gaps = [(before[line] - before[other], after[line] - after[other]) for other in under]
                fractions = [(g0 + by) / (g0 - g1) for g0, g1 in gaps for by in (-OVERSHOOT, OVERSHOOT)]
                bend = shared._replace(y0=before[line], y1=after[line])
                yield Bridge(line, bend.part(min(fractions), max(fractions)), within.get(line))


def _claim(bundle: Order, before: Ys, after: Ys, prominence: Sequence[Prominence]) -> float:
    """A line that travels far, and a prominent one, is the harder to do without."""
    return max(WEIGHT[prominence[line]] * (STILL + abs(after[line] - before[line])) for line in bundle)
