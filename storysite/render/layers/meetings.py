"""The shapes of meetings."""

from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import Tint
from storysite.story.timeline import Timeline, TimelineMeeting

EDGE = 0.8
MAJOR_EDGE = 2.8


def draw_meetings(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    stroke = layout.measures.stroke
    layer = canvas.layer("meetings", stroke_width=paths.number(EDGE * stroke))
    for index, top, bottom in (each for row in layout.rows for each in row.plot.outlines):
        meeting = timeline.meetings[index]
        major, tip = meeting.entry.major, _summary(timeline, meeting)
        data = paths.outline(top, bottom, layout.measures.pad + 2)
        paint = meeting_paint(colors.meetings[index], major, stroke)
        canvas.path(layer, data, "major" * major, tip, data_meeting=meeting.entry.number, **paint)


def meeting_paint(tint: Tint, major: bool, stroke: float) -> dict[str, object]:
    width = paths.number(MAJOR_EDGE * stroke) if major else None
    return {"fill": tint.fill, "stroke": tint.edge, "stroke_width": width}


def _summary(timeline: Timeline, meeting: TimelineMeeting) -> str:
    cast = ", ".join(timeline.characters[line].name for line in meeting.cast)
    return "\n".join(filter(None, (meeting.entry.title, cast, meeting.entry.place)))
