"""The story's title, at the top left of an exported chart."""

from dataclasses import dataclass

from storysite.layout.geometry import Label
from storysite.layout.labels.wording import LEADING
from storysite.layout.measures import Measures
from storysite.story.timeline import Timeline

STRIP_WIDTH = 900  # the most that the title of a strip takes
SIZE = 24
LARGEST_SIZE = 60
SHEET_SHARE = 1 / 48  # of a sheet's width, for the size of its title


@dataclass(frozen=True)
class Header:
    heading: Label | None
    right: int
    bottom: int


def lay_out_header(timeline: Timeline, measures: Measures, titled: bool, width: int | None = None) -> Header:
    """The title if `titled`, on a sheet of this width, or with None on a strip."""
    top = measures.margin * 2 // 3
    if not titled:
        return Header(None, 0, top)
    size, room = SIZE, STRIP_WIDTH
    if width is not None:
        size = min(max(round(SHEET_SHARE * width), measures.chapter_size + 3), LARGEST_SIZE)
        room = width - 2 * measures.margin
    text = measures.wrap(timeline.story.title, size, room, 2, bold=True)
    heading = Label(text, measures.margin, top + round(0.7 * size))
    return Header(
        heading, heading.right, top + round((1.55 + LEADING * (len(text.rows) - 1)) * size) + measures.space
    )
