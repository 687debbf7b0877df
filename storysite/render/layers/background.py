"""The colour that lies under a piece of a line, with which that piece can be blanked."""

from collections.abc import Iterator

from storysite.layout.geometry import Bridge, Name
from storysite.layout.prominence import Prominence
from storysite.layout.sheet import Layout
from storysite.render.colors.arithmetic import mix
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, Ink, region_ink
from storysite.render.layers.pens import CROWD_OPACITY
from storysite.story.timeline import Timeline


def bridges_on(layout: Layout, colors: ChartColors) -> Iterator[tuple[Bridge, Ink]]:
    for row in layout.rows:
        places = {at: region.place for region in row.regions for at in region.bridges}
        for at, bridge in enumerate(row.plot.bridges):
            yield bridge, _behind(colors, bridge.meeting, places.get(at))


def names_on(timeline: Timeline, layout: Layout, colors: ChartColors) -> Iterator[tuple[Name, Ink]]:
    for row in layout.rows:
        places = {at: region.place for region in row.regions for at in region.names}
        for at, name in enumerate(row.plot.names):
            behind = _behind(colors, name.meeting, places.get(at))
            for item, line, track, *_ in sorted(row.items, key=lambda stretch: -stretch.width):
                if name.inline and line == name.line and track.left < name.label.right < track.right:
                    behind = colors.items[timeline.story.items[item].name]
            if name.inline and layout.prominence[name.line] == Prominence.CROWD:
                behind = Ink(*map(mix, colors.lines[name.line], behind, [CROWD_OPACITY] * 2))
            yield name, behind


def _behind(colors: ChartColors, meeting: int | None, place: str | None) -> Ink:
    if meeting is not None:
        return colors.meetings[meeting].fill
    return PAPER if place is None else region_ink(colors.places[place])
