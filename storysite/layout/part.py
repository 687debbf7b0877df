"""The part of a story that a chart shows: all of it, or some chapters."""

from collections.abc import Sequence
from typing import NamedTuple

from storysite.layout.context import Context, make_context
from storysite.layout.frames import Frame, keep_part, make_frames
from storysite.layout.labels.wording import Promise
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence, find_prominence
from storysite.layout.time_scale import split_columns
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline


class Part(NamedTuple):
    """All that a layout starts from, whatever its size."""

    timeline: Timeline
    prominence: tuple[Prominence, ...]  # by line, in the whole story
    columns: range
    frames: Sequence[Frame]

    def context(self, measures: Measures, promise: Promise) -> Context:
        return make_context(self.timeline, self.columns, self.prominence, measures, promise)


def make_part(timeline: Timeline, solution: Solution, columns: range | None = None) -> Part:
    """The whole story, or some of its columns in the same order, with the lines that have a meeting there."""
    timeline, solution, moved = split_columns(timeline, solution)
    frames = make_frames(timeline, solution)
    if columns is not None:
        columns = range(moved[columns.start], moved[columns.stop])
        meetings = {meeting for column in columns for meeting in timeline.columns[column].meetings}
        frames = keep_part(
            frames, columns, {line for each in meetings for line in timeline.meetings[each].cast}
        )
    return Part(timeline, find_prominence(timeline), columns or range(len(timeline.columns)), frames)
