"""What it is worth, at each column, that two lines are neighbours.

Neighbours that meet later save part of a crossing. A line has only two sides, so that promise
fades mostly with the other company that either keeps before then, and only slowly with time.
"""

from collections.abc import Iterator
from math import sqrt

import numpy as np

from storysite.solvers.instance import Instance
from storysite.solvers.search.seats import Integers, Seats

BITS = 16
UNIT = 1 << BITS  # one block crossing
MEETING = 0.55 * UNIT  # for a pair; a larger meeting has more ways to come together
MOST = round(0.9 * UNIT)
# The share of the worth that is left after...
OTHER_COMPANY = round(0.65 * UNIT)  # one of the two meets others
SAME_COMPANY = round(0.75 * UNIT)  # both are in one meeting
ANY_MEETING = round(0.99 * UNIT)
GO_BETWEEN = round(0.7 * UNIT)  # a line yet to enter wants both as neighbours
HORIZON = 400  # columns
TABLE_CELLS = 8_000_000  # held in memory at once


def affinities(instance: Instance, seats: Seats) -> Iterator[Integers]:
    """A table by pairs of seats for each column, counting only the columns after it."""
    total = len(instance.columns)
    batch = max(TABLE_CELLS // seats.count**2, 16)
    for first in range(0, total, batch):
        worth = np.zeros((seats.count, seats.count), np.int64)
        tables = []
        for index in reversed(range(first, min(first + batch + min(batch, HORIZON), total))):
            if index < first + batch:
                tables.append(np.minimum(worth, MOST))
            _step_back(worth, instance, seats, index)
        while tables:
            yield tables.pop()


def _step_back(worth: Integers, instance: Instance, seats: Seats, index: int) -> None:
    column = instance.columns[index]
    groups = instance.new_groups(index)
    if groups:
        worth *= ANY_MEETING
        worth >>= BITS
    for group in groups:
        members = seats.of(group)
        rows = worth[members]
        inside = (rows[:, members] * SAME_COMPANY >> BITS) + round(MEETING * sqrt(2 / len(group)))
        rows = rows * OTHER_COMPANY >> BITS
        rows[:, members] = inside
        worth[members] = rows
        worth[:, members] = rows.T
    for seat in seats.of(sorted(column.present - instance.present(index - 1))):
        wanted = np.flatnonzero(worth[seat])
        pull = np.minimum(worth[seat, wanted], round(MEETING))
        worth[wanted[:, None], wanted] += np.outer(pull, pull) * GO_BETWEEN >> 2 * BITS
        worth[seat] = worth[:, seat] = 0
