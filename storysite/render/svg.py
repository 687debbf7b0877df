"""A layout as SVG, layer by layer from the back."""

from collections import defaultdict
from collections.abc import Sequence

from storysite.layout.prominence import Prominence
from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas, Element
from storysite.render.colors.assignment import Coloring
from storysite.render.colors.palette import PAPER, QUIET_TEXT, Ink, as_text
from storysite.render.furniture import draw_axis, draw_credit, draw_header
from storysite.story.timeline import Timeline, TimelineMeeting

STROKE = {Prominence.LEAD: 3.4, Prominence.PEER: 2.8, Prominence.REGULAR: 2.0, Prominence.MINOR: 1.2}
HALO = {
    Prominence.LEAD: 7.6,
    Prominence.PEER: 6.8,
    Prominence.REGULAR: 5.6,
    Prominence.MINOR: 4,
}  # behind a line that passes over


def chart_svg(timeline: Timeline, layout: Layout, colors: Coloring) -> str:
    names = [character.name for character in timeline.characters]
    canvas = Canvas(layout.width, layout.height, timeline.story.title)
    canvas.paper()
    draw_header(canvas, layout, list(colors.places.values()))
    for row in layout.rows:
        draw_axis(canvas, row)
    _meetings(canvas, timeline, layout, colors)
    _lines(canvas, names, layout, colors.lines)
    marks = canvas.layer("marks", fill="none", pointer_events="none")
    _bridges(canvas, marks, names, layout, colors)
    _plates(canvas, marks, names, layout, colors)
    _marks(canvas, marks, names, layout, colors.lines)
    _labels(canvas, timeline, layout, colors)
    draw_credit(canvas, layout.credit)
    return canvas.markup()


def _meetings(canvas: Canvas, timeline: Timeline, layout: Layout, colors: Coloring) -> None:
    layer = canvas.layer("meetings", stroke_width=0.8)
    for index, top, bottom in (each for row in layout.rows for each in row.plot.outlines):
        meeting, (fill, edge) = timeline.meetings[index], colors.meetings[index]
        data, tip = paths.outline(top, bottom), _summary(timeline, meeting)
        canvas.path(layer, data, tip=tip, fill=fill, stroke=edge, data_meeting=meeting.entry.number)


def _summary(timeline: Timeline, meeting: TimelineMeeting) -> str:
    cast = ", ".join(timeline.characters[line].name for line in meeting.cast)
    return "\n".join(filter(None, (meeting.entry.title, cast, meeting.entry.place)))


def _lines(canvas: Canvas, names: Sequence[str], layout: Layout, inks: Sequence[Ink]) -> None:
    layer = canvas.layer("lines", fill="none", stroke_linecap="round")
    for line, track in sorted(each for row in layout.rows for each in row.plot.stretches):
        name, width = names[line], STROKE[layout.prominence[line]]
        canvas.path(
            layer, paths.track(track), tip=name, stroke=inks[line], stroke_width=width, data_character=name
        )


def _bridges(canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: Coloring) -> None:
    pieces: defaultdict[int, str] = defaultdict(str)
    halos: defaultdict[tuple[int, Ink], str] = defaultdict(str)
    for line, points, meeting in (each for row in layout.rows for each in row.plot.bridges):
        data = paths.curve(points)
        pieces[line] += data
        halos[line, colors.behind(meeting)] += data
    for (line, behind), data in halos.items():
        width = HALO[layout.prominence[line]]
        canvas.path(layer, data, "halo", stroke=behind, stroke_width=width, data_of=names[line])
    for line, data in pieces.items():
        pen = {"stroke_width": STROKE[layout.prominence[line]], "stroke_linecap": "round"}
        canvas.path(layer, data, "bridge", "", stroke=colors.lines[line], data_of=names[line], **pen)


def _plates(canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: Coloring) -> None:
    """Blank a line where its name is written in it."""
    pieces: defaultdict[tuple[int, Ink], str] = defaultdict(str)
    space = layout.measures.space
    for line, label, inline, meeting in (each for row in layout.rows for each in row.plot.names):
        if inline:
            pieces[line, colors.behind(meeting)] += (
                f"M{label.left - space + 1} {label.y}H{label.right + space - 1}"
            )
    for (line, behind), data in pieces.items():
        canvas.path(layer, data, "halo plate", stroke=behind, stroke_width=10, data_of=names[line])


def _marks(canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, inks: Sequence[Ink]) -> None:
    for mark in (each for row in layout.rows for each in row.plot.marks):
        ink, width = inks[mark.line], STROKE[layout.prominence[mark.line]]
        kind, size, fill, weight = {
            "entrance": ("entrance", 1.2 + width / 2, ink, 1.5),
            "exit": ("exit", 2.4 + width / 3, PAPER, 1.6),
            "end": ("end", 2.2 + width / 2, None, min(width, 2)),
            "death": ("death", 4, None, 2.4),
        }[mark.kind]
        pen = {"stroke": ink, "stroke_width": weight, "stroke_linecap": "round", "fill": fill}
        canvas.path(layer, paths.mark(mark, size), kind, "", data_of=names[mark.line], **pen)


def _labels(canvas: Canvas, timeline: Timeline, layout: Layout, colors: Coloring) -> None:
    layer = canvas.layer("titles", fill=QUIET_TEXT, font_style="italic")
    for meeting, label in (each for row in layout.rows for each in row.plot.titles):
        canvas.text(layer, label, data_title_of=timeline.meetings[meeting].entry.number)
    layer = canvas.layer("names")
    for line, label, _, behind in (each for row in layout.rows for each in row.plot.names):
        ink = as_text(colors.lines[line], colors.behind(behind))
        canvas.text(layer, label, fill=ink, data_character=timeline.characters[line].name)
