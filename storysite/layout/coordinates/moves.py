"""Which lines must bend together between two frames, and how much width they need."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.y_assignment import Ys
from storysite.layout.frames import Frame, Swap
from storysite.layout.measures import Measures

# Width for each unit of rise. A bundle needs more than a lone line, or its lines run into one.
BUNDLE_RUN = 0.8
BUNDLE_EASE = 11  # added to that
LONE_RUN = 0.2
EASE = 6  # times the root of the rise, which keeps a small step from being a kink
CROSSING_WIDTH = 42
WEAVE_RUN = 0.5  # where a bundle crosses, for each unit by which the two sides close in
LINE_REACH = 3  # of a line's ink and the air around it


class Shift(NamedTuple):
    line: int
    y0: int
    y1: int


class Move(NamedTuple):
    """Lines that come near each other as they bend, and so share one range of x."""

    frame: int  # that it leads to
    shifts: tuple[Shift, ...]
    top: int  # of its ink
    bottom: int
    outlined: bool  # a meeting that lasts bends with it
    width: float  # at which it looks best; `Measures.run` times that is the least


def find_moves(frames: Sequence[Frame], ys: Sequence[Ys], context: LayoutContext) -> list[Move]:
    """The moves of one row, from left to right."""
    return [
        move
        for index, (before, after) in enumerate(pairwise(ys), 1)
        for move in _moves(index, frames[index], before, after, context)
    ]


def bend_width(moves: Sequence[Move]) -> float:
    """The width that a row's bends would take at their best."""
    widest: dict[int, float] = {}
    for move in moves:
        widest[move.frame] = max(widest.get(move.frame, 0), move.width)
    return sum(widest.values())


def _moves(index: int, frame: Frame, before: Ys, after: Ys, context: LayoutContext) -> Iterator[Move]:
    shifts = [Shift(line, before[line], y) for line, y in after.items() if before.get(line, y) != y]
    if not shifts:
        return
    gap, crossed = context.measures.gap, frame.crossed
    # A meeting that is crossed while it lasts bends as one, with its outline.
    lasting = {line: group for group in frame.groups if group.lasting for line in group.lines}
    weaves = {
        bundle[0]: _weave(swap, before, after, context.measures) for swap in frame.swaps for bundle in swap
    }

    def span(shift: Shift) -> tuple[int, int, Shift]:
        ys, reach = [shift.y0, shift.y1], LINE_REACH + context.bands[shift.line]
        if group := lasting.get(shift.line):
            ys += (each[line] for each in (before, after) for line in group.lines)
            reach = max(context.pads(group)) + 1
        return min(ys) - reach, max(ys) + reach, shift

    for top, bottom, together in _clusters(sorted(map(span, shifts)), gap - 2 * LINE_REACH):
        outlined = any(shift.line in lasting for shift in together)
        crosses = outlined or any(shift.line in crossed for shift in together)
        width = max(_width(together, context), CROSSING_WIDTH * crosses)
        width = max([width, *(weaves.get(shift.line, 0) for shift in together)])
        yield Move(index, tuple(together), top, bottom, outlined, width)


def _clusters(spans: list[tuple[int, int, Shift]], near: int) -> list[tuple[int, int, list[Shift]]]:
    clusters: list[tuple[int, int, list[Shift]]] = []
    for top, bottom, shift in spans:
        together: list[Shift] = []
        if clusters and top <= clusters[-1][1] + near:
            top, reached, together = clusters.pop()
            bottom = max(bottom, reached)
        together.append(shift)
        clusters.append((top, bottom, together))
    return clusters


def _width(shifts: list[Shift], context: LayoutContext) -> float:
    rise = max(abs(shift.y1 - shift.y0) for shift in shifts)
    return max(
        LONE_RUN * rise + EASE * sqrt(rise),
        BUNDLE_RUN * context.measures.bundle * _bundle_rise(shifts, context) + BUNDLE_EASE,
    )


def _weave(swap: Swap, before: Ys, after: Ys, measures: Measures) -> float:
    """Bundles that pass too abruptly chop each other into dots."""
    upper, lower = swap
    closing = sum(abs(after[line] - before[line]) for line in (upper[0], lower[0]))
    return WEAVE_RUN * measures.bundle * closing + 2 * BUNDLE_EASE if min(len(upper), len(lower)) > 1 else 0


def _bundle_rise(shifts: list[Shift], context: LayoutContext) -> float:
    """The tallest rise that two close lines make side by side. Beside a band, a rise counts for more."""
    gap, bands = context.measures.gap, context.bands
    rising = [shift for shift in shifts if shift.y1 < shift.y0]
    falling = [shift for shift in shifts if shift.y1 > shift.y0]
    return max(
        (
            max(abs(a.y1 - a.y0), abs(b.y1 - b.y0)) * (1 + (bands[a.line] + bands[b.line]) / (2 * gap))
            for side in (rising, falling)
            for a, b in pairwise(sorted(side, key=lambda shift: shift.y0))
            if abs(b.y0 - a.y0) + abs(b.y1 - a.y1) < 4 * gap + 2 * (bands[a.line] + bands[b.line])
        ),
        default=0,
    )
