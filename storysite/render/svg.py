"""A layout as SVG, layer by layer from the back."""

from storysite.layout.result import Layout
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import TEXT
from storysite.render.layers.axis import draw_axis
from storysite.render.layers.footer import draw_footer
from storysite.render.layers.items import draw_items
from storysite.render.layers.labels import draw_labels
from storysite.render.layers.lines import draw_lines
from storysite.render.layers.meetings import draw_meetings
from storysite.render.layers.regions import draw_regions
from storysite.story.timeline import Timeline


def chart_svg(timeline: Timeline, layout: Layout, colors: ChartColors) -> str:
    """The text of one sheet's SVG document."""
    canvas = Canvas(
        layout.width, layout.height, timeline.story.title, timeline.settings, layout.size, layout.scale
    )
    canvas.paper()
    if layout.header.heading:
        canvas.text(canvas.layer("heading", fill=TEXT), layout.header.heading)
    draw_regions(canvas, layout, colors)
    for row in layout.rows:
        draw_axis(canvas, row, ruled=row is not layout.rows[0])
    draw_meetings(canvas, timeline, layout, colors)
    draw_items(canvas, timeline, layout, colors)
    draw_lines(canvas, timeline, layout, colors)
    draw_labels(canvas, timeline, layout, colors)
    draw_footer(canvas, layout, colors)
    return canvas.markup()
