"""Interval Hypergraph Edge Deletion: drop few groups, so that one order supports the rest."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from storysite.solvers.approx.obstructions import cycle_through, obstruction_around
from storysite.solvers.consecutive_ones import interval_order, is_interval, overlap_components
from storysite.solvers.instance import Group


def free_groups(groups: Sequence[Group]) -> list[Group]:
    """For distinct groups of at most d lines, drop at most d + 1 times as many as need be.

    First drop whole obstructions of at most d + 1 groups: any answer drops one of each. What is
    left of each component can stand on a circle, and cutting that where fewest groups cross is optimal.
    """
    rank = max(map(len, groups), default=0)
    kept = list(groups)
    for hub in groups:
        while hub in kept and (found := obstruction_around(hub, kept)):
            kept = _without(kept, found)
    for component in _tangles(kept):
        for hub in component:
            if hub in kept and (found := cycle_through(hub, kept, rank + 1)):
                kept = _without(kept, found)
    for component in _tangles(kept):
        kept = _without(kept, _cheapest_cut(component))
    return kept


def free_pairs(pairs: Sequence[Group]) -> list[Group]:
    """The first step of the 12-approximation, in linear time. The pairs are distinct, and in order of time.

    Besides its first partner, a line gains from starting next to only one other. So drop all its
    later pairs if it has several, and then one pair of each cycle.
    """
    pairs_of: dict[int, list[Group]] = {}
    for pair in pairs:
        for line in pair:
            pairs_of.setdefault(line, []).append(pair)
    dropped: set[Group] = set()
    for _, (_, *later) in sorted(pairs_of.items()):
        if len(left := _without(later, dropped)) > 1:
            dropped.update(left)
    kept = []
    far_end: dict[int, int] = {}  # of the path that a line ends
    for pair in _without(pairs, dropped):
        one, other = pair
        if far_end.get(one) != other:
            one, other = far_end.get(one, one), far_end.get(other, other)
            far_end[one], far_end[other] = other, one
            kept.append(pair)
    return kept


def _tangles(groups: Sequence[Group]) -> list[list[Group]]:
    return [component for component in overlap_components(groups) if not is_interval(component)]


def _cheapest_cut(component: list[Group]) -> list[Group]:
    lines = frozenset().union(*component)
    # An arc through one chosen line is the complement of an interval (Tucker, 1971).
    arcs = [lines - group if min(lines) in group else group for group in component]
    circle = interval_order(arcs, sorted(lines))
    assert circle is not None  # the paper's cell order
    links = list(map(frozenset, pairwise((*circle, circle[0]))))
    loads = Counter(link for link in links for group in component if link <= group)
    cut = min(links, key=loads.__getitem__)
    return [group for group in component if cut <= group]


def _without(groups: Sequence[Group], dropped: Sequence[Group] | set[Group]) -> list[Group]:
    return [group for group in groups if group not in dropped]
