"""Cycles of equalities that cannot all hold, so that each needs a crossing.

A path of equalities from a literal to its negative is such a cycle.
These are the odd-cycle inequalities of maximum cut; with them, the linear relaxation is
seldom below the optimum.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

from storysite.solvers.exact.clock import Clock

Equality = tuple[int, int]
Cycle = tuple[int, ...]  # indexes of equalities
Links = dict[int, list[tuple[int, int]]]  # from a literal: an equal one, and the equality that says so
WHOLE = 100_000
ENOUGH = 97_000  # a cycle whose violations add up to nearly 1 is not worth a row
STEP = 10  # makes short cycles lighter than long ones
WEAR = 100  # sends later cycles another way


def light_cycles(
    equalities: Sequence[Equality], violated: Sequence[float], suspects: Iterable[int], clock: Clock
) -> list[Cycle]:
    """For each suspect, the lightest cycle through it, if its equalities' violations add up to less than 1.

    Every cycle has one of the suspects, if these are the equalities that some drawing violates.
    """
    weights = [max(round(share * WHOLE), 0) + STEP for share in violated]
    links: Links = defaultdict(list)
    for index, (one, other) in enumerate(equalities):
        if weights[index] < ENOUGH:
            for start, end in ((one, other), (other, one), (-one, -other), (-other, -one)):
                links[start].append((end, index))
    cycles = set()
    for index in suspects:
        clock.tick()
        one, other = equalities[index]
        if (path := _lightest_path(links, weights, other, -one, ENOUGH - weights[index])) is not None:
            cycles.add(tuple(sorted(path ^ {index})))
            for passed in path:
                weights[passed] += WEAR
    return sorted(cycles)


def _lightest_path(links: Links, weights: list[int], start: int, goal: int, limit: int) -> set[int] | None:
    """Dijkstra's search from both ends. Returns the equalities that the path takes an odd number of times."""
    distances = [{start: 0}, {goal: 0}]
    parents: list[dict[int, tuple[int, int]]] = [{}, {}]
    queues = [[(0, start)], [(0, goal)]]
    halfway = start if start == goal and limit > 0 else None
    while start != goal and all(queues) and queues[0][0][0] + queues[1][0][0] < limit:
        side = len(distances[1]) < len(distances[0])
        near, far = distances[side], distances[not side]
        distance, literal = heappop(queues[side])
        if distance > near[literal]:
            continue
        for end, index in links[literal]:
            if (further := distance + weights[index]) < near.get(end, limit):
                near[end], parents[side][end] = further, (literal, index)
                heappush(queues[side], (further, end))
                if further + far.get(end, limit) < limit:
                    limit, halfway = further + far[end], end
    if halfway is None:
        return None
    path: set[int] = set()
    for steps in parents:
        literal = halfway
        while literal in steps:
            literal, index = steps[literal]
            path ^= {index}
    return path
