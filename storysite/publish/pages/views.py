"""A story's drawings for the browser besides its strip: the whole story on one screen, and rows to print.

They are files in `views/`. A film's page loads the first at once, and any other is loaded only when a reader
wants it, so that it costs neither a page's weight nor the time of a save.
"""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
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


@dataclass(frozen=True)
class Views:
    """By output path: the views that are `drawn`, and what draws the `deferred` ones."""

    drawn: dict[str, bytes] = field(default_factory=dict)
    deferred: dict[str, Callable[[], bytes]] = field(default_factory=dict)


def story_views(stem: str, timeline: Timeline, chart: "Chart") -> Views:
    """The views that this story needs. Only one that its page opens on is drawn now."""

    def for_paper() -> bytes:
        return _script(chart.pages(*(PORTRAIT if prints_upright(timeline) else LANDSCAPE)))

    strip, screen, paper = chart.strip, view_path(stem, "whole"), view_path(stem, "print")
    if strip.width <= SLACK * SCREEN[0] and strip.height <= SLACK * SCREEN[1]:
        return Views()
    if len(timeline.meetings) > MOST_MEETINGS or len(timeline.characters) > MOST_CHARACTERS:
        return Views({}, {screen: lambda: _for_screen(chart.whole(*SCREEN)), paper: for_paper})
    whole = chart.whole(*SCREEN)
    prints_whole = whole.complete
    if not whole.complete and (larger := chart.whole(*LARGER_SCREEN)).complete:
        whole = larger
    return Views({screen: _for_screen(whole)}, {} if prints_whole else {paper: for_paper})


def prints_upright(timeline: Timeline) -> bool:
    """Whether the rows for paper have so many lines at once that they need its long side for them."""
    return max(len(column.present) for column in timeline.columns) > MOST_LINES_IN_LANDSCAPE


def _for_screen(whole: "Chart") -> bytes:
    """With where each row starts, and without the tooltips of lines and meetings, which have cards."""
    svg = re.sub("<title>[^<]*</title></path>", "</path>", whole.svg)
    return _script([svg.replace("<svg ", f'<svg data-rows="{" ".join(map(str, whole.row_tops))}" ', 1)])


def _script(charts: Iterable[str]) -> bytes:
    """SVGs as a script, which is all that a page can load from file://. It is ASCII, for any host."""
    # In single quotes, so that the many double ones need no escape.
    text = json.dumps("".join(charts))[1:-1].replace('\\"', '"').replace("'", "\\'")
    return f"document.currentScript.charts = '{text}';\n".encode()
