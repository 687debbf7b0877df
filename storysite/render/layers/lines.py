"""The characters' lines, with their crossings and ends."""

from collections import defaultdict
from collections.abc import Sequence

from storysite.layout.prominence import Prominence
from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas, Element
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, Ink
from storysite.story.timeline import Timeline

STROKE = {Prominence.LEAD: 3.4, Prominence.PEER: 2.8, Prominence.REGULAR: 2.0, Prominence.MINOR: 1.2}
HALO = {
    Prominence.LEAD: 7.6,
    Prominence.PEER: 6.8,
    Prominence.REGULAR: 5.6,
    Prominence.MINOR: 4,
}  # behind a line that passes over


def draw_lines(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    names = [character.name for character in timeline.characters]
    _lines(canvas, names, layout, colors.lines)
    marks = canvas.layer("marks", fill="none", pointer_events="none")
    _bridges(canvas, marks, names, layout, colors)
    _plates(canvas, marks, names, layout, colors)
    _marks(canvas, marks, names, layout, colors.lines)


def _lines(canvas: Canvas, names: Sequence[str], layout: Layout, inks: Sequence[Ink]) -> None:
    layer = canvas.layer("lines", fill="none", stroke_linecap="round")
    for line, track in sorted(each for row in layout.rows for each in row.plot.stretches):
        name, width = names[line], STROKE[layout.prominence[line]]
        canvas.path(
            layer, paths.track(track), tip=name, stroke=inks[line], stroke_width=width, data_character=name
        )


def _bridges(
    canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: ChartColors
) -> None:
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


def _plates(
    canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: ChartColors
) -> None:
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
