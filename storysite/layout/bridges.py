"""At each block crossing, the bundle that travels further passes over the other."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.layout.geometry import Bridge
from storysite.layout.heights import Heights
from storysite.layout.spacing import Station
from storysite.solvers.solution import Order

OVERSHOOT = 15  # a bridge runs on until it is this far above or below what it crosses


def find_bridges(stations: Sequence[Station]) -> Iterator[Bridge]:
    for earlier, station in pairwise(stations):
        before, after = earlier.heights, station.heights
        for swap in station.frame.swaps:
            over, under = sorted(swap, key=lambda bundle: -_travel(bundle, before, after))
            # All that bend in one crossing share their range of x.
            shared = next(station.bends[line] for line in over + under if line in station.bends)
            for line in over:
                gaps = [(before[line] - before[other], after[line] - after[other]) for other in under]
                fractions = [(g0 + by) / (g0 - g1) for g0, g1 in gaps for by in (-OVERSHOOT, OVERSHOOT)]
                bend = shared._replace(y0=before[line], y1=after[line])
                yield Bridge(line, bend.part(min(fractions), max(fractions)))


def _travel(bundle: Order, before: Heights, after: Heights) -> float:
    return sum(abs(after[line] - before[line]) for line in bundle) / len(bundle)
