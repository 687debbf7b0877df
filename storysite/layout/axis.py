"""Chapters and times along the top of a row. An author's words ask for room; bare times do not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from storysite.layout.geometry import ColumnSpan, Label
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.story.timeline import Timeline

CHAPTER_WIDTH = 260
NARROWEST_CHAPTER = 24
TIME_WIDTH = 150
ROW = 20
INDENT = 7
BETWEEN = 12


class Tick(NamedTuple):
    x: int
    label: Label


@dataclass(frozen=True)
class Axis:
    y: int  # of its rule
    chapters: tuple[Tick, ...]
    times: tuple[Tick, ...]
    dividers: tuple[
        tuple[int, int, int], ...
    ]  # x, top and bottom of each piece of the rules between chapters

    def labels(self) -> list[Label]:
        return [tick.label for tick in self.chapters + self.times]


class AxisLabels(NamedTuple):
    """A story's words for the axis, by column."""

    chapters: dict[int, Text]  # where they change
    whens: dict[int, Text]  # where they change
    times: dict[int, Text]  # in a timed story

    @property
    def height(self) -> int:
        return ROW * bool(self.chapters) + ROW * bool(self.whens or self.times)


class AxisSpace(NamedTuple):
    """A distance that a label asks for, from its column to that of the next label or to the row's end."""

    first: int
    next: int | None
    width: int
    chapter: bool  # measured between the columns' `start`s, not their `left`s


def axis_labels(timeline: Timeline, measures: Measures) -> AxisLabels:
    labels = AxisLabels({}, {}, {})
    chapter = when = ""
    for index, column in enumerate(timeline.columns):
        opening = [timeline.meetings[s].entry for s in column.meetings if timeline.meetings[s].first == index]
        named = [meeting.chapter for meeting in opening if meeting.chapter]
        if named and named[-1] != chapter:
            chapter, when = named[-1], ""
            labels.chapters[index] = measures.wrap(
                chapter, measures.chapter_size, CHAPTER_WIDTH, 1, bold=True
            )
        said = " · ".join(dict.fromkeys(meeting.when for meeting in opening if meeting.when))
        if said and said != when:
            when = said
            labels.whens[index] = measures.wrap(when, measures.time_size, TIME_WIDTH, 1)
        if column.time:
            labels.times[index] = measures.shorten(column.time, measures.time_size, TIME_WIDTH)
    return labels


def axis_spaces(labels: AxisLabels, columns: range, measures: Measures) -> list[AxisSpace]:
    """The room that the chapters and `when`s of one row ask for."""
    chapters, whens = _in_force(labels.chapters, columns), _in_force(labels.whens, columns, carried=False)
    spaces = [
        AxisSpace(column, following, chapters[column].width + INDENT + BETWEEN, True)
        for column, following in zip_longest(chapters, list(chapters)[1:])
    ]
    for column, following in zip_longest(whens, list(whens)[1:]):
        beyond = measures.column if following is None else whens[following].width + 2 * BETWEEN
        spaces.append(AxisSpace(column, following, (whens[column].width + beyond) // 2 + 2, False))
    return spaces


def place_axis(
    labels: AxisLabels,
    columns: Sequence[ColumnSpan],
    measures: Measures,
    right: int,
    top: int,
    bottom: int,
    avoid: Sequence[Label],
) -> Axis:
    """The axis of a row that ends at `right`, from `top` down. Dividers run to `bottom`, around `avoid`."""
    rule = top + ROW * bool(labels.chapters)
    spans = {span.column: span for span in columns}
    shown = range(columns[0].column, columns[-1].column + 1)
    opening = {spans[column].start: text for column, text in _in_force(labels.chapters, shown).items()}
    chapters = tuple(_chapters(opening, measures, columns[0].start, right, top + ROW // 2))
    times = _times(labels, columns, right, rule + ROW // 2 + 4)
    words = [*avoid, *(tick.label for tick in times)]
    breaks = [tick.x for tick in chapters if tick.x > columns[0].start]
    return Axis(
        rule, chapters, times, tuple(piece for x in breaks for piece in _divider(x, rule, bottom, words))
    )


def _in_force(texts: dict[int, Text], columns: range, carried: bool = True) -> dict[int, Text]:
    """Those in the columns. If `carried`, the last one before them is repeated at the first."""
    earlier = [text for column, text in texts.items() if column <= columns[0]]
    first = {columns[0]: earlier[-1]} if earlier and carried else {}
    return first | {column: text for column, text in texts.items() if column in columns}


def _chapters(opening: dict[int, Text], measures: Measures, left: int, right: int, y: int) -> Iterator[Tick]:
    """A chapter too short for its name has it shortened. One too short for that is passed over."""
    starts = list(opening)
    taken = left
    for index, (x, text) in enumerate(opening.items()):
        start = x + INDENT * (x > left)
        least = min(text.width, NARROWEST_CHAPTER)
        end = next((later - 4 for later in starts[index + 1 :] if later - 4 - start >= least), right)
        if x >= taken and end - start >= least:
            if text.width > end - start:
                text = measures.shorten(text.whole, text.size, end - start, bold=True)
            taken = start + text.width
            yield Tick(x, Label(text, start, y))


def _times(labels: AxisLabels, columns: Sequence[ColumnSpan], right: int, y: int) -> tuple[Tick, ...]:
    """An author's words come first, then the times at the row's ends and at chapters, then the others."""

    def turn(span: ColumnSpan) -> tuple[bool, bool]:
        notable = span in (columns[0], columns[-1]) or span.column in labels.chapters
        return span.column not in labels.whens, not notable

    ticks: list[Tick] = []
    for span in sorted(columns, key=turn):
        if text := labels.whens.get(span.column) or labels.times.get(span.column):
            # A time is that of its column's start; other words are centred on the column.
            x = span.left if span.column in labels.times else (span.left + span.right) // 2
            label = Label(
                text, max(min(x - text.width // 2, right - text.width), columns[0].start), y, "middle"
            )
            air = BETWEEN - 2 if span.column in labels.whens else BETWEEN + INDENT
            if all(label.left - air >= t.label.right or label.right + air <= t.label.left for t in ticks):
                ticks.append(Tick(x, label))
    return tuple(sorted(ticks))


def _divider(x: int, top: int, bottom: int, avoid: Sequence[Label]) -> Iterator[tuple[int, int, int]]:
    for label in sorted(
        (each for each in avoid if each.left - 3 < x < each.right + 3), key=lambda each: each.y
    ):
        size = label.text.size
        if label.y - size - top > 4:
            yield x, top, label.y - size
        top = max(top, label.y + round(1.2 * size * len(label.text.rows)))
    if bottom - top > 4:
        yield x, top, bottom
