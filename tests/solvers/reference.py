"""A checker and a brute force that follow the definitions and share no code with the solvers."""

import heapq
from itertools import combinations, permutations


def contiguous(order, cast):
    places = [place for place, line in enumerate(order) if line in cast]
    return not places or places[-1] - places[0] == len(places) - 1


def among(order, lines):
    return tuple(line for line in order if line in lines)


def crossed(order, a, b, c):
    assert 1 <= a <= b < c <= len(order)
    return order[: a - 1] + order[b:c] + order[a - 1 : b] + order[c:]


def casts(timeline, index, lasting=False):
    meetings = (timeline.meetings[number] for number in timeline.columns[index].meetings)
    return [meeting.cast for meeting in meetings if not lasting or meeting.first < index]


def check(timeline, solution):
    order = solution.start
    assert sorted(order) == list(timeline.columns[0].present)
    assert order[: len(timeline.start_order)] == timeline.start_order
    steps = zip(timeline.columns, solution.crossings, solution.orders, strict=True)
    for index, (column, crossings, after) in enumerate(steps):
        order = among(order, column.present)
        for crossing in crossings:
            order = crossed(order, *crossing)
            assert all(contiguous(order, cast) for cast in casts(timeline, index, lasting=True))
        assert sorted(after) == list(column.present)
        assert among(after, order) == order
        assert all(contiguous(after, cast) for cast in casts(timeline, index))
        order = after
    assert 0 <= solution.lower_bound <= solution.cost


def optimum(timeline):
    """The cheapest way through every order of every column."""
    pins = timeline.start_order
    costs = {order: 0 for order in permutations(timeline.columns[0].present) if order[: len(pins)] == pins}
    for index, column in enumerate(timeline.columns):
        shared = set(next(iter(costs))) & set(column.present)
        starts = [(cost, among(order, shared)) for order, cost in costs.items()]
        reached = _spread(starts, casts(timeline, index, lasting=True), timeline.settings.objective)
        costs = {
            order: reached[among(order, shared)]
            for order in permutations(column.present)
            if all(contiguous(order, cast) for cast in casts(timeline, index))
        }
    return min(costs.values())


def transposition_distances(size, lasting=()):
    return _spread([(0, tuple(range(size)))], lasting, "block")


def _spread(starts, lasting, objective):
    reached, queue = {}, sorted(starts)
    while queue:
        cost, order = heapq.heappop(queue)
        if order in reached or not all(contiguous(order, cast) for cast in lasting):
            continue
        reached[order] = cost
        for top, b, c in combinations(range(len(order) + 1), 3):
            if (after := crossed(order, top + 1, b, c)) not in reached:
                price = 1 if objective == "block" else (b - top) * (c - b)
                heapq.heappush(queue, (cost + price, after))
    return reached


def supportable(groups):
    lines = sorted(set().union(*groups))
    return any(all(contiguous(order, group) for group in groups) for order in permutations(lines))
