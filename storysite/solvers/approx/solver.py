"""Keep one home order; gather each meeting that it does not support, and go back home afterwards.

For a fixed cast, one meeting a column and no group that meets twice, this makes at most
3(d² - 1)d²/2 times the fewest block crossings with groups of up to d lines, and 12 times with pairs.
"""

from collections.abc import Iterator
from itertools import groupby

from storysite.solvers.approx.deletion import free_groups, free_pairs
from storysite.solvers.bounds import lower_bound
from storysite.solvers.consecutive_ones import interval_order, longest_prefix
from storysite.solvers.drawing import from_frames, supports
from storysite.solvers.instance import Instance, Layer
from storysite.solvers.interface import NO_LASTING, SolverResult, SolverTask
from storysite.solvers.reduction import reduce
from storysite.solvers.solution import Order


def approx(task: SolverTask) -> SolverResult:
    """Draw an instance without lasting meetings."""
    instance = task.instance
    trail = [home_order(instance)]  # from home to the order in hand
    frames = []
    for column in instance.columns:
        if supports(trail[-1], column):
            frames.append([trail[-1]])
        else:
            way_back, trail = trail[::-1], [trail[0], *_gather(trail[0], column)]
            frames.append(way_back + trail)
    # The first column may start as it likes: with pins, home supports it.
    return SolverResult(from_frames(instance, frames), lower_bound(reduce(instance).core))


def obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: lasting meetings."""
    return NO_LASTING if instance.has_lasting else ""


def home_order(instance: Instance) -> Order:
    """The order to return to: it supports the groups that edge deletion keeps."""
    supported, opening = longest_prefix(instance)
    if supported == len(instance.columns):
        return opening
    groups = list(dict.fromkeys(group for column in instance.columns for group in column.groups))
    rank = max(map(len, groups))
    if len(groups) >= 2 * rank * len(instance.lines):
        return opening  # no order supports half the groups, so any is within a factor of 2
    free = free_pairs(groups) if rank == 2 else free_groups(groups)
    edge = instance.columns[0].groups if instance.pinned else ()
    return interval_order((*edge, *free), instance.lines, instance.pinned) or opening


def _gather(order: Order, column: Layer) -> Iterator[Order]:
    """The order after each block crossing that brings a run of a group up to its first."""
    for group in column.groups:
        while not supports(order, Layer(column.present, (group,))):
            runs = [tuple(run) for _, run in groupby(order, group.__contains__)]
            at = 1 if runs[0][0] in group else 2
            runs[at], runs[at + 1] = runs[at + 1], runs[at]
            yield (order := tuple(line for run in runs for line in run))
