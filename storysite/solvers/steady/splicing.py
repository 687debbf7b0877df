"""The cheapest drawing that follows one proposal for some columns, then another, and so on."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Group, Instance
from storysite.solvers.solution import Order, restrict
from storysite.solvers.steady.carrying import breakpoints, joined
from storysite.solvers.steady.costs import Prices, reversed_pairs

MOST_BREAKPOINTS = 12  # between two proposals; a switch that needs more crossings than this makes never pays


class Splice(NamedTuple):
    price: int
    frames: list[Order]  # of its last column
    earlier: "Splice | None"


def spliced(instance: Instance, proposals: Sequence[Drawing], prices: Prices) -> Drawing:
    """A shortest path through the columns. It costs no more than any one of the proposals."""
    all_frames = [proposal.frames() for proposal in proposals]

    @cache  # idle lines bring up the same two orders column after column
    def switch(start: Order, target: Order, lasting: tuple[Group, ...]) -> tuple[list[Order], int]:
        way = list(joined(start, target, lasting))
        return way, prices.block * len(way) + prices.pair * sum(map(reversed_pairs, (start, *way), way))

    ends = {p.orders[0]: Splice(prices.of_order(0, p.orders[0]), [p.orders[0]], None) for p in proposals}
    for index, column in enumerate(instance.columns[1:], 1):
        shared = instance.shared(index)
        starts = [(restrict(order, shared), end) for order, end in ends.items()]
        starts.sort(key=lambda start: start[1].price)
        best: dict[Order, Splice] = {}
        for proposal, frames in zip(proposals, all_frames, strict=True):
            order, step, end = (
                proposal.orders[index],
                proposal.crossings[index],
                ends[proposal.orders[index - 1]],
            )
            price = end.price + sum(prices.block + prices.pair * (b - a + 1) * (c - b) for a, b, c in step)
            if order not in best or price < best[order].price:
                best[order] = Splice(price, frames[index], end)
        for order in best:
            target = restrict(order, shared)
            for start, end in starts:
                if end.price >= best[order].price:
                    break
                parted = breakpoints(start, target)
                if (
                    parted <= MOST_BREAKPOINTS
                    and end.price + prices.block * -(-parted // 3) < best[order].price
                ):
                    way, price = switch(start, target, column.lasting)
                    if end.price + price < best[order].price:
                        best[order] = Splice(end.price + price, [*way, order], end)
        ends = {o: end._replace(price=end.price + prices.of_order(index, o)) for o, end in best.items()}
    chosen: list[list[Order]] = []
    last: Splice | None = min(ends.values(), key=lambda end: end.price)
    while last:
        chosen.append(last.frames)
        last = last.earlier
    return from_frames(instance, reversed(chosen))
