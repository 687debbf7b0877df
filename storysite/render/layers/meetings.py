"""The shapes of meetings."""

from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.story.timeline import Timeline, TimelineMeeting


def draw_meetings(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    layer = canvas.layer("meetings", stroke_width=0.8)
    for index, top, bottom in (each for row in layout.rows for each in row.plot.outlines):
        meeting, (fill, edge) = timeline.meetings[index], colors.meetings[index]
        data, tip = paths.outline(top, bottom), _summary(timeline, meeting)
        canvas.path(layer, data, tip=tip, fill=fill, stroke=edge, data_meeting=meeting.entry.number)


def _summary(timeline: Timeline, meeting: TimelineMeeting) -> str:
    cast = ", ".join(timeline.characters[line].name for line in meeting.cast)
    return "\n".join(filter(None, (meeting.entry.title, cast, meeting.entry.place)))
