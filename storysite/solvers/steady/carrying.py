"""Making a valid drawing of an edited story out of the old one, with no regard for its cost."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from storysite.solvers.drawing import crossing_between, together
from storysite.solvers.instance import Group, Instance, Layer
from storysite.solvers.solution import Order, restrict
from storysite.solvers.sorting import untangle
from storysite.solvers.steady.matching import OldDrawing

Frames = list[list[Order]]  # as from `Drawing.frames`


def carried_over(instance: Instance, old: OldDrawing) -> Frames:
    """The old drawing itself, if it is valid. Lines wait at the bottom of columns that they were not in."""
    frames: Frames = []
    before: Order = ()
    for index, column in enumerate(instance.columns):
        everyone = (*restrict(before, column.present), *sorted(column.present))
        order = _gathered(_completed(old.orders[index], everyone), column)
        if index:
            start = restrict(before, instance.shared(index))
            steps = [_completed(step, start) for step in old.steps[index]]
            frames.append([*joined(start, order, column.lasting, steps), order])
        else:
            frames.append([instance.with_pins(order)])
        before = frames[-1][-1]
    return frames


def joined(
    before: Order, after: Order, lasting: Sequence[Group], steps: Sequence[Order] = ()
) -> Iterator[Order]:
    """The order after each crossing between two columns, by way of those `steps` that are allowed."""
    shared = set(before).intersection(after)
    order = restrict(before, shared)
    for step in (*steps, restrict(after, shared)):
        if step != order and all(together(step, group) for group in lasting):
            if breakpoints(order, step) == 3 and _spares(order, step, lasting):
                yield step
            else:
                yield from untangle(order, step, lasting)
            order = step


def breakpoints(before: Order, after: Order) -> int:
    """How many neighbours, the edges included, are parted. Three means one block crossing."""
    below = dict(zip((-1, *after), (*after, -1), strict=True))
    return sum(below[upper] != lower for upper, lower in zip((-1, *before), (*before, -1), strict=True))


def _gathered(order: Order, column: Layer) -> Order:
    """Bring each group together, where most of it is."""
    for group in column.groups:
        if not together(order, group):
            runs = [tuple(run) for inside, run in groupby(order, group.__contains__) if inside]
            top = order.index(max(runs, key=len)[0])
            above, below = (
                [line for line in part if line not in group] for part in (order[:top], order[top:])
            )
            order = (*above, *restrict(order, group), *below)
    return order


def _spares(before: Order, after: Order, lasting: Sequence[Group]) -> bool:
    """Whether the crossing lies within each group that it touches, or moves that group whole."""
    a, b, c = crossing_between(before, after)
    upper, lower = set(before[a - 1 : b]), set(before[b:c])
    moved = upper | lower
    return all(moved <= group or group <= upper or group <= lower or not group & moved for group in lasting)


def _completed(order: Order, everyone: Order) -> Order:
    return tuple(dict.fromkeys((*order, *everyone)))
