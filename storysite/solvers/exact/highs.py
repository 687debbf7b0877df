"""Linear programs over variables from 0 to 1, in HiGHS's terms."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

# The least and the most of some literals that hold. A literal is a variable's number from 1,
# or its negative for one less the variable.
Row = tuple[int, int, Sequence[int]]
TOLERANCE = 1e-3


def new_model(prices: Sequence[int]) -> Any:
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    size = len(prices)
    highs.addCols(size, np.array(prices, float), np.zeros(size), np.ones(size), 0, [], [], [])
    return highs


def add_rows(highs: Any, rows: Sequence[Row]) -> None:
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
    return bool(highs.getModelStatus().name == "kOptimal")
