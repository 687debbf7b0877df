"""At each block crossing, one bundle passes over the other: the one that the eye is likelier to follow."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.layout.geometry import Bridge
from storysite.layout.prominence import Prominence
from storysite.layout.tracing import PlacedFrame
from storysite.layout.y_assignment import Ys
from storysite.solvers.solution import Order

OVERSHOOT = 10  # a bridge runs on until it is this far above or below what it crosses
STILL = 18  # what a line that stays level counts as travelling
WEIGHT = {
    Prominence.LEAD: 5,
    Prominence.PEER: 2,
    Prominence.REGULAR: 2,
    Prominence.MINOR: 1,
    Prominence.CROWD: 0.1,  # a band would hide the lines under it
}


def find_bridges(placed: Sequence[PlacedFrame], prominence: Sequence[Prominence]) -> Iterator[Bridge]:
    for earlier, at in pairwise(placed):
        before, after = earlier.ys, at.ys
        within = {
            line: meeting for meeting, group in at.frame.meetings if group.lasting for line in group.lines
        }
        for swap in at.frame.swaps:
            over, under = sorted(swap, key=lambda bundle: -_claim(bundle, before, after, prominence))
            # All that bend in one crossing share their range of x.
            shared = next(at.bends[line] for line in over + under if line in at.bends)
            for line in over:
                gaps = [(before[line] - before[other], after[line] - after[other]) for other in under]
                fractions = [(g0 + by) / (g0 - g1) for g0, g1 in gaps for by in (-OVERSHOOT, OVERSHOOT)]
                bend = shared._replace(y0=before[line], y1=after[line])
                yield Bridge(line, bend.part(min(fractions), max(fractions)), within.get(line))


def _claim(bundle: Order, before: Ys, after: Ys, prominence: Sequence[Prominence]) -> float:
    """A line that travels far, and a prominent one, is the harder to do without."""
    return max(WEIGHT[prominence[line]] * (STILL + abs(after[line] - before[line])) for line in bundle)
