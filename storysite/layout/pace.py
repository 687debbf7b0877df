"""How generously room is spent. A short story has air; a long one is kept compact."""

from collections.abc import Sequence
from typing import NamedTuple

from storysite.layout.frames import Frame
from storysite.layout.metrics import APART, GAP

AIR = 560  # spread between the frames, within the limits below
STEPS = 12, 64
COLUMNS = 24, 36
FEW_LINES = 6


class Pace(NamedTuple):
    step: int  # the least between two frames
    column: int  # the width of a meeting that does not last
    apart: int  # the least between lines that are not together


def find_pace(frames: Sequence[Frame]) -> Pace:
    share = AIR // len(frames)
    most_lines = max(sum(len(group.lines) for group in frame.groups) for frame in frames)
    apart = APART + GAP * (most_lines <= FEW_LINES)
    return Pace(_within(share, *STEPS), _within(share, *COLUMNS) // 2 * 2, apart)


def _within(value: int, least: int, most: int) -> int:
    return min(max(value, least), most)
