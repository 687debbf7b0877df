"""The search over orders, one column at a time: the least cost of every order of the lines present.

It is slower than the breadth-first search, but sound for both objectives and for meetings that last, and
only the lines present at once count against its size.
"""

from collections.abc import Iterator
from functools import cache
from math import factorial

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.fpt.permutations import AllOrders, OrderNumbers
from storysite.solvers.exact.proving import Finding, Known
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order
from storysite.solvers.sorting import from_column_orders

MOST_AT_ONCE = {"block": 8, "pairwise": 9}
MOST_ORDERS = 500_000_000  # over all columns; each takes a byte
OrderCosts = NDArray[np.uint8]  # above the cheapest order's
NEVER = 200


def order_count(instance: Instance) -> int:
    """How many orders the search looks at, over all columns."""
    return sum(factorial(len(column.present)) for column in instance.columns)


def dynamic_programming(objective: str, instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    """Given the objective, a `Prover` for up to `MOST_AT_ONCE` lines a column."""
    search = _Search(instance, objective)
    spent = 0
    costs = np.zeros(1, np.uint8)
    for index in range(len(instance.columns)):
        clock.tick()
        costs = search.settle(index, search.cross(index, costs))
        spent += int(least := costs.min())
        costs[costs < NEVER] -= least
        yield min(spent, known.upper_bound)
        if spent >= known.upper_bound:
            return
    yield search.retrace()


class _Search:
    def __init__(self, instance: Instance, objective: str) -> None:
        self.instance, self.objective = instance, objective
        # For each column, over the orders of the lines that it shares with the one before.
        self.crossed: list[OrderCosts] = []
        self.orders = cache(AllOrders)
        self.without = cache(lambda size, line: self.orders(size).without(line))
        self.neighbours = cache(self._neighbours)

    def cross(self, index: int, costs: OrderCosts) -> OrderCosts:
        """From the costs at the column before to the costs after the crossings that lead to this one."""
        shared = self.instance.shared(index)
        lines = tuple(sorted(shared))
        orders = self.orders(len(lines))
        if shared != (before := self.instance.present(index - 1)):
            costs = costs[np.argsort(self._narrowed(before, shared), kind="stable")]
            costs = costs.reshape(orders.count, -1).min(axis=1)
        costs = costs.copy()
        if self.objective == "pairwise":
            # Every shortest way between two orders is part of one bubble sort.
            for length in range(len(lines) - 1, 0, -1):
                for swap in orders.swaps[:length]:
                    np.minimum(costs, costs.take(swap) + 1, out=costs)
        else:
            unreached = orders.supporting(self.instance.columns[index].lasting, shared, lines)
            for level in range(NEVER - 1):
                if not (unreached := unreached & (costs > level + 1)).any():
                    break
                reached = np.zeros(orders.count, np.bool_)
                reached[self.neighbours(len(lines))[costs == level]] = True
                costs[reached & unreached] = level + 1
        self.crossed.append(costs)
        return costs

    def settle(self, index: int, crossed: OrderCosts) -> OrderCosts:
        """Let the newcomers in, and rule out the orders that split a meeting."""
        column = self.instance.columns[index]
        lines = tuple(sorted(column.present))
        orders = self.orders(len(lines))
        allowed = orders.supporting(column.groups, column.present, lines)
        if index == 0:
            allowed &= orders.keeping(self.instance.pinned, lines)
        costs = crossed.take(self._narrowed(column.present, self.instance.shared(index)))
        return np.where(allowed, costs, np.uint8(NEVER))

    def retrace(self) -> Drawing:
        frames: list[list[Order]] = []
        number, shared = 0, frozenset[int]()
        for index in reversed(range(len(self.instance.columns))):
            present, crossed = self.instance.present(index), self.crossed[index]
            choices = np.flatnonzero(self._narrowed(present, shared) == number)
            number = int(choices[self.settle(index, crossed)[choices].argmin()])
            path = [self.orders(len(present)).order(number, tuple(sorted(present)))]
            shared = self.instance.shared(index)
            number = int(self._narrowed(present, shared)[number])
            orders = self.orders(len(shared))
            while (cheaper := self._cheaper(orders, crossed, number)) is not None:
                path.append(orders.order(number := cheaper, tuple(sorted(shared))))
            frames.append(path[::-1])
        if self.objective == "pairwise":
            return from_column_orders(self.instance, [path[-1] for path in reversed(frames)])
        return from_frames(self.instance, reversed(frames))

    def _cheaper(self, orders: AllOrders, costs: OrderCosts, number: int) -> int | None:
        around = (
            orders.around(number) if self.objective == "block" else (swap[number] for swap in orders.swaps)
        )
        return next((int(other) for other in around if costs[other] < costs[number]), None)

    def _narrowed(self, lines: frozenset[int], kept: frozenset[int]) -> OrderNumbers:
        """For each order of the lines, the number of its order of those kept."""
        remaining = sorted(lines)
        numbers = np.arange(factorial(len(lines)), dtype=np.int32)
        for line in sorted(lines - kept):
            numbers = self.without(len(remaining), remaining.index(line)).take(numbers)
            remaining.remove(line)
        return numbers

    def _neighbours(self, size: int) -> OrderNumbers:
        orders = self.orders(size)
        return np.column_stack(list(orders.block_crossings(np.arange(orders.count, dtype=np.int32))))
