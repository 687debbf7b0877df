"""The heading, the legend and the credit."""

from collections.abc import Sequence

from storysite.layout.geometry import Label
from storysite.layout.sheet import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import QUIET_TEXT, TEXT, Tint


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
