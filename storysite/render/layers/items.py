"""Carried items: a band under the bearer's line, with a diamond where it changes hands."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from storysite.layout.curves import Point
from storysite.layout.geometry import FADING, ItemStretch, Track
from storysite.layout.overlays.items import CASING
from storysite.layout.prominence import Prominence, line_width
from storysite.layout.result import Layout, Row
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, TEXT, Ink
from storysite.render.layers.ends import draw_fades
from storysite.render.layers.pens import CROWD_OPACITY, Pen
from storysite.story.timeline import Timeline

DIAMOND = 6  # from its middle to a corner


def draw_items(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    """The bands, which the lines are then drawn on."""
    if stretches := list(_stretches(timeline, layout)):
        layer = canvas.layer("items", fill="none")
        for row, name, stretch in stretches:
            paint = {"stroke": colors.items[name], "stroke_width": stretch.width}
            # Like the crowd itself, so broad a band must let the meetings show through.
            paint["stroke_opacity"] = CROWD_OPACITY if _on_crowd(layout, stretch) else None
            canvas.path(layer, paths.track(stretch.track), "", name, data_item=name, **paint)
            ends = (
                mark for mark in row.plot.marks if mark.line == stretch.line and mark.x in stretch.track[:2]
            )
            if fading := [mark for mark in ends if mark.kind in FADING]:
                pen = Pen(colors.items[name], stretch.width)
                draw_fades(canvas, layer, fading, pen, layout.measures.fade, data_of_item=name)
        for _, name, stretch in stretches:
            if not _on_crowd(layout, stretch):
                _casing(canvas, layer, paths.track(_on_bearer(stretch)), layout, stretch.line, name)


def _on_crowd(layout: Layout, stretch: ItemStretch) -> bool:
    return layout.prominence[stretch.line] == Prominence.CROWD


def _on_bearer(stretch: ItemStretch) -> Track:
    """Its track less the turn from the giver's line, which has the mark of the hand-over in its middle."""
    track = stretch.track
    for x0, x1, y0, y1 in track.bends[:1]:
        if ((x0 + x1) / 2, (y0 + y1) / 2) in stretch.marks:
            return Track(x1, track.right, y1, track.bends[1:])
    return track


def _casing(canvas: Canvas, layer: Element, data: str, layout: Layout, line: int, name: str) -> None:
    """A hair of paper between line and band, or from afar their colours would mix."""
    width = line_width(layout.prominence[line], layout.measures) + CASING
    paint = {
        "stroke": PAPER,
        "stroke_width": paths.number(width),
        "stroke_linecap": "butt",
        "pointer_events": "none",
    }
    canvas.path(layer, data, "item-casing", "", data_of_item=name, **paint)


def draw_bridges(
    canvas: Canvas, layer: Element, timeline: Timeline, layout: Layout, colors: ChartColors
) -> None:
    """The bands again where their bearers pass over other lines."""
    for row, name, stretch in _stretches(timeline, layout):
        if _on_crowd(layout, stretch):
            continue
        _, line, track, width, _, _ = stretch
        own = (bridge.points for bridge in row.plot.bridges if bridge.line == line)
        if data := "".join(paths.curve(points) for points in own if track.left <= points[0][0] < track.right):
            paint = {"stroke": colors.items[name], "stroke_width": width, "stroke_linecap": "butt"}
            canvas.path(layer, data, "item-bridge", "", data_of_item=name, **paint)
            _casing(canvas, layer, data, layout, line, name)


def draw_marks(
    canvas: Canvas, layer: Element, timeline: Timeline, layout: Layout, colors: ChartColors
) -> None:
    """The diamonds, over the lines."""
    for _, name, stretch in _stretches(timeline, layout):
        for point in stretch.marks:
            draw_diamond(canvas, layer, point, colors.items[name], layout.measures.stroke, name)


def draw_diamond(
    canvas: Canvas, layer: Element, at: Point, ink: Ink, stroke: float, name: str | None
) -> None:
    """One diamond. A sample has no `name`, and no hook."""
    paint = {
        "fill": ink,
        "stroke": TEXT,
        "stroke_width": paths.number(1.1 * stroke),
        "stroke_linejoin": "round",
    }
    canvas.path(
        layer,
        paths.diamond(at, DIAMOND * stroke),
        "item-mark" if name else "",
        "",
        data_of_item=name,
        **paint,
    )


def _stretches(timeline: Timeline, layout: Layout) -> Iterator[tuple[Row, str, ItemStretch]]:
    """The broadest first, so that none hides another."""
    for row in layout.rows:
        for stretch in sorted(row.items, key=lambda stretch: -stretch.width):
            yield row, timeline.story.items[stretch.item].name, stretch
