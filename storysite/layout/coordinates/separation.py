"""The least distances between the lines of each frame: close within a meeting, and clear of strangers."""

from collections.abc import Sequence, Set
from itertools import accumulate, pairwise
from operator import sub
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.frames import Company, Frame
from storysite.layout.labels.wording import depth
from storysite.layout.prominence import Prominence
from storysite.solvers.solution import Order

CLEARANCE = 1.5  # other lines keep more than this many of a meeting's widest gap away from it
LIFT = 2  # between an outline and its title
AIR = 4  # beyond a title, so that it is nearer to its own meeting than to anything else


class Stack(NamedTuple):
    """A frame's groups, packed as closely as they may be."""

    offsets: tuple[tuple[int, ...], ...]  # by group, of each line from the first
    steps: tuple[int, ...]  # the least from the top line of each group to that of the next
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
    stacker = _Stacker(named_in, context)
    return [stacker.stack(frame, lines) for frame, lines in zip(frames, named, strict=True)]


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
            if group.lasting and not lines and meeting in named_in:
                continue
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
    return int(CLEARANCE * max(map(sub, offsets[1:], offsets), default=0)) + 1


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


class _Shape(NamedTuple):
    """What a group takes, whatever its neighbours are."""

    offsets: tuple[int, ...]
    above: int  # beyond its first line, for its outline and region
    below: int
    clear: int  # the least from its outer lines to any other


class _Stacker:
    """Most groups recur from frame to frame, and are measured once."""

    def __init__(self, named_in: dict[int | None, set[int]], context: LayoutContext) -> None:
        self._named_in, self._context = named_in, context
        self._grid, self._bands, self._reach = context.measures.grid, context.bands, context.wording.reach
        self._unnamed = min(self._reach + 2, context.measures.gap)
        self._captioned = context.wording.tall_titles | context.wording.tall_places
        self._shapes: dict[tuple[int | None, Order], _Shape] = {}

    def stack(self, frame: Frame, named: Set[int]) -> Stack:
        context, bands, reach, grid = self._context, self._bands, self._reach, self._grid
        shapes = [self._shapes.get(group[:2]) or self._shape(group) for group in frame.groups]
        for at, group in enumerate(frame.groups):
            if group.meeting in self._captioned and opens(frame, group, context):
                shapes[at] = _with_captions(shapes[at], frame, group, context)
        steps = []
        for (upper, higher), (lower, deeper) in pairwise(zip(frame.groups, shapes, strict=True)):
            a, b = upper.lines[-1], lower.lines[0]
            if upper.meeting is None and lower.meeting is None:
                wide = self._named_in.get(upper.after, named) if upper.after == lower.after else named
                distance = _idle_distance(frame, upper, lower, context)
                steps.append(self._between(a, b, distance, wide if a in wide and b in wide else named))
                continue
            under, over = higher.below, deeper.above
            apart = context.measures.apart + bands[a] + bands[b]
            least = max(apart, under + over + 2, higher.clear, deeper.clear)
            if a in named or b in named:
                least = max(least, max(under, reach * (a in named)) + max(over, reach * (b in named)))
            steps.append(higher.offsets[-1] - (-least // grid) * grid)
        offsets = tuple([shape.offsets for shape in shapes])
        return Stack(offsets, tuple(steps), max(shapes[0].above, reach), max(shapes[-1].below, reach))

    def _shape(self, group: Company) -> _Shape:
        context, named = self._context, self._named_in.get(group.meeting, set())
        gaps = [self._between(a, b, context.measures.gap, named) for a, b in pairwise(group.lines)]
        offsets, (above, below), region = (0, *accumulate(gaps)), context.pads(group), context.region(group)
        clear = 0 if context.packed else clearance(offsets)
        shape = self._shapes[group[:2]] = _Shape(offsets, above + region, below + region, clear)
        return shape

    def _between(self, a: int, b: int, least: int, named: Set[int]) -> int:
        """A band takes its room out of the gap, as long as a name still fits beside it."""
        names = (a in named) + (b in named)
        bare = (self._reach + 2 if names else self._unnamed) + self._bands[a] + self._bands[b]
        return -(-max(least, bare, 2 * self._reach if names == 2 else 0) // self._grid) * self._grid


def _idle_distance(frame: Frame, upper: Company, lower: Company, context: LayoutContext) -> int:
    """Only those who have come from the same meeting run side by side."""
    if upper.after is not None and upper.after == lower.after:
        return context.measures.gap
    meeting_soon = upper.before is not None and upper.before == lower.before
    minor = context.prominence[upper.lines[0]] == context.prominence[lower.lines[0]] == Prominence.MINOR
    return context.measures.loose if minor or meeting_soon or frame.column is None else context.measures.apart


def _with_captions(shape: _Shape, frame: Frame, group: Company, context: LayoutContext) -> _Shape:
    """The shape of a meeting where it opens, with the room that its title and place are promised."""
    wording, margins = context.wording, {True: shape.above, False: shape.below}
    title_above, place_above = caption_sides(frame, group, context)
    lifts = dict(zip((True, False), caption_lifts(group, context), strict=True))
    if group.meeting in wording.tall_titles:
        margins[title_above] = lifts[title_above] + depth(wording.titles[group.meeting]) + AIR
    if group.meeting in wording.tall_places:
        margins[place_above] = lifts[place_above] + depth(wording.places[group.meeting])
    return _Shape(shape.offsets, margins[True], margins[False], shape.clear)
