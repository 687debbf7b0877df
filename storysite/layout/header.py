"""The heading and the legend of places at the top left, and the credit at the foot."""

from storysite.layout.geometry import Header, Key, Label, Track
from storysite.layout.labels.text import shorten, wrap
from storysite.layout.metrics import MARGIN, TITLE_LEADING
from storysite.story.timeline import Timeline

WIDTH = 900
HEADING_SIZE = 24
HEADING_ROW = 44
KEY_SIZE = 12
KEY_WIDTH = 240
KEY_ROW = 22
SWATCH = 24
CREDIT_SIZE = 11
CREDIT_ROWS = 3
NARROWEST_CREDIT = 360


def shown_places(timeline: Timeline) -> list[str]:
    """In the order in which the chart comes to them."""
    scenes = sorted(timeline.meetings, key=lambda scene: scene.first)
    return list(dict.fromkeys(scene.entry.place for scene in scenes if scene.entry.place))


def lay_out_header(timeline: Timeline, titled: bool) -> Header:
    heading, top = None, MARGIN - 8
    if titled:
        text = wrap(timeline.story.title, HEADING_SIZE, WIDTH, 1, bold=True)
        heading, top = Label(text, MARGIN, top + HEADING_ROW // 2 - 2), top + HEADING_ROW
    keys = _keys(shown_places(timeline), top + KEY_ROW // 2)
    right = max([heading.right if heading else 0, *(key.label.right for key in keys)])
    return Header(heading, keys, right, keys[-1].label.y + KEY_ROW if keys else top)


def lay_out_credit(source: str, width: int, top: int) -> tuple[Label | None, int]:
    """The story's source under a chart of this width, and where the chart then ends."""
    if not source.strip():
        return None, top
    text = wrap(source, CREDIT_SIZE, min(max(width - 2 * MARGIN, NARROWEST_CREDIT), WIDTH), CREDIT_ROWS)
    label = Label(text, MARGIN, top + TITLE_LEADING // 2)
    return label, top + TITLE_LEADING * len(text.rows) + MARGIN - 6


def _keys(places: list[str], y: int) -> tuple[Key, ...]:
    keys: list[Key] = []
    x = MARGIN
    for place in places:
        text = shorten(place, KEY_SIZE, KEY_WIDTH)
        if x + SWATCH + text.width > MARGIN + WIDTH:
            x, y = MARGIN, y + KEY_ROW
        keys.append(Key(Track(x, x + SWATCH, y, ()), Label(text, x + SWATCH + 6, y)))
        x = keys[-1].label.right + 16
    return tuple(keys)
