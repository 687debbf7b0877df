"""Simulated annealing for pairwise crossings, by ruin and recreate.

Each trial takes a few lines out of a window of columns and puts them back one by one, each along a cheapest
route through the slots between the others. Ties fall at random, so the drawing also drifts among equals.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from random import Random

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.solution import restrict
from storysite.solvers.sorting import from_column_orders

# An order or a group, with one letter a line: searching and slicing strings is what Python does quickest.
Letters = str
MOST_LINES = 4  # taken out at once, besides those that only visit them
REACH = 100  # columns to either side
VISIT = 3  # columns


@dataclass(slots=True)
class _Stretch:
    """The places of those lines of a group that are in the order."""

    top: int
    size: int
    members: Letters


class Annealer:
    """Improves a drawing. A step is one line routed through one column."""

    def __init__(self, instance: Instance, drawing: Drawing, seed: int) -> None:
        self._instance = instance
        self._random = Random(seed).random  # the one method whose stream Python promises to keep
        # Crossings can wait out a column in which no line enters and no meeting begins.
        self._kept = [
            index
            for index, column in enumerate(instance.columns)
            if instance.new_groups(index) or not index or not column.present <= instance.present(index - 1)
        ]
        self._orders = [_letters(drawing.orders[index]) for index in self._kept]
        self._groups = [[_letters(sorted(g)) for g in instance.columns[index].groups] for index in self._kept]
        self._lasts = {line: at for at, order in enumerate(self._orders) for line in order}
        self._firsts = {line: at for at, order in reversed(list(enumerate(self._orders))) for line in order}
        self._top = _letters(instance.pinned[:-1])
        self._transition = lru_cache(1 << 16)(_transition)
        self._cost = self.best_cost = self._crossings(self._orders)
        self._best = self._orders[:]

    def run(self, steps: int, heat: float) -> None:
        """Each further crossing that a trial may add is allowed with the probability `heat`."""
        while steps > 0 and self._cost:
            at = 1 + self._below(len(self._orders) - 1)
            swaps = self._transition(self._orders[at - 1], self._orders[at])[1]
            if swaps or self._random() < 0.2:
                slot = swaps[self._below(len(swaps))] if swaps else self._below(len(self._orders[at]))
                steps -= self._trial(at, slot, heat)

    def best(self) -> Drawing:
        """The drawing with the fewest pairwise crossings so far."""
        kept = dict(zip(self._kept, self._best, strict=True))
        orders: list[tuple[int, ...]] = []
        for index, column in enumerate(self._instance.columns):
            order = tuple(map(ord, kept[index])) if index in kept else restrict(orders[-1], column.present)
            orders.append(order)
        return from_column_orders(self._instance, orders)

    def _trial(self, at: int, slot: int, heat: float) -> int:
        """Route the lines around a slot anew, and keep that unless it is too dear. Returns the steps."""
        first = max(at - 2 - self._below(REACH), 0)
        last = min(at + 1 + self._below(REACH), len(self._orders) - 1)
        lines = self._victims(self._orders[at], slot, first, last)
        if not lines:
            return 1
        first = max(first, min(map(self._firsts.__getitem__, lines)) - 1)
        last = min(last, max(map(self._lasts.__getitem__, lines)) + 1)
        # Routes cross as early as they can, so half the trials run from right to left.
        columns = range(first, last + 1)[:: 1 if self._random() < 0.5 else -1]
        old = orders = [self._orders[index] for index in columns]
        for line in lines:
            orders = [order.replace(line, "") for order in orders]
        stretches = [_stretches(order, self._groups[i]) for order, i in zip(orders, columns, strict=True)]
        limit = before = self._crossings(old)
        while self._random() < heat:
            limit += 1
        cost, steps = self._crossings(orders), len(columns)
        for line in lines:
            ends = max(self._firsts[line], first), min(self._lasts[line], last)
            start, end = sorted(map(columns.index, ends))
            borders = [
                self._border(line, columns[i], i in (0, len(old) - 1), old[i], orders[i])
                for i in (start, end)
            ]
            steps += end - start + 1
            added = self._insert(line, orders, stretches, start, end, borders, limit - cost)
            if added is None:
                return steps
            cost += added
        self._orders[first : last + 1] = orders[:: columns.step]
        self._cost += cost - before
        if self._cost < self.best_cost:
            self.best_cost, self._best = self._cost, self._orders[:]
        return steps

    def _victims(self, order: Letters, slot: int, first: int, last: int) -> list[str]:
        """Neighbours of the slot, or one and those whom it meets, in random order; then their visitors."""
        count = 1 + self._below(MOST_LINES)
        groups = [group for column in self._groups[first : last + 1] for group in column]
        by_meetings = self._random() < 0.5
        size = 1 if by_meetings else count
        top = max(min(slot - self._below(size + 1), len(order) - size), 0)
        lines = list(order[top : top + size])
        for _ in range(count - size if lines else 0):
            host = lines[self._below(len(lines))]
            if mates := [line for group in groups if host in group for line in group if line not in lines]:
                lines.append(mates[self._below(len(mates))])
        lines.sort(key=lambda _: self._random())
        company = dict.fromkeys("".join([group for line in lines for group in groups if line in group]))
        return lines + [n for n in company if self._lasts[n] - self._firsts[n] < VISIT and n not in lines]

    def _border(self, line: str, column: int, is_edge: bool, old: Letters, order: Letters) -> range:
        """The slots that a route may have at one of its ends."""
        is_open = column in (0, len(self._orders) - 1) or not is_edge
        if is_open and not (column == 0 and line in self._top):
            pinned_above = sum(map(order.__contains__, self._top)) if column == 0 else 0
            return range(pinned_above, len(order) + 1)
        slot = sum(map(order.__contains__, old[: old.index(line)]))
        return range(slot, slot + 1)

    def _insert(
        self,
        line: str,
        orders: list[Letters],
        stretches: list[list[_Stretch]],
        start: int,
        end: int,
        borders: Sequence[range],
        limit: int,
    ) -> int | None:
        """Add a cheapest route to `orders` and `stretches` and return its crossings, if within the limit."""

        def allows(at: int, slot: int) -> bool:
            if (at == start and slot not in borders[0]) or (at == end and slot not in borders[1]):
                return False
            for stretch in stretches[at]:
                if line not in stretch.members:
                    if 0 < slot - stretch.top < stretch.size:
                        return False
                elif stretch.size and not 0 <= slot - stretch.top <= stretch.size:
                    return False
            return True

        tables = _slot_costs(line, orders, stretches, range(start, end + 1), borders[0], self._transition)
        options = [(cost, slot) for slot, cost in enumerate(tables[-1]) if allows(end, slot)]
        total = cost = min(options)[0]
        if total > limit:
            return None
        slots = [slot for each, slot in options if each == total]
        slot, after = slots[self._below(len(slots))], orders[end]
        for at in range(end, start - 1, -1):
            order, costs = orders[at], tables[at - start]
            if order == after or order[:slot] == after[:slot]:
                stay = slot
            else:
                stay = slot + len(order) - len(after) if order.endswith(after[slot:]) else -1
            if stay < 0 or costs[stay] != cost or not allows(at, stay):
                slots = [each for each in _sources(order, costs, after, slot, cost) if allows(at, each)]
                stay = slots[self._below(len(slots))]
            slot, cost, after = stay, costs[stay], order
            orders[at] = order[:slot] + line + order[slot:]
            for stretch in stretches[at]:
                if line in stretch.members:
                    stretch.top, stretch.size = stretch.top if stretch.size else slot, stretch.size + 1
                elif stretch.top >= slot:
                    stretch.top += 1
        return total

    def _crossings(self, orders: Sequence[Letters]) -> int:
        return sum([len(self._transition(a, b)[1]) for a, b in pairwise(orders) if a != b])

    def _below(self, count: int) -> int:
        return int(self._random() * count)


# From one order to the next: the places that are left, descending; the slots at which neighbours swap, in
# turn; and the places that are entered, ascending.
Transition = tuple[list[int], list[int], list[int]]


def _transition(before: Letters, after: Letters) -> Transition:
    ranks = list(map(after.find, before))
    exits, swaps, entrances = [], [], []
    if -1 in ranks:
        exits = [place for place in range(len(ranks) - 1, -1, -1) if ranks[place] < 0]
        ranks = [rank for rank in ranks if rank >= 0]
    if len(ranks) < len(after):
        entrances = sorted(set(range(len(after))).difference(ranks))
    if ranks != sorted(ranks):
        for place, rank in enumerate(ranks):
            while place and ranks[place - 1] > rank:
                swaps.append(place)
                ranks[place - 1], ranks[place] = rank, ranks[place - 1]
                place -= 1
    return exits, swaps, entrances


def _slot_costs(
    line: str,
    orders: Sequence[Letters],
    stretches: Sequence[Sequence[_Stretch]],
    columns: range,
    border: range,
    transition: Callable[[Letters, Letters], Transition],
) -> list[list[int]]:
    """For each column, the fewest crossings with which the line can get to each slot just after it.

    Neighbouring slots differ by one at most, so each swap or meeting changes only the slots that it closes.
    """
    before = orders[columns[0]]
    costs = [*range(border.start, 0, -1), *[0] * len(border), *range(1, len(before) + 2 - border.stop)]
    tables = []
    for at in columns:
        costs = costs[:]
        if (order := orders[at]) != before:
            exits, swaps, entrances = transition(before, order)
            before = order
            for place in exits:
                upper, lower = costs[place], costs.pop(place + 1)
                step, cost = (1, upper + 1) if upper < lower else (-1, lower)
                place += step > 0
                while 0 <= place < len(costs) and costs[place] > cost:
                    costs[place] = cost
                    place, cost = place + step, cost + 1
            for slot in swaps:
                upper, lower = costs[slot - 1], costs[slot + 1]
                costs[slot] = (upper if upper < lower else lower) + 1
            for place in entrances:
                costs.insert(place, costs[place])
        for stretch in stretches[at]:
            if size := stretch.size:
                top = stretch.top
                upper, lower = costs[top], costs[top + size]
                if line in stretch.members:
                    costs[:top] = range(upper + top, upper, -1)
                    costs[top + size :] = range(lower, lower + len(costs) - top - size)
                    break
                for depth in range(1, size):
                    costs[top + depth] = min(upper + depth, lower + size - depth)
        tables.append(costs)
    return tables


def _sources(order: Letters, costs: Sequence[int], after: Letters, slot: int, cost: int) -> list[int]:
    """The slots of `order` from which a slot of `after` is reached at this cost."""
    above = after[:slot]
    crossings = len(set(above).intersection(order))
    sources = [0] if costs[0] + crossings == cost else []
    for source, line in enumerate(order, 1):
        if line in above:
            crossings -= 1
        elif line in after:
            crossings += 1
        if costs[source] + crossings == cost:
            sources.append(source)
    return sources


def _stretches(order: Letters, groups: Sequence[Letters]) -> list[_Stretch]:
    stretches = []
    for group in groups:
        places = [place for place in map(order.find, group) if place >= 0]
        stretches.append(_Stretch(min(places) if places else 0, len(places), group))
    return stretches


def _letters(lines: Sequence[int]) -> Letters:
    return "".join(map(chr, lines))
