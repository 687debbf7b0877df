"""One pass of a beam search from the first column to the last."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.affinity import UNIT, affinities
from storysite.solvers.greedy.beam import ENTRANCE, ROOT, Beam, History, Scorer
from storysite.solvers.greedy.ids import BORDER, IntArray, LineIds
from storysite.solvers.greedy.moves import crossed, joining_cuts
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Order

JOINED = round(0.55 * UNIT)  # the worth of a link inside a meeting that is on
SLIGHT = UNIT // 50


@dataclass(frozen=True)
class BeamOptions:
    """How one sweep searches. Prices are in `UNIT`."""

    width: int
    seed: int
    block_price: int
    pair_price: int
    guide_reward: int  # the worth of a link that the guide has too
    merge_idle: bool  # orders that differ only in links of slight worth count as one


class BeamSearch:
    def __init__(self, instance: Instance, weights: Mapping[int, int], options: BeamOptions) -> None:
        """`weights` is how many lines each one stands for."""
        self.instance, self.weights, self.options = instance, weights, options
        self.ids = LineIds(instance)
        self.noise = self.ids.scrambled(options.seed)
        self.jitter = 973 + self.noise % 103  # in 1024ths: a twentieth either way
        self.history = History()
        self.weights_by_id = np.zeros(self.ids.count, np.int64)

    def run(self, start: Order, guide: Sequence[Order]) -> Drawing:
        """`start` fixes the order of some first lines. `guide` is empty or has an order for each column."""
        self.weights_by_id[self.ids.of(start)] = [self.weights[line] for line in start]
        beam = Beam(
            np.array([[BORDER, *self.ids.of(start), BORDER]]), np.zeros(1, np.int64), np.array([ROOT])
        )
        placed = frozenset(start)
        for index, worth in enumerate(affinities(self.instance, self.ids)):
            column = self.instance.columns[index]
            if left := placed - column.present:
                stays = np.ones(self.ids.count, np.bool_)
                stays[self.ids.of(left)] = False
                beam = beam._replace(orders=beam.orders[stays[beam.orders]].reshape(len(beam.orders), -1))
                placed -= left
            if placed == column.present and not self.instance.new_groups(index):
                continue
            meetings = -1 - np.arange(self.ids.count)
            for number, group in enumerate(column.groups):
                meetings[self.ids.of(group)] = number
            scorer = self._scorer(worth, meetings, guide[index] if guide else ())
            if links := sum(max(len(group & placed) - 1, 0) for group in column.groups):
                beam = self._gather(beam, scorer, meetings, links, index)
            for line in sorted(column.present - placed):
                joins = any(line in group and not group.isdisjoint(placed) for group in column.groups)
                beam = self._enter(beam, scorer, meetings, line, joins, index)
                placed |= {line}
        return self.history.replay(self.instance, start, int(beam.nodes[np.argmin(beam.costs)]))

    def _scorer(self, worth: IntArray, meetings: IntArray, guide: Order) -> Scorer:
        ids = self.ids.of(guide)
        worth[ids[:-1], ids[1:]] += self.options.guide_reward
        worth[ids[1:], ids[:-1]] += self.options.guide_reward
        worth = (worth * self.jitter >> 10) + (meetings[:, None] == meetings) * JOINED
        hashes = self.noise * (worth > SLIGHT) if self.options.merge_idle else self.noise
        return Scorer(worth.ravel(), hashes.ravel(), self.ids.count, self.options.width)

    def _gather(self, beam: Beam, scorer: Scorer, meetings: IntArray, links: int, index: int) -> Beam:
        """Make block crossings until each order has all the links that the column's meetings need."""
        finished = []
        while True:
            places = meetings[beam.orders]
            done = (places[:, :-1] == places[:, 1:]).sum(axis=1) == links
            finished.append(beam.rows(done))
            if done.all():
                break
            beam = self._cross(beam.rows(~done), scorer, places[~done], index)
        beam = Beam(*map(np.concatenate, zip(*finished, strict=True)))
        return beam.rows(scorer.best(beam.orders, scorer.scores(beam)))

    def _cross(self, beam: Beam, scorer: Scorer, places: IntArray, index: int) -> Beam:
        rows, *cuts = joining_cuts(places)
        # Each of these has one entry for each cut of each order.
        above, below = (beam.orders[:, :-1] * scorer.ids).ravel(), beam.orders[:, 1:].ravel()
        held = scorer.worth[above + below]
        depth = self.weights_by_id[beam.orders[:, :-1]].cumsum()

        offsets = rows * (places.shape[1] - 1)
        first, middle, last = (offsets + cut for cut in cuts)
        pairs = (depth[middle] - depth[first]) * (depth[last] - depth[middle])
        prices = self.options.block_price + self.options.pair_price * pairs
        scores = (beam.costs - held.reshape(len(places), -1).sum(axis=1))[rows] + prices
        for upper, lower in ((first, middle), (last, first), (middle, last)):
            scores += held[upper] - scorer.worth[above[upper] + below[lower]]

        chosen = scorer.shortlist(scores)
        orders = crossed(beam.orders, rows[chosen], cuts[0][chosen], cuts[1][chosen], cuts[2][chosen])
        best = scorer.best(orders, scores[chosen])
        chosen = chosen[best]
        events = np.column_stack([cuts[0][chosen] + 1, cuts[1][chosen], cuts[2][chosen]])
        nodes = self.history.record(index, beam.nodes[rows[chosen]], events)
        return Beam(orders[best], beam.costs[rows[chosen]] + prices[chosen], nodes)

    def _enter(
        self, beam: Beam, scorer: Scorer, meetings: IntArray, line: int, joins: bool, index: int
    ) -> Beam:
        """Try a newcomer at every cut in or beside its meeting, or else outside all meetings."""
        line_id = self.ids.line_id[line]
        self.weights_by_id[line_id] = self.weights[line]
        places = meetings[beam.orders]
        above, below = places[:, :-1], places[:, 1:]
        allowed = (
            (above == meetings[line_id]) | (below == meetings[line_id])
            if joins
            else (above != below) | (below < 0)
        )
        held = scorer.worth[scorer.links(beam.orders)]
        pull = scorer.worth[line_id * scorer.ids + beam.orders]
        scores = ((beam.costs - held.sum(axis=1))[:, None] + held - pull[:, :-1] - pull[:, 1:])[allowed]

        chosen = scorer.shortlist(scores)
        rows, cuts = (indexes[chosen] for indexes in np.nonzero(allowed))
        sources = np.arange(places.shape[1] + 1)
        orders = beam.orders[rows[:, None], sources - (sources > cuts[:, None])]
        orders[np.arange(len(rows)), cuts + 1] = line_id
        best = scorer.best(orders, scores[chosen])
        events = np.column_stack(np.broadcast_arrays(ENTRANCE, cuts[best], line))
        return Beam(
            orders[best], beam.costs[rows[best]], self.history.record(index, beam.nodes[rows[best]], events)
        )
