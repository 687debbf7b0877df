"""The setting `to_scale`: widen a row's columns and gaps until distance shows time.

From one column's start to the next is its time at the row's scale, or what its bends and words need if
that is more. So all the steps that have room are in exact proportion.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, zip_longest
from typing import NamedTuple

from storysite.layout.geometry import ColumnSpan
from storysite.solvers.solution import Solution, restrict
from storysite.story.carries import find_carries
from storysite.story.timeline import Column, Timeline, TimelineMeeting

# An empty stretch is cut if it is longer than both of these.
MEDIAN_STEPS = 20
SHARE_OF_REST = 0.5
BREAK = 44  # the width added where one is cut

KEPT = 0.5  # the least share of its time that a meeting keeps from the bends and words after it

HALVINGS = 24  # in a bisection: exact to a pixel in the longest strip

# A strip grows until all is to scale, but at most by the factor or to the wider width, whichever is more.
STRIP_GROWTH = 2.0
STRIP_WIDTHS = 720, 1600


class TimeScale(NamedTuple):
    """A timed story's columns as times, the same for every row."""

    starts: list[float]  # the halves of a split column have the same
    ends: list[float]  # up to when each is drawn: its start, unless all its meetings have an `end`
    cuts: frozenset[int]  # the columns after which a very long empty stretch is cut


class TimeStep(NamedTuple):
    """From one time to the next; but before a cut and at the row's end, only as far as meetings last."""

    spans: tuple[ColumnSpan, ...]  # a column, or the halves of one
    start: float
    duration: float
    lasts: float  # the part of the duration that its meetings are drawn for
    width: int

    @property
    def body(self) -> int:
        return self.spans[-1].right - self.spans[0].left

    def width_at(self, per_time: float) -> float:
        kept = max(KEPT * per_time * self.lasts - self.body, 0)
        return max(per_time * self.duration, self.width + kept)

    @property
    def exact_from(self) -> float:
        """The least width of a unit of time at which this step, and the meetings in it, are to scale."""
        gap = (self.width - self.body) / (self.duration - KEPT * self.lasts)
        return max(self.width / self.duration, gap, self.body / self.lasts if self.lasts else 0)


class Interval(NamedTuple):
    """A part of a placed row in which time runs evenly."""

    start: float
    end: float
    left: int
    right: int

    def x(self, time: float) -> int:
        return round(self.left + (self.right - self.left) * (time - self.start) / (self.end - self.start))


def split_columns(timeline: Timeline, solution: Solution) -> tuple[Timeline, Solution, list[int]]:
    """Halve each column in which a meeting without an `end` is beside one that runs up to its own.

    So the first can stay short. Gives the story and its solution with these columns, for the layout alone,
    and the new number of each old column and of the one after the last.
    """
    tried = range(len(timeline.columns)) if timeline.settings.to_scale else ()
    halves = {index: half for index in tried if (half := _second_half(timeline, index))}
    moved = list(accumulate((1 + (index in halves) for index in range(len(timeline.columns))), initial=0))
    if not halves:
        return timeline, solution, moved
    meetings = tuple(
        replace(
            each, first=moved[each.first], last=moved[each.last + 1] - 1 if _lasts(each) else moved[each.last]
        )
        for each in timeline.meetings
    )
    columns, orders, crossings = list(timeline.columns), list(solution.orders), list(solution.crossings)
    for index, half in reversed(halves.items()):
        columns.insert(index + 1, half)
        orders.insert(index + 1, restrict(orders[index], set(half.present)))
        crossings.insert(index + 1, ())
    line_of = {character.name: line for line, character in enumerate(timeline.characters)}
    carries = find_carries(timeline.story, meetings, columns, line_of)
    return (
        replace(timeline, meetings=meetings, columns=tuple(columns), carries=carries),
        replace(solution, orders=tuple(orders), crossings=tuple(crossings)),
        moved,
    )


def _second_half(timeline: Timeline, index: int) -> Column | None:
    column = timeline.columns[index]
    held = [timeline.meetings[each] for each in column.meetings]
    brief = [meeting for meeting in held if not _lasts(meeting)]
    if not (brief and any(_lasts(each) and each.last == index for each in held)):
        return None
    if following := timeline.columns[index + 1 : index + 2]:
        gone = {line for meeting in brief for line in meeting.cast} - set(following[0].present)
    else:
        gone = {line for meeting in brief for line in (*meeting.leaves, *meeting.dies)}
    lasting = tuple(each for each in column.meetings if _lasts(timeline.meetings[each]))
    return replace(
        column, present=tuple(line for line in column.present if line not in gone), meetings=lasting
    )


def _lasts(meeting: TimelineMeeting) -> bool:
    start, end = meeting.entry.start, meeting.entry.end
    return bool(start and end and start.value < end.value)


def find_time_scale(timeline: Timeline) -> TimeScale | None:
    """None unless the story is timed and is to be drawn to scale. Its columns should have been split."""
    starts = [column.start.value for column in timeline.columns if column.start]
    if not (timeline.settings.to_scale and starts):
        return None
    ends, busy_until = list(starts), list(starts)
    for index, column in enumerate(timeline.columns):
        lasting = [_lasts(timeline.meetings[each]) for each in column.meetings]
        if column.end and any(lasting) and starts[index + 1 : index + 2] != [starts[index]]:
            busy_until[index] = column.end.value
            ends[index] = column.end.value if all(lasting) else starts[index]
    return TimeScale(starts, ends, _cuts(starts, busy_until))


def _cuts(starts: Sequence[float], ends: Sequence[float]) -> frozenset[int]:
    """The shortest gap that dwarfs the rest of the story, and all longer ones."""
    gaps = sorted(
        (start - end, column) for column, (end, start) in enumerate(zip(ends, starts[1:], strict=False))
    )
    lasting = [end - start for start, end in zip(starts, ends, strict=True) if start < end]
    steps = sorted(lasting + [gap for gap, _ in gaps if gap])
    rest = sum(lasting)
    for index, (gap, _) in enumerate(gaps):
        if gap and gap > SHARE_OF_REST * rest and gap > MEDIAN_STEPS * steps[(len(steps) - 1) // 2]:
            return frozenset(column for _, column in gaps[index:])
        rest += gap
    return frozenset()


def to_scale(scale: TimeScale, columns: Sequence[ColumnSpan], right: int | None) -> list[ColumnSpan]:
    """One row's columns, which come at their tightest, spread so that the last one ends at `right`.

    No column and no gap gets narrower. A strip has no `right`, and grows only as far as is of use.
    """
    spare = None if right is None else max(right - columns[-1].right, 0)
    cuts = [span.column for span in columns[:-1] if span.column in scale.cuts]
    extra = BREAK if spare is None else min(BREAK, spare // max(len(cuts), 1))
    steps = list(_steps(scale, columns))
    least = sum(step.width for step in steps)
    fill = partial(_per_time, steps)
    if spare is None:
        exact = max((step.exact_from for step in steps if step.duration), default=0)
        per_time = min(max(fill(STRIP_WIDTHS[0]), exact), fill(max(STRIP_GROWTH * least, STRIP_WIDTHS[1])))
    else:
        per_time = fill(least + spare - extra * len(cuts))
    spread, added = [], 0.0
    for step in steps:
        *halves, span = step.spans
        width = step.width_at(per_time)
        growth = width - step.width
        inside = min(max(width * step.lasts / step.duration - step.body, 0), growth) if step.lasts else 0
        spread += [
            half._replace(left=half.left + int(added), right=half.right + int(added)) for half in halves
        ]
        spread.append(span._replace(left=span.left + int(added), right=span.right + int(added + inside)))
        added += growth + extra * (span.column in cuts)
    return spread


def intervals(scale: TimeScale, columns: Sequence[ColumnSpan]) -> list[Interval]:
    """Where the times of a placed row are, from left to right. What is cut has no interval."""
    return [
        Interval(start, start + duration, spans[0].left, spans[0].left + width)
        for spans, start, duration, _, width in _steps(scale, columns)
        if duration
    ]


def _steps(scale: TimeScale, columns: Sequence[ColumnSpan]) -> Iterator[TimeStep]:
    spans: tuple[ColumnSpan, ...] = ()
    for span, following in zip_longest(columns, columns[1:]):
        start, spans = scale.starts[span.column], (*spans, span)
        lasts = scale.ends[span.column] - start
        if following is None or span.column in scale.cuts:
            yield TimeStep(spans, start, lasts, lasts, span.right - spans[0].left)
        elif duration := scale.starts[following.column] - start:
            yield TimeStep(spans, start, duration, lasts, following.left - spans[0].left)
        else:
            continue
        spans = ()


def _per_time(steps: Sequence[TimeStep], width: float) -> float:
    """The greatest width of a unit of time at which the steps are within `width`, by bisection."""
    duration = sum(step.duration for step in steps)
    low, high = 0.0, width / duration if duration else 0
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        fits = sum(step.width_at(middle) for step in steps) <= width
        low, high = (middle, high) if fits else (low, middle)
    return low
