"""The marks where a line starts and stops."""

from collections import defaultdict
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from storysite.layout.geometry import FADING, EndMark
from storysite.layout.measures import Measures
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import PAPER
from storysite.render.layers.pens import CROWD_OPACITY, Pen

# A fade is strokes of these shares of its length, one on the other, as a gradient would need an id.
FADE_STEPS = (1, 0.78, 0.56, 0.36, 0.17)
FADE_OPACITY = 0.26


def draw_ends(
    canvas: Canvas, layer: Element, marks: Iterable[EndMark], pen: Pen, measures: Measures, name: str | None
) -> None:
    """The marks of one line, in a layer with no fill and round caps. A sample has no `name`, and no hook."""
    by_kind = defaultdict(list)
    for mark in marks:
        by_kind["fade" if mark.kind in FADING else mark.kind].append(mark)
    for kind, same in by_kind.items():
        if kind == "fade":
            draw_fades(canvas, layer, same, pen, measures.fade, data_of=name)
            continue
        for mark in same:
            size, paint = _form(kind, pen, measures.stroke)
            canvas.path(layer, paths.mark(mark, size), kind if name else "", "", data_of=name, **paint)


def _form(kind: str, pen: Pen, stroke: float) -> tuple[float, dict[str, object]]:
    width = min(pen.width / stroke, 3.4)
    size, fill, weight = {
        "entrance": (1.2 + width / 2, pen.ink, 1.5),
        "exit": (2.4 + width / 3, PAPER, 1.6),
        "end": (2.2 + width / 2, None, min(width, 2)),
        "death": (4, None, 2.4),
    }[kind]
    size = max(size * stroke, pen.width / 2 if kind in ("end", "death") else 0)
    return size, {"stroke": pen.ink, "stroke_width": paths.number(weight * stroke), "fill": fill}


def draw_fades(
    canvas: Canvas, layer: Element, marks: list[EndMark], pen: Pen, length: int, **hook: str | None
) -> None:
    """Let a stroke fade out beyond each mark of offstage, and in before each return."""
    opacity = FADE_OPACITY * (CROWD_OPACITY if pen.crowd else 1)
    paint = {"stroke": pen.ink, "stroke_width": paths.number(pen.width), "stroke_linecap": "butt"}
    group = canvas.layer(
        "fade" if any(hook.values()) else "", layer, stroke_opacity=paths.number(opacity), **hook, **paint
    )
    for share in FADE_STEPS:
        reach = round(share * length)
        data = "".join(f"M{x} {y}H{x + (reach if kind == 'offstage' else -reach)}" for _, kind, x, y in marks)
        canvas.path(group, data)
