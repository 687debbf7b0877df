"""The passes of the layout, in order."""

from storysite.layout.axis import axis_height
from storysite.layout.bridges import find_bridges
from storysite.layout.footer import lay_out_footer
from storysite.layout.frames import make_frames
from storysite.layout.geometry import ColumnSpan, Plot
from storysite.layout.header import lay_out_header
from storysite.layout.labels.wording import fit_wording
from storysite.layout.measures import Measures
from storysite.layout.overlays import add_overlays
from storysite.layout.pace import find_pace
from storysite.layout.prominence import find_prominence
from storysite.layout.sheet import Layout, Row
from storysite.layout.tracing import find_marks, trace_lines, trace_outlines
from storysite.layout.x_assignment import assign_x
from storysite.layout.y_assignment import assign_y, move_below
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline


def arrange(timeline: Timeline, solution: Solution, heading: bool = False) -> Layout:
    """Turn the orders of a solution into a strip. `heading` adds the story's title and source."""
    measures = Measures()
    margin = measures.margin
    prominence = find_prominence(timeline)
    wording = fit_wording(timeline, prominence)
    header = lay_out_header(timeline, measures, heading)
    top = header.bottom + axis_height(timeline, measures)
    frames = make_frames(timeline, solution)
    pace = find_pace(timeline, frames)
    heights = assign_y(frames, prominence, wording, pace.apart)
    heights, bottom = move_below(top + 14, frames, heights, wording)
    placed, names, titles, axis, right = assign_x(
        timeline, frames, heights, wording, pace, measures, header.bottom, bottom
    )
    plot = Plot(
        tuple(ColumnSpan(at.frame.column, at.left, at.right) for at in placed if at.frame.column is not None),
        tuple(trace_lines(placed)),
        tuple(find_bridges(placed, prominence)),
        tuple(trace_outlines(placed)),
        tuple(find_marks(timeline, placed)),
        names,
        titles,
    )
    width = max(right, header.right) + margin
    row = add_overlays(timeline, Row(margin, top, width - margin, bottom, axis, plot), prominence, measures)
    footer = lay_out_footer(timeline, prominence, measures, heading, width, bottom + margin // 2, [row])
    width, height = max(width, footer.right + margin), footer.bottom + margin // 2
    return Layout(width, height, measures, prominence, header, (row,), footer)
