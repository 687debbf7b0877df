"""The height of every line in every frame, with the least vertical travel.

After Dobler, Hegemann, Nöllenburg and Wolff, "Optimizing Wiggle in Storylines" (2025). A meeting is
one rigid node for as long as it lasts uncrossed, and so is a line between two meetings. That rules
out wobbles, costs next to no travel, and leaves few nodes.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from storysite.layout.frames import Frame, Group
from storysite.layout.labels.wording import Wording
from storysite.layout.metrics import GAP, PAD
from storysite.layout.prominence import Prominence
from storysite.layout.wiggle_lp import GROUND, WiggleLP

Heights = dict[int, int]  # by line

# The program is solved for this many nodes at a time, or for this many of the fullest frame.
WINDOW = 1500
WINDOW_FRAMES = 30

SOON = 2  # frames

# Prices for a pixel, where 1 is that of a line going to a meeting.
PROMINENCE_PRICE = {
    Prominence.LEAD: 1.3,
    Prominence.PEER: 1.0,
    Prominence.REGULAR: 1.0,
    Prominence.MINOR: 0.9,
}
LEAVING = 1.05  # a line stays put until it is called
# At a crossing, a line that is going nowhere had rather let the others move.
IDLE = 2.5
LASTING = 5.0
AT_CROSSING = 0.9  # the room is there anyway
SPREAD = 0.02  # of height, in each frame
OVERFLOW = 0.4  # outside the height that the fullest frame needs
CENTRING = 0.015


class NodeOffset(NamedTuple):
    node: int
    offset: int
    meeting: int | None


def assign_y(
    frames: Sequence[Frame], prominence: Sequence[Prominence], wording: Wording, apart: int
) -> list[Heights]:
    """Heights are relative to the middle of the chart."""
    program = WiggleLP()
    distances = list(_distances(frames, prominence, wording, apart))
    reach = max(sum(steps) + frame.groups[-1].depth for frame, steps in zip(frames, distances, strict=True))
    offsets: list[dict[int, NodeOffset]] = []
    before: dict[int, NodeOffset] = {}
    for frame, steps in zip(frames, distances, strict=True):
        nodes = _nodes(program, frame, before)
        seats = {
            line: NodeOffset(node, GAP * place, group.meeting)
            for group, node in zip(frame.groups, nodes, strict=True)
            for place, line in enumerate(group.lines)
        }
        _stack(program, frame, nodes, steps, reach // (2 * GAP) * GAP + GAP)
        _link(program, before, seats, prominence, AT_CROSSING if frame.swaps else 1)
        offsets.append(before := seats)
    found = program.solve(max(WINDOW, WINDOW_FRAMES * max(len(frame.groups) for frame in frames)))
    return [{line: found[seat.node] + seat.offset for line, seat in seats.items()} for seats in offsets]


def _distances(
    frames: Sequence[Frame], prominence: Sequence[Prominence], wording: Wording, apart: int
) -> Iterator[list[int]]:
    """For each frame, the least distance from the top of each group to the top of the next."""
    last_met: dict[int, int] = {}
    coming: dict[int, int] = {}

    def space(upper: Group, lower: Group, frame: Frame) -> int:
        if upper.meeting is not None or lower.meeting is not None:
            return apart if lower is frame.groups[-1] else max(apart, wording.space(upper, lower))
        a, b = upper.lines[0], lower.lines[0]
        # Those who met last, or are about to, may run side by side.
        close = any(met.get(a, -1) == met.get(b) for met in (last_met, coming))
        close = close or prominence[a] == prominence[b] == Prominence.MINOR
        return GAP if close or frame.column is None else apart

    for index, frame in enumerate(frames):
        coming = dict(
            seat for later in reversed(frames[index + 1 : index + 1 + SOON]) for seat in _met(later)
        )
        yield [upper.depth + space(upper, lower, frame) for upper, lower in pairwise(frame.groups)]
        last_met.update(_met(frame))


def _met(frame: Frame) -> Iterator[tuple[int, int]]:
    return ((line, meeting) for meeting, group in frame.meetings for line in group.lines)


def _nodes(program: WiggleLP, frame: Frame, before: dict[int, NodeOffset]) -> list[int]:
    # Lines that trade places inside a meeting leave the meeting where it is.
    inside = [set(group.lines) for group in frame.groups if group.lasting] if frame.swaps else []
    swaps = (upper + lower for upper, lower in frame.swaps)
    crossed = {
        line for lines in swaps if not any(cast.issuperset(lines) for cast in inside) for line in lines
    }

    def node(group: Group) -> int:
        seat = before.get(group.lines[0])
        unchanged = seat and seat.meeting == group.meeting and crossed.isdisjoint(group.lines)
        return seat.node if seat and unchanged else program.node()

    return list(map(node, frame.groups))


def _stack(program: WiggleLP, frame: Frame, nodes: list[int], steps: list[int], reach: int) -> None:
    for (upper, lower), step in zip(pairwise(nodes), steps, strict=True):
        program.add(upper, lower, step, inf, SPREAD)
    depth = frame.groups[-1].depth
    program.add(GROUND, nodes[0], -reach, OVERFLOW, 0)
    program.add(GROUND, nodes[-1], reach - depth, 0, OVERFLOW)
    half = (sum(steps) + depth) // (2 * GAP) * GAP
    program.add(GROUND, nodes[0], -half, CENTRING, CENTRING)
    program.add(GROUND, nodes[-1], half - depth, CENTRING, CENTRING)


def _link(
    program: WiggleLP,
    before: dict[int, NodeOffset],
    seats: dict[int, NodeOffset],
    prominence: Sequence[Prominence],
    discount: float,
) -> None:
    for line, seat in seats.items():
        if (old := before.get(line)) and old.node != seat.node:
            price = PROMINENCE_PRICE[prominence[line]] * discount * _price(old.meeting, seat.meeting)
            program.join(old.node, seat.node, old.offset - seat.offset, price)


def _price(left: int | None, entered: int | None) -> float:
    if left == entered:
        return IDLE if left is None else LASTING
    return LEAVING if entered is None else 1


def move_below(
    top: int, frames: Sequence[Frame], heights: list[Heights], wording: Wording
) -> tuple[list[Heights], int]:
    """The heights moved so that the plot starts at `top`, and where it then ends."""
    edges: list[int] = []
    for frame, each in zip(frames, heights, strict=True):
        edges += (min(each.values()) - PAD, max(each.values()) + PAD)
        edges += (y for caption in wording.captions(frame, each) for y in (caption.top, caption.bottom))
    shift = top - min(edges)
    return [{line: y + shift for line, y in each.items()} for each in heights], max(edges) + shift
