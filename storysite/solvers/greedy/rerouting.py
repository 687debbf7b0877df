"""Improve a drawing by taking out one line at a time and finding its cheapest way back in.

With all other lines fixed, the line's route is a shortest path through the slots between them.
It rides along with their block crossings for the price of the pairs it adds, and can make
a block crossing of its own at any time. The old route is among the paths, so no drawing gets worse.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from storysite.solvers.drawing import Drawing, crossing_between, from_frames
from storysite.solvers.greedy.ids import IntArray
from storysite.solvers.instance import Group, Instance
from storysite.solvers.interface import Heartbeat, no_limit
from storysite.solvers.solution import Order, restrict

NEVER = 1 << 60
DECISIVE = 1 << 24  # outweighs any number of the lesser crossings
PRICES = {"block": (4 * DECISIVE, 4), "pairwise": (4, 4 * DECISIVE)}  # of a block crossing, and of a pair
STEPS = {1: 500_000, 2: 2_500_000, 3: 25_000_000}  # by effort; a step is one slot of one column
PASSES = {1: 1, 2: 4, 3: 6}
STEPS_A_COLUMN = 50
WORTHWHILE = 100  # a pass must gain one part in this to earn another
SQUEEZE = 1  # a line that starts or ends inside a bundle makes the bundle bend


@dataclass(frozen=True)
class Stage:
    """One order of the other lines, on the way of the line that is taken out."""

    column: int
    order: Order
    groups: tuple[Group, ...]  # contiguous here
    between: bool  # in the gap before the column, where lines can cross


def reroute(
    instance: Instance, drawing: Drawing, objective: str, effort: int, tick: Heartbeat = no_limit
) -> Drawing:
    """Pass over the lines that cross, shortest first, until a pass gains little or the effort is spent."""
    frames = drawing.frames()
    steps = STEPS[effort]
    for _ in range(PASSES[effort]):
        for line in sorted(_crossed_lines(instance, drawing), key=lambda n: (len(instance.spans[n]), n)):
            tick()
            steps -= len(instance.spans[line]) * (instance.widest + STEPS_A_COLUMN)
            if steps < 0:
                break
            reroute_line(instance, frames, line, *PRICES[objective])
        before, drawing = drawing, from_frames(instance, frames)
        gains = zip(before.rank(objective), drawing.rank(objective), strict=True)
        if steps < 0 or all(old - new <= old // WORTHWHILE for old, new in gains):
            break
    return drawing


def reroute_line(
    instance: Instance,
    frames: list[list[Order]],
    line: int,
    block_price: int,
    pair_price: int,
    charge: Callable[[int, Order], IntArray] | None = None,
) -> None:
    """Give one line its cheapest route, changing `frames` (from `Drawing.frames`) in place.

    `charge` takes a column and its order without the line, and gives a further cost for each slot there.
    """
    way = list(_way(instance, frames, line))
    ramp = np.arange(max(len(stage.order) for stage in way) + 1) * pair_price
    arrivals, departures = [], []
    costs = _squeezes(way[0], line) + _pins(instance, way[0], line)
    for index, stage in enumerate(way):
        if index:
            costs = _carry(costs, way[index - 1].order, stage.order, pair_price)
        barred = _barred(stage, line)
        if charge and not stage.between:
            costs = costs + charge(stage.column, stage.order)
        costs = np.minimum(costs + barred, NEVER)
        arrivals.append(costs)
        if stage.between:
            rise = ramp[: len(costs)]
            down = np.minimum.accumulate(costs - rise) + rise
            up = np.minimum.accumulate((costs + rise)[::-1])[::-1] - rise
            costs = np.minimum(costs, np.minimum(down, up) + block_price + barred)
        departures.append(costs)

    slot = int(np.argmin(costs + _squeezes(way[-1], line)))
    route: dict[int, list[Order]] = {}
    for index in reversed(range(len(way))):
        stage = way[index]
        visited = route.setdefault(stage.column, [])
        visited.append((*stage.order[:slot], line, *stage.order[slot:]))
        if departures[index][slot] < arrivals[index][slot]:
            slot = int(np.argmin(arrivals[index] + np.abs(ramp[: len(arrivals[index])] - ramp[slot])))
            visited.append((*stage.order[:slot], line, *stage.order[slot:]))
        if index:
            before = departures[index - 1]
            sources = _sources(slot, way[index - 1].order, stage.order)
            slot = min(sources, key=lambda source: before[source[0]] + pair_price * source[1])[0]
    for column, visited in route.items():
        earlier = frames[column][:-1] if column == way[0].column else []
        frames[column] = earlier + visited[::-1]


def _crossed_lines(instance: Instance, drawing: Drawing) -> set[int]:
    lines: set[int] = set()
    for index, step in enumerate(drawing.crossings):
        order = restrict(drawing.orders[index - 1], instance.present(index)) if step else ()
        for a, _, c in step:
            lines.update(order[a - 1 : c])
    return lines


def _way(instance: Instance, frames: list[list[Order]], line: int) -> Iterator[Stage]:
    def without(order: Order) -> Order:
        place = order.index(line)
        return order[:place] + order[place + 1 :]

    span = instance.spans[line]
    for index in span:
        column = instance.columns[index]
        if index > span.start:
            order = without(restrict(frames[index - 1][-1], instance.shared(index)))
            yield Stage(index, order, column.lasting, between=True)
            for after in map(without, frames[index][:-1]):
                if after != order:
                    yield Stage(index, order := after, column.lasting, between=True)
        yield Stage(index, without(frames[index][-1]), column.groups, between=False)


def _barred(stage: Stage, line: int) -> IntArray:
    barred = np.zeros(len(stage.order) + 1, np.int64)
    for group in stage.groups:
        top = min(map(stage.order.index, group - {line}))
        if line in group:
            barred[:top] = barred[top + len(group) :] = NEVER
        else:
            barred[top + 1 : top + len(group)] = NEVER
    return barred


def _squeezes(stage: Stage, line: int) -> IntArray:
    group = next((group for group in stage.groups if line in group), frozenset())
    inside = [
        SQUEEZE * (upper in group and lower in group) for upper, lower in pairwise((-1, *stage.order, -1))
    ]
    return np.array(inside, np.int64)


def _pins(instance: Instance, stage: Stage, line: int) -> IntArray:
    barred = np.zeros(len(stage.order) + 1, np.int64)
    if line in instance.pinned:
        rank = instance.pinned.index(line)
        if rank > 0:
            barred[: stage.order.index(instance.pinned[rank - 1]) + 1] = NEVER
        if rank + 1 < len(instance.pinned):
            barred[stage.order.index(instance.pinned[rank + 1]) + 1 :] = NEVER
    return barred


def _carry(costs: IntArray, before: Order, after: Order, pair_price: int) -> IntArray:
    """The costs of the slots of `after`, from those of `before`."""
    if before == after:
        return costs
    if len(after) < len(before):
        kept = set(after)
        starts = [0] + [place for place, other in enumerate(before, 1) if other in kept]
        return np.minimum.reduceat(costs, starts)
    if len(after) > len(before):
        known = set(before)
        spread: IntArray = costs[np.cumsum([0] + [other in known for other in after])]
        return spread
    a, middle, bottom = crossing_between(before, after)
    top, upper, lower = a - 1, middle - a + 1, bottom - middle
    carried = costs.copy()
    carried[top + 1 : bottom] = NEVER
    for source, target, size, passed in ((top, top + lower, upper, lower), (middle, top, lower, upper)):
        slots = carried[target : target + size + 1]
        np.minimum(slots, costs[source : source + size + 1] + pair_price * passed, out=slots)
    return carried


def _sources(slot: int, before: Order, after: Order) -> list[tuple[int, int]]:
    """The slots of `before` that lead to a slot of `after`, each with the pairs that cross on the way."""
    if before == after:
        return [(slot, 0)]
    if len(after) < len(before):
        first = before.index(after[slot - 1]) + 1 if slot else 0
        last = before.index(after[slot]) if slot < len(after) else len(before)
        return [(source, 0) for source in range(first, last + 1)]
    if len(after) > len(before):
        return [(len(set(before).intersection(after[:slot])), 0)]
    a, middle, bottom = crossing_between(before, after)
    top, upper, lower = a - 1, middle - a + 1, bottom - middle
    sources = [] if top < slot < bottom else [(slot, 0)]
    if top + lower <= slot <= bottom:
        sources.append((slot - lower, lower))
    if top <= slot <= top + lower:
        sources.append((slot + upper, upper))
    return sources
