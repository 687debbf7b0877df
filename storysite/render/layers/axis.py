"""A row's axis, with its chapters and times."""

from storysite.layout.axis.placement import Divider
from storysite.layout.result import Row
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import FAINT_RULE, QUIET_TEXT, RULE, TEXT

ZIGZAG = 7  # from one corner to the next, downwards


def draw_axis(canvas: Canvas, row: Row, ruled: bool = False) -> None:
    """An axis without words is left out, unless it is to be `ruled` to part the row from another."""
    axis, layer = row.axis, canvas.layer("axis")
    if not (axis.chapters or axis.times or ruled):
        return
    y, breaks = axis.y, [tick.x for tick in axis.chapters if tick.x > row.left]
    if axis.dividers:
        down = "".join(f"M{x} {top}V{bottom}" for x, top, bottom in axis.dividers)
        canvas.path(layer, down, fill="none", stroke=FAINT_RULE)
    if axis.cut_dividers:
        down = "".join(_zigzag(divider) for divider in axis.cut_dividers)
        canvas.path(layer, down, fill="none", stroke=RULE)
    ticks = [f"M{x} {y - 18}V{y}" for x in breaks] + [f"M{tick.x} {y}V{y + 5}" for tick in axis.times]
    ticks += [f"M{x} {y}V{y + 3}" for x in axis.minor_ticks]
    rule = "".join(f"H{x - 3}M{x + 3} {y}" for x in axis.cuts)
    canvas.path(layer, f"M{row.left} {y}{rule}H{row.right}{''.join(ticks)}", fill="none", stroke=RULE)
    if axis.cuts:
        slashes = "".join(f"M{x + at - 2} {y + 6}L{x + at + 2} {y - 3}" for x in axis.cuts for at in (-3, 3))
        canvas.path(layer, slashes, fill="none", stroke=QUIET_TEXT, stroke_width=1.4)
    for tick in axis.chapters:
        canvas.text(layer, tick.label, fill=TEXT)
    for tick in axis.times:
        canvas.text(layer, tick.label, fill=QUIET_TEXT)


def _zigzag(divider: Divider) -> str:
    heights = range(divider.top + ZIGZAG, divider.bottom + 1, ZIGZAG)
    corners = [f"{divider.x + (2 if index % 2 else -2)} {y}" for index, y in enumerate(heights)]
    return f"M{'L'.join(corners)}" if len(corners) > 1 else ""
