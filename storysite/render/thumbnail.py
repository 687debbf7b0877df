"""The whole story as a small picture: the gallery's thumbnail, and the picture for link previews.

The strip's heights are read at a few columns and joined anew, so that a story of any length keeps bends
that can be seen. A long one is shown by its foremost lines.
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from math import sqrt
from statistics import median_low
from typing import NamedTuple

from storysite.layout.curves import Bend
from storysite.layout.geometry import Label, Plot, Track
from storysite.layout.prominence import Prominence, line_scores
from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, TEXT, Ink, as_text
from storysite.render.layers.pens import Pen
from storysite.story.timeline import Timeline

THUMBNAIL = 480, 240
SOCIAL = 1200, 630
TITLE_SIZE, NAME_SIZE = 54, 26
MOST_LINES = 24
LEAST_STEP = 7  # between two columns that are read, at a thumbnail's size
LONG_STEP = 13  # the same where not all can be read
WIDTH = {Prominence.LEAD: 2.6, Prominence.PEER: 2.6, Prominence.REGULAR: 1.7, Prominence.MINOR: 0.9}
CROWD_WIDTH = 6

Levels = dict[int, int]  # by line


class _Area(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int
    weight: float  # the factor on the thumbnail's lengths


def thumbnail_svg(timeline: Timeline, strip: Layout, colors: ChartColors) -> str:
    """Lines and meetings with no text. It has no paper, unless the story's scheme is fixed."""
    width, height = THUMBNAIL
    canvas = Canvas(width, height, timeline.story.title, timeline.settings)
    if timeline.settings.scheme != "auto":
        canvas.paper()
    _draw(canvas, timeline, strip, colors, _Area(18, 22, width - 18, height - 22, 1))
    return canvas.markup()


def social_svg(timeline: Timeline, strip: Layout, colors: ChartColors) -> str:
    """The title and the foremost names over the same picture."""
    (width, height), measures, margin = SOCIAL, strip.measures, 60
    canvas = Canvas(width, height, timeline.story.title, timeline.settings)
    canvas.paper()
    title = measures.wrap(timeline.story.title, TITLE_SIZE, width - 2 * margin, 1, bold=True)
    canvas.text(canvas.layer("heading", fill=TEXT), Label(title, margin, 76))
    layer, x = canvas.layer("names"), margin
    for line in _foremost(timeline, strip):
        text = measures.shorten(timeline.characters[line].name, NAME_SIZE, width // 3, bold=True)
        if x + text.width > width - margin:
            break
        canvas.text(layer, Label(text, x, 136), fill=as_text(colors.lines[line], PAPER))
        x += text.width + NAME_SIZE
    _draw(canvas, timeline, strip, colors, _Area(margin, 200, width - margin, height - 50, 1.8))
    return canvas.markup()


def _foremost(timeline: Timeline, strip: Layout) -> list[int]:
    scores = line_scores(timeline)
    drawn = {line for line, _ in strip.rows[0].plot.stretches}
    return sorted(drawn, key=lambda line: (strip.prominence[line], -scores[line], line))[:MOST_LINES]


def _draw(canvas: Canvas, timeline: Timeline, strip: Layout, colors: ChartColors, area: _Area) -> None:
    plot, lines = strip.rows[0].plot, _foremost(timeline, strip)
    columns = _heights(plot, set(lines))
    every_column = len(columns) * LEAST_STEP * area.weight <= area.right - area.left
    if not every_column:
        columns = _thinned(columns, round((area.right - area.left) / (LONG_STEP * area.weight)))
    columns, factor = _fitted(columns, area)
    xs, gap = _spread(columns, area), factor * strip.measures.gap
    if every_column:
        _meetings(
            canvas, timeline, plot, columns, xs, colors, min(1.2 * gap + 3 * area.weight, 16 * area.weight)
        )
    layer = canvas.layer("lines", fill="none", stroke_linecap="round")
    weight = area.weight * min(0.62 + gap / (20 * area.weight), 1.2)
    for line in reversed(lines):
        level = strip.prominence[line]
        width = weight * WIDTH.get(level, CROWD_WIDTH)
        pen = Pen(colors.lines[line], width, colors.dashes[line], level == Prominence.CROWD)
        if data := "".join(map(paths.track, _tracks(line, columns, xs, round(4 * area.weight)))):
            canvas.path(layer, data, "", "", **pen.paint())


def _heights(plot: Plot, lines: set[int]) -> list[Levels]:
    """By column. A line in a bend counts as at the nearer end of it."""
    middles = [(span.left + span.right) / 2 for span in plot.columns]
    columns: list[Levels] = [{} for _ in middles]
    for line, track in plot.stretches:
        if line in lines:
            turns = [(bend.x0 + bend.x1) / 2 for bend in track.bends]
            ys = [track.y, *(bend.y1 for bend in track.bends)]
            for at in range(bisect(middles, track.left - 1), bisect(middles, track.right)):
                columns[at][line] = ys[bisect(turns, middles[at])]
    return columns


def _thinned(columns: Sequence[Levels], count: int) -> list[Levels]:
    """So many runs of columns, each with every line where it mostly is."""
    runs = (columns[a:b] for a, b in pairwise(len(columns) * at // count for at in range(count + 1)))
    return [
        {line: median_low(ys[line] for ys in run if line in ys) for line in sorted(set().union(*run))}
        for run in runs
    ]


def _fitted(columns: Sequence[Levels], area: _Area) -> tuple[list[Levels], float]:
    """The heights within the area, and the factor that brought them there."""
    ys = [y for heights in columns for y in heights.values()]
    top, bottom = min(ys), max(ys)
    factor = min((area.bottom - area.top) / max(bottom - top, 1), 1.6 * area.weight)
    shift = (area.top + area.bottom - factor * (top + bottom)) / 2
    return [{line: round(shift + factor * y) for line, y in each.items()} for each in columns], factor


def _spread(columns: Sequence[Levels], area: _Area) -> list[int]:
    """The x of each column. A step is longer where a line has further to go."""
    rises = (
        max([0, *(abs(b[line] - y) for line, y in a.items() if line in b)]) for a, b in pairwise(columns)
    )
    reached = list(accumulate((sqrt(8 + rise / area.weight) for rise in rises), initial=0.0))
    if len(reached) == 1:
        return [(area.left + area.right) // 2]
    return [area.left + round((area.right - area.left) * each / reached[-1]) for each in reached]


def _tracks(line: int, columns: Sequence[Levels], xs: Sequence[int], tail: int) -> Iterator[Track]:
    points = ((x, heights.get(line)) for x, heights in zip(xs, columns, strict=True))
    for _, run in groupby(points, key=lambda point: point[1] is None):
        if stops := [(x, y) for x, y in run if y is not None]:
            bends = tuple(Bend(x0, x1, y0, y1) for (x0, y0), (x1, y1) in pairwise(stops) if y0 != y1)
            yield Track(stops[0][0] - tail, stops[-1][0] + tail, stops[0][1], bends)


def _piece(line: int, columns: Sequence[Levels], xs: Sequence[int]) -> str:
    """The path data of a line through a few columns. Most run level."""
    y, *others = {heights.get(line) for heights in columns}
    if not others and xs[0] != xs[-1]:
        return f"M{xs[0]} {y}H{xs[-1]}"
    return "".join(map(paths.track, _tracks(line, columns, xs, 0)))


def _meetings(
    canvas: Canvas,
    timeline: Timeline,
    plot: Plot,
    columns: Sequence[Levels],
    xs: Sequence[int],
    colors: ChartColors,
    breadth: float,
) -> None:
    """Broad strokes under the lines: across each meeting, and on to the next one in the same place."""
    strokes: defaultdict[Ink, str] = defaultdict(str)
    latest: dict[int, tuple[int, int]] = {}
    for at, span in enumerate(plot.columns):
        for index in timeline.columns[span.column].meetings:
            meeting, fill = timeline.meetings[index], colors.meetings[index].fill
            cast, place = [line for line in meeting.cast if line in columns[at]], meeting.entry.place
            ys = [columns[at][line] for line in cast]
            if ys and (span.column in (meeting.first, meeting.last) or max(ys) - min(ys) > breadth):
                strokes[fill] += f"M{xs[at]} {min(ys)}V{max(ys) + (len(ys) == 1)}"
            for line in cast:
                since, before = latest.get(line, (at, index))
                stays = before == index or (place and place == timeline.meetings[before].entry.place)
                if stays and 0 < at - since <= 3:
                    strokes[fill] += _piece(line, columns[since : at + 1], xs[since : at + 1])
                latest[line] = at, index
    layer = canvas.layer("meetings", fill="none", stroke_linecap="round", stroke_width=paths.number(breadth))
    for ink, data in strokes.items():
        canvas.path(layer, data, stroke=ink)
