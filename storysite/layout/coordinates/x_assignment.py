"""The x of every frame, bend and label of a row: first as narrow as may be, then as wide as it is to be."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from storysite.layout.axis.placement import axis_spaces
from storysite.layout.axis.time_scale import to_scale
from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.bends import reserve_bends, widen_confined
from storysite.layout.coordinates.moves import Move, bend_width, find_moves
from storysite.layout.coordinates.runs import Run, find_runs
from storysite.layout.coordinates.slots import Extent, Slots, make_slots
from storysite.layout.coordinates.stretching import column_spans, fill, move_right, widen_for_axis
from storysite.layout.coordinates.y_assignment import YAssignment
from storysite.layout.frames import Frame
from storysite.layout.labels.captions import (
    Caption,
    add_captions,
    find_captions,
    hold_captions,
    reserve_captions,
)
from storysite.layout.labels.names import NameSlots, drop_doubles, name_starts, repeat_names, reserve_names
from storysite.layout.sheets.spacings import STEEPEST_RUN

EFFECT = 0.6  # the share of the bends that decide the width of their gap


class XAssignment(NamedTuple):
    """A row's slots, and those that each move and label has."""

    frames: Sequence[Frame]
    y: YAssignment
    runs: list[Run]
    moves: list[Move]
    slots: Slots
    bends: list[Extent]  # by move
    names: list[NameSlots]
    captions: list[Caption]
    waiting: list[Caption]  # those that have no room yet

    @property
    def columns(self) -> range:
        columns = [frame.column for frame in self.frames if frame.column is not None]
        return range(columns[0], columns[-1] + 1)


def compact(frames: Sequence[Frame], y: YAssignment, context: LayoutContext, thrifty: bool) -> XAssignment:
    """The narrowest row that has its bends and the words that are promised room.

    `thrifty` saves more width, by putting names and titles in their second-best places.
    """
    return _compact(
        frames, y, find_runs(frames, context), find_moves(frames, y.ys, context), context, thrifty
    )


def compact_again(row: XAssignment, context: LayoutContext, thrifty: bool) -> XAssignment:
    """The same row under measures that differ only in their widths."""
    return _compact(row.frames, row.y, row.runs, row.moves, context, thrifty)


def _compact(
    frames: Sequence[Frame],
    y: YAssignment,
    runs: list[Run],
    moves: list[Move],
    context: LayoutContext,
    thrifty: bool,
) -> XAssignment:
    wording = context.wording
    captions = find_captions(frames, y, context)
    promised = [each for each in captions if each.is_title and each.meeting in wording.wide_titles]
    slots = make_slots(frames, y.ys, moves, runs, context)
    slots = hold_captions(slots, promised)
    slots = widen_confined(slots, moves, context.measures)
    slots, names = reserve_names(slots, y.ys, runs, context, thrifty)
    slots, titles = reserve_captions(slots, promised, context, thrifty)
    slots, bends = reserve_bends(slots, moves, context.measures)
    waiting = [each for each in captions if not (each.is_title and each.meeting in wording.wide_titles)]
    row = XAssignment(frames, y, runs, moves, slots, bends, names, titles, waiting)
    return row._replace(slots=widen_for_axis(slots, frames, context.chapter_spaces(row.columns)))


def steepen(row: XAssignment, context: LayoutContext, width: float) -> XAssignment:
    """A thrifty row with its bends made steeper, as far as is bearable, until it is within `width`."""
    run = context.measures.run
    for _ in range(2):
        if (excess := row.slots.total - width) <= 0 or run <= STEEPEST_RUN:
            break
        run = max(run - excess / (EFFECT * bend_width(row.moves) + 1) - 0.01, STEEPEST_RUN)
        row = compact_again(row, context._replace(measures=replace(context.measures, run=run)), True)
    return row


def expand(row: XAssignment, context: LayoutContext, width: float | None) -> XAssignment:
    """Spend the rest of `width` on more words, and then on air. A strip, with None, gets all its words."""
    limit = inf if width is None else width
    spaces = axis_spaces(context.axis, row.columns, context.measures)
    titles = [each for each in row.waiting if each.is_title]
    places = [each for each in row.waiting if not each.is_title]
    slots = widen_for_axis(row.slots, row.frames, [each for each in spaces if each.chapter], limit)
    slots, titles = add_captions(slots, titles, context, limit)
    slots, names = name_starts(slots, row.y.ys, row.names, context, limit)
    slots, places = add_captions(slots, places, context, limit)
    slots = widen_for_axis(slots, row.frames, [each for each in spaces if not each.chapter], limit)
    if scale := context.axis.scale:
        columns = column_spans(slots, row.frames, 0)
        right = None if width is None else int(columns[-1].right + width - slots.total)
        slots = move_right(slots, row.frames, to_scale(scale, columns, right))
    if width is not None:
        slots = fill(slots, row.frames, row.moves, row.bends, context, width)
        slots, names = name_starts(slots, row.y.ys, names, context, 0)
    slots, names = repeat_names(
        slots, row.y.ys, row.runs, drop_doubles(slots, names), context, widen=width is None
    )
    return row._replace(slots=slots, names=names, captions=row.captions + titles + places, waiting=[])
