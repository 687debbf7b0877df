"""Small numbers for the lines, so that tables are as large as the widest column and not the cast."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from storysite.solvers.instance import Instance

IntArray = NDArray[np.int64]
BORDER = 0  # stands above and below every order


class LineIds:
    """A line keeps one id all its life. Afterwards a newcomer takes it."""

    def __init__(self, instance: Instance) -> None:
        self.line_id: dict[int, int] = {}
        self.count = instance.widest + 1
        free = list(range(instance.widest, BORDER, -1))
        for index, column in enumerate(instance.columns):
            before = instance.present(index - 1)
            free += (self.line_id[line] for line in sorted(before - column.present))
            for line in sorted(column.present - before):
                self.line_id[line] = free.pop()

    def of(self, lines: Iterable[int]) -> IntArray:
        return np.array([self.line_id[line] for line in lines], np.int64)

    def scrambled(self, seed: int) -> IntArray:
        """A symmetric table of 48-bit noise by pairs of ids (SplitMix64; NumPy's streams may change)."""
        size = self.count**2
        bits = np.arange(seed * size + 1, (seed + 1) * size + 1, dtype=np.uint64) * np.uint64(
            0x9E3779B97F4A7C15
        )
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
        table = (bits >> np.uint64(16)).astype(np.int64).reshape(self.count, self.count)
        return table ^ table.T
