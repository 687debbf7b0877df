"""Labels for a squeezed plot, which has made room for none: the most important go where they cover least."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

import numpy as np

from storysite.layout.context import LayoutContext
from storysite.layout.geometry import Label, Name, Plot, Title
from storysite.layout.labels.wording import LEADING, depth
from storysite.layout.prominence import Prominence, foremost

AGAIN = 420  # the least between two names of one line
SLIDE = 16  # between the places that are tried for a label
TRIED = 12  # of a line's level pieces, for its first name
NOBODY = -1

Box = tuple[int, int, int, int]  # left, top, right and bottom


def label_overview(plot: Plot, context: LayoutContext, left: int, top: int, right: int, bottom: int) -> Plot:
    """The plot with a name for each foremost line and the titles of major meetings, within these bounds.

    Other names, and second ones, are written where they cover no line. No label covers another.
    """
    room = _Room(plot, (left, top, right, bottom))
    levels = _level_pieces(plot)
    first = [line for line in foremost(context.timeline, context.prominence) if line in levels]
    others = sorted(levels.keys() - first, key=lambda line: (context.prominence[line], line))
    names = [name for line in first for name in _first_name(line, levels[line], context, room)]
    titles = tuple(_titles(plot, context, room))
    for line in (*first, *others):
        names += _more_names(
            line, levels[line], [each.label for each in names if each.line == line], context, room
        )
    return replace(plot, names=tuple(names), titles=titles)


class _Room:
    """The boxes of a plot's lines, meetings and labels."""

    def __init__(self, plot: Plot, bounds: Box) -> None:
        self.bounds, self._labels = bounds, list[Box]()
        boxes = [(line, x0, y, x1, y) for line, pieces in _level_pieces(plot).items() for x0, x1, y in pieces]
        for line, track in plot.stretches:
            boxes += [(line, x0, min(y0, y1), x1, max(y0, y1)) for x0, x1, y0, y1 in track.bends]
        boxes += [(NOBODY, x - 3, y - 3, x + 3, y + 3) for _, _, x, y in plot.marks]
        boxes += [(NOBODY, x, top.y, x, bottom.y) for _, top, bottom in plot.outlines for x in top[:2]]
        self._owners, *self._sides = np.array(boxes).T

    def covered(self, box: Box, line: int | None = None) -> float:
        """How many things a label would cover, other than its own line. Infinite if one is a label."""
        left, top, right, bottom = box
        if any(a < right + 8 and left - 8 < c and b < bottom and top < d for a, b, c, d in self._labels):
            return inf
        lefts, tops, rights, bottoms = self._sides
        touched = (lefts < right + 3) & (rights > left - 3) & (tops < bottom) & (bottoms > top)
        return int(np.count_nonzero(touched & (self._owners != line)))

    def take(self, box: Box) -> None:
        self._labels.append(box)

    def inside(self, x: int, width: int) -> int:
        return min(max(x, self.bounds[0]), self.bounds[2] - width)


def _level_pieces(plot: Plot) -> dict[int, list[tuple[int, int, int]]]:
    """By line, the left, right and y of each, the longest first."""
    pieces: dict[int, list[tuple[int, int, int]]] = {}
    for line, track in plot.stretches:
        starts = [(track.left, track.y), *((bend.x1, bend.y1) for bend in track.bends)]
        ends = [*(bend.x0 for bend in track.bends), track.right]
        pieces.setdefault(line, []).extend((x, end, y) for (x, y), end in zip(starts, ends, strict=True))
    return {line: sorted(own, key=lambda piece: piece[0] - piece[1]) for line, own in pieces.items()}


def _name_box(label: Label, context: LayoutContext) -> Box:
    return label.left, label.y - context.wording.reach - 1, label.right, label.y + context.wording.reach + 1


def _first_name(
    line: int, pieces: list[tuple[int, int, int]], context: LayoutContext, room: _Room
) -> Iterator[Name]:
    text = context.wording.names[line]
    for start in range(0, len(pieces), TRIED):
        options = []
        for left, right, y in pieces[start : start + TRIED]:
            middle, reach = (left + right - text.width) // 2, (right - left + text.width) // 2
            step = max(SLIDE, reach // 4)
            for by in range(-(reach // step) * step, reach + 1, step):
                label = Label(text, room.inside(middle + by, text.width), y, "middle")
                off_piece = max(left - label.left, 0) + max(label.right - right, 0)
                cost = room.covered(_name_box(label, context), line) + off_piece / 8 + abs(by) / 1000
                options.append((cost, label))
        cost, label = min(options)
        if cost < inf:
            room.take(_name_box(label, context))
            yield Name(line, label, inline=True)
            return


def _more_names(
    line: int, pieces: list[tuple[int, int, int]], written: list[Label], context: LayoutContext, room: _Room
) -> Iterator[Name]:
    text = context.wording.names[line]
    # A lead may hide its two neighbours for a moment.
    bearable = 2 if context.prominence[line] == Prominence.LEAD else 0
    for left, right, y in pieces:
        if right - left < text.width + 12 or (written and context.prominence[line] == Prominence.MINOR):
            return
        label = Label(text, (left + right - text.width) // 2, y, "middle")
        box = _name_box(label, context)
        if (
            all(abs(label.left - each.left) > AGAIN for each in written)
            and room.covered(box, line) <= bearable
        ):
            room.take(box)
            written.append(label)
            yield Name(line, label, inline=True)


def _titles(plot: Plot, context: LayoutContext, room: _Room) -> Iterator[Title]:
    """Above or below each major meeting, a little further off or aside if that covers less."""
    for meeting, top, bottom in plot.outlines:
        opening = context.timeline.meetings[meeting].first
        if meeting not in context.wording.major or opening < plot.columns[0].column > context.columns[0]:
            continue
        text = context.wording.titles[meeting]
        height, options = depth(text), []
        for away in range(5, 5 + 6 * SLIDE, SLIDE // 2):
            for aside in (0, -text.width // 3, text.width // 3):
                x = room.inside((top.left + top.right - text.width) // 2 + aside, text.width)
                for y in (top.y - away - height, bottom.y + away):
                    y = max(min(y, room.bounds[3] - height), room.bounds[1])
                    box = x, y, x + text.width, y + height
                    options.append((room.covered(box) + away / 6 + abs(aside) / 30, box))
        cost, box = min(options)
        if cost < inf:
            room.take(box)
            yield Title(meeting, Label(text, box[0], box[1] + 1 + int(LEADING * text.size / 2), "middle"))
