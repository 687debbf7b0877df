"""The regions of places."""

from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import TEXT, region_ink
from storysite.render.layers.pens import dash_array


def draw_regions(canvas: Canvas, layout: Layout, colors: ChartColors) -> None:
    if regions := [region for row in layout.rows for region in row.regions]:
        layer = canvas.layer("regions", fill_rule="evenodd")
        for region in regions:
            paint = region_paint(colors, region.place)
            canvas.path(layer, paths.loops(region.loops), "", region.place, data_place=region.place, **paint)


def region_paint(colors: ChartColors, place: str) -> dict[str, object]:
    paint: dict[str, object] = {"fill": region_ink(colors.places[place])}
    if place in colors.place_dashes:
        dashes = dash_array(colors.place_dashes[place], 1)
        paint |= {"stroke": TEXT, "stroke_width": 0.7, "stroke_linecap": "round", "stroke_dasharray": dashes}
    return paint
