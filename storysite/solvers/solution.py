"""An order of the lines for every column, and the block crossings between them."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, fields
from typing import Any, Literal

Order = tuple[int, ...]
# Places a..b trade with b+1..c, counted from 1 among the lines present on both sides.
Crossing = tuple[int, int, int]
Stop = Literal["time_limit", "interrupt"]


@dataclass(frozen=True)
class Solution:
    """A solver's answer. Lines are indexes into `Timeline.characters`; `start` is the left edge's order."""

    solver: str
    objective: str
    start: Order
    orders: tuple[Order, ...]
    crossings: tuple[tuple[Crossing, ...], ...]  # those that lead to each column
    lower_bound: int
    stopped: Stop | None = None  # why an exact search ended without its proof

    @property
    def block_crossings(self) -> int:
        return count_blocks(self.crossings)

    @property
    def pairwise_crossings(self) -> int:
        return count_pairs(self.crossings)

    @property
    def cost(self) -> int:
        return self.block_crossings if self.objective == "block" else self.pairwise_crossings

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.cost

    def to_data(self) -> dict[str, Any]:
        """Plain data that survives JSON, for a cache."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Solution":
        """The inverse of `to_data`."""
        return cls(
            data["solver"],
            data["objective"],
            tuple(data["start"]),
            tuple(map(tuple, data["orders"])),
            tuple(tuple((a, b, c) for a, b, c in step) for step in data["crossings"]),
            data["lower_bound"],
            data["stopped"],
        )


def cross(order: Order, crossing: Crossing) -> Order:
    """The order after a block crossing."""
    a, b, c = crossing
    return order[: a - 1] + order[b:c] + order[a - 1 : b] + order[c:]


def restrict(order: Order, lines: Set[int]) -> Order:
    """The order of just these lines."""
    return tuple(filter(lines.__contains__, order))


def count_blocks(steps: Iterable[Sequence[Crossing]]) -> int:
    """The block crossings, given those that lead to each column."""
    return sum(map(len, steps))


def count_pairs(steps: Iterable[Sequence[Crossing]]) -> int:
    """The pairwise crossings, given the block crossings that lead to each column."""
    return sum((b - a + 1) * (c - b) for step in steps for a, b, c in step)
