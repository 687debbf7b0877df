"""A layout as SVG, layer by layer from the back."""

from storysite.layout.sheet import Layout
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.layers.axis import draw_axis
from storysite.render.layers.header import draw_credit, draw_header
from storysite.render.layers.labels import draw_labels
from storysite.render.layers.lines import draw_lines
from storysite.render.layers.meetings import draw_meetings
from storysite.story.timeline import Timeline


def chart_svg(timeline: Timeline, layout: Layout, colors: ChartColors) -> str:
    """The text of one sheet's SVG document."""
    canvas = Canvas(layout.width, layout.height, timeline.story.title)
    canvas.paper()
    draw_header(canvas, layout, list(colors.places.values()))
    for row in layout.rows:
        draw_axis(canvas, row)
    draw_meetings(canvas, timeline, layout, colors)
    draw_lines(canvas, timeline, layout, colors)
    draw_labels(canvas, timeline, layout, colors)
    draw_credit(canvas, layout.credit)
    return canvas.markup()
