"""Linear programs over variables from 0 to 1, in HiGHS's terms."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from math import ceil, isfinite
from queue import SimpleQueue
from typing import Any

import numpy as np

from storysite.solvers.exact.clock import Clock, Stopped

# The least and the most of some literals that hold. A literal is a variable's number from 1,
# or its negative for one less the variable.
Constraint = tuple[int, int, Sequence[int]]
TOLERANCE = 1e-3


def new_model(prices: Sequence[int]) -> Any:
    """A silent HiGHS model with one variable for each price, to be minimised."""
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    size = len(prices)
    highs.addCols(size, np.array(prices, float), np.zeros(size), np.ones(size), 0, [], [], [])
    return highs


def add_rows(highs: Any, rows: Sequence[Constraint]) -> None:
    """Add constraints to a model."""
    starts, variables, factors, ranges = [], list[int](), list[int](), []
    for least, most, literals in rows:
        terms = Counter[int]()
        for literal in literals:
            terms[abs(literal) - 1] += 1 if literal > 0 else -1
        starts.append(len(variables))
        variables += terms.keys()
        factors += terms.values()
        constant = sum(literal < 0 for literal in literals)
        ranges.append((least - constant, most - constant))
    least_each, most_each = np.array(ranges, float).T
    highs.addRows(len(rows), least_each, most_each, len(variables), starts, variables, factors)


def is_solved(highs: Any) -> bool:
    """Whether the last run proved an optimum."""
    return bool(highs.getModelStatus().name == "kOptimal")


def run(highs: Any, clock: Clock) -> None:
    """Solve a model. Raises `Stopped` if time runs out first, though HiGHS can be slow to notice."""
    highs.setOptionValue("time_limit", highs.getRunTime() + clock.remaining)
    highs.run()
    if highs.getModelStatus().name == "kTimeLimit":
        raise Stopped("time_limit")


def branch(
    prices: Sequence[int], integers: int, rows: Sequence[Constraint], clock: Clock
) -> Iterator[list[int] | int]:
    """Solve with the first `integers` variables whole. Yields their better values, and higher bounds."""
    highs = new_model(prices)
    add_rows(highs, rows)
    highs.changeColsIntegrality(integers, np.arange(integers), np.ones(integers, np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 1 - 2 * TOLERANCE)
    found: SimpleQueue[list[int] | int | None] = SimpleQueue()

    def put_values(values: Sequence[float]) -> None:
        found.put([round(value) for value in values[:integers]])

    def put_bound(bound: float) -> None:
        if isfinite(bound):
            found.put(ceil(max(bound, 0) - TOLERANCE))

    def work() -> None:
        try:
            run(highs, clock)
            if is_solved(highs):
                put_values(highs.getSolution().col_value)
                put_bound(highs.getInfo().mip_dual_bound)
            elif highs.getModelStatus().name != "kInfeasible":
                raise RuntimeError(f"HiGHS ended with {highs.getModelStatus().name}")
        finally:
            found.put(None)

    highs.cbMipImprovingSolution += lambda event: put_values(event.data_out.mip_solution)
    highs.cbMipInterrupt += lambda event: put_bound(event.data_out.mip_dual_bound)
    # HiGHS reports through callbacks, so it runs on a thread while this one yields.
    with ThreadPoolExecutor(1) as thread:
        outcome = thread.submit(work)
        yield from iter(found.get, None)
        outcome.result()
