"""Sorting by block crossings: from one column's order to the next, and from the start order."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from storysite.solvers.drawing import Drawing, from_frames, mirrored
from storysite.solvers.instance import Group, Instance
from storysite.solvers.solution import Order, cross, restrict

Cuts = tuple[int, int, int]  # the slices top:middle and middle:bottom trade places
MOST_BREAKS = 30  # with more, sorting into the start order is slow and seldom pays


class Breakpoints:
    """`cuts` are the gaps where one is not followed by the next, ends included."""

    def __init__(self, ranks: list[int]) -> None:
        self._padded = padded = [min(ranks, default=0) - 1, *ranks, max(ranks, default=-1) + 1]
        self.cuts = [cut for cut in range(len(ranks) + 1) if padded[cut] + 1 != padded[cut + 1]]

    def mended_by(self, cuts: Cuts) -> int:
        top, middle, bottom = cuts
        links = (top, middle), (bottom, top), (middle, bottom)
        return sum(self._padded[upper] + 1 == self._padded[lower + 1] for upper, lower in links)


def from_column_orders(instance: Instance, orders: Sequence[Order]) -> Drawing:
    """A drawing with these orders, in which no pair of lines crosses twice between two columns."""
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


def sorted_to_pins(instance: Instance, drawing: Drawing) -> Iterator[Drawing]:
    """The drawing and its mirror image, made to keep the start order by a few crossings at the left edge.

    The beam search makes only crossings that the next meeting needs. From a fixed start it can be cheaper
    to sort the lines at once for many meetings (the paper's Proposition 1).
    """
    for each in (drawing, mirrored(instance, drawing)):
        first, second, *later = each.frames()
        rank = {line: place for place, line in enumerate(instance.with_pins(first[0]))}
        way = [first[0]]
        while cuts := _most_mending_cuts([rank[line] for line in way[-1]]):
            top, middle, bottom = cuts
            way.append(cross(way[-1], (top + 1, middle, bottom)))
        if instance.keeps_pins(way[-1]):
            yield from_frames(instance, [[way[-1]], [*way[::-1], *second], *later])


def _most_mending_cuts(ranks: list[int]) -> Cuts | None:
    """The block crossing that makes the most neighbours of ascending ranks; none if sorted or hopeless."""
    breaks = Breakpoints(ranks)
    if len(breaks.cuts) > MOST_BREAKS:
        return None
    return max(combinations(breaks.cuts, 3), key=breaks.mended_by, default=None)
