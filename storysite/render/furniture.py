"""What surrounds the plot: heading, legend, axis and credit."""

from collections.abc import Sequence

from storysite.layout.geometry import Label
from storysite.layout.sheet import Layout, Row
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import FAINT_RULE, QUIET_TEXT, RULE, TEXT, Tint


def draw_credit(canvas: Canvas, credit: Label | None) -> None:
    if credit:
        canvas.text(canvas.layer("credit", fill=QUIET_TEXT), credit)


def draw_header(canvas: Canvas, layout: Layout, tints: Sequence[Tint]) -> None:
    header, pad = layout.header, layout.measures.solo_pad
    if header.heading:
        canvas.text(canvas.layer("heading", fill=TEXT), header.heading)
    layer = canvas.layer("legend", fill=TEXT, stroke_width=0.8)
    for (swatch, label), tint in zip(header.keys, tints, strict=True):
        top, bottom = (swatch._replace(y=swatch.y + offset) for offset in (-pad, pad))
        canvas.path(layer, paths.outline(top, bottom), fill=tint.fill, stroke=tint.edge)
        canvas.text(layer, label)


def draw_axis(canvas: Canvas, row: Row) -> None:
    axis, layer = row.axis, canvas.layer("axis")
    if not (axis.chapters or axis.times):
        return
    y, breaks = axis.y, [tick.x for tick in axis.chapters if tick.x > row.left]
    if breaks:
        down = "".join(f"M{x} {y}V{axis.bottom}" for x in breaks)
        canvas.path(layer, down, fill="none", stroke=FAINT_RULE)
    ticks = [f"M{x} {y - 18}V{y}" for x in breaks] + [f"M{tick.x} {y}V{y + 5}" for tick in axis.times]
    canvas.path(layer, f"M{row.left} {y}H{row.right}{''.join(ticks)}", fill="none", stroke=RULE)
    for tick in axis.chapters:
        canvas.text(layer, tick.label, fill=TEXT)
    for tick in axis.times:
        canvas.text(layer, tick.label, fill=QUIET_TEXT)
