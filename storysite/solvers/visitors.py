"""Move short-lived lines to the edge of their meetings, where they part no lines that run on.

A line trades places with a neighbour that is beside it, and in the same groups, all its life.
That changes no count of crossings, and spares the chart two bends for every visitor.
"""

from collections.abc import Sequence

from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Instance

Places = list[int]
MOST_STEPS = 30_000_000  # places looked at; only a crowd of hundreds who are all alike gets here


def visitors_to_edges(instance: Instance, drawing: Drawing) -> Drawing:
    """The same crossings, with each line as near the edge of its meetings as it can slide."""
    frames = [[list(frame) for frame in column] for column in drawing.frames()]
    groups = [{line: group for group in column.groups for line in group} for column in instance.columns]

    def parted(line: int) -> tuple[int, int]:
        """Where it enters and leaves: the mates, and all the lines, that must make way on the nearer side."""
        mates = others = 0
        span = instance.spans[line]
        for column, beyond in ((span[0], span[0] - 1), (span[-1], span[-1] + 1)):
            order, staying = frames[column][-1], instance.present(beyond)
            place = order.index(line)
            sides = staying.intersection(order[:place]), staying.intersection(order[place:])
            mates += min(len(side.intersection(groups[column].get(line, ()))) for side in sides)
            others += min(map(len, sides))
        return mates, others

    def slide(line: int, rows: Sequence[Places], step: int) -> bool:
        other = _neighbour(line, rows, step)
        if other is None or any(groups[c].get(line) != groups[c].get(other) for c in instance.spans[line]):
            return False
        for row in rows:
            place = row.index(line)
            row[place], row[place + step] = other, line
        return True

    steps = 0
    for line in sorted(
        instance.spans.keys() - set(instance.pinned), key=lambda n: (len(instance.spans[n]), n)
    ):
        if steps > MOST_STEPS:
            break
        if parted(line) == (0, 0):
            continue
        first, *later = instance.spans[line]
        rows = [frames[first][-1], *(frame for column in later for frame in frames[column])]
        risen = 0
        while slide(line, rows, -1):
            risen += 1
        costs = [parted(line)]
        while slide(line, rows, 1):
            costs.append(parted(line))
        best = min(range(len(costs)), key=lambda place: (costs[place], abs(place - risen)))
        for _ in costs[best + 1 :]:
            slide(line, rows, -1)
        steps += len(costs) * sum(map(len, rows))
    return from_frames(instance, ([tuple(frame) for frame in column] for column in frames))


def _neighbour(line: int, rows: Sequence[Places], step: int) -> int | None:
    """The line that is next to this one in every row, if any is."""

    def beside(row: Places) -> int | None:
        place = row.index(line) + step
        return row[place] if 0 <= place < len(row) else None

    other = beside(rows[0])
    return other if all(beside(row) == other for row in rows) else None
