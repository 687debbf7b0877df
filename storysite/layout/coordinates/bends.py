"""Give each move its range of x. A bend spreads over the columns in which nothing is in its way."""

from collections.abc import Sequence

from storysite.layout.coordinates.moves import Move
from storysite.layout.coordinates.slots import AFTER, BEFORE, BEND, LATE_BEND, Extent, Free, Slots, band, slot
from storysite.layout.curves import Bend
from storysite.layout.measures import Measures

LEISURE = 1.7  # times its best width, which a bend takes when that costs nothing


def widen_confined(slots: Slots, moves: Sequence[Move], measures: Measures) -> Slots:
    """Widen the gaps whose bends cannot spread. Labels then find that room, and need not add to it."""
    slots = slots.copy()
    for move in moves:
        own = _own(move)
        extent, missing = slots.spread(own, measures.run * move.width, _free(slots, move))
        if extent.first >= own.first - 1 and extent.last <= own.last + 1:
            slots.widen_bends(move.frame, missing)
    return slots


def reserve_bends(slots: Slots, moves: Sequence[Move], measures: Measures) -> tuple[Slots, list[Extent]]:
    """Give each move its least width, in free slots if it can and else by widening its gap."""
    slots, extents = slots.copy(), []
    for move in moves:
        extent, missing = slots.spread(_own(move), measures.run * move.width, _free(slots, move))
        slots.widen_bends(move.frame, missing)
        slots.take(extent, band(move.top, move.bottom))
        extents.append(extent)
    return slots, extents


def place_bends(
    slots: Slots, moves: Sequence[Move], extents: Sequence[Extent], left: int, top: int
) -> dict[tuple[int, int], Bend]:
    """The bend of each line that moves, by frame and line, in a row with its corner at `left` and `top`."""
    slots, edges, bends = slots.copy(), slots.edges(left), {}
    for move, extent in zip(moves, extents, strict=True):
        own = _own(move)
        wanted = max(LEISURE * move.width, slots.width(own))
        extent, _ = slots.spread(extent, wanted, _free(slots, move))
        slots.take(extent, band(move.top, move.bottom))
        start, end = edges[extent.first], edges[extent.last + 1]
        width = min(round(wanted), end - start)
        x0 = min(max(edges[own.last] - width // 2, start), end - width)
        for line, y0, y1 in move.shifts:
            bends[move.frame, line] = Bend(x0, x0 + width, top + y0, top + y1)
    return bends


def usable_width(slots: Slots, move: Move, extent: Extent) -> float:
    """The width of the slots that a move has, with those that it can still spread into."""
    return slots.width(slots.spread(extent, LEISURE * move.width, _free(slots, move))[0])


def _own(move: Move) -> Extent:
    return Extent(slot(move.frame, BEND), slot(move.frame, LATE_BEND))


def _free(slots: Slots, move: Move) -> Free:
    """A move may spread while its box holds nothing but the level lines that it starts or ends with."""
    box = band(move.top, move.bottom)
    before, after = slot(move.frame - 1, AFTER), slot(move.frame, BEFORE)

    def free(at: int) -> bool:
        if box & (slots.taken[at] | slots.shapes[at] | slots.clearances[at]):
            return False
        return box & slots.lines[at] == box & slots.lines[before if at <= before else after]

    return free
