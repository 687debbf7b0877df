"""A chart squeezed into a fixed frame: the gallery's thumbnail, and the picture for link previews."""

from collections.abc import Iterator
from typing import NamedTuple

from storysite.layout.curves import Bend
from storysite.layout.geometry import Label, Stretch, Track
from storysite.layout.prominence import Prominence
from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import TEXT

THUMBNAIL = 480, 240
SOCIAL = 1200, 630
MOST_SQUEEZE = 3.0  # of width against height; a longer story shows only its opening
MOST_STRETCHES = 80
STROKE = {Prominence.LEAD: 2.6, Prominence.PEER: 2.6, Prominence.REGULAR: 1.7, Prominence.MINOR: 0.9}


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


def thumbnail_svg(title: str, layout: Layout, colors: ChartColors) -> str:
    width, height = THUMBNAIL
    canvas = Canvas(width, height, title)
    _draw(canvas, layout, colors, Box(14, 18, width - 14, height - 18), 1)
    return canvas.markup()


def social_svg(title: str, layout: Layout, colors: ChartColors) -> str:
    width, height = SOCIAL
    canvas = Canvas(width, height, title)
    canvas.paper()
    canvas.text(
        canvas.layer("heading", fill=TEXT),
        Label(layout.measures.wrap(title, 54, width - 120, 1, bold=True), 60, 84),
    )
    _draw(canvas, layout, colors, Box(60, 170, width - 60, height - 56), 2)
    return canvas.markup()


def _draw(canvas: Canvas, layout: Layout, colors: ChartColors, box: Box, weight: float) -> None:
    stretches = sorted(_opening(layout, box), key=lambda each: layout.prominence[each.line])[:MOST_STRETCHES]
    shown = _bounds([track for _, track in stretches])
    across = (box.right - box.left) / (shown.right - shown.left)
    down = min((box.bottom - box.top) / max(shown.bottom - shown.top, 1), MOST_SQUEEZE * across, weight)

    def x(value: int) -> int:
        return round(box.left + (value - shown.left) * across)

    def y(value: int) -> int:
        return round((box.top + box.bottom + (2 * value - shown.top - shown.bottom) * down) / 2)

    def scaled(track: Track) -> Track:
        bends = tuple(Bend(x(x0), x(x1), y(y0), y(y1)) for x0, x1, y0, y1 in track.bends)
        return Track(x(track.left), x(track.right), y(track.y), bends)

    layer = canvas.layer("lines", fill="none", stroke_linecap="round")
    thinning = weight * min(1, 0.45 + 1.2 * down / weight)
    for line, track in reversed(stretches):
        width = paths.number(thinning * STROKE[layout.prominence[line]])
        canvas.path(layer, paths.track(scaled(track)), stroke=colors.lines[line], stroke_width=width)


def _opening(layout: Layout, box: Box) -> Iterator[Stretch]:
    whole = _bounds([track for _, track in layout.rows[0].plot.stretches])
    height = max(whole.bottom - whole.top, box.bottom - box.top)
    end = whole.left + round(MOST_SQUEEZE * height * (box.right - box.left) / (box.bottom - box.top))
    for line, track in layout.rows[0].plot.stretches:
        if track.left < end:
            bends = tuple(bend for bend in track.bends if bend.x1 <= end)
            yield Stretch(line, track._replace(right=min(track.right, end), bends=bends))


def _bounds(tracks: list[Track]) -> Box:
    ys = [y for track in tracks for y in (track.y, *(bend.y1 for bend in track.bends))]
    return Box(min(track.left for track in tracks), min(ys), max(track.right for track in tracks), max(ys))
