"""Chapters and times along the top. An author's words get room; bare times appear where they fit."""

from dataclasses import dataclass
from typing import NamedTuple

from storysite.layout.geometry import Label
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.layout.metrics import MARGIN
from storysite.story.timeline import Timeline

CHAPTER_WIDTH = 260
TIME_WIDTH = 150
ROW = 20
INDENT = 7
BETWEEN = 14


class Tick(NamedTuple):
    x: int
    label: Label


@dataclass(frozen=True)
class Axis:
    y: int  # of its rule
    bottom: int  # of the rules between chapters
    chapters: tuple[Tick, ...]
    times: tuple[Tick, ...]

    def labels(self) -> list[Label]:
        return [tick.label for tick in self.chapters + self.times]


def axis_height(timeline: Timeline, measures: Measures) -> int:
    return Ruler(timeline, measures, 0, 0).bottom


class Ruler:
    def __init__(self, timeline: Timeline, measures: Measures, top: int, column_width: int) -> None:
        self._measures = measures
        self._column_width = column_width
        self._times = [column.time for column in timeline.columns]
        self._chapters, self._whens = _captions(timeline, measures)
        self._chapter_y = top + ROW // 2
        self._rule = top + ROW * bool(self._chapters)
        self._time_y = self._rule + ROW // 2 + 4
        self.bottom = self._rule + (ROW + 4) * bool(self._whens or any(self._times))
        self._chapter_ticks: list[Tick] = []
        self._time_ticks: list[Tick] = []

    @property
    def right(self) -> int:
        return max(_end(self._chapter_ticks), _end(self._time_ticks)) - BETWEEN

    def axis(self, bottom: int) -> Axis:
        return Axis(self._rule, bottom, tuple(self._chapter_ticks), tuple(self._time_ticks))

    def has_chapter(self, column: int) -> bool:
        return column in self._chapters

    def open_chapter(self, column: int, x: int) -> int:
        """Start the column's chapter no earlier than `x`. Say where."""
        x = max(x, _end(self._chapter_ticks), _end(self._time_ticks) - INDENT) if column else MARGIN
        label = Label(self._chapters[column], x + INDENT * bool(column), self._chapter_y)
        self._chapter_ticks.append(Tick(x, label))
        return x

    def add_time(self, column: int, left: int) -> int:
        """Label a column that starts no earlier than `left`. Say where it starts."""
        text = self._whens.get(column) or self._measures.shorten(
            self._times[column], self._measures.time_size, TIME_WIDTH
        )
        chapter = self._chapter_ticks[-1].label.left if self._chapter_ticks else MARGIN
        earliest = max(_end(self._time_ticks), chapter) + self._overhang(column, text)
        wanted = column in self._whens or column in self._chapters or column in (0, len(self._times) - 1)
        if text.width and (wanted or left >= earliest + INDENT):
            left = max(left, earliest)
            label = Label(text, left - self._overhang(column, text), self._time_y, "middle")
            self._time_ticks.append(Tick(label.left + text.width // 2, label))
        return left

    def _overhang(self, column: int, text: Text) -> int:
        """A time is that of its column's start; other words are centred on the column."""
        return text.width // 2 - (0 if self._times[column] else self._column_width // 2)


def _end(ticks: list[Tick]) -> int:
    return ticks[-1].label.right + BETWEEN if ticks else MARGIN


def _captions(timeline: Timeline, measures: Measures) -> tuple[dict[int, Text], dict[int, Text]]:
    """By column, the chapter and the `when` where they change."""
    chapters: dict[int, Text] = {}
    whens: dict[int, Text] = {}
    chapter = when = ""
    for index, column in enumerate(timeline.columns):
        opening = [timeline.meetings[s].entry for s in column.meetings if timeline.meetings[s].first == index]
        named = [meeting.chapter for meeting in opening if meeting.chapter]
        if named and named[-1] != chapter:
            chapter, when = named[-1], ""
            chapters[index] = measures.wrap(chapter, measures.chapter_size, CHAPTER_WIDTH, 1, bold=True)
        said = " · ".join(dict.fromkeys(meeting.when for meeting in opening if meeting.when))
        if said and said != when:
            when = said
            whens[index] = measures.wrap(when, measures.time_size, TIME_WIDTH, 1)
    return chapters, whens
