"""The shapes and labels of a plot. x grows to the right and y downwards."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from storysite.layout.curves import Bend, Point
from storysite.layout.labels.text import Text

Anchor = Literal["start", "middle", "end"]
# "end" is a last meeting. A line breaks off at "offstage", and is back at "return".
MarkKind = Literal["entrance", "exit", "end", "death", "offstage", "return"]
FADING = ("offstage", "return")
# A closed curve of cubic pieces: a point and two control points for each, the last leading back to the first.
Loop = tuple[tuple[int, int], ...]


class Track(NamedTuple):
    """A curve from left to right that is level except in its bends."""

    left: int
    right: int
    y: int  # at the left
    bends: tuple[Bend, ...]


class Stretch(NamedTuple):
    line: int
    track: Track


class Bridge(NamedTuple):
    """The part of a line that passes over others, as the four points of a Bézier curve."""

    line: int
    points: tuple[Point, ...]
    meeting: int | None  # the meeting whose shape goes with it


class MeetingOutline(NamedTuple):
    meeting: int
    top: Track
    bottom: Track


class EndMark(NamedTuple):
    line: int
    kind: MarkKind
    x: int
    y: int


class Label(NamedTuple):
    text: Text
    left: int
    y: int  # the middle of its first row
    anchor: Anchor = "start"  # the side to hold on to, as the real font is narrower than the room

    @property
    def right(self) -> int:
        return self.left + self.text.width


class Name(NamedTuple):
    line: int
    label: Label
    inline: bool = False  # it interrupts its line
    meeting: int | None = None  # the meeting whose shape is behind it


class Title(NamedTuple):
    meeting: int
    label: Label


class ColumnSpan(NamedTuple):
    """A column in its place. Its meetings run level from `left` to `right`."""

    column: int
    left: int
    right: int
    start: int  # where it takes over from the column before, or the row starts


class Region(NamedTuple):
    """One contour round meetings in one place."""

    place: str
    loops: tuple[Loop, ...]  # its edges, and those of its holes
    labels: tuple[Label, ...]
    bridges: tuple[int, ...]  # those of the plot's bridges and names that lie on it, as indexes
    names: tuple[int, ...]


class ItemStretch(NamedTuple):
    """A band along the line that carries an item. After a hand-over it sets out from the giver's line."""

    item: int
    line: int
    track: Track
    width: float
    marks: tuple[Point, ...]  # where the item is taken up, handed over or dropped
    labels: tuple[Label, ...] = ()


@dataclass(frozen=True)
class Plot:
    """What one row shows. A line that runs on past the row's edge has no mark there."""

    columns: tuple[ColumnSpan, ...]
    stretches: tuple[Stretch, ...]
    bridges: tuple[Bridge, ...]
    outlines: tuple[MeetingOutline, ...]
    marks: tuple[EndMark, ...]
    names: tuple[Name, ...]
    titles: tuple[Title, ...]

    def labels(self) -> list[Label]:
        return [title.label for title in self.titles] + [name.label for name in self.names]
