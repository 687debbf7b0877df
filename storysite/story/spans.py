"""Which columns each meeting takes up."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from storysite.story.model import Meeting, Time


class Span(NamedTuple):
    first: int
    last: int  # inclusive


Period = tuple[Time | None, Time | None]  # a column's start and end


def spans_of(meetings: Sequence[Meeting]) -> tuple[list[Span], list[Period]]:
    """Each meeting's columns, and each column's times. All the meetings are timed, or none is."""
    if meetings and meetings[0].start:
        return _timed(meetings)
    opened = list(accumulate(int(index == 0 or not m.meanwhile) for index, m in enumerate(meetings)))
    return [Span(count - 1, count - 1) for count in opened], [(None, None)] * max(opened, default=0)


def in_time_order(meetings: Sequence[Meeting]) -> list[Meeting]:
    """By their starts, and else as in the file."""
    return sorted(meetings, key=lambda meeting: meeting.start.value if meeting.start else 0)


def _timed(meetings: Sequence[Meeting]) -> tuple[list[Span], list[Period]]:
    spelling: dict[float, Time] = {}
    for time in [m.start for m in meetings] + [m.end for m in meetings]:
        if time:
            spelling.setdefault(time.value, time)
    times = sorted(spelling)
    rank = {value: index for index, value in enumerate(times)}

    # Stretch i runs from times[i] to the next time; the last one has no end.
    stretches = []
    change = [0] * (len(times) + 1)
    for meeting in meetings:
        assert meeting.start
        first = rank[meeting.start.value]
        stop = max(first + 1, rank[meeting.end.value] if meeting.end else 0)
        stretches.append((first, stop - 1))
        change[first] += 1
        change[stop] -= 1
    busy = [stretch for stretch, running in enumerate(accumulate(change)) if running]
    column = {stretch: index for index, stretch in enumerate(busy)}
    spans = [Span(column[first], column[last]) for first, last in stretches]
    named = [*(spelling[value] for value in times), None]
    return spans, [(named[stretch], named[stretch + 1]) for stretch in busy]
