"""A formula that holds when a story can be drawn with a given number of block crossings.

There is one more order than there are crossings. Each step between orders names the lines that
move down and those that move up, and a pair flips exactly when it has one of each; transitivity
then makes both sets blocks. Each column picks an order, no earlier than the column before it did.
The bounds on the crossings before and after a column leave it only a few to pick from.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cmp_to_key
from itertools import combinations, count, pairwise

from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.proving import Known
from storysite.solvers.instance import Group, Instance

TRUE = 1


class Formula:
    """`literals` holds the clauses for a drawing with at most `budget` block crossings."""

    def __init__(self, instance: Instance, budget: int, known: Known, clock: Clock) -> None:
        self.instance = instance
        self.literals = array("i", (TRUE, 0))  # clauses, each ended by a zero
        self._variables: dict[tuple[object, ...], int] = defaultdict(count(TRUE + 1).__next__)
        self._firsts = known.before
        self._lasts = [budget - needed for needed in known.after]
        casts = [self._casts(step) for step in range(budget + 1)]
        for step in range(budget + 1):
            clock.tick()
            self._make_transitive(step, casts[step])
        for step in range(budget):
            self._allow_one_crossing(step, _subsets(casts[step], 2) & _subsets(casts[step + 1], 2))
        for index in range(len(instance.columns)):
            clock.tick()
            self._support(index)
        for upper, lower in pairwise(
            instance.pinned if len(instance.pinned) > 1 else sorted(instance.present(0))[:2]
        ):
            self._require(self._above(0, upper, lower))  # without pins, this rules out mirror images

    def drawing(self, truth: Sequence[bool]) -> Drawing:
        """Read a drawing from the truth of each variable."""

        def holds(literal: int) -> bool:
            return (abs(literal) < len(truth) and truth[abs(literal)]) == (literal > 0)

        def order(step: int, lines: Group) -> tuple[int, ...]:
            def compare(one: int, other: int) -> int:
                return -1 if holds(self._above(step, one, other)) else 1

            return tuple(sorted(lines, key=cmp_to_key(compare)))

        frames, step = [], 0
        for index, column in enumerate(self.instance.columns):
            between = []
            while holds(self._reaches(index, step + 1)):
                between.append(order(step := step + 1, self.instance.shared(index)))
            frames.append([*between, order(step, column.present)])
        return from_frames(self.instance, frames)

    def _require(self, *literals: int) -> None:
        if TRUE not in literals:
            self.literals.extend((*literals, 0))

    def _above(self, step: int, upper: int, lower: int) -> int:
        if upper < lower:
            return self._variables["above", step, upper, lower]
        return -self._variables["above", step, lower, upper]

    def _reaches(self, index: int, step: int) -> int:
        """The column's order is this one or a later one. The first column has the first order."""
        if step <= self._firsts[index]:
            return TRUE
        return -TRUE if index == 0 or step > self._lasts[index] else self._variables["reaches", index, step]

    def _casts(self, step: int) -> set[Group]:
        """The sets of lines that may be present while this order holds."""
        casts = set()
        for index, column in enumerate(self.instance.columns):
            if self._firsts[index] <= step <= self._lasts[index]:
                casts.add(column.present)
            elif index and self._firsts[index - 1] <= step <= self._lasts[index]:
                casts.add(self.instance.shared(index))
        return {cast for cast in casts if not any(cast < other for other in casts)}

    def _make_transitive(self, step: int, casts: set[Group]) -> None:
        above = {pair: self._above(step, *pair) for pair in sorted(_subsets(casts, 2))}
        for u, v, w in sorted(_subsets(casts, 3)):
            uv, vw, uw = above[u, v], above[v, w], above[u, w]
            self.literals.extend((-uv, -vw, uw, 0, uv, vw, -uw, 0))

    def _allow_one_crossing(self, step: int, pairs: set[tuple[int, ...]]) -> None:
        for line in sorted({line for pair in pairs for line in pair}):
            self._require(-self._variables["sinks", step, line], -self._variables["rises", step, line])
        for pair in sorted(pairs):
            for upper, lower in (pair, pair[::-1]):
                was, stays = self._above(step, upper, lower), self._above(step + 1, upper, lower)
                sinks, rises = self._variables["sinks", step, upper], self._variables["rises", step, lower]
                self.literals.extend((-was, stays, sinks, 0, -was, stays, rises, 0))
                self.literals.extend((-sinks, -rises, was, 0, -sinks, -rises, -stays, 0))

    def _support(self, index: int) -> None:
        column = self.instance.columns[index]
        for step in range(self._firsts[max(index - 1, 0)], max(self._lasts[index], self._firsts[index]) + 1):
            here, later = self._reaches(index, step), self._reaches(index, step + 1)
            self._require(-later, here)
            self._keep_together(step, column.groups, column.present, unless=(-here, later))
            if index:
                passed = self._reaches(index - 1, step + 1)
                self._require(-passed, later)
                self._keep_together(step, column.lasting, self.instance.shared(index), unless=(-here, passed))

    def _keep_together(
        self, step: int, groups: Iterable[Group], lines: Group, unless: tuple[int, int]
    ) -> None:
        if TRUE in unless:
            return
        for group in groups:
            for outsider in sorted(lines - group):
                known = ("outside", step, group, outsider) in self._variables
                outside = self._variables["outside", step, group, outsider]
                self._require(*unless, outside)
                if not known:
                    sides = [self._above(step, line, outsider) for line in sorted(group)]
                    for one, other in pairwise(sides):
                        self.literals.extend((-outside, -one, other, 0, -outside, one, -other, 0))


def _subsets(casts: Iterable[Group], size: int) -> set[tuple[int, ...]]:
    return {subset for cast in casts for subset in combinations(sorted(cast), size)}
