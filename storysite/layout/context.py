"""What the passes of one layout share: the story, the measures, and what follows from the two."""

from collections import Counter
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from storysite.layout.axis.placement import AxisLabels, AxisSpace, axis_labels, axis_spaces
from storysite.layout.frames import Company, Frame
from storysite.layout.labels.wording import Promise, Wording, measure_wording
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence
from storysite.story.timeline import Timeline


class LayoutContext(NamedTuple):
    timeline: Timeline
    columns: range  # those shown
    measures: Measures
    prominence: tuple[Prominence, ...]  # by line
    promise: Promise
    wording: Wording
    axis: AxisLabels
    bands: tuple[int, ...]  # by line, how much broader on either side a crowd or a bearer of items is
    level: int | None  # the line that runs level
    endings: frozenset[int]  # columns that run up to a meeting's `end`: the air after them goes inside

    @property
    def packed(self) -> bool:
        """Whether the lines of a meeting are too close for a name between them."""
        return self.measures.gap <= self.wording.reach

    def keeping(self, promise: Promise) -> "LayoutContext":
        return self._replace(promise=promise, wording=self.wording.keeping(promise))

    def chapter_spaces(self, columns: range) -> list[AxisSpace]:
        """The room that is promised to the names of the chapters in these columns."""
        spaces = axis_spaces(self.axis, columns, self.measures) if self.promise.chapters else []
        return [space for space in spaces if space.chapter]

    def pads(self, group: Company) -> tuple[int, int]:
        """From a group's outer lines to its outline, above and below. An idle line has room for its name."""
        if group.meeting is None:
            pad = self.wording.reach
        else:
            pad = self.measures.pad if len(group.lines) > 1 else self.measures.solo_pad
            pad += self.measures.major_pad * self.timeline.meetings[group.meeting].entry.major
        return pad + self.bands[group.lines[0]], pad + self.bands[group.lines[-1]]

    def broadening(self, frame: Frame) -> int:
        """What a frame's column gains in width because a major meeting opens in it."""
        for meeting, _ in frame.meetings:
            if (each := self.timeline.meetings[meeting]).entry.major and each.first == frame.column:
                return self.measures.major_width
        return 0

    def region(self, group: Company) -> int:
        """How far the region of a group's place reaches beyond its outline."""
        placed = group.meeting is not None and self.timeline.meetings[group.meeting].entry.place
        return self.measures.region if placed else 0


def make_context(
    timeline: Timeline,
    columns: range,
    prominence: tuple[Prominence, ...],
    measures: Measures,
    promise: Promise,
) -> LayoutContext:
    """Of several protagonists, the first to appear runs level."""
    roles = [character.role for character in timeline.characters]
    return LayoutContext(
        timeline,
        columns,
        measures,
        prominence,
        promise,
        measure_wording(timeline, prominence, measures).keeping(promise),
        axis_labels(timeline, measures),
        _bands(timeline, prominence, measures),
        roles.index("protagonist") if "protagonist" in roles else None,
        frozenset(
            meeting.last
            for meeting in timeline.meetings
            if (start := meeting.entry.start) and (end := meeting.entry.end) and start.value < end.value
        ),
    )


def _bands(timeline: Timeline, prominence: Sequence[Prominence], measures: Measures) -> tuple[int, ...]:
    """A bearer has room for its greatest load throughout, so that a hand-over bends no line."""
    loads = Counter(
        (carry.line, column) for carry in timeline.carries for column in range(carry.first, carry.last + 1)
    )
    most: Counter[int] = Counter()
    for (line, _), load in loads.items():
        most[line] = max(most[line], load)
    crowd = ceil(measures.crowd / 2) - 1
    return tuple(
        measures.item * most[line] + crowd * (level == Prominence.CROWD)
        for line, level in enumerate(prominence)
    )
