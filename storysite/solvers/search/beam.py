"""The orders that a sweep keeps in play, and the record of how it reached them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.search.seats import Integers
from storysite.solvers.solution import Order, cross, restrict

ROOT = -1
ENTRANCE = 0  # an event is a block crossing (a, b, c), or (ENTRANCE, place, line)


class Beam(NamedTuple):
    orders: Integers  # a row of seats each, with the rim at both ends; cut i is between places i and i + 1
    costs: Integers
    nodes: Integers  # in the history

    def rows(self, chosen: Integers | NDArray[np.bool_]) -> "Beam":
        return Beam(self.orders[chosen], self.costs[chosen], self.nodes[chosen])


@dataclass(frozen=True)
class Judge:
    """Ranks orders at one column: their cost, less the worth of their neighbours."""

    worth: Integers  # by link
    hashes: Integers  # by link; orders with the same sum count as one, as mirror images do
    seats: int
    width: int

    def links(self, orders: Integers) -> Integers:
        return orders[:, :-1] * self.seats + orders[:, 1:]

    def scores(self, beam: Beam) -> Integers:
        scores: Integers = beam.costs - self.worth[self.links(beam.orders)].sum(axis=1)
        return scores

    def shortlist(self, scores: Integers) -> Integers:
        """The candidates that are worth making into orders; some will prove to be the same."""
        size = 3 * self.width
        if len(scores) <= size:
            return np.arange(len(scores))
        bar = np.partition(scores, size)[size]
        return np.concatenate([np.flatnonzero(scores < bar), np.flatnonzero(scores == bar)])[:size]

    def best(self, orders: Integers, scores: Integers) -> Integers:
        ranking = np.argsort(scores, kind="stable")
        _, firsts = np.unique(self.hashes[self.links(orders)].sum(axis=1)[ranking], return_index=True)
        firsts.sort()
        return ranking[firsts[: self.width]]


class History:
    def __init__(self) -> None:
        self._batches: list[tuple[int, int, Integers, NDArray[np.int32]]] = []
        self._size = 0

    def record(self, column: int, parents: Integers, events: Integers) -> Integers:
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
