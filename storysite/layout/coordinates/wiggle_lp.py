"""Heights of least cost under piecewise linear prices on their differences.

The linear program is solved as its dual, a flow of least cost, whose basis is a third of the size.
Long stories are solved in overlapping windows, so that time grows in step with length.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from graphlib import TopologicalSorter
from math import inf

import highspy
import numpy as np
from numpy.typing import NDArray

GROUND = -1  # a node fixed at height 0

OVERLAP = 0.4  # of a window
# A yielding term loses up to this share of its price, and half of that at this strain.
MOST_YIELD = 0.7
HALF_YIELD = 36
_FIRM = 1e3  # stands in for "never" against a node that an earlier window has fixed

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]


class WiggleLP:
    """Prices on `height[v] - height[u]`. Nodes are numbered from 0, from left to right."""

    def __init__(self) -> None:
        self._yielding: set[tuple[int, int, int]] = set()
        self._prices: defaultdict[tuple[int, int, int], list[float]] = defaultdict(lambda: [0.0, 0.0])

    def add(self, u: int, v: int, rest: int, under: float, over: float) -> None:
        """Charge `under` for each pixel by which the difference falls short of `rest`, `over` past it."""
        prices = self._prices[u, v, rest]
        prices[0] += under
        prices[1] += over

    def join(self, u: int, v: int, rest: int, price: float) -> None:
        """Charge `price` either way, and less once stretched: one long move beats two short ones."""
        self.add(u, v, rest, price, price)
        self._yielding.add((u, v, rest))

    def solve(self, window: int) -> list[int]:
        """Whole-number heights, found for about `window` nodes at a time."""
        ends = np.array(list(self._prices), dtype=np.int64)
        prices = np.array(list(self._prices.values())) * _jitter(len(ends))
        latest = ends[:, :2].max(axis=1)
        yielding = np.array([key in self._yielding for key in self._prices])
        order = np.argsort(latest, kind="stable")
        ends, prices, latest, yielding = ends[order], prices[order], latest[order], yielding[order]
        nodes = int(latest[-1]) + 1
        heights = np.zeros(nodes + 1, dtype=np.int64)  # the last is the ground
        first = stop = 0
        while stop < nodes:
            stop = nodes if nodes - first < 1.5 * window else first + window
            inside = slice(*np.searchsorted(latest, (first, stop)))
            flow = _MinCostFlow(ends[inside], heights, first, stop)
            heights[first:stop] = flow.solve(prices[inside])
            eased = prices[inside] * _easing(ends[inside], yielding[inside], heights)
            heights[first:stop] = flow.solve(eased)
            first = stop - int(OVERLAP * window)
        return self._settle(heights[:-1].tolist())

    def _settle(self, heights: list[int]) -> list[int]:
        """Push nodes down where a window had to squeeze between two that an earlier one had fixed."""
        limits = [key for key, (under, _) in self._prices.items() if under == inf]
        if all(heights[v] - heights[u] >= rest for u, v, rest in limits):
            return heights
        return list(longest_paths(dict(enumerate(heights)), limits).values())


def longest_paths(starts: Mapping[int, int], steps: Iterable[tuple[int, int, int]]) -> dict[int, int]:
    """The least values, from `starts` up, with `v` at least `step` past `u` for each `(u, v, step)`.

    The steps have no cycle. A node that no start leads to is left out.
    """
    before: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for u, v, step in steps:
        before[v][u] = max(step, before[v].get(u, 0))
    least = dict(starts)
    for v in TopologicalSorter(before).static_order():
        if reached := [least[u] + step for u, step in before[v].items() if u in least]:
            least[v] = max(least.get(v, reached[0]), *reached)
    return least


def _jitter(count: int) -> Floats:
    """Slightly unequal prices leave one optimum, so it does not matter how the solver breaks ties."""
    index = np.arange(2 * count, dtype=np.int64).reshape(count, 2) % 65521
    return 1 + (index * index * 40503 + index * 9973) % 65521 / 65521 / 500


def _easing(ends: Integers, yielding: NDArray[np.bool_], heights: Integers) -> Floats:
    """Factors for the prices of a second round. Reweighting is the linear way to a concave cost."""
    strain = abs(heights[ends[:, :2]] @ (-1, 1) - ends[:, 2]) * yielding
    return np.reshape(1 - MOST_YIELD * strain / (strain + HALF_YIELD), (-1, 1))


class _MinCostFlow:
    """The dual for the nodes of one window. Under new prices it is solved from where it stood."""

    def __init__(self, ends: Integers, heights: Integers, first: int, stop: int) -> None:
        nodes, free = ends[:, :2], ends[:, :2] >= first
        self._most_under = np.where(free.all(axis=1), inf, _FIRM)
        flow = highspy.HighsLp()
        flow.num_col_, flow.num_row_ = len(ends), stop - first
        flow.col_cost_ = (ends[:, 2] + np.where(free, 0, heights[nodes]) @ (1, -1)).astype(float)
        flow.col_lower_ = flow.col_upper_ = np.zeros(len(ends))
        flow.row_lower_ = flow.row_upper_ = np.zeros(stop - first)
        flow.a_matrix_.start_ = np.concatenate([[0], np.cumsum(free.sum(axis=1))])
        flow.a_matrix_.index_ = nodes[free] - first
        flow.a_matrix_.value_ = np.broadcast_to((-1.0, 1.0), nodes.shape)[free]

        self._solver = solver = highspy.Highs()  # type: ignore[no-untyped-call]
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("presolve", "off")
        solver.setOptionValue("solver", "simplex")
        solver.passModel(flow)

    def solve(self, prices: Floats) -> Integers:
        solver, under = self._solver, np.minimum(prices[:, 0], self._most_under)
        solver.changeColsBounds(
            len(prices), np.arange(len(prices), dtype=np.int32), -under, prices[:, 1].copy()
        )
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"the layout has no optimum: {solver.getModelStatus()}")
        return np.rint(solver.getSolution().row_dual).astype(np.int64)
