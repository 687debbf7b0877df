"""Who carries each item, column by column."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from storysite.story.model import Meeting, Story
from storysite.story.spans import Span, in_time_order
from storysite.story.timeline import Carry, Column, TimelineMeeting


def find_carries(
    story: Story, meetings: Sequence[TimelineMeeting], columns: Sequence[Column], line_of: Mapping[str, int]
) -> tuple[Carry, ...]:
    """The stretches in which a drawn line has an item, by item and then from left to right.

    `meetings` are those drawn. The others count too: an item that goes to someone hidden is gone.
    """
    if not story.items:
        return ()
    item_of = {item.name: index for index, item in enumerate(story.items)}
    carries = [
        Carry(item_of[item], line_of[bearer], *part)
        for item, bearer, span in _holdings(_placed(story, meetings), len(columns) - 1)
        if bearer in line_of
        for part in _where_present(line_of[bearer], span, columns)
    ]
    return tuple(sorted(carries, key=lambda carry: (carry.item, carry.first, carry.last)))


def _placed(story: Story, drawn: Sequence[TimelineMeeting]) -> Iterator[tuple[Meeting, Span]]:
    """Every meeting in order of time. One that is not drawn counts as in the last column begun by then."""
    spans = {meeting.entry.number: Span(meeting.first, meeting.last) for meeting in drawn}
    column = 0
    for meeting in in_time_order(story.meetings):
        span = spans.get(meeting.number, Span(column, column))
        column = span.first
        yield meeting, span


def _holdings(placed: Iterator[tuple[Meeting, Span]], last_column: int) -> Iterator[tuple[str, str, Span]]:
    """Each item with a bearer and the columns from taking it to losing it."""
    held: dict[str, tuple[str, int, int | None]] = {}  # by item: the bearer, since when, and until when
    for meeting, span in placed:
        for bearer, item in meeting.carries:
            if item in held:
                before, since, until = held[item]
                if before == bearer and until is None:
                    continue
                yield item, before, Span(since, span.first if until is None else min(until, span.first))
            held[item] = bearer, span.first, None
        for item in held if meeting.dies else meeting.drops:
            bearer, since, until = held.get(item, ("", 0, 0))
            if until is None and (bearer in meeting.dies or item in meeting.drops):
                held[item] = bearer, since, span.last
    for item, (bearer, since, until) in held.items():
        yield item, bearer, Span(since, last_column if until is None else until)


def _where_present(line: int, span: Span, columns: Sequence[Column]) -> Iterator[Span]:
    def is_present(column: int) -> bool:
        present = columns[column].present
        return present[bisect_right(present, line) - 1] == line

    for present, run in groupby(range(span.first, span.last + 1), is_present):
        if present:
            stretch = list(run)
            yield Span(stretch[0], stretch[-1])
