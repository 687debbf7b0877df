"""The orders that a sweep keeps in play, and the record of how it reached them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.ids import IntArray
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Crossing, Order, cross, restrict

ROOT = -1
# An event is a block crossing (a, b, c), or (ENTRANCE, place, line), or (FOLLOW, incumbent, first column).
ENTRANCE, FOLLOW = 0, -1
INDEX_BITS = 16  # a beam and its shortlist have fewer rows than this can number
INDEX_MASK = (1 << INDEX_BITS) - 1


class Beam(NamedTuple):
    orders: IntArray  # a row of ids each, with the border at both ends; cut i is between places i and i + 1
    costs: IntArray
    nodes: IntArray  # in the history

    def rows(self, chosen: IntArray | NDArray[np.bool_]) -> "Beam":
        """The beam of just these rows."""
        return Beam(self.orders[chosen], self.costs[chosen], self.nodes[chosen])


def joined(beams: Sequence[Beam]) -> Beam:
    """One beam with the rows of all."""
    return beams[0] if len(beams) == 1 else Beam(*map(np.concatenate, zip(*beams, strict=True)))


@dataclass(frozen=True)
class Scorer:
    """Ranks orders at one column: their cost, less the worth of their links between neighbours."""

    worth: IntArray  # by link
    hashes: IntArray  # by link; orders with the same sum count as one, as mirror images do
    ids: int
    width: int

    def links(self, orders: IntArray) -> IntArray:
        """The number of the link at each cut of each order."""
        return orders[:, :-1] * self.ids + orders[:, 1:]

    def shortlist(self, scores: IntArray) -> IntArray:
        """The candidates that are worth a closer look; some will prove to be the same."""
        size = 3 * self.width
        if len(scores) <= size:
            return np.arange(len(scores))
        bar = np.partition(scores, size)[size]
        return np.concatenate([(scores < bar).nonzero()[0], (scores == bar).nonzero()[0]])[:size]

    def best(self, scores: IntArray, hashes: IntArray) -> IntArray:
        """The indexes of the lowest scores, ascending, with one for each hash."""
        # Sorting values that carry their index in their low bits is much quicker than a stable argsort.
        indexes = np.arange(len(scores))
        ranking = np.sort(scores << INDEX_BITS | indexes) & INDEX_MASK
        keys = np.sort(hashes[ranking] << INDEX_BITS | indexes)
        is_first = np.ones(len(keys), np.bool_)
        is_first[1:] = (keys[1:] ^ keys[:-1]) >> INDEX_BITS
        best: IntArray = ranking[np.sort(keys[is_first] & INDEX_MASK)[: self.width]]
        return best


class History:
    """A tree of events. Each order in the beam is a node, and the path to it is its drawing."""

    def __init__(self) -> None:
        self._batches: list[tuple[int, int, IntArray, NDArray[np.int32]]] = []
        self._size = 0

    def record(self, column: int, parents: IntArray, *events: IntArray | int) -> IntArray:
        """Give each parent a child, with an event in three parts. Returns the children."""
        batch = np.empty((3, len(parents)), np.int32)
        batch[0], batch[1], batch[2] = events
        self._batches.append((self._size, column, parents, batch))
        self._size += len(parents)
        return np.arange(self._size - len(parents), self._size)

    def replay(self, instance: Instance, start: Order, incumbents: Sequence[Drawing], node: int) -> Drawing:
        """The drawing that leads to a node of the last column."""
        events: list[list[list[int]]] = [[] for _ in instance.columns]
        followed: dict[int, Drawing] = {}
        for first, index, parents, batch in reversed(self._batches):
            if node >= first:
                a, b, c = event = batch[:, node - first].tolist()
                if a == FOLLOW:
                    followed |= dict.fromkeys(range(c, index + 1), incumbents[b])
                else:
                    events[index].append(event)
                node = int(parents[node - first])
        order, orders = start, []
        crossings: list[tuple[Crossing, ...]] = []
        for index, column in enumerate(instance.columns):
            if index in followed:
                order, step = followed[index].orders[index], followed[index].crossings[index]
            else:
                order = restrict(order, column.present)
                for a, b, c in reversed(events[index]):
                    order = (*order[:b], c, *order[b:]) if a == ENTRANCE else cross(order, (a, b, c))
                step = tuple((a, b, c) for a, b, c in reversed(events[index]) if a != ENTRANCE)
            orders.append(order)
            crossings.append(step)
        return Drawing(tuple(orders), tuple(crossings))
