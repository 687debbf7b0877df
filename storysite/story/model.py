"""A story as its author told it. Names are in their shown spelling; colours are `#rrggbb`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from storysite.languages.catalogue import Catalogue
from storysite.story.problems import Problem
from storysite.story.settings import Overrides

Role = Literal["protagonist", "lead", "regular", "minor", "crowd"]
Precision = Literal["year", "month", "day", "time"]
LineStyle = Literal["solid", "dashed", "dotted"]


@dataclass(frozen=True)
class Position:
    """Where something stands in its file, counting from 1."""

    line: int = 1
    column: int = 1
    source_line: str = ""  # kept only where a problem may quote it


@dataclass(frozen=True)
class Character:
    name: str
    aliases: tuple[str, ...] = ()
    color: str | None = None
    group: str | None = None
    hidden: bool = False
    extra: Mapping[str, Any] = field(default_factory=dict)
    role: Role | None = None  # None: worked out from the meetings
    line: LineStyle = "solid"
    position: Position = field(default=Position(), compare=False)  # its declaration, or else its first use


@dataclass(frozen=True)
class Place:
    name: str
    color: str | None = None


class Item(NamedTuple):
    """A thing that characters carry."""

    name: str
    color: str | None = None


@dataclass(frozen=True)
class Time:
    """All the times of one story are of one kind."""

    value: float  # orders them: the number, or seconds, from midnight or for a date as in `dates.py`
    text: str  # as typed
    kind: Literal["number", "clock", "date"] = "number"
    precision: Precision = "day"  # of a date
    circa: bool = False
    era: bool = False  # typed with BC or AD
    zone: int | None = None  # seconds ahead of UTC, if typed; `value` is then in UTC


@dataclass(frozen=True)
class Meeting:
    number: int  # its place in the file, from 1
    cast: tuple[str, ...]  # with parties written out
    title: str = ""
    note: str = ""
    place: str = ""
    chapter: str = ""  # the chapter in force, also where an earlier meeting names it
    when: str = ""
    meanwhile: bool = False
    start: Time | None = None
    end: Time | None = None
    leaves: tuple[str, ...] = ()
    dies: tuple[str, ...] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)
    major: bool = False  # a turning point
    carries: tuple[tuple[str, str], ...] = ()  # who takes up which item here
    drops: tuple[str, ...] = ()  # items
    position: Position = field(default=Position(), compare=False)


@dataclass(frozen=True)
class Story:
    title: str
    meetings: tuple[Meeting, ...]
    characters: tuple[Character, ...]  # declared or not
    places: tuple[Place, ...] = ()  # declared or not
    items: tuple[Item, ...] = ()  # declared or not
    description: str = ""
    source: str = ""
    tags: tuple[str, ...] = ()
    start_order: tuple[str, ...] = ()
    settings: Overrides = field(default_factory=dict)
    extra: Mapping[str, Any] = field(default_factory=dict)
    path: str = "<story>"
    warnings: tuple[Problem, ...] = ()
    positions: Mapping[str, Position] = field(default_factory=dict)  # of the top-level keys
    catalogue: Catalogue = field(default_factory=Catalogue)  # the languages that it was read with

    def problem(
        self, key: str, message: str, severity: Literal["error", "warning"] = "error", suggestion: str = ""
    ) -> Problem:
        """A problem at a top-level key, or at the top of the file if the story lacks that key."""
        at = self.positions.get(key, Position())
        return Problem(self.path, at.line, at.column, message, severity, at.source_line, suggestion)
