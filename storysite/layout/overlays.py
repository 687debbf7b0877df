"""The passes that add to finished rows and move nothing."""

from collections.abc import Sequence

from storysite.layout.items import add_items
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence
from storysite.layout.regions.regions import add_regions
from storysite.layout.sheet import Row
from storysite.layout.strokes import line_widths
from storysite.story.timeline import Timeline


def add_overlays(timeline: Timeline, row: Row, prominence: Sequence[Prominence], measures: Measures) -> Row:
    """The row with its carried items and its regions."""
    widths = line_widths(prominence, measures)
    return add_regions(timeline, add_items(timeline, row, measures, widths), measures, widths)
