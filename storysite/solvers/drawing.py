"""Orders and crossings for an instance, as solvers pass them between each other."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from storysite.solvers.instance import Group, Instance, Layer
from storysite.solvers.solution import Crossing, Order, count_blocks, count_pairs, cross, restrict


@dataclass(frozen=True)
class Drawing:
    """An order for each column of an instance, and the block crossings between them."""

    orders: tuple[Order, ...]
    crossings: tuple[tuple[Crossing, ...], ...]  # those that lead to each column; none to the first

    @cached_property
    def blocks(self) -> int:
        return count_blocks(self.crossings)

    @cached_property
    def pairs(self) -> int:
        return count_pairs(self.crossings)

    def cost(self, objective: str) -> int:
        """The crossings of the kind that the objective names."""
        return self.blocks if objective == "block" else self.pairs

    def costs(self, objective: str) -> list[int]:
        """For each column, the cost of the crossings that lead to it."""
        count = count_blocks if objective == "block" else count_pairs
        return [count([step]) for step in self.crossings]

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


def from_orders(instance: Instance, path: Sequence[Order]) -> Drawing:
    """Follow a path of orders of all the lines, one block crossing apart, as late as each column allows."""
    frames, step = [], 0
    for column in instance.columns:
        first = step
        while not supports(path[step], column):
            step += 1
        frames.append(path[first : step + 1])
    return from_frames(instance, frames)


def mirrored(instance: Instance, drawing: Drawing) -> Drawing:
    """The drawing upside down."""
    crossings = []
    for index, step in enumerate(drawing.crossings):
        end = len(instance.shared(index)) + 1 if step else 0
        crossings.append(tuple((end - c, end - b - 1, end - a) for a, b, c in step))
    return Drawing(tuple(order[::-1] for order in drawing.orders), tuple(crossings))


def backwards(drawing: Drawing) -> Drawing:
    """The drawing from right to left, as one of `Instance.backwards`."""
    undone = [tuple((a, a + c - b - 1, c) for a, b, c in reversed(step)) for step in drawing.crossings[1:]]
    return Drawing(drawing.orders[::-1], ((), *reversed(undone)))


def weighted_pairs(instance: Instance, drawing: Drawing, weights: Mapping[int, int]) -> Iterator[int]:
    """For each column, the pairwise crossings that lead to it if each line stands for several."""
    weight = weights.__getitem__
    for index, step in enumerate(drawing.crossings):
        pairs = 0
        order = restrict(drawing.orders[index - 1], instance.present(index)) if step else ()
        for a, b, c in step:
            pairs += sum(map(weight, order[a - 1 : b])) * sum(map(weight, order[b:c]))
            order = cross(order, (a, b, c))
        yield pairs


def crossing_between(before: Order, after: Order) -> Crossing:
    """The block crossing that turns one order into the other. Assumes that one does."""
    top = next(place for place, line in enumerate(before) if line != after[place])
    middle = before.index(after[top])
    return top + 1, middle, middle + after.index(before[top]) - top


def supports(order: Order, column: Layer) -> bool:
    """Whether every group of the column is contiguous. The order may hold absent lines."""
    if len(order) > len(column.present):
        order = restrict(order, column.present)
    return all(together(order, group) for group in column.groups)


def together(order: Order, group: Group) -> bool:
    """Whether the group is contiguous. Assumes that the order has all its lines."""
    first = min(map(order.index, group))
    return group.issuperset(order[first : first + len(group)])


def oriented(instance: Instance, drawing: Drawing) -> Drawing:
    """The drawing or its mirror image: whichever keeps the pins, else has the first line nearer the top."""
    if len(instance.pinned) > 1:
        upside_down = instance.keeps_pins(drawing.orders[0][::-1])
    else:
        order = next((order for order in drawing.orders if len(order) > 1), ())
        places = [order.index(line) for line in sorted(order)]
        upside_down = places > [len(order) - 1 - place for place in places]
    return mirrored(instance, drawing) if upside_down else drawing
