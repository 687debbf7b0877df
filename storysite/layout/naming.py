"""Where names and titles go: each asks for a strip before its column, then takes it."""

from collections.abc import Iterator

from storysite.layout.frames import Frame, Group
from storysite.layout.geometry import Label, Name, Title
from storysite.layout.heights import Heights
from storysite.layout.metrics import COLUMN, MARK, NAME_REACH, PAD, SPACE, TAIL, TITLE_LEADING
from storysite.layout.room import Need, Room
from storysite.layout.text import Text
from storysite.layout.wording import Wording
from storysite.story.timeline import Timeline

# Pixels since a line was last named, after which it is named again ...
ARRIVING = 520  # as it comes to a meeting, if there is room
PASSING = 760  # anywhere, if there is room
OVERDUE = 1050  # and room is made
ENDING = 100  # at the right edge
CLOSING = 3  # columns at the end, which the names at the right edge serve

BESIDE = TAIL + MARK + 2  # from a column to a name outside the line
WITHIN = 2 * SPACE + 4  # from a column to a name in the line


class Naming:
    def __init__(self, timeline: Timeline, wording: Wording, room: Room) -> None:
        self.names: list[Name] = []
        self.titles: list[Title] = []
        self._wording, self._room = wording, room
        self._lasts = {index for index, scene in enumerate(timeline.scenes) if scene.first < scene.last}
        self._last_repeat = len(timeline.columns) - 1 - CLOSING
        self._latest: dict[int, Name] = {}

    def needs(self, frame: Frame, before: Heights, after: Heights, x: int) -> Iterator[Need]:
        """Room for what must be written before a frame that would otherwise be at `x`."""
        for line, y in after.items():
            if line not in before:
                yield Need(y - NAME_REACH, y + NAME_REACH, self._wording.names[line].width + BESIDE)
            elif frame.column is not None and self._unnamed(line, x) > OVERDUE:
                yield self._within(line, y)
        for scene, group in frame.meetings:
            if title := self._wording.title(group):
                yield self._over(scene, group, title, after)

    def write(self, frame: Frame, before: Heights, after: Heights, left: int) -> None:
        for group in frame.groups:
            for line in group.lines:
                if line not in before:
                    self._add(
                        Name(line, self._label(line, left - BESIDE, after[line])._replace(anchor="end"))
                    )
                elif (frame.column or 0) <= self._last_repeat or self._unnamed(line, left) > OVERDUE:
                    self._repeat(line, group, left, after[line])
            if group.scene is not None and (title := self._wording.title(group)):
                top, bottom, lead = self._over(group.scene, group, title, after)
                middle = top + 1 + TITLE_LEADING // 2
                label = Label(title, left - lead, middle, "start" if group.scene in self._lasts else "middle")
                self.titles.append(Title(group.scene, label))
                self._room.add_label(top, bottom, label.right)

    def finish(self, heights: Heights, right: int) -> None:
        for line, y in heights.items():
            if self._latest[line].inline or self._unnamed(line, right) > ENDING:
                self._add(Name(line, Label(self._wording.names[line], right + BESIDE, y)))

    def _repeat(self, line: int, group: Group, left: int, y: int) -> None:
        arriving = len(group.lines) > 1 and not group.lasting
        due = self._unnamed(line, left) > (ARRIVING if arriving else PASSING)
        if due and self._room.first_column(self._within(line, y)) <= left:
            label = self._label(line, left - WITHIN, y)._replace(anchor="middle")
            self._add(Name(line, label, inline=True, scene=group.scene if group.lasting else None))

    def _unnamed(self, line: int, x: int) -> int:
        return x - self._latest[line].label.right

    def _within(self, line: int, y: int) -> Need:
        return Need(y - NAME_REACH, y + NAME_REACH, self._wording.names[line].width + WITHIN + SPACE)

    def _over(self, scene: int, group: Group, title: Text, heights: Heights) -> Need:
        y = heights[group.lines[0]]
        lead = -PAD // 2 if scene in self._lasts else (title.width - COLUMN) // 2
        return Need(y - self._wording.headroom(group), y - group.pad - 1, lead)

    def _label(self, line: int, right: int, y: int) -> Label:
        text = self._wording.names[line]
        return Label(text, right - text.width, y)

    def _add(self, name: Name) -> None:
        self.names.append(name)
        self._latest[name.line] = name
        self._room.add_label(name.label.y - NAME_REACH, name.label.y + NAME_REACH, name.label.right + SPACE)
