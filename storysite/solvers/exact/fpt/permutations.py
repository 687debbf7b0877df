"""Every order of a few lines, numbered, with tables from one order to its neighbours."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.instance import Group
from storysite.solvers.solution import Order

OrderNumbers = NDArray[np.int32]
OrderMask = NDArray[np.bool_]


class AllOrders:
    """The orders of 0..size-1 by lexicographic number. `lines`, where asked for, names 0, 1, 2..."""

    def __init__(self, size: int) -> None:
        self.size = size
        table = np.zeros((0, 1), np.int8)
        for length in range(1, size + 1):
            heads = np.arange(length, dtype=np.int8).repeat(table.shape[1])
            tails = np.tile(table, length)
            table = np.vstack([heads, tails + (tails >= heads)])
        self.table = table  # by place, then by order
        self.count: int = table.shape[1]

    @cached_property
    def places(self) -> NDArray[np.int8]:
        """By line, then by order."""
        places = np.empty_like(self.table)
        for place, lines in enumerate(self.table):
            places[lines, np.arange(self.count)] = place
        return places

    @cached_property
    def swaps(self) -> list[OrderNumbers]:
        """For each place, where trading it with the next leads."""
        rows = list(self.table)
        return [
            self.number([*rows[:at], rows[at + 1], rows[at], *rows[at + 2 :]]) for at in range(self.size - 1)
        ]

    def block_crossings(self, orders: OrderNumbers) -> Iterator[OrderNumbers]:
        """For each block crossing, where it leads from these orders."""
        for top in range(self.size - 1):
            sunk = np.arange(self.count, dtype=np.int32)
            for bottom in range(top + 1, self.size):
                # Sinking the top line to the bottom again and again makes every crossing between the two.
                sunk = self.swaps[bottom - 1].take(sunk)
                reached = orders
                for _ in range(bottom - top):
                    yield (reached := sunk.take(reached))

    def around(self, number: int) -> Iterator[int]:
        """The orders one block crossing from this one."""
        for top, bottom in combinations(range(self.size), 2):
            reached = number
            for _ in range(bottom - top):
                for swap in self.swaps[top:bottom]:
                    reached = int(swap[reached])
                yield reached

    def number(self, rows: list[NDArray[np.int8]]) -> OrderNumbers:
        """The lexicographic numbers of orders given by place; only the lines' relative sizes matter."""
        numbers = np.zeros(self.count, np.int32)
        for at, row in enumerate(rows):
            numbers = numbers * (len(rows) - at) + sum(
                (later < row).view(np.int8) for later in rows[at + 1 :]
            )
        return numbers

    def without(self, line: int) -> OrderNumbers:
        """For each order, its number among the orders of the other lines."""
        place = self.places[line]
        return self.number(
            [np.where(at < place, self.table[at], self.table[at + 1]) for at in range(self.size - 1)]
        )

    def order(self, number: int, lines: Order) -> Order:
        """The order that has this number."""
        return tuple(lines[line] for line in self.table[:, number])

    def supporting(self, groups: Iterable[Group], present: Group, lines: Order) -> OrderMask:
        """The orders with no other present line inside a group."""
        fine = np.ones(self.count, np.bool_)
        for group in groups:
            members = self.places[[lines.index(line) for line in group]]
            top, bottom = members.min(axis=0), members.max(axis=0)
            for outsider in present - group:
                place = self.places[lines.index(outsider)]
                fine &= (place < top) | (place > bottom)
        return fine

    def keeping(self, pinned: Order, lines: Order) -> OrderMask:
        """The orders that keep the pinned lines in theirs."""
        places = self.places[[lines.index(line) for line in pinned]]
        return np.asarray((places[:-1] < places[1:]).all(axis=0))
