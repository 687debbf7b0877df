"""The legend, the key and the credit. A sample is drawn by the code that draws its mark in the plot."""

from typing import cast
from xml.etree.ElementTree import Element

from storysite.layout.footer import LEVELS, KeyEntry
from storysite.layout.geometry import EndMark, MarkKind
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence, line_width
from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PLAIN, QUIET_TEXT, TEXT, major_tint
from storysite.render.layers.ends import draw_ends
from storysite.render.layers.items import draw_diamond
from storysite.render.layers.meetings import EDGE, draw_glow, meeting_paint
from storysite.render.layers.pens import Pen
from storysite.render.layers.regions import region_paint


def draw_footer(canvas: Canvas, layout: Layout, colors: ChartColors) -> None:
    """Whichever of legend, key and credit the layout has."""
    footer = layout.footer
    for kind, entries, ink in (("legend", footer.legend, TEXT), ("key", footer.key, QUIET_TEXT)):
        if entries:
            layer = canvas.layer(kind, fill=ink)
            samples = canvas.layer("samples", layer, fill="none", stroke_width=EDGE, stroke_linecap="round")
            for entry in entries:
                _sample(canvas, samples, entry, layout.measures, colors)
                canvas.text(layer, entry.label)
    if footer.credit:
        canvas.text(canvas.layer("credit", fill=QUIET_TEXT, font_style="italic"), footer.credit)


def _sample(canvas: Canvas, layer: Element, entry: KeyEntry, measures: Measures, colors: ChartColors) -> None:
    mark, left, right, label, name = entry
    y, middle, half = label.y, (left + right) // 2, round(0.65 * label.text.size)
    pen = Pen(QUIET_TEXT, line_width(Prominence.REGULAR, measures))

    def shape(x0: int, x1: int, paint: dict[str, object]) -> None:
        canvas.path(layer, paths.box(x0, x1, y, half), "", "", **paint)

    def line(pen: Pen, x0: int = left, x1: int = right, y: int = y) -> None:
        canvas.path(layer, f"M{x0} {y}H{x1}", "", "", **pen.paint())

    if mark in ("meeting", "major"):
        tint = major_tint(PLAIN) if mark == "major" else PLAIN
        if mark == "major":
            draw_glow(canvas, layer, paths.box(middle - half, middle + half, y, half), tint, 0.3)
        shape(middle - half, middle + half, meeting_paint(tint, mark == "major", 0.6 * measures.stroke))
        for offset in (-1, 1):
            line(pen._replace(width=0.7 * pen.width), y=y + offset * (half // 3))
    elif mark == "place":
        place = name or next(iter(colors.places))
        shape(left, right, region_paint(colors, place) | {"stroke_width": None})
        if name:
            shape(middle - half // 2, middle + half // 2, meeting_paint(colors.places[place], False, 1))
    elif mark == "item":
        ink = colors.items[name] if name else next(iter(colors.items.values()))
        line(Pen(ink, pen.width + 2 * measures.item), left + half, right - half // 2)
        line(pen)
        draw_diamond(canvas, layer, (left + half, y), ink, measures.stroke, None)
    elif level := {word: [level] for level, word in LEVELS.items()}.get(mark):
        width = min(line_width(level[0], measures), 1.5 * half)
        line(Pen(QUIET_TEXT, width, crowd=mark == "crowd"), left + round(width / 2), right - round(width / 2))
    elif mark:
        x = {"entrance": left + half // 2, "offstage": max(right - measures.fade, left)}.get(
            mark, right - half // 2
        )
        line(pen, *((x, right) if mark == "entrance" else (left, x)))
        draw_ends(canvas, layer, [EndMark(0, cast(MarkKind, mark), x, y)], pen, measures, None)
