"""What it is worth, at each column, that two lines are neighbours.

Neighbours that meet later save part of a crossing. A line has only two sides, so that promise
fades mostly with the other company that either keeps before then, and only slowly with time.
"""

from collections.abc import Iterator
from math import sqrt

import numpy as np

from storysite.solvers.greedy.ids import IntArray, LineIds
from storysite.solvers.instance import Instance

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


def affinities(instance: Instance, ids: LineIds) -> Iterator[IntArray]:
    """A table by pairs of ids for each column, counting only the columns after it."""
    total = len(instance.columns)
    batch = max(TABLE_CELLS // ids.count**2, 16)
    for first in range(0, total, batch):
        worth = np.zeros((ids.count, ids.count), np.int64)
        tables = []
        for index in reversed(range(first, min(first + batch + min(batch, HORIZON), total))):
            if index < first + batch:
                tables.append(np.minimum(worth, MOST))
            _step_back(worth, instance, ids, index)
        while tables:
            yield tables.pop()


def _step_back(worth: IntArray, instance: Instance, ids: LineIds, index: int) -> None:
    column = instance.columns[index]
    groups = instance.new_groups(index)
    if groups:
        worth *= ANY_MEETING
        worth >>= BITS
    for group in groups:
        members = ids.of(group)
        rows = worth[members]
        inside = (rows[:, members] * SAME_COMPANY >> BITS) + round(MEETING * sqrt(2 / len(group)))
        rows = rows * OTHER_COMPANY >> BITS
        rows[:, members] = inside
        worth[members] = rows
        worth[:, members] = rows.T
    for line_id in ids.of(sorted(column.present - instance.present(index - 1))):
        wanted = np.flatnonzero(worth[line_id])
        pull = np.minimum(worth[line_id, wanted], round(MEETING))
        worth[wanted[:, None], wanted] += np.outer(pull, pull) * GO_BETWEEN >> 2 * BITS
        worth[line_id] = worth[:, line_id] = 0
