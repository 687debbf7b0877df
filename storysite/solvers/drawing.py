"""Orders and crossings for an instance, as solvers pass them between each other."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from itertools import accumulate

from storysite.solvers.instance import Group, Instance
from storysite.solvers.solution import Crossing, Order, cross


@dataclass(frozen=True)
class Drawing:
    orders: tuple[Order, ...]
    crossings: tuple[tuple[Crossing, ...], ...]  # those that lead to each column; none to the first

    @property
    def blocks(self) -> int:
        return sum(map(len, self.crossings))

    @property
    def pairs(self) -> int:
        return sum((b - a + 1) * (c - b) for step in self.crossings for a, b, c in step)

    def cost(self, objective: str) -> int:
        return self.blocks if objective == "block" else self.pairs

    def rank(self, objective: str) -> tuple[int, int]:
        """Lower is better: the other kind of crossing breaks ties."""
        return (self.blocks, self.pairs) if objective == "block" else (self.pairs, self.blocks)

    def frames(self) -> list[list[Order]]:
        """For each column, the order after each crossing that leads to it, and last its own."""
        frames = [[self.orders[0]]]
        for before, step, order in zip(self.orders, self.crossings[1:], self.orders[1:], strict=False):
            between = list(accumulate(step, cross, initial=restrict(before, set(order))))[1:] if step else []
            frames.append([*between, order])
        return frames


def from_frames(instance: Instance, frames: Iterable[Sequence[Order]]) -> Drawing:
    """Make a drawing from each column's frames, the last of which is its order.

    Frames may hold absent lines. Among the lines that can cross, each frame is at most one
    block crossing away from the one before.
    """
    orders: list[Order] = []
    crossings = []
    for index, column_frames in enumerate(frames):
        step = []
        if index:
            shared = instance.shared(index)
            before = restrict(orders[-1], shared)
            for frame in column_frames:
                after = restrict(frame, shared)
                if after != before:
                    step.append(crossing_between(before, after))
                before = after
        orders.append(restrict(column_frames[-1], instance.present(index)))
        crossings.append(tuple(step))
    return Drawing(tuple(orders), tuple(crossings))


def mirrored(instance: Instance, drawing: Drawing) -> Drawing:
    return from_frames(instance, ([frame[::-1] for frame in frames] for frames in drawing.frames()))


def backwards(drawing: Drawing) -> Drawing:
    undone = [tuple((a, a + c - b - 1, c) for a, b, c in reversed(step)) for step in drawing.crossings[1:]]
    return Drawing(drawing.orders[::-1], ((), *reversed(undone)))


def restrict(order: Order, lines: Set[int]) -> Order:
    """`lines` are some of the order's."""
    return order if len(order) == len(lines) else tuple(filter(lines.__contains__, order))


def crossing_between(before: Order, after: Order) -> Crossing:
    """The orders are exactly one block crossing apart."""
    top = next(place for place, line in enumerate(before) if line != after[place])
    middle = before.index(after[top])
    return top + 1, middle, middle + after.index(before[top]) - top


def together(order: Order, group: Group) -> bool:
    first = min(map(order.index, group))
    return group.issuperset(order[first : first + len(group)])
