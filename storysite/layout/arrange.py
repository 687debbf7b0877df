"""The passes of the layout, in order."""

from collections.abc import Sequence

from storysite.layout.axis import Ruler
from storysite.layout.bridges import find_bridges
from storysite.layout.frames import Frame, make_frames
from storysite.layout.geometry import ColumnSpan, Plot
from storysite.layout.header import lay_out_credit, lay_out_header
from storysite.layout.heights import Heights, find_heights
from storysite.layout.measures import Measures
from storysite.layout.metrics import MARGIN, PAD
from storysite.layout.naming import Naming
from storysite.layout.pace import find_pace
from storysite.layout.prominence import find_prominence
from storysite.layout.room import Room
from storysite.layout.sheet import Layout, Row
from storysite.layout.spacing import Sweep
from storysite.layout.tracing import find_marks, trace_lines, trace_outlines
from storysite.layout.wording import Wording, fit_wording
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline


def arrange(timeline: Timeline, solution: Solution, heading: bool = False) -> Layout:
    measures = Measures()
    prominence = find_prominence(timeline)
    wording = fit_wording(timeline, prominence)
    header = lay_out_header(timeline, measures, heading)
    frames = make_frames(timeline, solution)
    pace = find_pace(timeline, frames)
    ruler = Ruler(timeline, measures, header.bottom, pace.column)
    heights, bottom = _below(
        ruler.bottom + 14, frames, find_heights(frames, prominence, wording, pace.apart), wording
    )
    room = Room(bottom + MARGIN)
    naming = Naming(timeline, wording, room, pace)
    stations = Sweep(room, naming, ruler, pace).run(frames, heights)
    plot = Plot(
        tuple(ColumnSpan(s.frame.column, s.left, s.right) for s in stations if s.frame.column is not None),
        tuple(trace_lines(stations)),
        tuple(find_bridges(stations, prominence)),
        tuple(trace_outlines(stations)),
        tuple(find_marks(timeline, stations)),
        tuple(naming.names),
        tuple(naming.titles),
    )
    width = max(room.right, ruler.right, header.right) + MARGIN
    credit, height = lay_out_credit(
        timeline.story.source if heading else "", measures, width, bottom + MARGIN
    )
    width = max(width, credit.right + MARGIN if credit else 0)
    row = Row(MARGIN, ruler.bottom, width - MARGIN, bottom, ruler.axis(bottom + MARGIN // 2), plot)
    return Layout(width, height, measures, prominence, header, (row,), credit)


def _below(
    top: int, frames: Sequence[Frame], heights: list[Heights], wording: Wording
) -> tuple[list[Heights], int]:
    """The heights moved so that the plot starts at `top`, and where it then ends."""
    edges: list[int] = []
    for frame, each in zip(frames, heights, strict=True):
        edges += (min(each.values()) - PAD, max(each.values()) + PAD)
        edges += (y for caption in wording.captions(frame, each) for y in (caption.top, caption.bottom))
    shift = top - min(edges)
    return [{line: y + shift for line, y in each.items()} for each in heights], max(edges) + shift
