"""Chapters and times along the top of a row.

An author's words ask for room. Bare times appear where they fit, or round ones if the story is to scale.
"""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from storysite.layout.axis.ticks import Unit, find_units, minor_ticks, round_times
from storysite.layout.axis.time_scale import TimeScale, find_time_scale, intervals
from storysite.layout.geometry import ColumnSpan, Label
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.story.dates import DateFormat
from storysite.story.model import Time
from storysite.story.timeline import Timeline

CHAPTER_WIDTH = 24  # ems: the most room that a name asks for; it takes more if that is there
NARROWEST_CHAPTER = 24
NUMBERED = re.compile(r"(?:\d|\b[IVXLC]+)\W*$|^\S+ \S+$")  # as "Act III" or "Part Two": its end tells most
TIME_WIDTH = 170
ROW = 20
INDENT = 7
BETWEEN = 12
ROUND_PITCH = 4.6  # the least from one round time to the next, in type sizes
MINOR_PITCH = 7


class AxisTick(NamedTuple):
    x: int
    label: Label


class Divider(NamedTuple):
    """A piece of a vertical rule. Rules give way to labels."""

    x: int
    top: int
    bottom: int


@dataclass(frozen=True)
class Axis:
    y: int  # of its rule
    chapters: tuple[AxisTick, ...]
    times: tuple[AxisTick, ...]
    dividers: tuple[Divider, ...]  # between chapters
    minor_ticks: tuple[int, ...] = ()  # the x of round times that have no label
    cuts: tuple[int, ...] = ()  # the x at which a long empty stretch is left out
    cut_dividers: tuple[Divider, ...] = ()

    def labels(self) -> list[Label]:
        return [tick.label for tick in self.chapters + self.times]


class AxisLabels(NamedTuple):
    """A story's words for the axis, by column."""

    chapters: dict[int, Text]  # where they change
    whens: dict[int, Text]  # where they change
    times: dict[int, Time]  # in a timed story; the words for one depend on its neighbour
    dates: DateFormat
    scale: TimeScale | None
    units: list[Unit]  # for round times, if there is a scale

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
    """Measure the chapters and `when`s of a whole story."""
    times = {index: column.start for index, column in enumerate(timeline.columns) if column.start}
    scale = find_time_scale(timeline)
    named_times = [time for column in timeline.columns for time in (column.start, column.end) if time]
    units = find_units(named_times, timeline.dates) if scale else []
    labels = AxisLabels({}, {}, times, timeline.dates, scale, units)
    chapter, when, size = "", "", measures.chapter_size
    for index, column in enumerate(timeline.columns):
        opening = [timeline.meetings[s].entry for s in column.meetings if timeline.meetings[s].first == index]
        named = [meeting.chapter for meeting in opening if meeting.chapter]
        if named and named[-1] != chapter:
            chapter, when = named[-1], ""
            labels.chapters[index] = measures.wrap(chapter, size, CHAPTER_WIDTH * size, 1, bold=True)
        said = " · ".join(dict.fromkeys(meeting.when for meeting in opening if meeting.when))
        if said and said != when:
            when = said
            labels.whens[index] = measures.wrap(when, measures.time_size, TIME_WIDTH, 1)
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
    times = _times(labels, columns, measures, right, rule + ROW // 2 + 4)
    words = [*avoid, *(tick.label for tick in times)]

    def dividers(xs: Iterable[int]) -> tuple[Divider, ...]:
        return tuple(piece for x in xs for piece in _divider(x, rule, bottom, words))

    between = dividers(tick.x for tick in chapters if tick.x > columns[0].start)
    if not (scale := labels.scale):
        return Axis(rule, chapters, times, between)
    cuts = tuple(
        _cut_x(span, following) for span, following in pairwise(columns) if span.column in scale.cuts
    )
    minor = minor_ticks(labels.units, intervals(scale, columns), MINOR_PITCH)
    return Axis(rule, chapters, times, between, minor, cuts, dividers(cuts))


def _cut_x(before: ColumnSpan, after: ColumnSpan) -> int:
    """Just short of where a chapter's divider would be."""
    return max(after.start - INDENT, (before.right + after.start) // 2)


def _in_force(texts: dict[int, Text], columns: range, carried: bool = True) -> dict[int, Text]:
    """Those in the columns. If `carried`, the last one before them is repeated at the first."""
    earlier = [text for column, text in texts.items() if column <= columns[0]]
    first = {columns[0]: earlier[-1]} if earlier and carried else {}
    return first | {column: text for column, text in texts.items() if column in columns}


def _chapters(
    opening: dict[int, Text], measures: Measures, left: int, right: int, y: int
) -> Iterator[AxisTick]:
    """A chapter too short for its name has it shortened. One too short for that is passed over."""
    starts = list(opening)
    taken = left
    for index, (x, text) in enumerate(opening.items()):
        start = x + INDENT * (x > left)
        least = min(text.width, NARROWEST_CHAPTER)
        end = next((later - 4 for later in starts[index + 1 :] if later - 4 - start >= least), right)
        if x >= taken and end - start >= least:
            if text.width > end - start and NUMBERED.search(text.whole):
                text = measures.shorten(text.whole, text.size, end - start, bold=True)
            elif text.width > end - start or text.shortened:
                room = max(end - start - BETWEEN, min(text.width, end - start))
                text = measures.wrap(text.whole, text.size, room, 1, bold=True)
            taken = start + text.width
            yield AxisTick(x, Label(text, start, y))


def _times(
    labels: AxisLabels, columns: Sequence[ColumnSpan], measures: Measures, right: int, y: int
) -> tuple[AxisTick, ...]:
    """Each candidate in turn gets a label if there is room. A date leaves out what the one before it says."""

    def label(x: int, what: Text | Time, before: Time | None) -> Label:
        if isinstance(what, Time):
            words = labels.dates.time(what, short=True, beside=before)
            what = measures.shorten(words, measures.time_size, TIME_WIDTH)
        return Label(what, max(min(x - what.width // 2, right - what.width), columns[0].start), y, "middle")

    placed: list[tuple[AxisTick, Text | Time]] = []
    for x, what in _candidates(labels, columns, measures):
        index = bisect(placed, x, key=lambda each: each[0].x)
        neighbours = [tick.label for tick, _ in placed[max(index - 1, 0) : index + 1]]
        if any(other.left - INDENT < x < other.right + INDENT for other in neighbours):
            continue
        earlier = placed[index - 1][1] if index else None
        found = label(x, what, earlier if isinstance(earlier, Time) else None)
        air = BETWEEN + INDENT if isinstance(what, Time) and not labels.scale else BETWEEN - 2
        if all(found.left - air >= other.right or found.right + air <= other.left for other in neighbours):
            placed.insert(index, (AxisTick(x, found), what))
    ticks, before = [], None
    for tick, what in placed:  # a label can only get shorter for those that came later
        ticks.append(AxisTick(tick.x, label(tick.x, what, before)))
        before = what if isinstance(what, Time) else before
    return tuple(ticks)


def _candidates(
    labels: AxisLabels, columns: Sequence[ColumnSpan], measures: Measures
) -> Iterator[tuple[int, Text | Time]]:
    """What may be written under the axis, and where, the most wanted first."""
    for span in columns:
        if when := labels.whens.get(span.column):
            # A time is that of its column's start; other words are centred on the column.
            yield span.left if labels.times else (span.left + span.right) // 2, when
    if labels.scale:
        found = list(
            round_times(labels.units, intervals(labels.scale, columns), ROUND_PITCH * measures.time_size)
        )
        yield from found
        # A part between cuts that is too short for a round time still says when it is, if need be roughly.
        parts = [
            columns[0],
            *(after for span, after in pairwise(columns) if span.column in labels.scale.cuts),
        ]
        for first, following in zip_longest(parts, parts[1:]):
            if not any(first.left <= x and (not following or x < following.left) for x, _ in found):
                time = labels.times[first.column]
                yield first.left, time
                if time.kind == "date":
                    yield first.left, replace(time, precision="year" if time.precision != "time" else "day")
    elif labels.times:
        notable = [columns[0], columns[-1], *(span for span in columns if span.column in labels.chapters)]
        yield from ((span.left, labels.times[span.column]) for span in (*notable, *columns))


def _divider(x: int, top: int, bottom: int, avoid: Sequence[Label]) -> Iterator[Divider]:
    for label in sorted(
        (each for each in avoid if each.left - 3 < x < each.right + 3), key=lambda each: each.y
    ):
        size = label.text.size
        if label.y - size - top > 4:
            yield Divider(x, top, label.y - size)
        top = max(top, label.y + round(1.2 * size * len(label.text.rows)))
    if bottom - top > 4:
        yield Divider(x, top, bottom)
