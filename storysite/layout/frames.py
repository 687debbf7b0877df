"""A solution as a sequence of orders, with no line in two block crossings between neighbours."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from storysite.solvers.solution import Crossing, Order, Solution, cross, restrict
from storysite.story.timeline import Timeline

SOON = 2  # frames

Swap = tuple[Order, Order]  # the bundle that was above, and the one that was below


class Company(NamedTuple):
    """A meeting's lines from the top, or one line that is in none."""

    meeting: int | None
    lines: Order
    lasting: bool = False  # the meeting was on in the frame before
    # For a line that is in none: the meeting that it was last in, and one that it is about to join.
    after: int | None = None
    before: int | None = None


@dataclass(frozen=True)
class Frame:
    column: int | None  # None at the left edge and between two crossings
    groups: tuple[Company, ...]
    swaps: tuple[Swap, ...]  # those that lead here

    @cached_property
    def order(self) -> Order:
        return tuple([line for group in self.groups for line in group.lines])

    @property
    def crossed(self) -> set[int]:
        return {line for upper, lower in self.swaps for line in upper + lower}

    @cached_property
    def meetings(self) -> list[tuple[int, Company]]:
        return [(group.meeting, group) for group in self.groups if group.meeting is not None]


def make_frames(timeline: Timeline, solution: Solution) -> list[Frame]:
    """A frame for each column, and before it one for each further stage of its crossings."""
    frames: list[Frame] = []
    before = solution.start
    for index, (column, order) in enumerate(zip(timeline.columns, solution.orders, strict=True)):
        meeting_of = {
            line: meeting for meeting in column.meetings for line in timeline.meetings[meeting].cast
        }
        lasting = {meeting for meeting in column.meetings if timeline.meetings[meeting].first < index}
        still_in = {line: meeting for line, meeting in meeting_of.items() if meeting in lasting}
        present = set(order)
        staying = tuple(line for line in before if line in present)
        *between, (_, last) = _stages(staying, solution.crossings[index])
        frames += [Frame(None, _groups(reached, still_in, lasting), swaps) for reached, swaps in between]
        frames.append(Frame(index, _groups(order, meeting_of, lasting), last))
        before = order
    return _with_company(frames)


def cut_frames(frames: Sequence[Frame], columns: range) -> list[Frame]:
    """The frames of one row. If crossings lead to its first column, it opens with the order before them."""
    at = {frame.column: index for index, frame in enumerate(frames)}
    start = at.get(columns[0] - 1, -1) + 1
    first, *rest = frames[start : at[columns[-1]] + 1]
    if not first.swaps:
        return [_opened(first), *rest]
    order = first.order
    staying = set(frames[start - 1].order) if start else set(order)
    order = restrict(order, staying)
    for upper, lower in first.swaps:
        place = order.index(lower[0])
        order = order[:place] + upper + lower + order[place + len(upper) + len(lower) :]
    lasting = {line: meeting for meeting, group in first.meetings if group.lasting for line in group.lines}
    return [Frame(None, _groups(order, lasting, set()), ()), first, *rest]


def keep_excerpt(frames: Sequence[Frame], columns: range, lines: Set[int]) -> list[Frame]:
    """The frames from the first of the columns to the last, with only these lines and their crossings."""
    at = {frame.column: index for index, frame in enumerate(frames)}
    kept: list[Frame] = []
    for frame in frames[at[columns[0]] : at[columns[-1]] + 1]:
        groups = tuple(group for group in frame.groups if group.lines[0] in lines)
        swaps = ((restrict(upper, lines), restrict(lower, lines)) for upper, lower in frame.swaps if kept)
        frame = Frame(frame.column, groups, tuple(swap for swap in swaps if all(swap)))
        if frame.swaps or frame.column is not None:
            kept.append(frame)
    return kept


def _opened(frame: Frame) -> Frame:
    return replace(frame, groups=tuple(group._replace(lasting=False) for group in frame.groups))


def _with_company(frames: list[Frame]) -> list[Frame]:
    met = [{line: meeting for meeting, group in frame.meetings for line in group.lines} for frame in frames]
    last: dict[int, int] = {}
    found = []
    for index, frame in enumerate(frames):
        soon = {
            line: at for later in reversed(met[index + 1 : index + 1 + SOON]) for line, at in later.items()
        }
        groups = (
            Company(None, group.lines, False, last.get(group.lines[0]), soon.get(group.lines[0]))
            if group.meeting is None
            else group
            for group in frame.groups
        )
        found.append(Frame(frame.column, tuple(groups), frame.swaps))
        last |= met[index]
    return found


def _stages(order: Order, crossings: tuple[Crossing, ...]) -> Iterator[tuple[Order, tuple[Swap, ...]]]:
    """Crossings of disjoint places share a stage: each goes in the first after all that it touches."""
    stages: list[list[Crossing]] = [[]]
    busy_until = [0] * len(order)
    for a, b, c in crossings:
        stage = max(busy_until[a - 1 : c])
        busy_until[a - 1 : c] = [stage + 1] * (c - a + 1)
        if stage == len(stages):
            stages.append([])
        stages[stage].append((a, b, c))
    for together in stages:
        swaps = tuple((order[a - 1 : b], order[b:c]) for a, b, c in together)
        for crossing in together:
            order = cross(order, crossing)
        yield order, swaps


def _groups(order: Order, meeting_of: dict[int, int], lasting: set[int]) -> tuple[Company, ...]:
    groups: list[Company] = []
    for meeting, lines in groupby(order, meeting_of.get):
        if meeting is None:
            groups += (Company(None, (line,)) for line in lines)
        else:
            groups.append(Company(meeting, tuple(lines), meeting in lasting))
    return tuple(groups)
