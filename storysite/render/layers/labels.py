"""The text in the plot."""

from storysite.layout.sheet import Layout
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import QUIET_TEXT, as_text
from storysite.story.timeline import Timeline


def draw_labels(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    layer = canvas.layer("titles", fill=QUIET_TEXT, font_style="italic")
    for meeting, label in (each for row in layout.rows for each in row.plot.titles):
        canvas.text(layer, label, data_title_of=timeline.meetings[meeting].entry.number)
    layer = canvas.layer("names")
    for line, label, _, behind in (each for row in layout.rows for each in row.plot.names):
        ink = as_text(colors.lines[line], colors.behind(behind))
        canvas.text(layer, label, fill=ink, data_character=timeline.characters[line].name)
