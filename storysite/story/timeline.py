"""A story cut into columns under given settings: what every later stage works from."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from storysite.languages.catalogue import Language
from storysite.story.dates import DateFormat
from storysite.story.model import Character, Meeting, Story, Time
from storysite.story.problems import Problem
from storysite.story.settings import Settings


@dataclass(frozen=True)
class TimelineMeeting:
    """A meeting that is drawn. Its characters are indexes into `Timeline.characters`."""

    entry: Meeting  # as the author wrote it
    cast: tuple[int, ...]
    first: int  # column
    last: int  # column, inclusive
    leaves: tuple[int, ...] = ()
    dies: tuple[int, ...] = ()
    offstage: tuple[int, ...] = ()  # lines that break off after it because of the setting `offstage`


class Carry(NamedTuple):
    """A run of columns in which one line has one item, and is present throughout.

    At a hand-over the giver's `last` is the taker's `first`. After a drop or a death, `last` is that
    meeting's last column.
    """

    item: int  # index into `Story.items`
    line: int
    first: int
    last: int  # inclusive


@dataclass(frozen=True)
class Column:
    present: tuple[int, ...]  # ascending
    meetings: tuple[int, ...]  # indexes into `Timeline.meetings`
    start: Time | None = None  # in a timed story
    end: Time | None = None  # the next time that the story names; after it may come a gap with no column


@dataclass(frozen=True)
class Timeline:
    story: Story
    settings: Settings
    # Those shown, by first appearance, so that renaming or declaring one never reorders the lines.
    characters: tuple[Character, ...]
    meetings: tuple[TimelineMeeting, ...]  # in the file's order
    columns: tuple[Column, ...]  # at least one
    start_order: tuple[int, ...] = ()  # only lines of the first column
    warnings: tuple[Problem, ...] = ()  # those that depend on the settings; the story has the rest
    carries: tuple[Carry, ...] = ()  # by item, then from left to right

    @property
    def language(self) -> Language:
        """The words for this story's chart and page."""
        return self.story.catalogue.language(self.settings.language)

    @cached_property
    def dates(self) -> DateFormat:
        """Writes this story's times for its readers."""
        return DateFormat.of(self.story.meetings, self.language)
