"""One pass of a beam search from the first column to the last."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.search.affinity import UNIT, affinities
from storysite.solvers.search.beam import ENTRANCE, ROOT, Beam, History, Judge
from storysite.solvers.search.joins import crossed, joining_cuts
from storysite.solvers.search.seats import RIM, Integers, Seats
from storysite.solvers.solution import Order

JOINED = round(0.55 * UNIT)  # the worth of a link inside a meeting that is on
SLIGHT = UNIT // 50


@dataclass(frozen=True)
class Style:
    """How one sweep searches. Prices are in `UNIT`."""

    width: int
    seed: int
    block_price: int
    pair_price: int
    advice: int  # the worth of a link that the guide has too
    far_sighted: bool  # orders that differ only in links of slight worth count as one


class Sweep:
    def __init__(self, instance: Instance, bulk: Mapping[int, int], style: Style) -> None:
        """`bulk` is how many lines each one stands for."""
        self.instance, self.bulk, self.style = instance, bulk, style
        self.seats = Seats(instance)
        self.noise = self.seats.scrambled(style.seed)
        self.jitter = 973 + self.noise % 103  # in 1024ths: a twentieth either way
        self.history = History()
        self.seat_bulk = np.zeros(self.seats.count, np.int64)

    def run(self, start: Order, guide: Sequence[Order]) -> Drawing:
        """`start` fixes the order of some first lines. `guide` is empty or has an order for each column."""
        self.seat_bulk[self.seats.of(start)] = [self.bulk[line] for line in start]
        beam = Beam(np.array([[RIM, *self.seats.of(start), RIM]]), np.zeros(1, np.int64), np.array([ROOT]))
        placed = frozenset(start)
        for index, worth in enumerate(affinities(self.instance, self.seats)):
            column = self.instance.columns[index]
            if left := placed - column.present:
                stays = np.ones(self.seats.count, np.bool_)
                stays[self.seats.of(left)] = False
                beam = beam._replace(orders=beam.orders[stays[beam.orders]].reshape(len(beam.orders), -1))
                placed -= left
            if placed == column.present and not self.instance.new_groups(index):
                continue
            meetings = -1 - np.arange(self.seats.count)
            for number, group in enumerate(column.groups):
                meetings[self.seats.of(group)] = number
            judge = self._judge(worth, meetings, guide[index] if guide else ())
            if links := sum(max(len(group & placed) - 1, 0) for group in column.groups):
                beam = self._gather(beam, judge, meetings, links, index)
            for line in sorted(column.present - placed):
                joins = any(line in group and not group.isdisjoint(placed) for group in column.groups)
                beam = self._enter(beam, judge, meetings, line, joins, index)
                placed |= {line}
        return self.history.replay(self.instance, start, int(beam.nodes[np.argmin(beam.costs)]))

    def _judge(self, worth: Integers, meetings: Integers, guide: Order) -> Judge:
        seats = self.seats.of(guide)
        worth[seats[:-1], seats[1:]] += self.style.advice
        worth[seats[1:], seats[:-1]] += self.style.advice
        worth = (worth * self.jitter >> 10) + (meetings[:, None] == meetings) * JOINED
        hashes = self.noise * (worth > SLIGHT) if self.style.far_sighted else self.noise
        return Judge(worth.ravel(), hashes.ravel(), self.seats.count, self.style.width)

    def _gather(self, beam: Beam, judge: Judge, meetings: Integers, links: int, index: int) -> Beam:
        """Make block crossings until each order has all the links that the column's meetings need."""
        finished = []
        while True:
            places = meetings[beam.orders]
            done = (places[:, :-1] == places[:, 1:]).sum(axis=1) == links
            finished.append(beam.rows(done))
            if done.all():
                break
            beam = self._cross(beam.rows(~done), judge, places[~done], index)
        beam = Beam(*map(np.concatenate, zip(*finished, strict=True)))
        return beam.rows(judge.best(beam.orders, judge.scores(beam)))

    def _cross(self, beam: Beam, judge: Judge, places: Integers, index: int) -> Beam:
        rows, *cuts = joining_cuts(places)
        # Each of these has one entry for each cut of each order.
        above, below = (beam.orders[:, :-1] * judge.seats).ravel(), beam.orders[:, 1:].ravel()
        held = judge.worth[above + below]
        depth = self.seat_bulk[beam.orders[:, :-1]].cumsum()

        offsets = rows * (places.shape[1] - 1)
        first, middle, last = (offsets + cut for cut in cuts)
        pairs = (depth[middle] - depth[first]) * (depth[last] - depth[middle])
        prices = self.style.block_price + self.style.pair_price * pairs
        scores = (beam.costs - held.reshape(len(places), -1).sum(axis=1))[rows] + prices
        for upper, lower in ((first, middle), (last, first), (middle, last)):
            scores += held[upper] - judge.worth[above[upper] + below[lower]]

        chosen = judge.shortlist(scores)
        orders = crossed(beam.orders, rows[chosen], cuts[0][chosen], cuts[1][chosen], cuts[2][chosen])
        best = judge.best(orders, scores[chosen])
        chosen = chosen[best]
        events = np.column_stack([cuts[0][chosen] + 1, cuts[1][chosen], cuts[2][chosen]])
        nodes = self.history.record(index, beam.nodes[rows[chosen]], events)
        return Beam(orders[best], beam.costs[rows[chosen]] + prices[chosen], nodes)

    def _enter(
        self, beam: Beam, judge: Judge, meetings: Integers, line: int, joins: bool, index: int
    ) -> Beam:
        """Try a newcomer at every cut in or beside its meeting, or else outside all meetings."""
        seat = self.seats.seat[line]
        self.seat_bulk[seat] = self.bulk[line]
        places = meetings[beam.orders]
        above, below = places[:, :-1], places[:, 1:]
        allowed = (
            (above == meetings[seat]) | (below == meetings[seat]) if joins else (above != below) | (below < 0)
        )
        held = judge.worth[judge.links(beam.orders)]
        pull = judge.worth[seat * judge.seats + beam.orders]
        scores = ((beam.costs - held.sum(axis=1))[:, None] + held - pull[:, :-1] - pull[:, 1:])[allowed]

        chosen = judge.shortlist(scores)
        rows, cuts = (indexes[chosen] for indexes in np.nonzero(allowed))
        sources = np.arange(places.shape[1] + 1)
        orders = beam.orders[rows[:, None], sources - (sources > cuts[:, None])]
        orders[np.arange(len(rows)), cuts + 1] = seat
        best = judge.best(orders, scores[chosen])
        events = np.column_stack(np.broadcast_arrays(ENTRANCE, cuts[best], line))
        return Beam(
            orders[best], beam.costs[rows[best]], self.history.record(index, beam.nodes[rows[best]], events)
        )
