"""What a page tells of a character whom the reader follows."""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from storysite.story.timeline import Timeline, TimelineMeeting


@dataclass(frozen=True)
class Profile:
    """Whom a character meets most, and their longest absence."""

    companions: tuple[int, ...]  # the lines that tie for most meetings with them
    shared: int  # how many meetings that is
    absence: int  # the most meetings that start between two of theirs
    absent_after: int  # the number of their meeting before those, or 0


def profiles(timeline: Timeline) -> list[Profile]:
    """A profile for each line. Nobody is absent before their first meeting or after their last."""
    meetings = sorted(timeline.meetings, key=lambda meeting: meeting.first)
    starts = [meeting.first for meeting in meetings]
    attended: list[list[TimelineMeeting]] = [[] for _ in timeline.characters]
    for meeting in meetings:
        for line in meeting.cast:
            attended[line].append(meeting)
    return [_profile(line, own, starts) for line, own in enumerate(attended)]


def _profile(line: int, own: list[TimelineMeeting], starts: list[int]) -> Profile:
    met = Counter(other for meeting in own for other in meeting.cast if other != line)
    shared = max(met.values(), default=0)
    absence, absent_after = 0, 0
    for before, after in pairwise(own):
        missed = bisect_left(starts, after.first) - bisect_right(starts, before.last)
        if missed > absence:
            absence, absent_after = missed, before.entry.number
    companions = tuple(sorted(other for other, count in met.items() if count == shared))
    return Profile(companions, shared, absence, absent_after)
