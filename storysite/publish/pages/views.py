"""A story's drawings for the browser besides its strip: the whole story on one screen, and rows to print.

They are files in `views/`, and a page is made without them. A film's page loads the first at once; any other
is loaded when a reader wants it, so that it costs neither a page's weight nor the time of a save.
"""

import json
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING

from storysite.publish.pages.addresses import view_path
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.render.chart import Chart

SCREEN = 1200, 580  # under a page's heading in a laptop's window; the page scales it to the real one
LARGER_SCREEN = 1400, 700  # a full drawing that is scaled down a little says more than a squeezed one
LANDSCAPE, PORTRAIT = (1000, 560), (700, 860)  # within A4 or Letter, under the heading of the first page
MOST_LINES_IN_LANDSCAPE = 45
SLACK = 1.1  # a strip this much larger than the screen is only scaled
# A story opens whole up to this size, which is that of a long film or a crowded play.
MOST_MEETINGS, MOST_CHARACTERS = 250, 100


def has_views(chart: "Chart") -> bool:
    """Whether the strip is too large to be its own whole view."""
    return chart.strip.width > SLACK * SCREEN[0] or chart.strip.height > SLACK * SCREEN[1]


def opens_whole(timeline: Timeline) -> bool:
    """Whether a wide screen shows the whole view first, if the story has one."""
    return len(timeline.meetings) <= MOST_MEETINGS and len(timeline.characters) <= MOST_CHARACTERS


def view_files(stem: str, timeline: Timeline, chart: "Chart") -> dict[str, Callable[[], bytes]]:
    """By output path, what draws each view. This call lays out nothing, and does not ask `has_views`."""
    in_frame = cache(chart.whole)

    def for_screen() -> bytes:
        whole = in_frame(*SCREEN)
        if not whole.complete and opens_whole(timeline) and in_frame(*LARGER_SCREEN).complete:
            whole = in_frame(*LARGER_SCREEN)
        return _script([_for_scripts(whole)])

    def for_paper() -> bytes:
        if opens_whole(timeline) and in_frame(*SCREEN).complete:
            return _script([])  # the page prints the whole view
        return _script(chart.pages(*(PORTRAIT if prints_upright(timeline) else LANDSCAPE)))

    return {view_path(stem, "whole"): for_screen, view_path(stem, "print"): for_paper}


def prints_upright(timeline: Timeline) -> bool:
    """Whether the rows for paper have so many lines at once that they need its long side for them."""
    return max(len(column.present) for column in timeline.columns) > MOST_LINES_IN_LANDSCAPE


def _for_scripts(whole: "Chart") -> str:
    """Its SVG, saying where rows start and whether it is squeezed, less the tooltips that cards replace."""
    svg = re.sub("><title>[^<]*</title></path>", "/>", whole.svg)
    rows, squeezed = " ".join(map(str, whole.row_tops)), "" if whole.complete else "data-squeezed "
    return svg.replace("<svg ", f'<svg data-rows="{rows}" {squeezed}', 1)


def _script(charts: Iterable[str]) -> bytes:
    """SVGs as a script, which is all that a page can load from file://. It is ASCII, for any host."""
    # In single quotes, so that the many double ones need no escape.
    text = json.dumps("".join(charts))[1:-1].replace('\\"', '"').replace("'", "\\'")
    return f"document.currentScript.charts = '{text}';\n".encode()
