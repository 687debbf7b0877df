"""The consecutive-ones test: is there one order in which every group is contiguous?

Two groups overlap if they share a line and neither holds the other. A connected set of
overlapping groups fixes the order of its cells up to reversal, and each other such set lies
inside one of the cells or apart from them all (Fulkerson and Gross, 1965).
"""

from collections.abc import Iterable, Iterator, Sequence

from storysite.solvers.instance import Group, Instance
from storysite.solvers.solution import Order, restrict


def interval_order(groups: Iterable[Group], lines: Sequence[int], pinned: Order = ()) -> Order | None:
    """An order of `lines` that supports every group and keeps the pinned lines in theirs, if any does."""
    chains = []
    for component in overlap_components(list(dict.fromkeys(groups))):
        cells = _order_cells(component)
        if cells is None:
            return None
        chains.append(cells)
    # Inner chains first. A single group comes after the chain that covers just the same lines.
    chains.sort(key=lambda cells: (sum(map(len, cells)), -len(cells)))
    order = _nest([*chains, [frozenset(lines)]], {line: rank for rank, line in enumerate(pinned)})
    return order if restrict(order, set(pinned)) == pinned else None


def is_interval(groups: Sequence[Group]) -> bool:
    """Whether some order makes every group contiguous."""
    return all(map(_order_cells, overlap_components(groups)))


def longest_prefix(instance: Instance) -> tuple[int, Order]:
    """How many columns from the start one order of all the lines can support, and that order."""

    def attempt(length: int) -> Order | None:
        groups = (group for column in instance.columns[:length] for group in column.groups)
        return interval_order(groups, instance.lines, instance.pinned)

    total = len(instance.columns)
    good, bad = 1, total + 1
    order = attempt(good)
    assert order is not None  # one column's groups are disjoint
    while bad - good > 1:
        length = min(2 * good, total) if bad > total else (good + bad) // 2
        if (found := attempt(length)) is None:
            bad = length
        else:
            good, order = length, found
    return good, order


def overlap_components(groups: Sequence[Group]) -> Iterator[list[Group]]:
    """In each component, every group after the first overlaps an earlier one."""
    groups_of: dict[int, list[Group]] = {}
    for group in groups:
        for line in group:
            groups_of.setdefault(line, []).append(group)
    seen: set[Group] = set()
    for first in groups:
        if first in seen:
            continue
        seen.add(first)
        component = [first]
        for group in component:
            for line in sorted(group):
                for other in groups_of[line]:
                    if other not in seen and not (other <= group or group <= other):
                        seen.add(other)
                        component.append(other)
        yield component


def _order_cells(component: list[Group]) -> list[Group] | None:
    cells, covered = [component[0]], set(component[0])
    for group in component[1:]:
        new = group - covered
        refined = _refine(cells, group, new) or _refine(cells[::-1], group, new)
        if refined is None:
            return None
        cells = refined
        covered |= new
    return cells


def _refine(cells: list[Group], group: Group, new: Group) -> list[Group] | None:
    """Split the cells so that the group is a run of them, with its new lines at the bottom."""
    touched = [index for index, cell in enumerate(cells) if not cell.isdisjoint(group)]
    first, last = touched[0], len(cells) if new else touched[-1]
    cells = [*cells, new]
    if not all(cell <= group for cell in cells[first + 1 : last]):
        return None
    top = [cells[first] - group, cells[first] & group]
    bottom = [cells[last] & group, cells[last] - group]
    return [
        cell for cell in (*cells[:first], *top, *cells[first + 1 : last], *bottom, *cells[last + 1 :]) if cell
    ]


def _nest(chains: list[list[Group]], ranks: dict[int, int]) -> Order:
    """Join lines into ever longer strips. Where there is a choice, follow the ranks, then the numbers."""

    def precedence(strip: Order) -> tuple[int, int]:
        return min(ranks.get(line, len(ranks)) for line in strip), min(strip)

    strip_of: dict[int, Order] = {line: (line,) for line in chains[-1][0]}
    joined: Order = ()
    for cells in chains:
        parts = []
        for cell in cells:
            strips = {strip_of[line][0]: strip_of[line] for line in cell}.values()
            parts.append(tuple(line for strip in sorted(strips, key=precedence) for line in strip))
        ranked = [rank for part in parts if (rank := precedence(part)[0]) < len(ranks)] if ranks else []
        if ranked and ranked[0] > ranked[-1]:
            parts.reverse()
        joined = tuple(line for part in parts for line in part)
        strip_of |= dict.fromkeys(joined, joined)
    return joined
