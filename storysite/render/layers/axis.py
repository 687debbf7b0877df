"""A row's axis, with its chapters and times."""

from storysite.layout.sheet import Row
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import FAINT_RULE, QUIET_TEXT, RULE, TEXT


def draw_axis(canvas: Canvas, row: Row) -> None:
    axis, layer = row.axis, canvas.layer("axis")
    if not (axis.chapters or axis.times):
        return
    y, breaks = axis.y, [tick.x for tick in axis.chapters if tick.x > row.left]
    if axis.dividers:
        down = "".join(f"M{x} {top}V{bottom}" for x, top, bottom in axis.dividers)
        canvas.path(layer, down, fill="none", stroke=FAINT_RULE)
    ticks = [f"M{x} {y - 18}V{y}" for x in breaks] + [f"M{tick.x} {y}V{y + 5}" for tick in axis.times]
    canvas.path(layer, f"M{row.left} {y}H{row.right}{''.join(ticks)}", fill="none", stroke=RULE)
    for tick in axis.chapters:
        canvas.text(layer, tick.label, fill=TEXT)
    for tick in axis.times:
        canvas.text(layer, tick.label, fill=QUIET_TEXT)
