"""What a drawing costs when it is also charged for each pair of lines that it reverses."""

from bisect import bisect, insort
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.ids import IntArray
from storysite.solvers.solution import Order


@dataclass(frozen=True)
class Prices:
    """Of crossings and reversals, in a run of columns."""

    block: int
    pair: int
    orders: Sequence[Order]  # that each column should keep; lines that are not in one may go anywhere
    reversal: Sequence[int]  # in each column, the price of a pair that stands the other way round

    def of_drawing(self, drawing: Drawing) -> int:
        """The price of its crossings and reversals."""
        reversals = sum(self.of_order(index, order) for index, order in enumerate(drawing.orders))
        return self.block * drawing.blocks + self.pair * drawing.pairs + reversals

    def of_order(self, index: int, order: Order) -> int:
        """The price of one column's reversals."""
        return self.reversal[index] * reversed_pairs(self.orders[index], order)

    def of_slots(self, line: int, index: int, others: Order) -> IntArray:
        """The price of a line's reversals in each slot among the others, as `reroute_line` takes it."""
        old = self.orders[index]
        if line not in old:
            return np.zeros(len(others) + 1, np.int64)
        place = old.index(line)
        side = dict.fromkeys(old[:place], -1) | dict.fromkeys(old[place + 1 :], 1)
        counts = list(accumulate((side.get(other, 0) for other in others), initial=place))
        return np.array(counts, np.int64) * self.reversal[index]


def reversed_pairs(one: Order, other: Order) -> int:
    """How many pairs of the lines that both orders have stand differently in them."""
    if one == other:
        return 0
    place = {line: at for at, line in enumerate(one)}
    seen: list[int] = []
    count = 0
    for line in other:
        if line in place:
            count += len(seen) - bisect(seen, place[line])
            insort(seen, place[line])
    return count
