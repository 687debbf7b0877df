"""Widen a row's gaps: for the words on its axis, for given positions, and to fill a sheet."""

from collections.abc import Sequence, Set
from math import inf

from storysite.layout.axis.placement import AxisSpace
from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.bends import usable_width
from storysite.layout.coordinates.moves import Move
from storysite.layout.coordinates.slots import AFTER, BEND, BODY, LATE_BEND, PER_FRAME, Extent, Slots, slot
from storysite.layout.frames import Frame
from storysite.layout.geometry import ColumnSpan

CALM = 26  # the share of a gap without bends, in the units of `Move.width`
INSIDE = 0.7  # of what is added after a meeting that runs up to its `end`, the part that goes inside it


def column_spans(slots: Slots, frames: Sequence[Frame], left: int) -> tuple[ColumnSpan, ...]:
    """Where the columns are, in a row that starts at `left`."""
    edges = slots.edges(left)
    return tuple(
        ColumnSpan(column, edges[slot(index, BODY)], edges[slot(index, AFTER)], edges[start])
        for column, (index, start) in _columns(frames).items()
    )


def widen_for_axis(
    slots: Slots, frames: Sequence[Frame], spaces: Sequence[AxisSpace], width: float = inf
) -> Slots:
    """Give the axis the spaces that it asks for, the cheapest first, while the row stays within `width`."""
    slots, columns, spare = slots.copy(), _columns(frames), width - slots.total

    def extent(space: AxisSpace) -> Extent:
        def edge(column: int) -> int:
            index, start = columns[column]
            return start if space.chapter else slot(index, BODY)

        return Extent(edge(space.first), (len(slots.widths) if space.next is None else edge(space.next)) - 1)

    for space in sorted(spaces, key=lambda space: space.width - slots.width(extent(space))):
        first, last = extent(space)
        if 0 < (missing := space.width - slots.width(Extent(first, last))) <= spare:
            spare -= missing
            gaps = [at for at in range(max(first, PER_FRAME), last + 1) if at % PER_FRAME <= LATE_BEND] or [
                last
            ]
            for at in gaps:
                slots.widths[at] += missing / len(gaps)
    return slots


def move_right(slots: Slots, frames: Sequence[Frame], least: Sequence[ColumnSpan]) -> Slots:
    """Widen columns and the gaps before them until each has its least `left` and `right`, counted from 0."""
    slots, edges, added = slots.copy(), slots.edges(), 0
    for span, (index, _) in zip(least, _columns(frames).values(), strict=True):
        before = max(span.left - edges[slot(index, BODY)] - added, 0)
        within = max(span.right - edges[slot(index, AFTER)] - added - before, 0)
        slots.widen_bends(index, before)
        slots.widths[slot(index, BODY)] += within
        added += before + within
    return slots


def fill(
    slots: Slots,
    frames: Sequence[Frame],
    moves: Sequence[Move],
    bends: Sequence[Extent],
    context: LayoutContext,
    width: float,
) -> Slots:
    """Widen the row to `width`. The gaps with the steepest bends grow first, which evens the pace."""
    slots, spare = slots.copy(), width - slots.total
    if spare <= 0:
        return slots
    if len(frames) == 1:
        slots.widths[slot(0, BODY)] += spare
        return slots
    shares = dict.fromkeys(range(1, len(frames)), float(CALM))
    gaps = {index: slots.width(Extent(slot(index, BEND) - 1, slot(index, BODY) - 1)) for index in shares}
    for move, extent in zip(moves, bends, strict=True):
        share, room = max(CALM, move.width), usable_width(slots, move, extent)
        if room / share < gaps[move.frame] / shares[move.frame]:
            shares[move.frame], gaps[move.frame] = share, room
    level = pooled = weight = 0.0
    for index in sorted(shares, key=lambda index: gaps[index] / shares[index]):
        if weight and gaps[index] / shares[index] >= level:
            break
        pooled, weight = pooled + gaps[index], weight + shares[index]
        level = (pooled + spare) / weight
    for index, share in shares.items():
        _widen(slots, frames, index, max(level * share - gaps[index], 0), context.endings)
    return slots


def _widen(slots: Slots, frames: Sequence[Frame], index: int, by: float, endings: Set[int]) -> None:
    """Add to the gap before a frame. A meeting that runs up to its `end` grows to stay near that tick."""
    inside = 0.0
    if index and frames[index - 1].column in endings:
        bends = slots.width(Extent(slot(index, BEND), slot(index, LATE_BEND)))
        inside = by - min(by * (1 - INSIDE), max(3 * CALM - bends, 0))
        slots.widths[slot(index - 1, BODY)] += inside
    slots.widen_bends(index, by - inside)


def _columns(frames: Sequence[Frame]) -> dict[int, tuple[int, int]]:
    """By column, its frame and the slot at which it takes over from the column before."""
    columns, start = {}, 0
    for index, frame in enumerate(frames):
        if frame.column is not None:
            columns[frame.column] = index, start
            start = slot(index + 1, LATE_BEND)
    return columns
