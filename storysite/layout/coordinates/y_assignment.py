"""The y of every line in every frame, with the least wiggle.

After Dobler, Hegemann, Nöllenburg and Wolff, "Optimizing Wiggle in Storylines" (2025). A meeting is
one rigid node for as long as it lasts uncrossed, and so is a line between two meetings. That rules
out wobbles, costs next to no travel, and leaves few nodes.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import count, pairwise
from math import inf
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.separation import Stack
from storysite.layout.coordinates.wiggle_lp import GROUND, WiggleLP, longest_paths
from storysite.layout.frames import Company, Frame
from storysite.layout.prominence import Prominence

Ys = dict[int, int]  # by line, from the top

# The program is solved for this many nodes at a time, or for this many of the fullest frame.
WINDOW = 1500
WINDOW_FRAMES = 30
SPARE = 1.3  # the most height that a row on a sheet gets, in times what it needs
LEVEL_SPARE = 1.05  # and the least, with a protagonist
JOINT = 4  # on a sheet, idle lines may move after so many frames

# Prices for a unit of y, where 1 is that of a line going to a meeting.
PROMINENCE_PRICE = {Prominence.LEAD: 1.3, Prominence.MINOR: 0.9, Prominence.CROWD: 1.6}
LEAVING = 1.05  # a line stays put until it is called
# At a crossing, a line that is going nowhere had rather let the others move.
IDLE = 2.5
LASTING = 5.0
YIELDING = 8.0  # an idle line that is not crossed moves only to keep a row within its height
AT_CROSSING = 0.9  # the room is there anyway
SPREAD = 0.02  # of height, in each frame
OVERFLOW = 0.4  # outside the height that the fullest frame needs
CENTRING = 0.015
OFF_LEVEL = 60  # for the protagonist
OFF_SHEET = 200  # outside the height that a sheet allows


class YAssignment(NamedTuple):
    ys: list[Ys]  # by frame, from 0 at the top of the row
    height: int

    def padded(self, by: int) -> "YAssignment":
        return YAssignment([{line: y + by for line, y in ys.items()} for ys in self.ys], self.height + 2 * by)


class _Anchor(NamedTuple):
    """A line's y is that of a node of the program, plus an offset."""

    node: int
    offset: int
    meeting: int | None


_Anchors = dict[int, _Anchor]  # by line


def assign_y(
    frames: Sequence[Frame], stacks: Sequence[Stack], context: LayoutContext, height: int | None = None
) -> YAssignment:
    """Place the lines of one row. It keeps within `height` if it can, even if the protagonist must move."""
    window = max(WINDOW, WINDOW_FRAMES * max(len(frame.groups) for frame in frames))
    level, grid = context.level, context.measures.grid
    return _assign(tuple(frames), tuple(stacks), context.prominence, level, grid, height, window)


@lru_cache(maxsize=8)  # most saves leave some rows as they were; no caller may change what it gets
def _assign(
    frames: tuple[Frame, ...],
    stacks: tuple[Stack, ...],
    prominence: tuple[Prominence, ...],
    level: int | None,
    grid: int,
    height: int | None,
    window: int,
) -> YAssignment:
    anchors = _anchors(frames, stacks, level, jointed=height is not None)
    above, below = _reaches(frames, stacks, level, jointed=height is not None)
    if height is not None:
        above += (height - above - below) // 2
        below = height - above
    program = WiggleLP()
    for frame, stack, before, here in zip(frames, stacks, [{}, *anchors], anchors, strict=False):
        nodes = _nodes(frame, here)
        top = -((above - stack.above) // grid) * grid
        bottom = (below - stack.below) // grid * grid
        _separate(program, nodes, stack, grid)
        _confine(program, nodes, stack, top, bottom, OVERFLOW if height is None else OFF_SHEET)
        _link(program, before, here, prominence, bool(frame.swaps))
        if level in here:
            program.add(GROUND, here[level].node, -here[level].offset, OFF_LEVEL, OFF_LEVEL)
    found = program.solve(window)
    ys = [{line: found[node] + offset for line, (node, offset, _) in here.items()} for here in anchors]
    top = min(min(each.values()) - stack.above for each, stack in zip(ys, stacks, strict=True))
    bottom = max(max(each.values()) + stack.below for each, stack in zip(ys, stacks, strict=True))
    return YAssignment([{line: y - top for line, y in each.items()} for each in ys], bottom - top)


def share_height(
    rows: Sequence[Sequence[Frame]],
    stacks: Sequence[Sequence[Stack]],
    context: LayoutContext,
    height: float,
    most: float,
) -> list[int]:
    """A height for each row: its least, then what keeps the protagonist level, then what saves wiggle.

    Together they have `height`, or up to `most` if that keeps the protagonist level.
    """
    grid = context.measures.grid
    least = [max(stack.height for stack in row) + grid for row in stacks]
    level = [
        sum(_reaches(*row, context.level, jointed=True)) + 2 * grid for row in zip(rows, stacks, strict=True)
    ]
    if context.level is not None and sum(level) <= most:
        height = max(height, min(LEVEL_SPARE * sum(level), most))
    low, high = (least, level) if height < sum(level) else (level, [round(SPARE * each) for each in level])
    share = min(max((height - sum(low)) / max(sum(high) - sum(low), 1), 0), 1)
    return [int(a + share * (b - a)) for a, b in zip(low, high, strict=True)]


def _reaches(
    frames: Sequence[Frame], stacks: Sequence[Stack], level: int | None, jointed: bool
) -> tuple[int, int]:
    """The least room above and below the line that runs level, or the middle if none does.

    A node that lasts stays where any one frame pushes it, so a row can need more than any of its frames.
    """
    sides = [sides_of(frame, stack, level) for frame, stack in zip(frames, stacks, strict=True)]
    above, below = max(above for above, _ in sides), max(below for _, below in sides)
    if level is None:
        return above, below
    anchors = _anchors(frames, stacks, level, jointed)
    rows = list(zip(map(_nodes, frames, anchors), stacks, strict=True))
    steps = [
        (*pair, step)
        for nodes, stack in rows
        for pair, step in zip(pairwise(nodes), stack.steps, strict=True)
    ]
    held = {here[level].node: here[level].offset for here in anchors if level in here}
    up = longest_paths(held, [(lower, upper, step) for upper, lower, step in steps])
    down = longest_paths({node: -offset for node, offset in held.items()}, steps)
    for nodes, stack in rows:
        if nodes[0] in up:
            above = max(above, up[nodes[0]] + stack.above)
        if nodes[-1] in down:
            below = max(below, down[nodes[-1]] + stack.offsets[-1][-1] + stack.below)
    return above, below


def sides_of(frame: Frame, stack: Stack, level: int | None) -> tuple[int, int]:
    """A stack's height above and below the line that runs level, or its halves if it lacks that line."""
    height = stack.height
    above = height // 2
    for index, group in enumerate(frame.groups if level is not None else ()):
        if level in group.lines:
            above = stack.above + sum(stack.steps[:index]) + stack.offsets[index][group.lines.index(level)]
    return above, height - above


def _anchors(
    frames: Sequence[Frame], stacks: Sequence[Stack], level: int | None, jointed: bool
) -> list[_Anchors]:
    """Each frame's lines on their nodes, which are numbered from left to right."""
    anchors: list[_Anchors] = [{}]
    numbers = count()
    for index, (frame, stack) in enumerate(zip(frames, stacks, strict=True)):
        kept = _kept_nodes(frame, anchors[-1], level, jointed and index % JOINT == 0)
        nodes = [next(numbers) if node is None else node for node in kept]
        anchors.append(
            {
                line: _Anchor(node, offset, group.meeting)
                for group, node, offsets in zip(frame.groups, nodes, stack.offsets, strict=True)
                for line, offset in zip(group.lines, offsets, strict=True)
            }
        )
    return anchors[1:]


def _nodes(frame: Frame, here: _Anchors) -> list[int]:
    return [here[group.lines[0]].node for group in frame.groups]


def _kept_nodes(frame: Frame, before: _Anchors, level: int | None, jointed: bool) -> list[int | None]:
    """By group, its node of the frame before, unless it may move here."""
    # Lines that trade places inside a meeting leave the meeting where it is, unless one must stay level.
    inside = [set(group.lines) - {level} for group in frame.groups if group.lasting] if frame.swaps else []
    swaps = (upper + lower for upper, lower in frame.swaps)
    crossed = {
        line for lines in swaps if not any(cast.issuperset(lines) for cast in inside) for line in lines
    }

    def node(group: Company) -> int | None:
        anchor = before.get(group.lines[0])
        unchanged = anchor and anchor.meeting == group.meeting and crossed.isdisjoint(group.lines)
        yields = jointed and group.meeting is None
        return anchor.node if anchor and unchanged and not yields else None

    return list(map(node, frame.groups))


def _separate(program: WiggleLP, nodes: list[int], stack: Stack, grid: int) -> None:
    for (upper, lower), step in zip(pairwise(nodes), stack.steps, strict=True):
        program.add(upper, lower, step, inf, SPREAD)
    depth = stack.offsets[-1][-1]
    half = (sum(stack.steps) + depth) // (2 * grid) * grid
    program.add(GROUND, nodes[0], -half, CENTRING, CENTRING)
    program.add(GROUND, nodes[-1], half - depth, CENTRING, CENTRING)


def _confine(program: WiggleLP, nodes: list[int], stack: Stack, top: int, bottom: int, price: float) -> None:
    program.add(GROUND, nodes[0], top, price, 0)
    program.add(GROUND, nodes[-1], bottom - stack.offsets[-1][-1], 0, price)


def _link(
    program: WiggleLP,
    before: _Anchors,
    here: _Anchors,
    prominence: Sequence[Prominence],
    crossing: bool,
) -> None:
    for line, anchor in here.items():
        if (old := before.get(line)) and old.node != anchor.node:
            price = PROMINENCE_PRICE.get(prominence[line], 1) * _price(old.meeting, anchor.meeting, crossing)
            program.join(old.node, anchor.node, old.offset - anchor.offset, price)


def _price(left: int | None, entered: int | None, crossing: bool) -> float:
    if left != entered:
        price = LEAVING if entered is None else 1
    else:
        price = LASTING if left is not None else IDLE if crossing else YIELDING
    return AT_CROSSING * price if crossing else price
