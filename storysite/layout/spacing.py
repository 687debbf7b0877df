"""Give every frame its x: as far left as its bends and labels allow."""

from collections.abc import Sequence
from typing import NamedTuple

from storysite.layout.axis import Ruler
from storysite.layout.curves import Bend
from storysite.layout.frames import Frame
from storysite.layout.heights import Heights
from storysite.layout.metrics import COLUMN, MARGIN, MARK, STEP, TAIL
from storysite.layout.moves import Move, find_moves
from storysite.layout.naming import Naming
from storysite.layout.room import Need, Room

LEISURE = 1.7  # times the width that it needs, which a bend takes when that costs nothing


class Station(NamedTuple):
    """A frame in its place. All lines are level from `left` to `right`."""

    frame: Frame
    heights: Heights
    left: int
    right: int
    bends: dict[int, Bend]  # by line, those that lead here


def space_out(
    frames: Sequence[Frame], heights: Sequence[Heights], room: Room, naming: Naming, ruler: Ruler
) -> list[Station]:
    stations: list[Station] = []
    last = Station(Frame(None, (), ()), {}, MARGIN, MARGIN, {})
    column = 0
    for frame, after in zip(frames, heights, strict=True):
        _close(last, frame, after, room)
        x = last.right
        if not stations or last.frame.column is not None:
            x = ruler.open_chapter(column, x)
        last = _place(frame, last.heights, after, x, room, naming, ruler)
        stations.append(last)
        column += frame.column is not None
    _close(last, Frame(None, (), ()), {}, room)
    naming.finish(last.heights, last.right)
    return stations


def _place(
    frame: Frame, before: Heights, after: Heights, x: int, room: Room, naming: Naming, ruler: Ruler
) -> Station:
    starts = [(move, room.first_start(move, x)) for move in find_moves(frame, before, after)]
    left = max([x + STEP, *(start + move.width for move, start in starts)])
    labels = list(naming.needs(frame, before, after, left))

    # Bends that are in a label's way go as early as they can; the rest then fill the width.
    bends: dict[int, Bend] = {}
    for move, start in starts:
        if any(
            need.top - move.reach < move.bottom and move.top < need.bottom + move.reach for need in labels
        ):
            start = max(start, x - move.width)
            bends |= _bend(move, start, start + move.width, room)
    shapes = [_strip(group.lines, group.pad, after) for _, group in frame.meetings if not group.lasting]
    left = max([left, *map(room.first_column, labels + shapes)])
    if frame.column is not None:
        left = max(left, ruler.first_column(frame.column))
        ruler.add_time(frame.column, left)
    for move, start in starts:
        if move.shifts[0].line not in bends:
            bends |= _bend(move, max(start, min(x, left - round(LEISURE * move.width))), left, room)

    naming.write(frame, before, after, left)
    right = left if frame.column is None else left + COLUMN
    for shape in shapes:
        room.add_shape(shape.top, shape.bottom, right)
    return Station(frame, after, left, right, bends)


def _bend(move: Move, x0: int, x1: int, room: Room) -> dict[int, Bend]:
    bends = {line: Bend(x0, x1, y0, y1) for line, y0, y1 in move.shifts}
    for bend in bends.values():
        room.add_bend(bend, move.reach)
    return bends


def _strip(lines: Sequence[int], pad: int, heights: Heights) -> Need:
    return Need(heights[lines[0]] - pad, heights[lines[-1]] + pad, lead=-4)


def _close(station: Station, following: Frame, after: Heights, room: Room) -> None:
    """Take the room of the meetings and lines that end at a station."""
    lasting = {scene for scene, _ in following.meetings}
    for scene, group in station.frame.meetings:
        if scene not in lasting:
            top, bottom, _ = _strip(group.lines, group.pad, station.heights)
            room.add_shape(top, bottom, station.right)
    for line, y in station.heights.items():
        if line not in after:
            room.add_label(y - MARK, y + MARK, station.right + TAIL + MARK)
