"""What a solver sees of a story: numbered lines, and the groups that each column keeps together."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property
from math import comb

from storysite.solvers.solution import Order, restrict
from storysite.story.timeline import Timeline

Group = frozenset[int]


@dataclass(frozen=True)
class Layer:
    """One column as a solver sees it: who is present, and who must be contiguous."""

    present: frozenset[int]
    groups: tuple[Group, ...] = ()  # disjoint, of two lines or more
    lasting: tuple[Group, ...] = ()  # those that also stay together on the way from the column before

    def among(self, lines: Set[int]) -> "Layer":
        def kept(groups: tuple[Group, ...]) -> tuple[Group, ...]:
            return tuple(part for group in groups if len(part := group & lines) > 1)

        return Layer(self.present & lines, kept(self.groups), kept(self.lasting))


@dataclass(frozen=True)
class Instance:
    """Each line is present in one unbroken run of columns.

    If lines are pinned, the first column is the left edge, and the pinned lines keep their order there. All
    but the last are on top: the last stands for all the other lines, which are that column's one group.
    """

    columns: tuple[Layer, ...]
    pinned: Order = ()

    @cached_property
    def spans(self) -> dict[int, range]:
        """The columns of each line, by ascending line."""
        first: dict[int, int] = {}
        last: dict[int, int] = {}
        for index, column in enumerate(self.columns):
            first |= dict.fromkeys(column.present - self.present(index - 1), index)
            last |= dict.fromkeys(column.present - self.present(index + 1), index)
        return {line: range(first[line], last[line] + 1) for line in sorted(first)}

    @property
    def lines(self) -> Order:
        return tuple(self.spans)

    @cached_property
    def widest(self) -> int:
        return max(len(column.present) for column in self.columns)

    @property
    def has_lasting(self) -> bool:
        """Whether any meeting spans several columns."""
        return any(column.lasting for column in self.columns)

    @property
    def triple_count(self) -> int:
        """How many sets of three lines are ever present together."""
        return sum(
            comb(len(c.present), 3) - comb(len(self.shared(at)), 3) for at, c in enumerate(self.columns)
        )

    def present(self, index: int) -> frozenset[int]:
        """The lines of a column; none beyond either end."""
        return self.columns[index].present if 0 <= index < len(self.columns) else frozenset()

    def shared(self, index: int) -> frozenset[int]:
        """The lines that can cross on the way to a column."""
        return self.present(index - 1) & self.present(index)

    def new_groups(self, index: int) -> list[Group]:
        """The groups of a column that the one before does not have."""
        settled = self.columns[index - 1].groups if index else ()
        return [group for group in self.columns[index].groups if group not in settled]

    def keeps_pins(self, order: Order) -> bool:
        """Whether an order may stand at the left edge."""
        return order == self.with_pins(order)

    def with_pins(self, order: Order) -> Order:
        """An order of the first column, with the lines that belong on top moved there."""
        top = self.pinned[:-1]
        return top + restrict(order, set(order).difference(top))

    def among(self, lines: Set[int]) -> "Instance":
        return Instance(tuple(column.among(lines) for column in self.columns), restrict(self.pinned, lines))

    def window(self, first: int, last: int) -> "Instance":
        """The columns from `first` to `last`, both included, as an instance of their own."""
        opening = Layer(self.columns[first].present, self.columns[first].groups)
        return Instance((opening, *self.columns[first + 1 : last + 1]), self.pinned if first == 0 else ())

    def backwards(self) -> "Instance":
        """The story told from its end, without the pins."""
        lasting = [column.lasting for column in self.columns[1:]] + [()]
        columns = [Layer(c.present, c.groups, kept) for c, kept in zip(self.columns, lasting, strict=True)]
        return Instance(tuple(reversed(columns)))


def make_instance(timeline: Timeline) -> tuple[Instance, tuple[int, ...]]:
    """Make each unbroken stretch of a character a line. Also returns each line's character."""
    characters: list[int] = []
    current: dict[int, int] = {}
    columns: list[Layer] = []
    pinned: Order = ()
    for index, column in enumerate(timeline.columns):
        current = {character: current.get(character, -1) for character in column.present}
        for character, line in current.items():
            if line < 0:
                current[character] = len(characters)
                characters.append(character)
        present = frozenset(current.values())
        if index == 0 and timeline.start_order and len(present) > 1:
            top = tuple(current[character] for character in timeline.start_order)
            others = present.difference(top)
            pinned = (*top, min(others)) if others else top
            columns.append(Layer(present, (others,) if len(others) > 1 else ()))
        meetings = [
            meeting for number in column.meetings if len((meeting := timeline.meetings[number]).cast) > 1
        ]
        groups = [frozenset(current[character] for character in meeting.cast) for meeting in meetings]
        lasting = [group for group, meeting in zip(groups, meetings, strict=True) if meeting.first < index]
        columns.append(Layer(present, tuple(sorted(groups, key=min)), tuple(sorted(lasting, key=min))))
    return Instance(tuple(columns), pinned), tuple(characters)
