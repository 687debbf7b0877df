"""Where names go: before a line's start, in a level stretch of it, or after its end."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Literal, NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.runs import Run, overhang
from storysite.layout.coordinates.slots import (
    AFTER,
    BEFORE,
    BODY,
    PER_FRAME,
    STROKE_REACH,
    Extent,
    Free,
    Slots,
    band,
    mark_band,
    slot,
)
from storysite.layout.coordinates.y_assignment import Ys
from storysite.layout.frames import Frame
from storysite.layout.geometry import Label, Name

# What a name elsewhere must save in width, to be preferred to one before its line.
SIDES = "before", "after", "inline"  # from the best
INLINE_PENALTY = 8
AFTER_PENALTY = 14
NEAR = 14  # frames from its start, within which a line's first name must come

# Distances since a line was last named, after which it is named again ...
AGAIN = 520  # if there is room
OVERDUE = 800  # and in a strip room is made
DYING = 300  # where it dies, and in a strip room is made
DOUBLE = 170  # two names of one line are no nearer, except at the edge of a row
ENDING = 100  # where it stops at the row's right edge


class NameSlots(NamedTuple):
    """The room that a name has been given."""

    run: Run
    side: Literal["before", "inline", "after", "mark"]  # "mark" is the room of a start without a name
    frame: int
    extent: Extent


class _Offer(NamedTuple):
    cost: float
    name: NameSlots
    grows: int  # the slot that is widened
    missing: float


def reserve_names(
    slots: Slots, ys: Sequence[Ys], runs: Sequence[Run], context: LayoutContext, thrifty: bool
) -> tuple[Slots, list[NameSlots]]:
    """Make room for the marks at both ends of each run, and for its name.

    A line is named at each edge of the row that it reaches, and before its start. If `thrifty`, a line
    that starts inside the row is named wherever that adds least width.
    """
    slots, names = slots.copy(), list[NameSlots]()
    named = {run.line for run in runs if run.goes_on or not run.first}
    last = len(ys) - 1
    for run in runs:
        offers = [_before(slots, ys, run, context)]
        if thrifty and run.first and offers[0].cost > INLINE_PENALTY:
            offers += _inline_offers(slots, ys, run, context, range(run.first, run.last + 1)[:NEAR])
            if run.last - run.first < NEAR and run.last < last:
                offers += _after(slots, ys, run, context, check=True)
        offer = min(offers, key=lambda each: each.cost)
        known = run.line in named or run.start == "return"
        if offer.missing and run.first and known and not context.wording.names_returns:
            sides = set[str]()
        else:
            names.append(_accept(slots, ys, offer, context))
            named.add(run.line)
            sides = {offer.name.side}
        if "before" not in sides:
            names.append(NameSlots(run, "mark", run.first, _reserve_mark(slots, ys, run, context, -1)))
        if "after" not in sides and run.last < last:
            _reserve_mark(slots, ys, run, context, 1)
    edges = slots.edges()
    for run in runs:
        if run.last == last:
            if run.goes_on or edges[-1] - edges[slot(run.first, BODY)] > ENDING:
                names += (
                    _accept(slots, ys, each, context) for each in _after(slots, ys, run, context, False)
                )
            else:
                _reserve_mark(slots, ys, run, context, 1)
    return slots, names


def name_starts(
    slots: Slots, ys: Sequence[Ys], names: Sequence[NameSlots], context: LayoutContext, width: float
) -> tuple[Slots, list[NameSlots]]:
    """Put a name before each start that has none, the cheapest first, while the row stays within `width`."""
    slots, spare = slots.copy(), width - slots.total
    found = [name for name in names if name.side != "mark"]

    def offer(mark: NameSlots) -> _Offer:
        return _before(slots, ys, mark.run, context, mark.extent)

    for mark in sorted((name for name in names if name.side == "mark"), key=lambda mark: offer(mark).missing):
        if (best := offer(mark)).missing <= max(spare, 0):
            spare -= best.missing
            found.append(_accept(slots, ys, best, context))
        else:
            found.append(mark)
    return slots, found


def drop_doubles(slots: Slots, names: Sequence[NameSlots]) -> list[NameSlots]:
    """The names without those that have a better placed one on the same run close by."""
    edges, kept = slots.edges(), dict[Run, list[NameSlots]]()
    last = len(slots.widths) // PER_FRAME - 1

    def near(a: NameSlots, b: NameSlots) -> bool:
        return (
            max(
                edges[a.extent.first] - edges[b.extent.last + 1],
                edges[b.extent.first] - edges[a.extent.last + 1],
            )
            < DOUBLE
        )

    def at_edge(name: NameSlots) -> bool:
        return (name.side, name.frame) in (("before", 0), ("after", last)) and (
            name.run.goes_on or not name.run.first
        )

    written = (name for name in names if name.side != "mark")
    for name in sorted(written, key=lambda name: (not at_edge(name), SIDES.index(name.side))):
        others = kept.setdefault(name.run, [])
        if at_edge(name) or not any(near(name, other) for other in others):
            others.append(name)
    return [name for each in kept.values() for name in each]


def repeat_names(
    slots: Slots,
    ys: Sequence[Ys],
    runs: Sequence[Run],
    names: Sequence[NameSlots],
    context: LayoutContext,
    widen: bool,
) -> tuple[Slots, list[NameSlots]]:
    """Name long lines again at intervals, and those that have no name yet. Make room only if `widen`."""
    slots, found, edges = slots.copy(), list(names), slots.edges()
    ahead: dict[Run, list[NameSlots]] = {run: [] for run in runs}
    for name in sorted(names, key=lambda name: -name.frame):
        ahead[name.run].append(name)
    passing: list[list[Run]] = [[] for _ in ys]
    for run in runs:
        for frame in range(run.first + 1, run.last + 1):
            passing[frame].append(run)
    named_at, added = dict[Run, float](), 0.0
    for frame, here in enumerate(passing):
        x = edges[slot(frame, BODY)]
        for run in here:
            while ahead[run] and ahead[run][-1].frame <= frame:
                named_at[run] = edges[ahead[run].pop().extent.last + 1] + added
            since = x + added - named_at.get(run, -inf)
            until = edges[ahead[run][-1].extent.first] - x if ahead[run] else inf
            dying = frame == run.last and run.stop == "death" and until == inf
            if since < (DYING if dying else AGAIN) or until < AGAIN / 2:
                continue
            for offer in _inline_offers(slots, ys, run, context, [frame]):
                if not offer.missing or (widen and (dying or since > OVERDUE)):
                    found.append(_accept(slots, ys, offer, context))
                    added += offer.missing
                    named_at[run] = x + added
    return slots, found


def place_names(
    slots: Slots,
    frames: Sequence[Frame],
    ys: Sequence[Ys],
    names: Sequence[NameSlots],
    context: LayoutContext,
    left: int,
    top: int,
) -> Iterator[Name]:
    """The labels of the names, in a row with its corner at `left` and `top`."""
    edges = slots.edges(left)
    for run, side, frame, extent in sorted(names, key=lambda name: name.extent):
        text, y = context.wording.names[run.line], ys[frame][run.line]
        start, end = edges[slot(frame, BODY)], edges[slot(frame, AFTER)]
        if side == "before":
            x = start - overhang(run.line, run.start, context) - 2 - text.width
            yield Name(run.line, Label(text, x, top + y, "end"))
        elif side == "after":
            yield Name(run.line, Label(text, end + overhang(run.line, run.stop, context) + 2, top + y))
        else:
            x = (edges[extent.first] + edges[extent.last + 1] - text.width) // 2
            within = (m for m, group in frames[frame].meetings if group.lasting and run.line in group.lines)
            yield Name(run.line, Label(text, x, top + y, "middle"), True, next(within, None))


def _name_band(ys: Sequence[Ys], run: Run, frame: int, context: LayoutContext) -> int:
    y, reach = ys[frame][run.line], context.wording.reach
    return band(y - reach, y + reach) | mark_band(run.line, y, context)


def _outside_width(run: Run, step: int, context: LayoutContext) -> int:
    beyond = overhang(run.line, run.start if step < 0 else run.stop, context)
    return beyond + 2 + context.wording.names[run.line].width + context.measures.space


def _before(
    slots: Slots, ys: Sequence[Ys], run: Run, context: LayoutContext, mark: Extent | None = None
) -> _Offer:
    """`mark` is the room that the run's start has already."""
    own, heights = slot(run.first, BEFORE), _name_band(ys, run, run.first, context)
    empty, beside = (
        slots.empty(heights),
        slots.empty(heights & ~mark_band(run.line, ys[run.first][run.line], context)),
    )
    wanted = _outside_width(run, -1, context) - slots.widths[own]
    first, found = slots.reach(
        own, -1, wanted, lambda at: beside(at) if mark and at >= mark.first else empty(at)
    )
    missing = max(wanted - found, 0)
    return _Offer(missing, NameSlots(run, "before", run.first, Extent(first, own)), own, missing)


def _after(slots: Slots, ys: Sequence[Ys], run: Run, context: LayoutContext, check: bool) -> list[_Offer]:
    own, heights = slot(run.last, AFTER), _name_band(ys, run, run.last, context)
    if check and heights & slots.taken[own] & ~mark_band(run.line, ys[run.last][run.line], context):
        return []
    wanted = _outside_width(run, 1, context) - slots.widths[own]
    last, found = slots.reach(own, 1, wanted, slots.empty(heights))
    missing = max(wanted - found, 0)
    cost = missing + AFTER_PENALTY + 2 * (run.last - run.first)
    return [_Offer(cost, NameSlots(run, "after", run.last, Extent(own, last)), own, missing)]


def _inline_offers(
    slots: Slots, ys: Sequence[Ys], run: Run, context: LayoutContext, frames: Sequence[int]
) -> Iterator[_Offer]:
    """Places in the line just before each of the frames: wholly on the paper, or wholly on a meeting."""
    width = context.wording.names[run.line].width + 2 * context.measures.space + 6
    for frame in frames:
        own = slot(frame, BEFORE)
        free = _level_and_free(slots, ys, run, frame, context)
        if frame > run.first and free(own):
            extent, missing = slots.spread(Extent(own, own), width, free)
            cost = missing + INLINE_PENALTY + 2 * (frame - run.first)
            yield _Offer(cost, NameSlots(run, "inline", frame, extent), own, missing)


def _level_and_free(slots: Slots, ys: Sequence[Ys], run: Run, frame: int, context: LayoutContext) -> Free:
    y, stroke = ys[frame][run.line], STROKE_REACH + context.bands[run.line]
    heights = _name_band(ys, run, frame, context)
    others = heights & ~band(y - stroke, y + stroke)
    # The small letters decide whether a name is on a meeting.
    on_meeting = heights & slots.shapes[slot(frame, BEFORE)]
    body = band(y - context.wording.reach + 2, y + context.wording.reach - 2) if on_meeting else heights
    ground = body if on_meeting else 0

    def free(at: int) -> bool:
        if heights & slots.taken[at] or others & slots.lines[at] or body & slots.shapes[at] != ground:
            return False
        return ys[at // PER_FRAME].get(run.line) == y

    return free


def _accept(slots: Slots, ys: Sequence[Ys], offer: _Offer, context: LayoutContext) -> NameSlots:
    slots.widths[offer.grows] += offer.missing
    slots.take(offer.name.extent, _name_band(ys, offer.name.run, offer.name.frame, context))
    return offer.name


def _reserve_mark(slots: Slots, ys: Sequence[Ys], run: Run, context: LayoutContext, step: int) -> Extent:
    frame, part, kind = (run.first, BEFORE, run.start) if step < 0 else (run.last, AFTER, run.stop)
    own, heights = slot(frame, part), mark_band(run.line, ys[frame][run.line], context)
    wanted = overhang(run.line, kind, context) + 2 - slots.widths[own]
    end, found = slots.reach(own, step, wanted, slots.empty(heights))
    slots.widths[own] += max(wanted - found, 0)
    slots.take(extent := Extent(min(own, end), max(own, end)), heights)
    return extent
