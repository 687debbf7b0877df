"""The shapes of meetings."""

from xml.etree.ElementTree import Element

from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import Tint, glow_ink
from storysite.story.timeline import Timeline, TimelineMeeting

EDGE = 1.1
MAJOR_EDGE = 2.4
GLOW = (20, 11)  # the widths of the faint strokes round a major meeting
GLOW_OPACITY = 0.22


def draw_meetings(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    """Every meeting's shape, with its title, cast and place on hover."""
    stroke = layout.measures.stroke
    glows = canvas.layer("glows", fill="none", pointer_events="none")
    layer = canvas.layer("meetings", stroke_width=paths.number(EDGE * stroke))
    for index, top, bottom in (each for row in layout.rows for each in row.plot.outlines):
        meeting = timeline.meetings[index]
        major, tip = meeting.entry.major, _summary(timeline, meeting)
        data = paths.outline(top, bottom, layout.measures.pad + 2)
        if major:
            draw_glow(canvas, glows, data, colors.meetings[index], stroke)
        paint = meeting_paint(colors.meetings[index], major, stroke)
        canvas.path(layer, data, "major" * major, tip, data_meeting=meeting.entry.number, **paint)


def draw_glow(canvas: Canvas, layer: Element, data: str, tint: Tint, stroke: float) -> None:
    """The rings round the shape of a major meeting."""
    for width in GLOW:
        paint = {"stroke": glow_ink(tint), "stroke_opacity": GLOW_OPACITY, "stroke_linejoin": "round"}
        canvas.path(layer, data, "", "", stroke_width=paths.number(width * stroke), **paint)


def meeting_paint(tint: Tint, major: bool, stroke: float) -> dict[str, object]:
    """A shape's attributes, in a layer that sets the ordinary width of its edge."""
    width = paths.number(MAJOR_EDGE * stroke) if major else None
    return {"fill": tint.fill, "stroke": tint.edge, "stroke_width": width}


def _summary(timeline: Timeline, meeting: TimelineMeeting) -> str:
    cast = ", ".join(timeline.characters[line].name for line in meeting.cast)
    return "\n".join(filter(None, (meeting.entry.title, cast, meeting.entry.place)))
