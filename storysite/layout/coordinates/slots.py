"""A row cut into vertical slots, each with a width and a record of the heights that are taken in it.

Bends and labels take whole slots, and widths only ever grow. So whatever has been given room keeps it,
however the row is stretched afterwards. A set of heights is an integer, with a bit for each unit of y.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.moves import Move
from storysite.layout.coordinates.runs import Run
from storysite.layout.coordinates.separation import clearance
from storysite.layout.coordinates.y_assignment import Ys
from storysite.layout.frames import Frame

# The slots of a frame: two for the bends that lead to it, and one on either side of its meetings.
BEND, LATE_BEND, BEFORE, BODY, AFTER = range(5)
PER_FRAME = 5
STROKE_REACH = 2
SHORT_STEP = 12  # after a meeting that runs up to its `end`

Free = Callable[[int], bool]  # of a slot


class Extent(NamedTuple):
    """A run of slots."""

    first: int
    last: int


def slot(frame: int, part: int) -> int:
    return PER_FRAME * frame + part


def band(top: int, bottom: int) -> int:
    """The heights from `top` down to just above `bottom`."""
    return (1 << bottom) - (1 << top if top > 0 else 1)


@dataclass(frozen=True)
class Slots:
    """A pass that changes slots works on a `copy`, and returns it."""

    widths: list[float]
    lines: Sequence[int]  # that run level
    shapes: Sequence[int]  # of meetings
    clearances: Sequence[int]  # around meetings, which no bend may enter
    taken: list[int]  # by bends, marks and labels

    def copy(self) -> "Slots":
        return replace(self, widths=self.widths.copy(), taken=self.taken.copy())

    @property
    def total(self) -> float:
        return sum(self.widths)

    def edges(self, left: float = 0) -> list[int]:
        """The x at which each slot starts, and then that at which the last one ends."""
        return [round(x) for x in accumulate(self.widths, initial=left)]

    def width(self, extent: Extent) -> float:
        return sum(self.widths[extent.first : extent.last + 1])

    def empty(self, heights: int) -> Free:
        """A test for slots with nothing at these heights."""
        lines, shapes, taken = self.lines, self.shapes, self.taken
        return lambda at: not heights & (lines[at] | shapes[at] | taken[at])

    def reach(self, start: int, step: int, wanted: float, free: Free) -> tuple[int, float]:
        """Go from a slot through free ones until they are as wide as wanted. Give the last, and the width."""
        found, at, widths = 0.0, start, self.widths
        end = len(widths) - 1 if step > 0 else 0
        while found < wanted and at != end and free(at + step):
            at += step
            found += widths[at]
        return at, found

    def spread(self, own: Extent, width: float, free: Free) -> tuple[Extent, float]:
        """Extend an extent to `width`, evenly if both sides are free. Also give the width that is missing."""
        wanted = width - self.width(own)
        if wanted <= 0:
            return own, 0
        _, left = self.reach(own.first, -1, wanted / 2, free)
        last, right = self.reach(own.last, 1, wanted - min(left, wanted / 2), free)
        first, left = self.reach(own.first, -1, wanted - right, free)
        return Extent(first, last), max(wanted - left - right, 0)

    def take(self, extent: Extent, heights: int) -> None:
        for at in range(extent.first, extent.last + 1):
            self.taken[at] |= heights

    def widen_bends(self, frame: int, by: float) -> None:
        self.widths[slot(frame, BEND)] += by / 2
        self.widths[slot(frame, LATE_BEND)] += by / 2


def make_slots(
    frames: Sequence[Frame],
    ys: Sequence[Ys],
    moves: Sequence[Move],
    runs: Sequence[Run],
    context: LayoutContext,
) -> Slots:
    """The slots of one row at their least widths, holding its lines, meetings and bends.

    The slot before each run is kept for its mark and name, and the one after it for its mark.
    """
    measures = context.measures
    strokes = [STROKE_REACH + extra for extra in context.bands]
    widths: list[float] = []
    lines: list[int] = []
    shapes: list[int] = []
    clearances: list[int] = []
    measured: dict[object, tuple[int, ...]] = {}  # most meetings lie as they did in the frame before
    before: Ys = {}
    ended = False
    for frame, after in zip(frames, ys, strict=True):
        level = all_lines = lasting = all_shapes = lasting_clear = clear = 0
        for line, y in after.items():
            stroke = band(y - strokes[line], y + strokes[line])
            all_lines |= stroke
            if before.get(line) == y:
                level |= stroke
        for meeting, group in frame.meetings:
            key = meeting, group.lines, (at := tuple([after[line] for line in group.lines]))
            if key not in measured:
                (above, below), away = context.pads(group), max(clearance(at), measures.gap * 3 // 2) - 3
                shape, around = band(at[0] - above, at[-1] + below), band(at[0] - away, at[-1] + away)
                measured[key] = above, below, away, shape, around
            above, below, away, shape, around = measured[key]
            all_shapes, clear = all_shapes | shape, clear | around
            if group.lasting:
                lasting, lasting_clear = lasting | shape, lasting_clear | around
                was = [before[line] for line in group.lines]
                top, bottom = min(was), max(was)
                shapes[-1] |= band(top - above, bottom + below)
                clearances[-1] |= band(top - away, bottom + away)
        step = measures.step / 2 if before else 0
        if ended and step > SHORT_STEP / 2:
            widths[-2] += measures.step - SHORT_STEP
            step = SHORT_STEP / 2
        ended = frame.column in context.endings
        widths += (
            step,
            step,
            0,
            0 if frame.column is None and before else measures.column + context.broadening(frame),
            0,
        )
        lines += level, level, all_lines, all_lines, all_lines
        shapes += lasting, lasting, lasting, all_shapes, 0
        clearances += lasting_clear, lasting_clear, lasting_clear, clear, 0
        before = after
    slots = Slots(widths, lines, shapes, clearances, [0] * len(widths))
    for move in moves:
        slots.take(Extent(slot(move.frame, BEND), slot(move.frame, LATE_BEND)), band(move.top, move.bottom))
    for line, first, last, *_, deaths in runs:
        reach = max(context.wording.reach, strokes[line])
        slots.taken[slot(first, BEFORE)] |= band(ys[first][line] - reach, ys[first][line] + reach)
        for index in (*deaths, last):
            slots.taken[slot(index, AFTER)] |= mark_band(line, ys[index][line], context)
        for index in deaths:
            widths[slot(index, AFTER)] = measures.mark
            slots.taken[slot(index, BODY)] |= mark_band(line, ys[index][line], context)
    return slots


def mark_band(line: int, y: int, context: LayoutContext) -> int:
    reach = max(context.measures.mark, STROKE_REACH + context.bands[line])
    return band(y - reach, y + reach)
