"""Block crossings that lead from one order to another with no pair of lines crossing twice."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.solvers.breakpoints import Breakpoints, Cuts
from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Group, Instance
from storysite.solvers.solution import Order, restrict


def from_column_orders(instance: Instance, orders: Sequence[Order]) -> Drawing:
    frames = [[orders[0]]]
    for index, (before, after) in enumerate(pairwise(orders), 1):
        shared, lasting = instance.shared(index), instance.columns[index].lasting
        frames.append([*untangle(restrict(before, shared), restrict(after, shared), lasting), after])
    return from_frames(instance, frames)


def untangle(before: Order, after: Order, lasting: Sequence[Group]) -> Iterator[Order]:
    """The order after each crossing. Lasting groups are sorted first; no crossing then cuts them."""
    ranks = [after.index(line) for line in before]
    tops = [min(map(before.index, group)) for group in lasting]
    stretches = [(top, top + len(group)) for top, group in zip(tops, lasting, strict=True)]
    for first, last in (*stretches, (0, len(ranks))):
        while cuts := _best_cuts(ranks[first:last]):
            top, middle, bottom = (first + cut for cut in cuts)
            ranks[top:bottom] = ranks[middle:bottom] + ranks[top:middle]
            yield tuple(after[rank] for rank in ranks)


def _best_cuts(ranks: list[int]) -> Cuts | None:
    """Of the crossings that only put pairs right, the one that makes the most final neighbours."""
    if ranks == sorted(ranks):
        return None
    breaks = Breakpoints(ranks)
    cuts = breaks.cuts

    def moves() -> Iterator[Cuts]:
        for at, middle in enumerate(cuts[1:-1], 1):
            for top in reversed(cuts[:at]):
                least = min(ranks[top:middle])
                if least < ranks[middle]:
                    break
                for bottom in cuts[at + 1 :]:
                    if least < max(ranks[middle:bottom]):
                        break
                    yield top, middle, bottom

    return max(moves(), key=lambda move: (breaks.mended_by(move), move[2] - move[0]))
