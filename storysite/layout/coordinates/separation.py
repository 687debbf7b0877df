"""The least distances between the lines of each frame: close within a meeting, and clear of strangers."""

from collections.abc import Sequence, Set
from itertools import accumulate, pairwise
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.frames import Company, Frame
from storysite.layout.labels.wording import depth
from storysite.layout.prominence import Prominence

CLEARANCE = 1.5  # other lines keep more than this many of a meeting's widest gap away from it
LIFT = 2  # between an outline and its title
AIR = 4  # beyond a title, so that it is nearer to its own meeting than to anything else


class Stack(NamedTuple):
    """A frame's groups, packed as closely as they may be."""

    offsets: list[tuple[int, ...]]  # by group, of each line from the first
    steps: list[int]  # the least from the top line of each group to that of the next
    above: int  # the room that the top group needs beyond its first line
    below: int

    @property
    def height(self) -> int:
        return self.above + sum(self.steps) + self.offsets[-1][-1] + self.below


def stack_frames(frames: Sequence[Frame], context: LayoutContext) -> list[Stack]:
    """Stack the frames of one row.

    Neighbours that start together, or that reach the row's end, are as far apart as their names need.
    """
    named = [set(frames[0].order), *({*b.order} - {*a.order} for a, b in pairwise(frames))]
    named[-1] = set(frames[-1].order)
    named_in = _named_in(frames, named, lasting=not context.packed)
    return [_stack(frame, lines, named_in, context) for frame, lines in zip(frames, named, strict=True)]


def _named_in(
    frames: Sequence[Frame], named: Sequence[Set[int]], lasting: bool
) -> dict[int | None, set[int]]:
    """By meeting, its lines that are named at some time while the same company stays together.

    They keep their distance for all that time, so that nobody bends just to close up. Unless that is to be
    `lasting`, which costs height, the time is only the meeting's own.
    """
    named_in: dict[int | None, set[int]] = {}
    latest: dict[int, tuple[frozenset[int], set[int]]] = {}
    for frame, lines in zip(frames, named, strict=True):
        for meeting, group in frame.meetings:
            cast = frozenset(group.lines)
            earlier = latest.get(group.lines[0])
            same = earlier and earlier[0] == cast and all(latest.get(line) is earlier for line in cast)
            company = earlier if earlier and same and (lasting or group.lasting) else (cast, set())
            company[1].update(cast & lines)
            named_in[meeting] = company[1]
            latest |= dict.fromkeys(cast, company)
    for line in named[-1] & latest.keys() if lasting else ():
        cast, wide = latest[line]
        if all(other in named[-1] and latest[other] is latest[line] for other in cast):
            wide.add(line)
    return named_in


def clearance(offsets: Sequence[int]) -> int:
    """The least from the outer lines of a meeting with these offsets to any other line."""
    return int(CLEARANCE * max((b - a for a, b in pairwise(offsets)), default=0)) + 1


def caption_sides(frame: Frame, group: Company, context: LayoutContext) -> tuple[bool, bool]:
    """Whether the room for a meeting's title, and that for its place's name, is above it.

    A title belongs above and a place below, but either goes outside the stack if it can.
    """
    wording = context.wording
    if len(frame.groups) == 1 or (
        group.meeting in wording.tall_titles and group.meeting in wording.tall_places
    ):
        return True, False
    return group is not frame.groups[-1], group is frame.groups[0]


def caption_lifts(group: Company, context: LayoutContext) -> tuple[int, int]:
    """From a meeting's outer lines to a caption above and below it, which clears their names too."""
    above, below = (
        max(pad + context.region(group) + LIFT, context.wording.reach) for pad in context.pads(group)
    )
    return above, below


def opens(frame: Frame, group: Company, context: LayoutContext) -> bool:
    """Whether the group is a meeting in its first column, or in the first of a part of the story."""
    if group.meeting is None or frame.column is None:
        return False
    return frame.column == max(context.timeline.meetings[group.meeting].first, context.columns[0])


def _stack(
    frame: Frame, named: Set[int], named_in: dict[int | None, set[int]], context: LayoutContext
) -> Stack:
    measures, bands = context.measures, context.bands
    packed = context.packed
    pitch = 2 * context.wording.reach
    beside = context.wording.reach + 2

    def on_grid(distance: int) -> int:
        return -(-distance // measures.grid) * measures.grid

    def between(a: int, b: int, least: int, named: Set[int]) -> int:
        """A band takes its room out of the gap, as long as a name still fits beside it."""
        names = (a in named) + (b in named)
        bare = (beside if names else min(beside, measures.gap)) + bands[a] + bands[b]
        return on_grid(max(least, bare, pitch if names == 2 else 0))

    offsets = [
        (0,)
        if group.meeting is None
        else (
            0,
            *accumulate(
                between(a, b, measures.gap, named_in[group.meeting]) for a, b in pairwise(group.lines)
            ),
        )
        for group in frame.groups
    ]
    steps = []
    for index, (upper, lower) in enumerate(pairwise(frame.groups)):
        a, b = upper.lines[-1], lower.lines[0]
        if upper.meeting is None and lower.meeting is None:
            wide = named_in.get(upper.after, set()) if upper.after == lower.after else set()
            distance = _idle_distance(frame, upper, lower, context)
            steps.append(between(a, b, distance, wide if a in wide and b in wide else named))
        else:
            under, over = _margins(frame, upper, context)[1], _margins(frame, lower, context)[0]
            reaches = [context.wording.reach * (line in named) for line in (a, b)]
            shapes = max(under + over + 2, max(under, reaches[0]) + max(over, reaches[1]))
            clear = 0 if packed else max(clearance(offsets[index]), clearance(offsets[index + 1]))
            steps.append(
                offsets[index][-1] + on_grid(max(measures.apart + bands[a] + bands[b], shapes, clear))
            )
    reach = context.wording.reach
    above, below = _margins(frame, frame.groups[0], context)[0], _margins(frame, frame.groups[-1], context)[1]
    return Stack(offsets, steps, max(above, reach), max(below, reach))


def _idle_distance(frame: Frame, upper: Company, lower: Company, context: LayoutContext) -> int:
    """Only those who have come from the same meeting run side by side."""
    if upper.after is not None and upper.after == lower.after:
        return context.measures.gap
    meeting_soon = upper.before is not None and upper.before == lower.before
    minor = context.prominence[upper.lines[0]] == context.prominence[lower.lines[0]] == Prominence.MINOR
    return context.measures.loose if minor or meeting_soon or frame.column is None else context.measures.apart


def _margins(frame: Frame, group: Company, context: LayoutContext) -> tuple[int, int]:
    """What a group takes above its first line and below its last: outline, region and captions."""
    wording, region = context.wording, context.region(group)
    above, below = context.pads(group)
    margins = {True: above + region, False: below + region}
    is_captioned = group.meeting in wording.tall_titles or group.meeting in wording.tall_places
    if is_captioned and opens(frame, group, context):
        title_above, place_above = caption_sides(frame, group, context)
        lifts = dict(zip((True, False), caption_lifts(group, context), strict=True))
        if group.meeting in wording.tall_titles:
            margins[title_above] = lifts[title_above] + depth(wording.titles[group.meeting]) + AIR
        if group.meeting in wording.tall_places:
            margins[place_above] = lifts[place_above] + depth(wording.places[group.meeting])
    return margins[True], margins[False]
