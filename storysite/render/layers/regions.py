"""The regions of places."""

from xml.etree.ElementTree import Element

from storysite.layout.overlays.bands import STEP, label_band
from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, QUIET_TEXT, region_ink
from storysite.render.layers.pens import dash_array


def draw_regions(canvas: Canvas, layout: Layout, colors: ChartColors) -> None:
    """Every row's regions, without their names."""
    if regions := [region for row in layout.rows for region in row.regions]:
        layer = canvas.layer("regions", fill_rule="evenodd")
        for region in regions:
            paint = region_paint(colors, region.place)
            canvas.path(layer, paths.loops(region.loops), "", region.place, data_place=region.place, **paint)
        if colors.place_dashes:
            _clear_labels(canvas, layer, layout, colors)


def _clear_labels(canvas: Canvas, layer: Element, layout: Layout, colors: ChartColors) -> None:
    """Rub the regions' edges out where they would strike a label: blank each label, and fill them again."""
    layer = canvas.layer("label-gaps", layer, pointer_events="none")
    boxes = (label_band(label, 1).box for row in layout.rows for label in row.plot.labels())
    data = "".join(
        f"M{STEP * start} {round(top)}H{STEP * (stop - 1)}V{round(bottom)}H{STEP * start}Z"
        for start, stop, top, bottom in boxes
    )
    if data:
        canvas.path(layer, data, fill=PAPER, fill_rule="nonzero")
    for region in (region for row in layout.rows for region in row.regions):
        canvas.path(layer, paths.loops(region.loops), fill=region_ink(colors.places[region.place]))


def region_paint(colors: ChartColors, place: str) -> dict[str, object]:
    """The attributes of a place's region. In mono it has an edge."""
    paint: dict[str, object] = {"fill": region_ink(colors.places[place])}
    if place in colors.place_dashes:
        dashes = dash_array(colors.place_dashes[place], 1)
        paint |= {
            "stroke": QUIET_TEXT,
            "stroke_width": 1.5,
            "stroke_linecap": "round",
            "stroke_dasharray": dashes,
        }
    return paint
