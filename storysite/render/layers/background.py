"""The colour that lies under a piece of a line, with which that piece can be blanked."""

from collections.abc import Iterator

from storysite.layout.geometry import Bridge, Name
from storysite.layout.result import Layout
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, Ink, region_ink


def bridges_on(layout: Layout, colors: ChartColors) -> Iterator[tuple[Bridge, Ink]]:
    """Every bridge, with the colour under it."""
    for row in layout.rows:
        places = {at: region.place for region in row.regions for at in region.bridges}
        for at, bridge in enumerate(row.plot.bridges):
            yield bridge, _behind(colors, bridge.meeting, places.get(at))


def names_on(layout: Layout, colors: ChartColors) -> Iterator[tuple[Name, Ink]]:
    """Every name of a line, with the colour under it."""
    for row in layout.rows:
        places = {at: region.place for region in row.regions for at in region.names}
        for at, name in enumerate(row.plot.names):
            yield name, _behind(colors, name.meeting, places.get(at))


def _behind(colors: ChartColors, meeting: int | None, place: str | None) -> Ink:
    if meeting is not None:
        return colors.meetings[meeting].fill
    return PAPER if place is None else region_ink(colors.places[place])
