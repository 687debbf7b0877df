"""Find small sets of groups that no order supports: the paper's forbidden subhypergraphs.

With groups of at most d lines, each minimal such set is a cycle, or has at most d + 1 groups of
which one meets all the others (Tucker, 1972).
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import combinations

from storysite.solvers.consecutive_ones import is_interval
from storysite.solvers.instance import Group


def obstruction_around(hub: Group, groups: Sequence[Group]) -> list[Group]:
    """A minimal set among the groups that meet the hub, or none."""
    others = [group for group in groups if group != hub and not group.isdisjoint(hub)]
    if is_interval([hub, *others]):
        return []
    # Holding on to the hub keeps the result from being a long cycle.
    culprits: list[Group] = []
    while is_interval([hub, *culprits]):
        sizes = range(len(others) + 1)
        enough = bisect_left(sizes, True, key=lambda size: not is_interval([hub, *culprits, *others[:size]]))
        culprits.append(others[enough - 1])
        del others[enough - 1 :]
    return [hub, *culprits] if is_interval(culprits) else culprits


def cycle_through(hub: Group, groups: Sequence[Group], longest: int) -> list[Group]:
    """A cycle of at most `longest` groups that has the hub, or none."""
    groups_of: dict[int, list[Group]] = {}
    for group in groups:
        for line in group:
            groups_of.setdefault(line, []).append(group)
    # Lines with the same groups are alike, so one of them is enough.
    ends = {tuple(groups_of[line]): line for line in sorted(hub) if len(groups_of[line]) > 1}
    for start, goal in combinations(ends.values(), 2):
        paths, seen = {start: [hub]}, set(hub) - {goal}
        while paths and goal not in paths and len(next(iter(paths.values()))) < longest:
            paths = {
                neighbour: [*path, group]
                for line, path in paths.items()
                for group in groups_of[line]
                if not (start in group and goal in group)
                for neighbour in sorted(group - seen)
            }
            seen |= paths.keys()
        if goal in paths:
            return paths[goal]
    return []
