"""The setting `to_scale`: widen a row's columns and gaps until distance shows time.

From one column's start to the next is its time at the row's scale, or what its bends and words need if
that is more. So all the steps that have room are in exact proportion.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from storysite.layout.geometry import ColumnSpan
from storysite.story.timeline import Timeline

# An empty stretch is cut if it is longer than both of these.
MEDIAN_STEPS = 20
SHARE_OF_REST = 0.5
BREAK = 44  # the width added where one is cut

# A strip may grow by the factor, or to the width if that is more.
STRIP_GROWTH = 2.0
STRIP_WIDTH = 1600


class TimeScale(NamedTuple):
    """A timed story's columns as times, the same for every row."""

    starts: list[float]
    ends: list[float]  # the column's start, unless a meeting in it runs up to an `end`
    cuts: frozenset[int]  # the columns after which a very long empty stretch is cut


class Step(NamedTuple):
    """From a column's left to the next one's, or to its own right before a cut and at the row's end."""

    duration: float
    least: int


def find_time_scale(timeline: Timeline) -> TimeScale | None:
    """None unless the story is timed and is to be drawn to scale."""
    starts = [column.start.value for column in timeline.columns if column.start]
    if not (timeline.settings.to_scale and starts):
        return None
    ends = list(starts)
    for meeting in timeline.meetings:
        start, end = meeting.entry.start, meeting.entry.end
        if start and end and start.value < end.value:
            for column in range(meeting.first, meeting.last + 1):
                ends[column] = starts[column + 1] if column < meeting.last else end.value
    return TimeScale(starts, ends, _cuts(starts, ends))


def _cuts(starts: Sequence[float], ends: Sequence[float]) -> frozenset[int]:
    """The shortest gap that dwarfs the rest of the story, and all longer ones."""
    gaps = sorted(
        (start - end, column) for column, (end, start) in enumerate(zip(ends, starts[1:], strict=False))
    )
    lasting = [end - start for start, end in zip(starts, ends, strict=True) if start < end]
    steps = sorted(lasting + [gap for gap, _ in gaps if gap])
    rest = sum(lasting)
    for index, (gap, _) in enumerate(gaps):
        shorter = bisect_left(steps, gap)
        if shorter and gap > SHARE_OF_REST * rest and gap > MEDIAN_STEPS * steps[shorter // 2]:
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
    steps = [
        _step(scale, span, following) for span, following in zip(columns, [*columns[1:], None], strict=True)
    ]
    least = sum(step.least for step in steps)
    if spare is None:
        exact = max((step.least / step.duration for step in steps if step.duration), default=0)
        per_time = min(exact, _fill(steps, max(STRIP_GROWTH * least, STRIP_WIDTH)))
    else:
        per_time = _fill(steps, least + spare - extra * len(cuts))
    spread, added = [], 0.0
    for span, step in zip(columns, steps, strict=True):
        growth = max(per_time * step.duration - step.least, 0)
        lasts = scale.ends[span.column] - scale.starts[span.column]
        wanted = (step.least + growth) * lasts / step.duration if lasts else 0
        inside = min(max(wanted - (span.right - span.left), 0), growth)
        spread.append(span._replace(left=span.left + int(added), right=span.right + int(added + inside)))
        added += growth + extra * (span.column in cuts)
    return spread


def _step(scale: TimeScale, span: ColumnSpan, following: ColumnSpan | None) -> Step:
    start = scale.starts[span.column]
    if following is None or span.column in scale.cuts:
        return Step(scale.ends[span.column] - start, span.right - span.left)
    return Step(scale.starts[following.column] - start, following.left - span.left)


def _fill(steps: Sequence[Step], width: float) -> float:
    """The width of a unit of time at which the steps add up to `width`."""
    per_time, duration, spare = 0.0, 0.0, width - sum(step.least for step in steps)
    for step in sorted(
        (step for step in steps if step.duration), key=lambda step: step.least / step.duration
    ):
        if duration and step.least / step.duration >= per_time:
            break
        duration, spare = duration + step.duration, spare + step.least
        per_time = spare / duration
    return per_time


class Interval(NamedTuple):
    """A part of a row in which time runs evenly."""

    start: float
    end: float
    left: int
    right: int

    @property
    def per_time(self) -> float:
        return (self.right - self.left) / (self.end - self.start)

    def x(self, time: float) -> int:
        return round(self.left + (time - self.start) * self.per_time)


def intervals(scale: TimeScale, columns: Sequence[ColumnSpan]) -> list[Interval]:
    """Where the times of a placed row are, from left to right. What is cut has no interval."""
    found = []
    for span, following in pairwise([*columns, None]):
        assert span
        duration, width = _step(scale, span, following)
        start = scale.starts[span.column]
        if duration:
            found.append(Interval(start, start + duration, span.left, span.left + width))
    return found
