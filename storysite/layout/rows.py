"""The passes that make one row, in order."""

from collections.abc import Sequence

from storysite.layout.axis.placement import place_axis
from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.bends import place_bends
from storysite.layout.coordinates.separation import stack_frames
from storysite.layout.coordinates.stretching import column_spans
from storysite.layout.coordinates.tracing import (
    find_bridges,
    place_frames,
    trace_lines,
    trace_marks,
    trace_outlines,
)
from storysite.layout.coordinates.x_assignment import XAssignment, compact, steepen
from storysite.layout.coordinates.y_assignment import assign_y, share_height
from storysite.layout.frames import Frame, cut_frames
from storysite.layout.geometry import Plot
from storysite.layout.labels.captions import place_titles
from storysite.layout.labels.names import place_names
from storysite.layout.overlays.items import add_items
from storysite.layout.overlays.regions.regions import add_regions
from storysite.layout.prominence import line_widths
from storysite.layout.result import Row

UNDER_AXIS = 8
TITLE_MARGIN = 44  # above and below a row, for titles that have no room inside it


def draft_strip(frames: Sequence[Frame], context: LayoutContext) -> XAssignment:
    """All the columns as one row, with the room that its words need."""
    frames = cut_frames(frames, context.columns)
    stacks = stack_frames(frames, context)
    y = assign_y(frames, stacks, context)
    return compact(frames, y, context, thrifty=False)


def draft_rows(
    frames: Sequence[Frame],
    breaks: Sequence[range],
    context: LayoutContext,
    width: float,
    height: float,
    most: float,
) -> list[XAssignment]:
    """The narrowest rows with these columns: if they can be, each within `width` and all within `height`.

    For a level protagonist they may take the height `most`.
    """
    cuts = [cut_frames(frames, columns) for columns in breaks]
    stacks = [stack_frames(cut, context) for cut in cuts]
    kept = 2 * TITLE_MARGIN * len(cuts) * context.wording.titles_wait
    heights = share_height(cuts, stacks, context, height - kept, most)
    ys = [assign_y(cut, stack, context, own) for cut, stack, own in zip(cuts, stacks, heights, strict=True)]
    if context.wording.titles_wait:
        spare = int(height - sum(y.height for y in ys)) // (2 * len(ys))
        ys = [y.padded(min(max(spare, 0), TITLE_MARGIN)) for y in ys]
    rows = (compact(cut, y, context, thrifty=True) for cut, y in zip(cuts, ys, strict=True))
    return [steepen(row, context, width) for row in rows]


def place_row(row: XAssignment, context: LayoutContext, top: int, right: int, air: int = 0) -> Row:
    """Put a row of its final widths on the sheet, with its axis at `top`. The axis runs on to `right`.

    `air` is left free above the plot, and again below it.
    """
    axis, measures, left = context.axis, context.measures, context.measures.margin
    plot_top = top + axis.height + UNDER_AXIS + air
    bends = place_bends(row.slots, row.moves, row.bends, left, plot_top)
    placed = place_frames(row, bends, left, plot_top)
    plot = Plot(
        column_spans(row.slots, row.frames, left),
        tuple(trace_lines(placed, row.runs, measures.tail)),
        tuple(find_bridges(placed, context.prominence)),
        tuple(trace_outlines(placed, context)),
        tuple(trace_marks(placed, row.runs, measures.tail)),
        tuple(place_names(row.slots, row.frames, row.y.ys, row.names, context, left, plot_top)),
        tuple(place_titles(row.slots, row.captions, context, left, plot_top)),
    )
    right, bottom = max(right, row.slots.edges(left)[-1]), plot_top + row.y.height + air
    placed_axis = place_axis(axis, plot.columns, measures, right, top, bottom, plot.labels())
    bare = Row(left, plot_top - air - UNDER_AXIS // 2, right, bottom + UNDER_AXIS // 2, placed_axis, plot)
    widths = line_widths(context.prominence, measures)
    carrying = add_items(context.timeline, bare, measures, widths)
    return add_regions(context.timeline, carrying, measures, widths)
