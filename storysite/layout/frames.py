"""A solution as a sequence of orders, with no line in two block crossings between neighbours."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from storysite.layout.metrics import GAP, PAD, SOLO_PAD
from storysite.solvers.solution import Crossing, Order, Solution, cross
from storysite.story.timeline import Timeline

Swap = tuple[Order, Order]  # the bundle that was above, and the one that was below


class Group(NamedTuple):
    """A meeting's lines from the top, or one line that is in none."""

    meeting: int | None
    lines: Order
    lasting: bool = False  # the meeting was on in the frame before

    @property
    def depth(self) -> int:
        return GAP * (len(self.lines) - 1)

    @property
    def pad(self) -> int:
        return PAD if len(self.lines) > 1 else SOLO_PAD


class Frame(NamedTuple):
    column: int | None  # None at the left edge and between two crossings
    groups: tuple[Group, ...]
    swaps: tuple[Swap, ...]  # those that lead here

    @property
    def crossed(self) -> set[int]:
        return {line for upper, lower in self.swaps for line in upper + lower}

    @property
    def meetings(self) -> list[tuple[int, Group]]:
        return [(group.meeting, group) for group in self.groups if group.meeting is not None]


def make_frames(timeline: Timeline, solution: Solution) -> list[Frame]:
    frames = [Frame(None, _groups(solution.start, {}, set()), ())] if solution.crossings[0] else []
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
    return frames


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


def _groups(order: Order, meeting_of: dict[int, int], lasting: set[int]) -> tuple[Group, ...]:
    groups: list[Group] = []
    for meeting, lines in groupby(order, meeting_of.get):
        if meeting is None:
            groups += (Group(None, (line,)) for line in lines)
        else:
            groups.append(Group(meeting, tuple(lines), meeting in lasting))
    return tuple(groups)
