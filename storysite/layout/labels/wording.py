"""The names and titles that the plot must find room for."""

from collections.abc import Iterator, Mapping
from math import ceil
from typing import NamedTuple

from storysite.layout import metrics
from storysite.layout.frames import Frame, Group
from storysite.layout.labels.text import Text, shorten, wrap
from storysite.layout.prominence import Prominence
from storysite.story.timeline import Timeline

LIFT = 2  # between a meeting's outline and its title


class Caption(NamedTuple):
    """A meeting's title, and the strip of heights that it takes."""

    meeting: int
    text: Text
    top: int
    bottom: int


class Wording(NamedTuple):
    names: tuple[Text, ...]  # by line
    titles: dict[int, Text]  # by meeting
    lasts: frozenset[int]  # the meetings of more than one column

    def title(self, group: Group) -> Text | None:
        """The title of a meeting, where it opens."""
        return None if group.meeting is None or group.lasting else self.titles.get(group.meeting)

    def space(self, upper: Group, lower: Group) -> int:
        """The distance between two groups at which the lower one's title fits between them.

        A title must be nearer to its own meeting than to what is above it. Whole gaps keep all lines
        on one grid, so that none bends by a sliver.
        """
        title = self.title(lower)
        taken = upper.pad + lower.pad + (LIFT + _depth(title) if title else 0)
        return max(metrics.APART, ceil((taken + 6) / metrics.GAP) * metrics.GAP)

    def captions(self, frame: Frame, heights: Mapping[int, int]) -> Iterator[Caption]:
        """A title goes above its meeting, but that of the lowest may go below.

        It does if it lacks the room, or if the meeting lasts and others could close in above it.
        """
        for upper, group in zip((None, *frame.groups), frame.groups, strict=False):
            if group.meeting is not None and (title := self.title(group)):
                y = heights[group.lines[0]]
                exposed = group is frame.groups[-1] and group.meeting in self.lasts
                if upper is None or (
                    not exposed and y - heights[upper.lines[-1]] >= self.space(upper, group)
                ):
                    top = y - group.pad - LIFT - _depth(title)
                else:
                    top = y + group.depth + group.pad + LIFT
                yield Caption(group.meeting, title, top, top + _depth(title))


def fit_wording(timeline: Timeline, prominence: tuple[Prominence, ...]) -> Wording:
    names = tuple(
        _name(character.name, level) for character, level in zip(timeline.characters, prominence, strict=True)
    )
    lasts = frozenset(
        index for index, meeting in enumerate(timeline.meetings) if meeting.first < meeting.last
    )
    titles = {
        index: _title(meeting.entry.title, index in lasts)
        for index, meeting in enumerate(timeline.meetings)
        if meeting.entry.title.strip()
    }
    return Wording(names, titles, lasts)


def _title(title: str, lasts: bool) -> Text:
    width = metrics.LASTING_TITLE_WIDTH if lasts else metrics.TITLE_WIDTH
    return wrap(title, metrics.TITLE_SIZE, width, metrics.TITLE_ROWS)


def _depth(title: Text) -> int:
    return metrics.TITLE_LEADING * len(title.rows) + 1


def _name(name: str, level: Prominence) -> Text:
    size = metrics.MINOR_NAME_SIZE if level == Prominence.MINOR else metrics.NAME_SIZE
    return shorten(name, size, metrics.NAME_WIDTH, bold=level == Prominence.LEAD)
