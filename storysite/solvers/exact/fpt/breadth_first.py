"""The paper's fixed-parameter algorithm for block crossings: breadth-first search over orders.

A level keeps, for each order, the furthest column that can be reached in it. The next level is a
maximum over each order's neighbours, and then an advance. An order and its mirror image count as
one, and absent lines ride along. Meetings must not last: getting further is not always better then.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.drawing import from_orders, oriented
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.fpt.permutations import AllOrders, OrderMask, OrderNumbers
from storysite.solvers.exact.proving import Finding, Known
from storysite.solvers.instance import Instance, Layer
from storysite.solvers.solution import Order

MOST_LINES = 9
Reach = NDArray[np.int16]  # by kind: the first column that is not yet drawn, or -1


def breadth_first(instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    """A `Prover` for block crossings, for up to `MOST_LINES` lines and no lasting meeting."""
    lines, end = instance.lines, len(instance.columns)
    orders = AllOrders(len(lines))
    mirrors = orders.number(list(orders.table[::-1]))
    upright = np.flatnonzero(np.arange(orders.count) <= mirrors).astype(np.int32)
    kinds = np.empty(orders.count, np.int32)
    kinds[upright] = kinds[mirrors[upright]] = np.arange(len(upright))
    neighbours = [kinds.take(reached) for reached in orders.block_crossings(upright)]

    @lru_cache(maxsize=512)
    def supporting(column: Layer) -> OrderMask:
        return orders.supporting(column.groups, column.present, lines)[upright]

    pinned = orders.keeping(instance.pinned, lines)
    if instance.pinned:
        pinned &= orders.supporting(instance.columns[0].groups, instance.present(0), lines)
    reach = np.where(pinned[upright] | pinned[mirrors[upright]], 0, -1).astype(np.int16)
    levels = []
    for cost in range(known.upper_bound):
        yield cost
        clock.tick()
        column = max(int(reach.min()), 0)
        while column < end and column <= reach.max():
            reach += (reach == column) & supporting(instance.columns[column])
            column += 1
        levels.append(reach)
        if reach.max() == end:
            path = _retrace(instance, orders, kinds, levels, int(upright[reach.argmax()]))
            yield oriented(instance, from_orders(instance, path))
            return
        if cost + 1 == known.upper_bound:
            yield known.upper_bound
            return
        reach = reach.copy()
        for table in neighbours:
            np.maximum(reach, levels[-1].take(table), out=reach)


def _retrace(
    instance: Instance, orders: AllOrders, kinds: OrderNumbers, levels: list[Reach], last: int
) -> list[Order]:
    path = [last]
    for reach in reversed(levels[:-1]):
        path.append(max((path[-1], *orders.around(path[-1])), key=lambda number: int(reach[kinds[number]])))
    return [orders.order(number, instance.lines) for number in reversed(path)]
