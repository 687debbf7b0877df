"""What a layout consists of. x grows to the right and y downwards."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from storysite.layout.curves import Bend, Point
from storysite.layout.labels.text import Text
from storysite.layout.prominence import Rank

Anchor = Literal["start", "middle", "end"]
MarkKind = Literal["entrance", "exit", "end", "death"]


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
    scene: int | None  # the meeting whose shape goes with it


class Outline(NamedTuple):
    scene: int
    top: Track
    bottom: Track


class Mark(NamedTuple):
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
    scene: int | None = None  # the meeting whose shape is behind it


class Title(NamedTuple):
    scene: int
    label: Label


class Tick(NamedTuple):
    x: int
    label: Label


class Key(NamedTuple):
    """A place in the legend."""

    swatch: Track
    label: Label


@dataclass(frozen=True)
class Plot:
    stretches: tuple[Stretch, ...]
    bridges: tuple[Bridge, ...]
    outlines: tuple[Outline, ...]
    marks: tuple[Mark, ...]
    names: tuple[Name, ...]
    titles: tuple[Title, ...]

    def labels(self) -> list[Label]:
        return [title.label for title in self.titles] + [name.label for name in self.names]


@dataclass(frozen=True)
class Axis:
    y: int  # of its rule
    bottom: int  # of the rules between chapters
    chapters: tuple[Tick, ...]
    times: tuple[Tick, ...]


@dataclass(frozen=True)
class Header:
    heading: Label | None
    keys: tuple[Key, ...]
    right: int
    bottom: int


@dataclass(frozen=True)
class Layout:
    width: int
    height: int
    ranks: tuple[Rank, ...]  # by line
    header: Header
    axis: Axis
    plot: Plot
    credit: Label | None

    def labels(self) -> list[Label]:
        return [
            *filter(None, [self.header.heading, self.credit]),
            *(key.label for key in self.header.keys),
            *(tick.label for tick in self.axis.chapters + self.axis.times),
            *self.plot.labels(),
        ]
