"""The passes of the layout, in order."""

from collections.abc import Sequence

from storysite.layout.axis import Ruler
from storysite.layout.bridges import find_bridges
from storysite.layout.dividers import find_dividers
from storysite.layout.frames import Frame, make_frames
from storysite.layout.geometry import Layout, Plot
from storysite.layout.header import lay_out_header
from storysite.layout.heights import Heights, find_heights
from storysite.layout.metrics import MARGIN, PAD
from storysite.layout.naming import Naming
from storysite.layout.prominence import rank_lines
from storysite.layout.room import Room
from storysite.layout.spacing import Sweep
from storysite.layout.tracing import find_marks, trace_lines, trace_outlines
from storysite.layout.wording import Wording, fit_wording
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline


def arrange(timeline: Timeline, solution: Solution, heading: bool = False) -> Layout:
    ranks = rank_lines(timeline)
    wording = fit_wording(timeline, ranks)
    header = lay_out_header(timeline, heading)
    ruler = Ruler(timeline, header.bottom)
    frames = make_frames(timeline, solution)
    heights = _below(ruler.bottom + 12, frames, find_heights(frames, ranks, wording), wording)
    height = max(max(each.values(), default=0) for each in heights) + PAD + MARGIN
    room = Room(height)
    naming = Naming(timeline, wording, room)
    stations = Sweep(room, naming, ruler).run(frames, heights)
    plot = Plot(
        tuple(trace_lines(stations)),
        tuple(find_bridges(stations)),
        tuple(trace_outlines(stations)),
        tuple(find_marks(timeline, stations)),
        tuple(naming.names),
        tuple(naming.titles),
    )
    width = max(room.right, ruler.right, header.right) + MARGIN
    axis = ruler.axis()
    dividers = find_dividers(
        axis, [*plot.labels(), *(tick.label for tick in axis.times)], height - MARGIN // 2
    )
    return Layout(width, height, ranks, header, axis, tuple(dividers), plot)


def _below(top: int, frames: Sequence[Frame], heights: list[Heights], wording: Wording) -> list[Heights]:
    highest = min(
        each[frame.groups[0].lines[0]] - wording.headroom(frame.groups[0])
        for frame, each in zip(frames, heights, strict=True)
    )
    return [{line: y + top - highest for line, y in each.items()} for each in heights]
