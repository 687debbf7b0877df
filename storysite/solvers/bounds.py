"""A proven lower bound: the most runs of columns, sharing no gap, that each need a crossing.

Without a crossing, each pair of lines has one order all through a run, and a line outside a
group is on the same side of all its members. These are equations modulo 2, so a union-find with
parities spots the first column that contradicts them. For three lines, the runs are the paper's epochs.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import combinations, pairwise

from storysite.solvers.instance import Group, Instance, Layer

Pair = tuple[int, int]


class ParityUnionFind:
    """Which statements "this line is above that one" must be true or false together."""

    def __init__(self) -> None:
        self._parent: dict[Pair, Pair] = {}

    def find(self, pair: Pair) -> Pair:
        """A statement that stands for all that are equal to this one; reversed, for all that are opposite."""
        path = []
        while (parent := self._parent.get(pair)) is not None:
            path.append(pair)
            pair = parent
        for step in path[:-1]:
            self._parent[step] = pair
        return pair

    def equate(self, one: Pair, other: Pair) -> bool:
        """Returns False if the two are already opposite."""
        one, other = self.find(one), self.find(other)
        if one != other:
            if one == other[::-1]:
                return False
            self._parent[one] = other
            self._parent[one[::-1]] = other[::-1]
        return True


def equal_sides(group: Group, outsiders: frozenset[int]) -> Iterator[tuple[Pair, Pair]]:
    """The statements that are equal because each outsider is on one side of the whole group."""
    for one, other in pairwise(sorted(group)):
        for outsider in outsiders:
            yield (one, outsider), (other, outsider)


def lower_bound(instance: Instance) -> int:
    """A quick bound on the crossings of any drawing. It holds for both objectives."""
    return len(epoch_ends(instance))


def crossings_before(instance: Instance) -> list[int]:
    """For each column, a bound on the crossings up to it."""
    ends = epoch_ends(instance)
    return [bisect_right(ends, index) for index in range(len(instance.columns))]


def crossings_after(instance: Instance) -> list[int]:
    """For each column, a bound on the crossings after it."""
    return crossings_before(instance.backwards())[::-1]


def epoch_ends(instance: Instance) -> list[int]:
    """The last column of each run; the next run starts there too."""
    ends: list[int] = []
    sides = ParityUnionFind()
    for upper_pair, lower_pair in pairwise(combinations(instance.pinned, 2)):
        sides.equate(upper_pair, lower_pair)
    before = Layer(frozenset())
    for index, column in enumerate(instance.columns):
        if not _admit(sides, column, before):
            ends.append(index)
            sides = ParityUnionFind()
            _admit(sides, column, Layer(frozenset()))
        before = column
    return ends


def _admit(sides: ParityUnionFind, column: Layer, before: Layer) -> bool:
    for group in column.groups:
        outsiders = column.present - (before.present if group in before.groups else group)
        if not all(sides.equate(one, other) for one, other in equal_sides(group, outsiders)):
            return False
    return True
