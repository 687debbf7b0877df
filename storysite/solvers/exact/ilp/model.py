"""Pairwise crossings as an integer program.

One variable says which of two lines is on top at a column, and each change costs one. Variables
that must be equal are merged first: a line outside a meeting is on one side of it all, and
crossings inside a meeting can always wait until after it (Dobler, Jünger, Jünger, Meffert, Mutzel
and Nöllenburg, 2024).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from storysite.solvers.bounds import ParityUnionFind, equal_sides
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.ilp.cycles import Equality
from storysite.solvers.exact.ilp.highs import Constraint
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order


class PairwiseModel:
    """The variables for pairs come first. Then each equality, that a pair stays put, has one for its cost."""

    def __init__(self, instance: Instance, clock: Clock) -> None:
        self._instance = instance
        self._sides = _merged_sides(instance, clock)
        self._variables: dict[tuple[int, int], int] = {}
        self._triples: set[tuple[int, ...]] = set()
        equalities = Counter[tuple[int, ...]]()
        before: dict[tuple[int, int], int] = {}
        for index, column in enumerate(instance.columns):
            clock.tick()
            lines = sorted(column.present)
            above = {pair: self._above(index, *pair) for pair in combinations(lines, 2)}
            triples = {(above[u, v], above[v, w], -above[u, w]) for u, v, w in combinations(lines, 3)}
            self._triples |= {_canonical(a, b, c) for a, b, c in triples if -a not in (b, c) and -b != c}
            equalities.update(_canonical(before[pair], above[pair]) for pair in above.keys() & before.keys())
            before = above
        self.pair_count = len(self._variables)
        self.equalities: list[Equality] = [(one, other) for one, other in sorted(equalities) if one != other]
        self.prices = [equalities[equality] for equality in self.equalities]

    def rows(self) -> Iterator[Constraint]:
        """Transitivity, the equalities' costs, and the pins or else one pair against mirror images."""
        for triple in sorted(self._triples):
            yield 1, 2, triple
        for violated, (one, other) in enumerate(self.equalities, self.pair_count + 1):
            yield 1, 3, (violated, one, -other)
            yield 1, 3, (violated, -one, other)
        index, fixed = 0, self._instance.pinned
        if len(fixed) < 2:  # fixing any pair rules out mirror images
            index = max(range(len(self._instance.columns)), key=lambda at: len(self._instance.present(at)))
            fixed = tuple(sorted(self._instance.present(index))[:2])
        for upper, lower in combinations(fixed, 2):
            yield 1, 1, (self._above(index, upper, lower),)

    def violated_by(self, orders: Sequence[Order]) -> list[int]:
        """The equalities that these orders violate. Of columns that share a variable, the last decides."""
        holds = {}
        for index, order in enumerate(orders):
            for pair in combinations(order, 2):
                literal = self._above(index, *pair)
                holds[literal], holds[-literal] = True, False
        return [index for index, (one, other) in enumerate(self.equalities) if holds[one] != holds[other]]

    def orders(self, values: Sequence[float]) -> list[Order]:
        """Each column's order, given the values of the variables for pairs."""

        def order(index: int, lines: frozenset[int]) -> Order:
            def depth(line: int) -> int:
                literals = (self._above(index, other, line) for other in lines - {line})
                return sum((values[abs(literal) - 1] > 0.5) == (literal > 0) for literal in literals)

            return tuple(sorted(lines, key=depth))

        return [order(index, column.present) for index, column in enumerate(self._instance.columns)]

    def _above(self, index: int, upper: int, lower: int) -> int:
        pair = self._sides.find(_at(self._instance, index, (upper, lower)))
        variable = self._variables.setdefault((min(pair), max(pair)), len(self._variables) + 1)
        return variable if pair[0] < pair[1] else -variable


def _at(instance: Instance, index: int, pair: tuple[int, int]) -> tuple[int, int]:
    """Number a line anew in each column."""
    return pair[0] * len(instance.columns) + index, pair[1] * len(instance.columns) + index


def _merged_sides(instance: Instance, clock: Clock) -> ParityUnionFind:
    sides = ParityUnionFind()
    for index, column in enumerate(instance.columns):
        clock.tick()
        for group in column.groups:
            for one, other in equal_sides(group, column.present - group):
                sides.equate(_at(instance, index, one), _at(instance, index, other))
            if group <= instance.present(index - 1):
                for pair in combinations(sorted(group), 2):
                    sides.equate(_at(instance, index, pair), _at(instance, index - 1, pair))
    return sides


def _canonical(*literals: int) -> tuple[int, ...]:
    """Neither the literals' order nor negating them all changes what their constraint says."""
    return min(tuple(sorted(literals)), tuple(sorted(-literal for literal in literals)))
