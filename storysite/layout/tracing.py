"""Follow lines and meetings from frame to frame, into whole curves."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.curves import Bend
from storysite.layout.ends import Run
from storysite.layout.frames import Company, Frame
from storysite.layout.geometry import Mark, Outline, Stretch, Track
from storysite.layout.slots import AFTER, BODY, slot
from storysite.layout.x_assignment import XAssignment
from storysite.layout.y_assignment import Ys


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


def trace_marks(placed: Sequence[PlacedFrame], runs: Sequence[Run], tail: int) -> Iterator[Mark]:
    for line, first, last, start, stop, _, deaths in runs:
        if start:
            yield Mark(line, start, placed[first].left - tail, placed[first].ys[line])
        yield from (Mark(line, "death", placed[index].right, placed[index].ys[line]) for index in deaths)
        if stop:
            yield Mark(line, stop, placed[last].right + tail, placed[last].ys[line])


def trace_outlines(placed: Sequence[PlacedFrame], context: Context) -> Iterator[Outline]:
    visits: dict[int, list[tuple[PlacedFrame, Company]]] = {}
    for at in placed:
        for meeting, group in at.frame.meetings:
            visits.setdefault(meeting, []).append((at, group))
    for meeting, seen in sorted(visits.items()):
        tops = [at.ys[group.lines[0]] - context.pads(group)[0] for at, group in seen]
        bottoms = [at.ys[group.lines[-1]] + context.pads(group)[1] for at, group in seen]
        yield Outline(meeting, _edge(seen, tops), _edge(seen, bottoms))


def _edge(seen: list[tuple[PlacedFrame, Company]], ys: list[int]) -> Track:
    bends = tuple(
        next(at.bends[line] for line in group.lines if line in at.bends)._replace(y0=y0, y1=y1)
        for (at, group), (y0, y1) in zip(seen[1:], pairwise(ys), strict=True)
        if y0 != y1
    )
    return Track(seen[0][0].left, seen[-1][0].right, ys[0], bends)
