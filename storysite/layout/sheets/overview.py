"""A story that is too long to be laid out for a frame, squeezed into it from its strip.

Lines and meetings shrink, and type does not. So few lines are named, and a name may cover others.
"""

from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import log, sqrt

import numpy as np

from storysite.layout.axis.placement import place_axis
from storysite.layout.curves import Bend
from storysite.layout.excerpt import Excerpt
from storysite.layout.footer import lay_out_footer
from storysite.layout.geometry import ColumnSpan, MeetingOutline, Plot, Stretch, Track
from storysite.layout.header import lay_out_header
from storysite.layout.labels.wording import Promise
from storysite.layout.overlays.items import add_items
from storysite.layout.prominence import line_widths
from storysite.layout.result import Layout, Row
from storysite.layout.sheets.overview_labels import label_overview
from storysite.layout.sheets.spacings import TIGHT
from storysite.story.sizes import Size

MARGIN = 16
BETWEEN_ROWS = 14
MOST_ROWS = 5
SQUEEZE = 0.55  # of width against height, at which a strip's bends still look like bends
NEAR_CHAPTER = 0.12  # of a row: a break moves this far to be at a chapter
STEP = 6  # the root of a usual distance between two columns
THINNEST = 0.4

Scaling = Callable[[int], int]


def lay_out_overview(excerpt: Excerpt, strip: Layout, size: Size) -> Layout:
    """All of the strip's lines and meetings in a frame of this size, with the foremost lines named."""
    (whole,) = strip.rows
    width, height = int(size.width), int(size.height)
    measures = replace(TIGHT, margin=MARGIN, title_width=100, typeface=strip.measures.typeface)
    context = excerpt.context(measures, Promise())
    columns = whole.plot.columns
    # Room that the strip gives to words is worth less here, unless distance shows time.
    worth: Callable[[int], float] = (lambda width: width / STEP) if context.axis.scale else sqrt
    reached = list(accumulate((worth(b.left - a.left) for a, b in pairwise(columns)), initial=0.0))
    beside = context.axis.height + BETWEEN_ROWS

    def mismatch(count: int) -> float:
        across = count * (width - 2 * MARGIN) / (whole.right - whole.left)
        down = max(height - MARGIN - count * beside, 1) / (count * 0.8 * (whole.bottom - whole.top))
        return abs(log(across / (SQUEEZE * down)))

    count = min(range(1, min(MOST_ROWS, len(columns)) + 1), key=mismatch)
    chapters = [column - columns[0].column for column in context.axis.chapters]
    breaks = _breaks(reached, count, chapters)
    pieces = [_cut(whole.plot, first, stop) for first, stop in pairwise(breaks)]
    spans = [_span(piece) for piece in pieces]
    down = min(max(height - 2 * MARGIN - len(pieces) * beside, 1) / sum(b - a for a, b in spans), 1)
    measures = replace(measures, stroke=round(min(max(1.3 * down, THINNEST), TIGHT.stroke), 2), mark=3)
    measures = replace(measures, crowd=max(round(down * strip.measures.crowd), 4), item=2)
    rows: list[Row] = []
    top = MARGIN // 2
    for piece, (upper, lower), first in zip(pieces, spans, breaks, strict=False):
        plot_top = top + context.axis.height + BETWEEN_ROWS // 2 + 2
        bottom = plot_top + round((lower - upper) * down)
        x = _across(piece, reached[first : first + len(piece.columns)], MARGIN, width - MARGIN)
        plot = _squeezed(piece, x, _down(upper, down, plot_top))
        plot = label_overview(plot, context, MARGIN, plot_top, width - MARGIN, bottom)
        axis = place_axis(context.axis, plot.columns, measures, width - MARGIN, top, bottom, plot.labels())
        row = Row(MARGIN, plot_top, width - MARGIN, bottom, axis, plot)
        rows.append(add_items(excerpt.timeline, row, measures, line_widths(excerpt.prominence, measures)))
        top = bottom + BETWEEN_ROWS // 2 + 2
    header = lay_out_header(excerpt.timeline, measures, False)
    footer = replace(
        lay_out_footer(excerpt.timeline, excerpt.prominence, measures, False, width, top, rows), legend=()
    )
    height = min(height, top + MARGIN // 2)
    size = Size(width, height)
    return Layout(
        width, height, measures, excerpt.prominence, header, tuple(rows), footer, size, squeezed=True
    )


def _breaks(reached: Sequence[float], count: int, chapters: Sequence[int]) -> list[int]:
    """The first column of each row, and then the number of columns."""
    breaks = {0, len(reached)}
    for row in range(1, count):
        even = reached[-1] * row / count
        near = [
            at
            for at in chapters
            if 0 < at < len(reached) and abs(reached[at] - even) < NEAR_CHAPTER * even / row
        ]
        breaks.add(min(near, key=lambda at: abs(reached[at] - even), default=bisect(reached, even)))
    return sorted(breaks)


def _cut(plot: Plot, first: int, stop: int) -> Plot:
    """Some columns of a strip, with their lines, meetings and deaths."""
    columns = plot.columns[first:stop]
    left = columns[0].start if first else min(track.left for _, track in plot.stretches)
    right = plot.columns[stop].start if stop < len(plot.columns) else max(t.right for _, t in plot.stretches)

    def inside(track: Track) -> bool:
        return track.left <= columns[-1].right and track.right >= columns[0].left

    def clipped(track: Track) -> Track:
        """A bend belongs to the row that has its middle."""
        y = next((bend.y1 for bend in reversed(track.bends) if bend.x0 + bend.x1 < 2 * left), track.y)
        own = (bend for bend in track.bends if 2 * left <= bend.x0 + bend.x1 < 2 * right)
        bends = tuple(bend._replace(x0=max(bend.x0, left), x1=min(bend.x1, right)) for bend in own)
        return Track(max(track.left, left), min(track.right, right), y, bends)

    return Plot(
        (columns[0]._replace(start=left), *columns[1:]),
        tuple(Stretch(line, clipped(track)) for line, track in plot.stretches if inside(track)),
        (),
        tuple(
            MeetingOutline(at, clipped(top), clipped(bottom))
            for at, top, bottom in plot.outlines
            if inside(top)
        ),
        tuple(mark for mark in plot.marks if mark.kind == "death" and left <= mark.x <= right),
        (),
        (),
    )


def _span(plot: Plot) -> tuple[int, int]:
    tracks = [track for _, track in plot.stretches] + [edge for each in plot.outlines for edge in each[1:]]
    ys = [y for track in tracks for y in (track.y, *(bend.y1 for bend in track.bends))]
    return min(ys), max(ys)


def _across(plot: Plot, reached: Sequence[float], left: int, right: int) -> Scaling:
    end = max(track.right for _, track in plot.stretches)
    old = [plot.columns[0].start - 1, *(column.left for column in plot.columns), end]
    new = np.array([reached[0] - sqrt(old[1] - old[0]), *reached, reached[-1] + sqrt(end - old[-2])])
    new = left + (new - new[0]) * (right - left) / (new[-1] - new[0])
    table: list[int] = np.rint(np.interp(np.arange(old[0], end + 1), old, new)).astype(int).tolist()
    return lambda x: table[min(max(x - old[0], 0), len(table) - 1)]


def _down(upper: int, factor: float, top: int) -> Scaling:
    return lambda y: top + round((y - upper) * factor)


def _squeezed(plot: Plot, x: Scaling, y: Scaling) -> Plot:
    def track(old: Track) -> Track:
        bends = (Bend(x(x0), x(x1), y(y0), y(y1)) for x0, x1, y0, y1 in old.bends)
        left, right = x(old.left), x(old.right)
        return Track(
            left, max(right, left + 1), y(old.y), tuple(bend for bend in bends if bend.y0 != bend.y1)
        )

    return replace(
        plot,
        columns=tuple(ColumnSpan(at, x(left), x(right), x(start)) for at, left, right, start in plot.columns),
        stretches=tuple(Stretch(line, track(old)) for line, old in plot.stretches),
        outlines=tuple(MeetingOutline(at, track(top), track(bottom)) for at, top, bottom in plot.outlines),
        marks=tuple(mark._replace(x=x(mark.x), y=y(mark.y)) for mark in plot.marks),
    )
