"""The block crossings that join two runs of one meeting, for many orders at once.

For each pair of runs there is one crossing for each cut of the order, as in the paper: two cuts
are at the runs' ends and the third is free. Where it falls inside one run, the other moves in there.
No crossing separates two lines of another meeting, so those that last stay whole.
"""

import numpy as np

from storysite.solvers.greedy.ids import IntArray

REACH = 3  # how many runs apart two that are joined may be


def joining_cuts(meetings: IntArray) -> tuple[IntArray, IntArray]:
    """`meetings` has each place's meeting, or a negative number unlike its neighbours'.

    Returns the row of each crossing, and three arrays of their cuts from top to bottom.
    """
    uncut = meetings[:, :-1] == meetings[:, 1:]
    meeting = meetings[:, 1:-1] >= 0
    rows, tops = np.nonzero(meeting & ~uncut[:, :-1])
    bottoms = np.nonzero(meeting & ~uncut[:, 1:])[1] + 1
    upper, lower = _pairs_of_runs(rows * meetings.shape[1] + meetings[rows, tops + 1])
    top, bottom = tops[upper, None], bottoms[upper, None]
    second_top, second_bottom = tops[lower, None], bottoms[lower, None]

    free = np.arange(uncut.shape[1])
    in_first = (top < free) & (free < bottom)
    in_second = (second_top < free) & (free < second_bottom)
    between = (bottom <= free) & (free <= second_top)
    allowed = in_first | in_second | ~uncut[rows[upper]]
    one = np.where(in_first, second_top, np.where(in_second | between, top, bottom))[allowed]
    other = np.where(in_second, bottom, np.where(in_first | between, second_bottom, second_top))[allowed]
    pair, third = np.nonzero(allowed)
    first, last = np.minimum(one, third), np.maximum(other, third)
    return rows[upper][pair], np.array([first, one + other + third - first - last, last])


def crossed(orders: IntArray, rows: IntArray, first: IntArray, middle: IntArray, last: IntArray) -> IntArray:
    """The chosen rows of `orders`, each after the block crossing with its three cuts."""
    first, middle, last = first[:, None], middle[:, None], last[:, None]
    places = np.arange(orders.shape[1])
    shift = np.where(places <= first + last - middle, middle - first, middle - last)
    shift *= (first < places) & (places <= last)
    after: IntArray = orders.take(rows[:, None] * orders.shape[1] + places + shift)
    return after


def _pairs_of_runs(keys: IntArray) -> tuple[IntArray, IntArray]:
    runs = np.argsort(keys, kind="stable")
    keys = keys[runs]
    uppers, lowers = [], []
    for apart in range(1, REACH + 1):
        alike = np.flatnonzero(keys[apart:] == keys[:-apart])
        uppers.append(runs[alike])
        lowers.append(runs[alike + apart])
    return np.concatenate(uppers), np.concatenate(lowers)
