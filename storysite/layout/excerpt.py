"""The part of a story that a chart shows: all of it, or some chapters."""

from collections.abc import Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from storysite.layout.axis.placement import axis_labels
from storysite.layout.axis.time_scale import split_columns
from storysite.layout.context import LayoutContext, make_context
from storysite.layout.frames import Frame, keep_excerpt, make_frames
from storysite.layout.labels.wording import Promise
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence, find_prominence
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline

LISTED = 12


class Excerpt(NamedTuple):
    """All that a layout starts from, whatever its size."""

    timeline: Timeline
    prominence: tuple[Prominence, ...]  # by line, in the whole story
    columns: range
    frames: Sequence[Frame]

    def context(self, measures: Measures, promise: Promise) -> LayoutContext:
        return make_context(self.timeline, self.columns, self.prominence, measures, promise)


def make_excerpt(timeline: Timeline, solution: Solution, columns: range | None = None) -> Excerpt:
    """The whole story, or some of its columns in the same order, with the lines that have a meeting there."""
    timeline, solution, moved = split_columns(timeline, solution)
    frames = make_frames(timeline, solution)
    if columns is not None:
        columns = range(moved[columns.start], moved[columns.stop])
        meetings = {meeting for column in columns for meeting in timeline.columns[column].meetings}
        frames = keep_excerpt(
            frames, columns, {line for each in meetings for line in timeline.meetings[each].cast}
        )
    return Excerpt(timeline, find_prominence(timeline), columns or range(len(timeline.columns)), frames)


def chapter_columns(timeline: Timeline, wanted: str) -> range:
    """The columns of `Act III`, or of `Act II..Act IV`, where either end may be left out.

    Case and spacing do not count. A ValueError says which chapters there are.
    """
    starts = {column: text.whole for column, text in axis_labels(timeline, Measures()).chapters.items()}
    if not starts:
        raise ValueError("the story has no chapters")
    spans: dict[str, list[range]] = {}
    for first, stop in pairwise([*starts, len(timeline.columns)]):
        spans.setdefault(_key(starts[first]), []).append(range(first, stop))
    if found := spans.get(_key(wanted)):
        return range(found[0].start, found[-1].stop)

    # A chapter's own name may hold two dots.
    splits = [(wanted[:at], wanted[at + 2 :]) for at in range(len(wanted)) if wanted.startswith("..", at)]
    for opening, closing in splits:
        ends = [_key(opening), _key(closing)]
        if any(ends) and all(end in spans for end in ends if end):
            first = spans[ends[0]][0].start if ends[0] else 0
            stop = spans[ends[1]][-1].stop if ends[1] else len(timeline.columns)
            if stop <= first:
                raise ValueError(f"'{closing.strip()}' comes before '{opening.strip()}'")
            return range(first, stop)
    unknown = next(
        (end for end in (splits[0] if splits else ()) if _key(end) and _key(end) not in spans), wanted
    )
    raise ValueError(f"the story has no chapter '{unknown.strip()}'; {_hint(unknown, list(starts.values()))}")


def _key(chapter: str) -> str:
    return " ".join(chapter.casefold().split())


def _hint(unknown: str, chapters: list[str]) -> str:
    by_key = {_key(chapter): chapter for chapter in chapters}
    if len(by_key) > LISTED and (near := get_close_matches(_key(unknown), by_key)):
        return "the nearest are " + ", ".join(f"'{by_key[key]}'" for key in near)
    listed = ", ".join(f"'{chapter}'" for chapter in list(by_key.values())[:LISTED])
    return f"it has {listed}" + (f" and {len(by_key) - LISTED} more" if len(by_key) > LISTED else "")
