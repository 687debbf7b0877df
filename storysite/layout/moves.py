"""Which lines must bend together between two frames, and how much width they need."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

from storysite.layout.frames import Frame, Swap
from storysite.layout.metrics import GAP, PAD
from storysite.layout.y_assignment import Heights

# Width for each pixel of rise. A bundle needs more than a lone line, or its lines run into one.
BUNDLE_RUN = 0.72
LONE_RUN = 0.25
EASE = 6.5  # times the root of the rise, which keeps a small step from being a kink
CROSSING_WIDTH = 48
WEAVE_RUN = 0.5  # where a bundle crosses, for each pixel by which the two sides close in
LINE_REACH = 4


class Shift(NamedTuple):
    line: int
    y0: int
    y1: int


class Move(NamedTuple):
    """Lines that come near each other as they bend, and so share one range of x."""

    shifts: tuple[Shift, ...]
    top: int
    bottom: int
    crosses: bool
    reach: int  # of the ink above and below each line
    width: int


def find_moves(frame: Frame, before: Heights, after: Heights, least_width: int) -> Iterator[Move]:
    crossed = frame.crossed
    shifts = [Shift(line, before[line], y) for line, y in after.items() if before.get(line, y) != y]
    # A meeting that is crossed while it lasts bends as one, with its outline.
    mates = {line: group.lines for group in frame.groups if group.lasting for line in group.lines}
    weaves = {bundle[0]: _weave(swap, before, after) for swap in frame.swaps for bundle in swap}

    def span(shift: Shift) -> tuple[int, int, Shift]:
        ys = [shift.y0, shift.y1, *(before[line] for line in mates.get(shift.line, ()))]
        return min(ys), max(ys), shift

    for top, bottom, together in _clusters(sorted(map(span, shifts))):
        outlined = any(shift.line in mates for shift in together)
        crosses = outlined or any(shift.line in crossed for shift in together)
        width = max(_width(together), CROSSING_WIDTH * crosses, least_width)
        width = max([width, *(weaves.get(shift.line, 0) for shift in together)])
        yield Move(tuple(together), top, bottom, crosses, PAD + 1 if outlined else LINE_REACH, width)


def _clusters(spans: list[tuple[int, int, Shift]]) -> list[tuple[int, int, list[Shift]]]:
    clusters: list[tuple[int, int, list[Shift]]] = []
    for top, bottom, shift in spans:
        together: list[Shift] = []
        if clusters and top <= clusters[-1][1] + GAP:
            top, reached, together = clusters.pop()
            bottom = max(bottom, reached)
        together.append(shift)
        clusters.append((top, bottom, together))
    return clusters


def _width(shifts: list[Shift]) -> int:
    rise = max(abs(shift.y1 - shift.y0) for shift in shifts)
    return ceil(max(LONE_RUN * rise + EASE * sqrt(rise), BUNDLE_RUN * _bundle_rise(shifts) + GAP))


def _weave(swap: Swap, before: Heights, after: Heights) -> int:
    """Bundles that pass too abruptly chop each other into dots."""
    upper, lower = swap
    closing = sum(abs(after[line] - before[line]) for line in (upper[0], lower[0]))
    return ceil(WEAVE_RUN * closing) + 2 * GAP if min(len(upper), len(lower)) > 1 else 0


def _bundle_rise(shifts: list[Shift]) -> int:
    """The tallest rise that two close lines make side by side."""
    rising = [shift for shift in shifts if shift.y1 < shift.y0]
    falling = [shift for shift in shifts if shift.y1 > shift.y0]
    return max(
        (
            max(abs(a.y1 - a.y0), abs(b.y1 - b.y0))
            for side in (rising, falling)
            for a, b in pairwise(sorted(side, key=lambda shift: shift.y0))
            if abs(b.y0 - a.y0) + abs(b.y1 - a.y1) < 4 * GAP
        ),
        default=0,
    )
