"""How much room each column will take, guessed without a y assignment so that many sheets can be tried."""

from collections.abc import Sequence, Set
from functools import cache
from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

from storysite.layout.axis.time_scale import TimeScale, to_scale
from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.moves import CROSSING_WIDTH, EASE, LONE_RUN
from storysite.layout.coordinates.separation import opens, stack_frames
from storysite.layout.coordinates.slots import BEND, Extent, slot
from storysite.layout.coordinates.x_assignment import XAssignment
from storysite.layout.coordinates.y_assignment import sides_of
from storysite.layout.frames import Frame, cut_frames
from storysite.layout.geometry import ColumnSpan

# The shares of their widths that labels add to a row, as the rest lies beside other columns.
NAME_SHARE = 0.45
PACKED_NAME_SHARE = 0.7  # where a name has no room between the lines of a meeting
TITLE_SHARE = 0.9
SLACK = 8  # lines keep to a grid, which makes a row a little higher than its fullest frame


class Estimate(NamedTuple):
    """The lists are by column, from the first of `columns`."""

    columns: range
    level: bool  # the heights allow for a line that runs level
    widths: list[float]
    above: list[int]  # the line that runs level, or the middle
    below: list[int]
    edges: list[int]  # the height with every line named, as at the end of a row
    names: list[int]  # the width of the longest of those names, and of what comes with it
    reached: list[float]  # the sum of the widths before each column, and of all

    def width(self, row: range) -> float:
        first, last = row[0] - self.columns[0], row[-1] - self.columns[0]
        return self.names[first] + self.reached[last + 1] - self.reached[first] + self.names[last]

    def height(self, row: range) -> float:
        first, last = row[0] - self.columns[0], row[-1] - self.columns[0]
        stack = max(self.above[first : last + 1]) + max(self.below[first : last + 1])
        return SLACK + max(stack, self.edges[first], self.edges[last])

    def of(self, columns: range) -> "Estimate":
        """The estimate for some of the columns."""
        at = slice(columns.start - self.columns.start, columns.stop - self.columns.start)
        part = Estimate(
            columns, self.level, [], self.above[at], self.below[at], self.edges[at], self.names[at], []
        )
        return part.with_widths(self.widths[at])

    def with_widths(self, widths: list[float]) -> "Estimate":
        return self._replace(widths=widths, reached=list(accumulate(widths, initial=0)))


def estimate(frames: Sequence[Frame], context: LayoutContext, widths: list[float] | None = None) -> Estimate:
    """Guess at the columns of `context`, which are among these frames. Their `widths` may be known."""
    frames = cut_frames(frames, context.columns)
    measures, wording = context.measures, context.wording
    guess = Estimate(context.columns, context.level is not None, [], [], [], [], [], [])
    pitch = -(-2 * wording.reach // measures.grid) * measures.grid
    beside = measures.tail + measures.mark + measures.space
    names = [name.width for name in wording.names]

    @cache
    def short_of_pitch(offsets: tuple[int, ...]) -> int:
        return sum(max(pitch - (b - a), 0) for a, b in pairwise(offsets))

    above = below = 0
    for frame, stack in zip(frames, stack_frames(frames, context), strict=True):
        sides = sides_of(frame, stack, context.level)
        above, below = max(above, sides[0]), max(below, sides[1])
        if frame.column is not None:
            between = sum([pitch - step for step in stack.steps if step < pitch])
            guess.above.append(above)
            guess.below.append(below)
            guess.edges.append(stack.height + sum(map(short_of_pitch, stack.offsets)) + between)
            guess.names.append(beside + max([names[line] for line in frame.order]))
            above = below = 0
    return guess.with_widths(widths or _widths(frames, context))


def spread_to_scale(guess: Estimate, scale: TimeScale, share: float) -> Estimate:
    """The estimate with a share of the width that a strip would add for distance to show time."""
    lefts = map(round, guess.reached)
    tight = [ColumnSpan(column, x, x + 1, x) for column, x in zip(guess.columns, lefts, strict=False)]
    added = to_scale(scale, tight, None)[-1].right - tight[-1].right
    spread = to_scale(scale, tight, tight[-1].right + round(share * added))
    last = max(spread[-1].right - spread[-1].left, guess.widths[-1])
    return guess.with_widths([*(b.left - a.left for a, b in pairwise(spread)), last])


def correct(guess: Estimate, rows: Sequence[XAssignment]) -> Estimate:
    """The estimate with the widths that these rows, which hold all its columns, turned out to have."""
    widths: list[float] = []
    for row in rows:
        ends = [index + 1 for index, frame in enumerate(row.frames) if frame.column is not None]
        found = [
            row.slots.width(Extent(slot(a, BEND), slot(b, BEND) - 1))
            for a, b in zip([0, *ends], ends, strict=False)
        ]
        first, last = (column - guess.columns[0] for column in (row.columns[0], row.columns[-1]))
        found[0] = max(found[0] - guess.names[first], 1)
        found[-1] = max(found[-1] - guess.names[last], 1)
        widths += found
    return guess.with_widths(widths)


def _widths(frames: Sequence[Frame], context: LayoutContext) -> list[float]:
    """By column, with the frames that lead to it."""
    widths, width, seen = [], 0.0, set[int]()
    for before, frame in pairwise([frames[0], *frames]):
        width += _width(before, frame, seen, context)
        seen.update(frame.order)
        if frame.column is not None:
            widths.append(width)
            width = 0
    for space in context.chapter_spaces(context.columns):
        first, stop = (at - context.columns[0] for at in (space.first, space.next or context.columns.stop))
        more = max(space.width - sum(widths[first:stop]), 0) / (stop - first)
        widths[first:stop] = [each + more for each in widths[first:stop]]
    return widths


def _width(before: Frame, frame: Frame, seen: Set[int], context: LayoutContext) -> float:
    measures, wording = context.measures, context.wording
    unchanged = [group.lines for group in before.groups] == [group.lines for group in frame.groups]
    rise = 0 if unchanged else measures.apart
    if frame.swaps:
        rise += max(len(upper + lower) for upper, lower in frame.swaps) * (measures.gap + measures.loose) // 2
    bend = max(LONE_RUN * rise + EASE * sqrt(rise), CROSSING_WIDTH * bool(frame.swaps))
    width = max(measures.run * bend, measures.step) + measures.column * (frame.column is not None)
    width += context.broadening(frame)
    if entering := {*frame.order}.difference(before.order, () if wording.names_returns else seen):
        share = PACKED_NAME_SHARE if context.packed else NAME_SHARE
        width += share * (max(wording.names[line].width for line in entering) + 2 * measures.tail)
    for meeting, group in frame.meetings:
        if meeting in wording.wide_titles and opens(frame, group, context):
            lasts = context.timeline.meetings[meeting].last - context.timeline.meetings[meeting].first + 1
            width = max(width, (width / 3 + TITLE_SHARE * wording.titles[meeting].width) / sqrt(lasts))
    return width
