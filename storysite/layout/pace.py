"""How generously room is spent. A short story has air; a long one is kept compact."""

from collections.abc import Sequence
from typing import NamedTuple

from storysite.layout.frames import Frame
from storysite.layout.metrics import APART, GAP
from storysite.story.timeline import Timeline

AIR = 560  # spread between the frames, within the limits below
STEPS = 12, 64
COLUMNS = 24, 36
FEW_LINES = 6


class Pace(NamedTuple):
    step: int  # the least between two frames
    column: int  # the width of a meeting that does not last
    apart: int  # the least between lines that are not together
    endings: frozenset[int]  # columns that run up to a meeting's `end`: the air after them goes inside

    def width(self, column: int | None) -> int:
        return 0 if column is None else self.column + self.step - self.step_after(column)

    def step_after(self, column: int | None) -> int:
        return STEPS[0] + self.step % 2 if column in self.endings else self.step


def find_pace(timeline: Timeline, frames: Sequence[Frame]) -> Pace:
    share = AIR // len(frames)
    most_lines = max(sum(len(group.lines) for group in frame.groups) for frame in frames)
    apart = APART + GAP * (most_lines <= FEW_LINES)
    endings = frozenset(
        meeting.last
        for meeting in timeline.meetings
        if (start := meeting.entry.start) and (end := meeting.entry.end) and start.value < end.value
    )
    return Pace(_within(share, *STEPS), _within(share, *COLUMNS) // 2 * 2, apart, endings)


def _within(value: int, least: int, most: int) -> int:
    return min(max(value, least), most)
