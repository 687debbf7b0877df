"""Pairwise crossings as an integer program on HiGHS.

One variable says which of two lines is on top at a column, and each change costs one. Variables
that must be equal are merged first: a line outside a meeting is on one side of it all, and
crossings inside a meeting can always wait until after it (Dobler, Jünger, Jünger, Meffert, Mutzel
and Nöllenburg, 2024).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import ceil, comb, isfinite
from typing import Any

import numpy as np

from storysite.solvers.bounds import Sides, equal_sides, lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order
from storysite.solvers.untangling import from_column_orders

MOST_TRIPLES = 1_000_000  # over all columns
Row = tuple[float, float, dict[int, int]]  # least, most, and the factor of each variable


def ilp(instance: Instance, ceiling: int, clock: Clock) -> Iterator[Drawing | int]:
    yield (bound := lower_bound(instance))
    if bound == ceiling or sum(comb(len(column.present), 3) for column in instance.columns) > MOST_TRIPLES:
        return
    program = _Program(instance, clock)
    values, proven = _run(program, ceiling, clock)
    if values:
        yield from_column_orders(instance, program.orders(values))
    yield proven
    if proven < ceiling and not values:
        clock.tick()


class _Program:
    """A literal is a variable's number from 1, or its negative for one less the variable."""

    def __init__(self, instance: Instance, clock: Clock) -> None:
        self.instance = instance
        self.sides = _merged_sides(instance, clock)
        self.variables: dict[tuple[int, int], int] = {}
        self.rows: list[Row] = []
        triples, changes = set(), Counter[tuple[int, int]]()
        before: dict[tuple[int, int], int] = {}
        for index, column in enumerate(instance.columns):
            clock.tick()
            lines = sorted(column.present)
            above = {pair: self.above(index, *pair) for pair in combinations(lines, 2)}
            triples |= {
                _canonical(above[u, v], above[v, w], -above[u, w]) for u, v, w in combinations(lines, 3)
            }
            changes.update(_canonical(before[pair], above[pair]) for pair in above.keys() & before.keys())
            before = above
        self.costs = [0] * len(self.variables)
        self.integers = len(self.variables)
        for triple in sorted(triples):
            if not any(-literal in triple for literal in triple):
                self._add(1, 2, triple)
        for (one, other), times in sorted(changes.items()):
            if one != other:
                self.costs.append(times)
                self._add(1, 3, (len(self.costs), one, -other))
                self._add(1, 3, (len(self.costs), -one, other))
        widest = max(range(len(instance.columns)), key=lambda index: len(instance.present(index)))
        index, fixed = (
            (0, instance.pinned)
            if len(instance.pinned) > 1
            else (widest, sorted(instance.present(widest))[:2])
        )
        for upper, lower in pairwise(fixed):  # without pins, this rules out mirror images
            self._add(1, 1, (self.above(index, upper, lower),))

    def above(self, index: int, upper: int, lower: int) -> int:
        pair = self.sides.find(_at(self.instance, index, (upper, lower)))
        variable = self.variables.setdefault((min(pair), max(pair)), len(self.variables) + 1)
        return variable if pair[0] < pair[1] else -variable

    def orders(self, values: Sequence[float]) -> list[Order]:
        def order(index: int, lines: frozenset[int]) -> Order:
            def depth(line: int) -> int:
                literals = (self.above(index, other, line) for other in lines - {line})
                return sum((values[abs(literal) - 1] > 0.5) == (literal > 0) for literal in literals)

            return tuple(sorted(lines, key=depth))

        return [order(index, column.present) for index, column in enumerate(self.instance.columns)]

    def _add(self, least: int, most: int, literals: Sequence[int]) -> None:
        factors = Counter[int]()
        for literal in literals:
            factors[abs(literal) - 1] += 1 if literal > 0 else -1
        constant = sum(literal < 0 for literal in literals)
        self.rows.append((least - constant, most - constant, factors))


def _at(instance: Instance, index: int, pair: tuple[int, int]) -> tuple[int, int]:
    """Number a line anew in each column."""
    return pair[0] * len(instance.columns) + index, pair[1] * len(instance.columns) + index


def _merged_sides(instance: Instance, clock: Clock) -> Sides:
    sides = Sides()
    for index, column in enumerate(instance.columns):
        clock.tick()
        for group in column.groups:
            for one, other in equal_sides(group, column.present - group):
                sides.equate(_at(instance, index, one), _at(instance, index, other))
            if group <= instance.present(index - 1):
                for pair in combinations(sorted(group), 2):
                    sides.equate(_at(instance, index, pair), _at(instance, index - 1, pair))
    return sides


def _canonical(*literals: int) -> Any:
    """Neither the literals' order nor negating them all changes what their constraint says."""
    return min(tuple(sorted(literals)), tuple(sorted(-literal for literal in literals)))


def _run(program: _Program, ceiling: int, clock: Clock) -> tuple[list[float], int]:
    """The values of a drawing cheaper than the ceiling, if one was found, and the proven bound."""
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    options = {
        "output_flag": False,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.99,
        "objective_bound": ceiling - 0.5,
    }
    for name, value in (options | {"time_limit": clock.remaining}).items():
        highs.setOptionValue(name, value)
    size, (least, most, factors) = len(program.costs), zip(*program.rows, strict=True)
    highs.addCols(size, np.array(program.costs, float), np.zeros(size), np.ones(size), 0, [], [], [])
    highs.changeColsIntegrality(
        program.integers, np.arange(program.integers), np.ones(program.integers, np.uint8)
    )
    starts = np.cumsum([0, *map(len, factors)])
    columns, weights = [c for row in factors for c in row], [w for row in factors for w in row.values()]
    highs.addRows(len(factors), np.array(least), np.array(most), starts[-1], starts[:-1], columns, weights)

    def watch(event: Any) -> None:
        clock.on_tick()
        event.data_in.user_interrupt = clock.remaining == 0

    highs.cbMipInterrupt += watch
    highs.run()
    info = highs.getInfo()
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    found = found and info.objective_function_value < ceiling - 0.5
    status = highs.getModelStatus()
    if status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
        proven = round(info.objective_function_value) if found else ceiling
    else:
        proven = min(ceil(info.mip_dual_bound - 1e-4), ceiling) if isfinite(info.mip_dual_bound) else 0
    return list(highs.getSolution().col_value) if found else [], proven
