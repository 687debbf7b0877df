"""Give every frame its x: as far left as its bends and labels allow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from storysite.layout.axis import Axis, Ruler
from storysite.layout.curves import Bend
from storysite.layout.frames import Frame, Group
from storysite.layout.geometry import Name, Title
from storysite.layout.labels.placement import Naming
from storysite.layout.labels.wording import Wording
from storysite.layout.measures import Measures
from storysite.layout.metrics import MARGIN, MARK, SPACE, TAIL
from storysite.layout.moves import Move, find_moves
from storysite.layout.pace import Pace
from storysite.layout.room import Need, Room
from storysite.layout.y_assignment import Heights
from storysite.story.timeline import Timeline

LEISURE = 1.7  # times the width that it needs, which a bend takes when that costs nothing

_NO_FRAME = Frame(None, (), ())


class PlacedFrame(NamedTuple):
    """A frame in its place. Its meetings run level from `left` to `right`."""

    frame: Frame
    heights: Heights
    left: int
    right: int
    bends: dict[int, Bend]  # by line, those that lead here


class XAssignment(NamedTuple):
    frames: list[PlacedFrame]
    names: tuple[Name, ...]
    titles: tuple[Title, ...]
    axis: Axis
    right: int


def assign_x(
    timeline: Timeline,
    frames: Sequence[Frame],
    heights: Sequence[Heights],
    wording: Wording,
    pace: Pace,
    measures: Measures,
    top: int,
    bottom: int,
) -> XAssignment:
    """Place the frames and their labels, under an axis that starts at `top` and above `bottom`."""
    room = Room(bottom + MARGIN)
    naming = Naming(timeline, wording, room, pace)
    ruler = Ruler(timeline, measures, top, pace.column)
    placed = _Sweep(room, naming, ruler, pace).run(frames, heights)
    axis = ruler.axis(bottom + MARGIN // 2)
    return XAssignment(placed, tuple(naming.names), tuple(naming.titles), axis, max(room.right, ruler.right))


@dataclass(frozen=True)
class _Sweep:
    room: Room
    naming: Naming
    ruler: Ruler
    pace: Pace

    def run(self, frames: Sequence[Frame], heights: Sequence[Heights]) -> list[PlacedFrame]:
        placed: list[PlacedFrame] = []
        last = PlacedFrame(_NO_FRAME, {}, MARGIN, MARGIN, {})
        column = 0
        for frame, after in zip(frames, heights, strict=True):
            self._close(last, frame, after)
            x = last.right
            if self.ruler.has_chapter(column) and (not placed or last.frame.column is not None):
                x = self.ruler.open_chapter(column, max(x + TAIL, self.room.right) + SPACE)
                if column:
                    self.room.add_divider(x)
            step = self.pace.step_after(last.frame.column) if placed else 0
            last = self._place(frame, last.heights, after, x, step)
            placed.append(last)
            column += frame.column is not None
        self._close(last, _NO_FRAME, {})
        self.naming.finish(last.heights, last.right)
        return placed

    def _place(self, frame: Frame, before: Heights, after: Heights, x: int, step: int) -> PlacedFrame:
        starts = {move: self.room.first_start(move, x) for move in find_moves(frame, before, after, step)}
        left = max([x + step, *(start + move.width for move, start in starts.items())])
        labels = list(self.naming.needs(frame, before, after, left))
        shapes = [_strip(group, after) for _, group in frame.meetings if not group.lasting]

        # Bends in a label's way go as early as they can. The rest fill the width that results.
        bends: dict[int, Bend] = {}
        for move in [move for move in starts if any(_blocks(move, need) for need in labels)]:
            start = max(starts.pop(move), x - move.width)
            bends |= self.room.add_move(move, start, start + move.width)
        left = max([left, *map(self.room.first_column, labels + shapes)])
        if frame.column is not None:
            left = self.ruler.add_time(frame.column, left)
        for move, start in starts.items():
            bends |= self.room.add_move(move, max(start, min(x, left - round(LEISURE * move.width))), left)

        self.naming.write(frame, before, after, left)
        right = left + self.pace.width(frame.column)
        for top, bottom, _ in shapes:
            self.room.add_shape(top, bottom, right)
        return PlacedFrame(frame, after, left, right, bends)

    def _close(self, at: PlacedFrame, following: Frame, after: Heights) -> None:
        """Take the room of the meetings and lines that end at a frame."""
        lasting = {meeting for meeting, _ in following.meetings}
        for meeting, group in at.frame.meetings:
            if meeting not in lasting:
                top, bottom, _ = _strip(group, at.heights)
                self.room.add_shape(top, bottom, at.right)
        for line, y in at.heights.items():
            if line not in after:
                self.room.add_label(y - MARK, y + MARK, at.right + TAIL + MARK)


def _blocks(move: Move, need: Need) -> bool:
    return need.top < move.bottom + move.reach and move.top - move.reach < need.bottom


def _strip(group: Group, heights: Heights) -> Need:
    """A meeting's shape, which may touch the bends that lead to it."""
    return Need(heights[group.lines[0]] - group.pad, heights[group.lines[-1]] + group.pad, -SPACE)
