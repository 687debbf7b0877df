"""An order as a doubly linked list, so that a block crossing is made or tried in constant time.

This is Lemma 1 of the paper: a group is contiguous when all but one of its lines have the line
below them in the group, and a block crossing replaces only three links.
"""

from collections.abc import Iterator
from itertools import pairwise

from storysite.solvers.instance import Group
from storysite.solvers.solution import Order

TOP, BOTTOM = -1, -2
# Three cuts from top to bottom, each named by the line above it. The two blocks between them trade places.
Move = tuple[int, int, int]


class Chain:
    def __init__(self, order: Order) -> None:
        self.below = dict(pairwise((TOP, *order, BOTTOM)))
        self.above = {lower: upper for upper, lower in self.below.items()}

    def __iter__(self) -> Iterator[int]:
        line = TOP
        while (line := self.below[line]) != BOTTOM:
            yield line

    def __contains__(self, line: int) -> bool:
        return line in self.below

    def breaks(self, group: Group) -> int:
        """How many links the group's lines that are here lack to be contiguous."""
        return max(sum(self.below[line] not in group for line in group if line in self.below) - 1, 0)

    def gain(self, move: Move, group: Group) -> int:
        """How many more links inside the group the move would leave."""
        made = sum(upper in group and lower in group for upper, lower in self._new_links(move))
        return made - sum(upper in group and self.below[upper] in group for upper in move)

    def apply(self, move: Move) -> None:
        for upper, lower in self._new_links(move):
            self._link(upper, lower)

    def insert(self, line: int, under: int) -> None:
        self._link(line, self.below[under])
        self._link(under, line)

    def remove(self, line: int) -> None:
        self._link(self.above.pop(line), self.below.pop(line))

    def _new_links(self, move: Move) -> tuple[tuple[int, int], ...]:
        first, second, third = move
        return (first, self.below[second]), (third, self.below[first]), (second, self.below[third])

    def _link(self, upper: int, lower: int) -> None:
        self.below[upper] = lower
        self.above[lower] = upper
