"""The orders that a sweep keeps in play, and the record of how it reached them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.ids import IntArray
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order, cross, restrict

ROOT = -1
ENTRANCE = 0  # an event is a block crossing (a, b, c), or (ENTRANCE, place, line)


class Beam(NamedTuple):
    orders: IntArray  # a row of ids each, with the border at both ends; cut i is between places i and i + 1
    costs: IntArray
    nodes: IntArray  # in the history

    def rows(self, chosen: IntArray | NDArray[np.bool_]) -> "Beam":
        return Beam(self.orders[chosen], self.costs[chosen], self.nodes[chosen])


@dataclass(frozen=True)
class Scorer:
    """Ranks orders at one column: their cost, less the worth of their neighbours."""

    worth: IntArray  # by link
    hashes: IntArray  # by link; orders with the same sum count as one, as mirror images do
    ids: int
    width: int

    def links(self, orders: IntArray) -> IntArray:
        return orders[:, :-1] * self.ids + orders[:, 1:]

    def scores(self, beam: Beam) -> IntArray:
        scores: IntArray = beam.costs - self.worth[self.links(beam.orders)].sum(axis=1)
        return scores

    def shortlist(self, scores: IntArray) -> IntArray:
        """The candidates that are worth making into orders; some will prove to be the same."""
        size = 3 * self.width
        if len(scores) <= size:
            return np.arange(len(scores))
        bar = np.partition(scores, size)[size]
        return np.concatenate([np.flatnonzero(scores < bar), np.flatnonzero(scores == bar)])[:size]

    def best(self, orders: IntArray, scores: IntArray) -> IntArray:
        ranking = np.argsort(scores, kind="stable")
        _, firsts = np.unique(self.hashes[self.links(orders)].sum(axis=1)[ranking], return_index=True)
        firsts.sort()
        return ranking[firsts[: self.width]]


class History:
    def __init__(self) -> None:
        self._batches: list[tuple[int, int, IntArray, NDArray[np.int32]]] = []
        self._size = 0

    def record(self, column: int, parents: IntArray, events: IntArray) -> IntArray:
        """Returns a new node for each event."""
        self._batches.append((self._size, column, parents, events.astype(np.int32)))
        self._size += len(parents)
        return np.arange(self._size - len(parents), self._size)

    def replay(self, instance: Instance, start: Order, node: int) -> Drawing:
        events: list[list[list[int]]] = [[] for _ in instance.columns]
        for first, index, parents, batch in reversed(self._batches):
            if node >= first:
                events[index].append(batch[node - first].tolist())
                node = int(parents[node - first])
        order, orders, crossings = start, [], []
        for column, happenings in zip(instance.columns, events, strict=True):
            order = restrict(order, column.present)
            for a, b, c in reversed(happenings):
                order = (*order[:b], c, *order[b:]) if a == ENTRANCE else cross(order, (a, b, c))
            orders.append(order)
            crossings.append(tuple((a, b, c) for a, b, c in reversed(happenings) if a != ENTRANCE))
        return Drawing(tuple(orders), tuple(crossings))
