"""Solve an integer program with HiGHS."""

from collections.abc import Callable, Sequence
from math import ceil

import numpy as np

from storysite.solvers.exact.highs import TOLERANCE, Row, add_rows, is_solved, new_model


def branch(
    prices: Sequence[int], integers: int, rows: Sequence[Row], tell: Callable[[list[int] | int], None]
) -> None:
    """Tells ever better values for the first variables, which are whole, and ever higher bounds."""
    highs = new_model(prices)
    add_rows(highs, rows)
    highs.changeColsIntegrality(integers, np.arange(integers), np.ones(integers, np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 1 - 2 * TOLERANCE)

    def tell_values(values: Sequence[float]) -> None:
        tell([round(value) for value in values[:integers]])

    def tell_bound(bound: float) -> None:
        tell(ceil(max(bound, 0) - TOLERANCE))

    highs.cbMipImprovingSolution += lambda event: tell_values(event.data_out.mip_solution)
    highs.cbMipInterrupt += lambda event: tell_bound(event.data_out.mip_dual_bound)
    highs.run()
    if is_solved(highs):
        tell_values(highs.getSolution().col_value)
        tell_bound(highs.getInfo().mip_dual_bound)
