"""The heading and the legend of places at the top left, and the credit at the foot."""

from dataclasses import dataclass
from typing import NamedTuple

from storysite.layout.geometry import Label, Track
from storysite.layout.measures import Measures
from storysite.story.timeline import Timeline

WIDTH = 900
HEADING_SIZE = 24
HEADING_ROW = 44
KEY_SIZE = 12
KEY_WIDTH = 240
KEY_ROW = 22
SWATCH = 24
CREDIT_SIZE = 11
CREDIT_LEADING = 13
CREDIT_ROWS = 3
NARROWEST_CREDIT = 360


class Key(NamedTuple):
    """A place in the legend."""

    swatch: Track
    label: Label


@dataclass(frozen=True)
class Header:
    heading: Label | None
    keys: tuple[Key, ...]
    right: int
    bottom: int


def shown_places(timeline: Timeline) -> list[str]:
    """In the order in which the chart comes to them."""
    meetings = sorted(timeline.meetings, key=lambda meeting: meeting.first)
    return list(dict.fromkeys(meeting.entry.place for meeting in meetings if meeting.entry.place))


def lay_out_header(timeline: Timeline, measures: Measures, titled: bool) -> Header:
    heading, top = None, measures.margin - 8
    if titled:
        text = measures.wrap(timeline.story.title, HEADING_SIZE, WIDTH, 1, bold=True)
        heading, top = Label(text, measures.margin, top + HEADING_ROW // 2 - 2), top + HEADING_ROW
    keys = _keys(shown_places(timeline), measures, top + KEY_ROW // 2)
    right = max([heading.right if heading else 0, *(key.label.right for key in keys)])
    return Header(heading, keys, right, keys[-1].label.y + KEY_ROW if keys else top)


def lay_out_credit(source: str, measures: Measures, width: int, top: int) -> tuple[Label | None, int]:
    """The story's source under a chart of this width, and where the chart then ends."""
    if not source.strip():
        return None, top
    text = measures.wrap(
        source, CREDIT_SIZE, min(max(width - 2 * measures.margin, NARROWEST_CREDIT), WIDTH), CREDIT_ROWS
    )
    label = Label(text, measures.margin, top + CREDIT_LEADING // 2)
    return label, top + CREDIT_LEADING * len(text.rows) + measures.margin - 6


def _keys(places: list[str], measures: Measures, y: int) -> tuple[Key, ...]:
    keys: list[Key] = []
    x = measures.margin
    for place in places:
        text = measures.shorten(place, KEY_SIZE, KEY_WIDTH)
        if x + SWATCH + text.width > measures.margin + WIDTH:
            x, y = measures.margin, y + KEY_ROW
        keys.append(Key(Track(x, x + SWATCH, y, ()), Label(text, x + SWATCH + 6, y)))
        x = keys[-1].label.right + 16
    return tuple(keys)
