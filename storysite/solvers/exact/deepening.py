"""Iterative deepening: try every start order and every sequence of 0, 1, 2... block crossings.

Only the path in hand is kept, so the space is polynomial. Absent lines ride along in the order.
Meetings must not last.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from storysite.solvers.drawing import from_orders, supports
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.proving import Finding, Known
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order, cross, restrict

MOST_LINES = 9


def deepening(instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    """A `Prover` for block crossings."""
    for budget in range(known.lower_bound, known.upper_bound):
        yield budget
        if path := _search(instance, budget, known.after, clock):
            yield from_orders(instance, path)
            return
    yield known.upper_bound


def _search(instance: Instance, budget: int, after: Sequence[int], clock: Clock) -> list[Order] | None:
    path: list[Order] = []
    stack = [(_starts(instance), 0)]  # the orders still to try at each depth, and their first column
    while stack:
        clock.tick()
        orders, column = stack[-1]
        if (order := next(orders, None)) is None:
            stack.pop()
            continue
        path[len(stack) - 1 :] = [order]
        while column < len(instance.columns) and supports(order, instance.columns[column]):
            column += 1
        if column == len(instance.columns):
            return path
        if len(path) + after[column] <= budget:
            stack.append((_neighbours(order), column))
    return None


def _starts(instance: Instance) -> Iterator[Order]:
    if len(instance.pinned) > 1:
        return (
            o for o in permutations(instance.lines) if instance.keeps_pins(restrict(o, instance.present(0)))
        )
    return (order for order in permutations(instance.lines) if order <= order[::-1])


def _neighbours(order: Order) -> Iterator[Order]:
    for top, middle, bottom in combinations(range(len(order) + 1), 3):
        yield cross(order, (top + 1, middle, bottom))
