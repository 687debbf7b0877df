"""Where names and titles go: each asks for a strip before its column, then takes it."""

from collections.abc import Iterator
from itertools import pairwise

from storysite.layout.frames import Frame, Group
from storysite.layout.geometry import Anchor, Label, Name, Title
from storysite.layout.labels.wording import Caption, Wording
from storysite.layout.metrics import MARK, NAME_REACH, PAD, SPACE, TAIL, TITLE_LEADING
from storysite.layout.pace import Pace
from storysite.layout.room import Need, Room
from storysite.layout.y_assignment import Heights
from storysite.story.timeline import Timeline

# Pixels since a line was last named, after which it is named again ...
ARRIVING = 520  # as it comes to a meeting, if there is room
PASSING = 760  # anywhere, if there is room
OVERDUE = 1050  # and room is made
DYING = 400  # where it stops: if there is room, and for a death room is made
ENDING = 100  # at the right edge
CLOSING = 3  # columns at the end, which the names at the right edge serve

BESIDE = TAIL + MARK + 2  # from a column to a name outside the line
WITHIN = 2 * SPACE + 4  # from a column to a name in the line


class Naming:
    def __init__(self, timeline: Timeline, wording: Wording, room: Room, pace: Pace) -> None:
        self.names: list[Name] = []
        self.titles: list[Title] = []
        self._wording, self._room, self._pace = wording, room, pace
        self._last_column = len(timeline.columns) - 1
        self._deaths = {(meeting.last, line) for meeting in timeline.meetings for line in meeting.dies}
        self._ends = {
            (index, line)
            for index, (column, following) in enumerate(pairwise(timeline.columns))
            for line in {*column.present} - {*following.present}
        }
        self._latest: dict[int, Name] = {}

    def needs(self, frame: Frame, before: Heights, after: Heights, x: int) -> Iterator[Need]:
        """Room for what must be written before a frame that would otherwise be at `x`."""
        for line, y in after.items():
            if line not in before:
                yield Need(y - NAME_REACH, y + NAME_REACH, self._wording.names[line].width + BESIDE)
            elif self._is_overdue(line, frame, x):
                yield self._within(line, y)
        yield from (self._beside(caption, frame) for caption in self._wording.captions(frame, after))

    def write(self, frame: Frame, before: Heights, after: Heights, left: int) -> None:
        for group in frame.groups:
            for line in group.lines:
                if line not in before:
                    self._add(
                        Name(line, self._label(line, left - BESIDE, after[line])._replace(anchor="end"))
                    )
                elif self._is_due(line, group, frame, left):
                    self._repeat(line, group, left, after[line])
        for caption in self._wording.captions(frame, after):
            top, bottom, lead = self._beside(caption, frame)
            anchor: Anchor = "start" if caption.meeting in self._wording.lasts else "middle"
            label = Label(caption.text, left - lead, top + 1 + TITLE_LEADING // 2, anchor)
            self.titles.append(Title(caption.meeting, label))
            self._room.add_label(top, bottom, label.right)

    def finish(self, heights: Heights, right: int) -> None:
        for line, y in heights.items():
            if self._latest[line].inline or self._unnamed(line, right) > ENDING:
                self._add(Name(line, Label(self._wording.names[line], right + BESIDE, y)))

    def _is_overdue(self, line: int, frame: Frame, x: int) -> bool:
        if frame.column is None or frame.column == self._last_column:
            return False
        return self._unnamed(line, x) > (DYING if (frame.column, line) in self._deaths else OVERDUE)

    def _is_due(self, line: int, group: Group, frame: Frame, x: int) -> bool:
        if self._is_overdue(line, frame, x):
            return True
        if (frame.column, line) in self._ends:
            return self._unnamed(line, x) > DYING
        if (frame.column or 0) > self._last_column - CLOSING:
            return False
        arriving = len(group.lines) > 1 and not group.lasting
        return self._unnamed(line, x) > (ARRIVING if arriving else PASSING)

    def _repeat(self, line: int, group: Group, left: int, y: int) -> None:
        if self._room.first_column(self._within(line, y)) <= left:
            label = self._label(line, left - WITHIN, y)._replace(anchor="middle")
            self._add(Name(line, label, inline=True, meeting=group.meeting if group.lasting else None))

    def _unnamed(self, line: int, x: int) -> int:
        return x - self._latest[line].label.right

    def _within(self, line: int, y: int) -> Need:
        return Need(y - NAME_REACH, y + NAME_REACH, self._wording.names[line].width + WITHIN + SPACE)

    def _beside(self, caption: Caption, frame: Frame) -> Need:
        overhang = (caption.text.width - self._pace.width(frame.column)) // 2
        lead = -PAD // 2 if caption.meeting in self._wording.lasts else overhang
        return Need(caption.top, caption.bottom, lead)

    def _label(self, line: int, right: int, y: int) -> Label:
        text = self._wording.names[line]
        return Label(text, right - text.width, y)

    def _add(self, name: Name) -> None:
        self.names.append(name)
        self._latest[name.line] = name
        self._room.add_label(name.label.y - NAME_REACH, name.label.y + NAME_REACH, name.label.right + SPACE)
