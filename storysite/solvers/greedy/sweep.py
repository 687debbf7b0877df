"""One pass of a beam search from the first column to the last.

A sweep can carry incumbents: drawings whose order is put back into the beam at every column. Where the
beam reaches an incumbent's order more cheaply, the incumbent goes on from there. So one sweep solves every
window between two of its columns again, keeps each gain, and cannot end dearer than it began.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from storysite.solvers.drawing import Drawing, mirrored, weighted_pairs
from storysite.solvers.greedy.affinity import UNIT, affinities
from storysite.solvers.greedy.beam import ENTRANCE, FOLLOW, ROOT, Beam, History, Scorer, joined
from storysite.solvers.greedy.ids import BORDER, IntArray, LineIds
from storysite.solvers.greedy.moves import crossed, joining_cuts
from storysite.solvers.instance import Instance
from storysite.solvers.interface import Heartbeat, no_limit
from storysite.solvers.solution import Order, restrict

JOINED = round(0.55 * UNIT)  # the worth of a link inside a meeting that is on
SLIGHT = UNIT // 50
UNREACHED = 1 << 44  # the cost of an incumbent that does not keep the start order


@dataclass(frozen=True)
class BeamOptions:
    """How one sweep searches. Prices are in `UNIT`."""

    width: int
    seed: int
    block_price: int
    pair_price: int
    guide_reward: int  # the worth of a link that the guide has too
    merge_idle: bool  # orders that differ only in links of slight worth count as one
    slack: int = 0  # how much dearer another way to an incumbent's order may be, and still replace it


class BeamSearch:
    """One sweep. `weights` is how many lines each one stands for."""

    def __init__(
        self, instance: Instance, weights: Mapping[int, int], options: BeamOptions, tick: Heartbeat = no_limit
    ) -> None:
        self.instance, self.weights, self.options, self.tick = instance, weights, options, tick
        self.ids = LineIds(instance)
        self.noise = self.ids.scrambled(options.seed)
        self.jitter = 973 + self.noise % 103  # in 1024ths: a twentieth either way
        self.history = History()
        self.weights_by_id = np.zeros(self.ids.count, np.int64)

    def run(self, start: Order, guide: Sequence[Order]) -> Drawing:
        """The cheapest drawing found.

        `start` fixes the order of some first lines. `guide` is empty or has an order for each column.
        """
        return next(self.drawings(start, guide, ()))

    def drawings(self, start: Order, guide: Sequence[Order], carried: Sequence[Drawing]) -> Iterator[Drawing]:
        """As `run`, with incumbents. After the cheapest drawing come those that end as one of these does."""
        incumbents = _Incumbents(self, carried, start)
        self.weights_by_id[self.ids.of(start)] = [self.weights[line] for line in start]
        beam = Beam(
            np.array([[BORDER, *self.ids.of(start), BORDER]]), np.zeros(1, np.int64), np.array([ROOT])
        )
        placed = frozenset(start)
        last = len(self.instance.columns) - 1
        for index, worth in enumerate(affinities(self.instance, self.ids)):
            self.tick()
            column = self.instance.columns[index]
            if left := placed - column.present:
                stays = np.ones(self.ids.count, np.bool_)
                stays[self.ids.of(left)] = False
                beam = beam._replace(orders=beam.orders[stays[beam.orders]].reshape(len(beam.orders), -1))
                placed -= left
            is_news = bool(self.instance.new_groups(index))
            if placed == column.present and not is_news and index < last:
                continue
            meetings = -1 - np.arange(self.ids.count)
            for number, group in enumerate(column.groups):
                meetings[self.ids.of(group)] = number
            scorer = self._scorer(worth, meetings, guide[index] if guide else ())
            if is_news and (links := sum(max(len(group & placed) - 1, 0) for group in column.groups)):
                beam = self._gather(beam, scorer, meetings, links, index)
            for line in sorted(column.present - placed):
                joins = any(line in group and not group.isdisjoint(placed) for group in column.groups)
                beam = self._enter(beam, scorer, meetings, line, joins, index)
                placed |= {line}
            if carried:
                beam = incumbents.put_into(beam, index)
        ends = beam.nodes[len(beam.nodes) - len(incumbents.drawings) :]
        reached = [node for node, cost in zip(ends, incumbents.costs, strict=True) if cost < UNREACHED // 2]
        for node in (beam.nodes[np.argmin(beam.costs)], *reached):
            yield self.history.replay(self.instance, start, incumbents.drawings, int(node))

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
            if done.all():
                break
            finished.append(beam.rows(done))
            beam = self._cross(beam.rows(~done), scorer, places[~done], index)
        if not finished:
            return beam
        beam = joined([*finished, beam])
        held = scorer.links(beam.orders)
        scores = beam.costs - scorer.worth[held].sum(axis=1)
        return beam.rows(scorer.best(scores, scorer.hashes[held].sum(axis=1)))

    def _cross(self, beam: Beam, scorer: Scorer, places: IntArray, index: int) -> Beam:
        rows, cuts = joining_cuts(places)
        # Each of these has one entry for each cut of each order.
        above, below = (beam.orders[:, :-1] * scorer.ids).ravel(), beam.orders[:, 1:].ravel()
        depth = self.weights_by_id[beam.orders[:, :-1]].cumsum()
        links = above + below

        flat = cuts + rows * (places.shape[1] - 1)
        first, middle, last = depth[flat]
        prices = self.options.block_price + self.options.pair_price * (middle - first) * (last - middle)
        made = above[flat] + below[flat][[1, 2, 0]]

        def sums_after(table: IntArray, chosen: IntArray | slice) -> IntArray:
            held = table[links]
            change = table[made[:, chosen]] - held[flat[:, chosen]]
            sums: IntArray = held.reshape(len(places), -1).sum(axis=1)[rows[chosen]] + change.sum(axis=0)
            return sums

        costs = beam.costs[rows] + prices
        scores = costs - sums_after(scorer.worth, slice(None))
        chosen = scorer.shortlist(scores)
        chosen = chosen[scorer.best(scores[chosen], sums_after(scorer.hashes, chosen))]
        rows, (first, middle, last) = rows[chosen], cuts[:, chosen]
        nodes = self.history.record(index, beam.nodes[rows], first + 1, middle, last)
        return Beam(crossed(beam.orders, rows, first, middle, last), costs[chosen], nodes)

    def _enter(
        self, beam: Beam, scorer: Scorer, meetings: IntArray, line: int, joins: bool, index: int
    ) -> Beam:
        """Try a newcomer at every cut in or beside its meeting, or else outside all meetings."""
        line_id = self.ids.line_id[line]
        self.weights_by_id[line_id] = self.weights[line]
        places = meetings[beam.orders]
        above, below = places[:, :-1], places[:, 1:]
        if joins:
            rows, cuts = ((above == meetings[line_id]) | (below == meetings[line_id])).nonzero()
        else:
            rows, cuts = ((above != below) | (below < 0)).nonzero()
        links = scorer.links(beam.orders)
        upper, lower = beam.orders[rows, cuts], beam.orders[rows, cuts + 1]

        def sums_after(table: IntArray) -> IntArray:
            own = table[line_id * scorer.ids :]
            sums: IntArray = table[links].sum(axis=1)[rows] - table[upper * scorer.ids + lower]
            sums += own[upper] + own[lower]
            return sums

        scores = beam.costs[rows] - sums_after(scorer.worth)
        chosen = scorer.shortlist(scores)
        chosen = chosen[scorer.best(scores[chosen], sums_after(scorer.hashes)[chosen])]
        rows, cuts = rows[chosen], cuts[chosen]
        sources = np.arange(places.shape[1] + 1)
        orders = beam.orders.take(rows[:, None] * places.shape[1] + sources - (sources > cuts[:, None]))
        orders[np.arange(len(rows)), cuts + 1] = line_id
        nodes = self.history.record(index, beam.nodes[rows], ENTRANCE, cuts, line)
        return Beam(orders, beam.costs[rows], nodes)


class _Incumbents:
    """Each carried drawing and its mirror image, with the cheapest known way onto it."""

    def __init__(self, search: BeamSearch, carried: Sequence[Drawing], start: Order) -> None:
        self.search = search
        self.drawings = [each for one in carried for each in (one, mirrored(search.instance, one))]
        spent = [list(accumulate(self._prices(drawing))) for drawing in carried]
        self.spent = np.array(spent, np.int64).repeat(2, axis=0).T  # by column, then by drawing
        starts_right = [restrict(drawing.orders[0], set(start)) == start for drawing in self.drawings]
        self.savings = np.where(starts_right, 0, -UNREACHED)
        self.costs = -self.savings
        self.numbers = np.arange(len(self.drawings))
        self.parents = np.full(len(self.drawings), ROOT)
        self.firsts = np.zeros(len(self.drawings), np.int64)  # the first column followed since then

    def put_into(self, beam: Beam, index: int) -> Beam:
        """The beam with a last row for each incumbent, after any takeovers at this column."""
        line_id = self.search.ids.line_id.__getitem__
        orders = np.zeros((len(self.drawings), beam.orders.shape[1]), np.int64)
        orders[::2, 1:-1] = [list(map(line_id, each.orders[index])) for each in self.drawings[::2]]
        orders[1::2] = orders[::2, ::-1]
        self.costs = self.spent[index] - self.savings
        nodes = self.search.history.record(index, self.parents.copy(), FOLLOW, self.numbers, self.firsts)
        whole_row = f"V{orders.strides[0]}"
        matches = (beam.orders.view(whole_row) == orders.view(whole_row).T).nonzero()
        for row, number in zip(*matches, strict=True):
            if beam.costs[row] <= self.costs[number] + self.search.options.slack:
                self.costs[number] = beam.costs[row]
                self.savings[number] = self.spent[index, number] - beam.costs[row]
                self.parents[number] = nodes[number] = beam.nodes[row]
                self.firsts[number] = index + 1
        return joined([beam, Beam(orders, self.costs, nodes)])

    def _prices(self, drawing: Drawing) -> Iterator[int]:
        options = self.search.options
        pairs = weighted_pairs(self.search.instance, drawing, self.search.weights)
        for step, count in zip(drawing.crossings, pairs, strict=True):
            yield options.block_price * len(step) + options.pair_price * count
