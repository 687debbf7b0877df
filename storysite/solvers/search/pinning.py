"""Make a drawing keep the start order, by a few block crossings at the left edge.

A sweep makes only crossings that the next meeting needs. From a fixed start it can be cheaper to
sort the lines at once for many meetings (the paper's Proposition 1).
"""

from collections.abc import Iterator
from itertools import combinations

from storysite.solvers.breakpoints import Breakpoints, Cuts
from storysite.solvers.drawing import Drawing, from_frames, mirrored
from storysite.solvers.instance import Instance
from storysite.solvers.solution import cross, restrict

MOST_BREAKS = 30  # with more, sorting is slow and seldom pays


def with_pins(instance: Instance, drawing: Drawing) -> Iterator[Drawing]:
    """Ways to do so, from the drawing and from its mirror image."""
    for each in (drawing, mirrored(instance, drawing)):
        first, second, *later = each.frames()
        rank = {line: place for place, line in enumerate(instance.pinned)}
        way = [first[0]]
        while cuts := _best_cuts([rank[line] for line in restrict(way[-1], rank.keys())]):
            order = way[-1]
            places = [place for place, line in enumerate(order) if line in rank] + [len(order)]
            top, middle, bottom = (places[cut] for cut in cuts)
            way.append(cross(order, (top + 1, middle, bottom)))
        if instance.keeps_pins(way[-1]):
            yield from_frames(instance, [[way[-1]], [*way[::-1], *second], *later])


def _best_cuts(ranks: list[int]) -> Cuts | None:
    """The block crossing that makes the most neighbours of ascending ranks; none if sorted or hopeless."""
    breaks = Breakpoints(ranks)
    if len(breaks.cuts) > MOST_BREAKS:
        return None
    return max(combinations(breaks.cuts, 3), key=breaks.mended_by, default=None)
