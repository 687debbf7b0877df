"""Times that can be read, but whose neighbours suggest that something else was meant."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from storysite.reader.meetings import ParsedMeeting
from storysite.reader.schema.numbers import DECIMAL_COMMA
from storysite.reader.schema.times import following
from storysite.reader.syntax.source import Source, cite
from storysite.story.model import Time

POINT_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
NUMBERED = re.compile(r"([0-9]+)\.([1-9][0-9]?)")  # like a chapter's scenes
HOUR = 3600


def warn_of_order(source: Source, meetings: Sequence[ParsedMeeting]) -> None:
    """Meetings may come in any order, but some steps back are more likely a mistake than a flashback."""
    timed = [(parsed, parsed.meeting.start) for parsed in meetings if parsed.meeting.start]
    if not timed:
        return
    starts = [start for _, start in timed]
    on_clock = starts[0].kind == "clock"
    is_numbered = not on_clock and _in_numbered_order(starts)
    for (earlier, before), (parsed, start) in pairwise(timed):
        if start.value >= before.value:
            continue
        if is_numbered and int(start.value) == int(before.value):
            hint = "Times are decimal numbers, so write 1.09 before 1.10. For a label, use 'when'."
        elif on_clock and start.value < starts[0].value and _wraps(before, start, earlier, parsed):
            hint = "If it is later, write 13:15 after noon and 24:15 after midnight, or give dates too."
        else:
            continue
        message = f"{cite(start.text)} was read as earlier than {cite(before.text)}, in the meeting above."
        source.warn(parsed.given.nodes["start"], message, hint)
        return


def _in_numbered_order(starts: Sequence[Time]) -> bool:
    found = [NUMBERED.fullmatch(start.text) for start in starts]
    pairs = [(int(match[1]), int(match[2])) for match in found if match]
    steps_to_ten = any(a[1] == 9 and b == (a[0], 10) for a, b in pairwise(pairs))
    return len(pairs) == len(starts) and (steps_to_ten or pairs == sorted(pairs))


def _wraps(before: Time, start: Time, earlier: ParsedMeeting, parsed: ParsedMeeting) -> bool:
    late = 10 <= before.value / HOUR < 13 or 20 <= before.value / HOUR < 24
    is_new_day = bool(parsed.meeting.when) and parsed.meeting.when != earlier.meeting.when
    return is_new_day or (late and start.value < 6 * HOUR)


def warn_of_months(source: Source, meetings: Sequence[ParsedMeeting]) -> None:
    """A month as an end is its first day. That matters if the story has anything later in the month."""
    times = sorted({time.value for d in meetings for time in (d.meeting.start, d.meeting.end) if time})
    for parsed in meetings:
        start, end = parsed.meeting.start, parsed.meeting.end
        if start and end and end.precision == "month" and (after := following(end)):
            later = bisect_right(times, end.value)
            if start.value == end.value or (later < len(times) and times[later] < after.value):
                message = f"{cite(end.text)} was read as the 1st, so this meeting ends as that month begins."
                source.warn(parsed.given.nodes["end"], message, to_end_of(end, after))


def to_end_of(end: Time, after: Time) -> str:
    """The hint for a month or a year as an `end`, where `after` is the one that follows it."""
    return f"To take in the whole {end.precision}, end at {after.text}. Otherwise give the day."


def points_are_clear(source: Source, meetings: Sequence[ParsedMeeting]) -> bool:
    """1.500 is one and a half, unless the story's other times suggest that the point groups thousands."""
    times = [
        (d.given.nodes[key], t)
        for d in meetings
        for key, t in (("start", d.meeting.start), ("end", d.meeting.end))
        if t
    ]
    doubtful = [(node, time) for node, time in times if POINT_OR_THOUSANDS.fullmatch(time.text)]
    if not doubtful:
        return True
    commas = any(DECIMAL_COMMA.fullmatch(time.text) for _, time in times)
    starts = [parsed.meeting.start for parsed in meetings if parsed.meeting.start]
    small = [start.value for start in starts]
    large = [start.value * (1000 if POINT_OR_THOUSANDS.fullmatch(start.text) else 1) for start in starts]
    for node, time in doubtful:
        readings = f"{time.text.replace('.', '')} or {time.value:g}{'0' * (time.text[-1] != '0')}"
        if commas:
            source.error(
                node, f"Among decimal commas, {cite(time.text)} could mean {readings}.", f"Write {readings}."
            )
        elif large == sorted(large) and small != sorted(small):
            message = f"{cite(time.text)} was read as {time.value:g}, which puts the meetings out of order."
            source.warn(node, message, f"Write {readings}.")
            break
    return not commas
