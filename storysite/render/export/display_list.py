"""Read back the SVG that a `Canvas` writes, as it shows without its style sheet."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.etree import ElementTree

from storysite.layout.labels import hand_font
from storysite.render.fonts.typesetting import FontStyle, TextRun, Typesetter

Paint = Mapping[str, str]  # presentation attributes, with those that are inherited

NAMESPACE = "{http://www.w3.org/2000/svg}"
PAINT = (
    "fill",
    "fill-opacity",
    "fill-rule",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "stroke-linecap",
    "stroke-linejoin",
    "stroke-dasharray",
    "stroke-dashoffset",
    "opacity",
)
TYPOGRAPHY = ("font-family", "font-size", "font-style", "font-weight", "text-anchor")
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


class PaintedPath(NamedTuple):
    data: str
    paint: Paint


class TextRow(NamedTuple):
    text: str
    x: float
    y: float  # of its baseline
    size: float
    anchor: float  # the share of its width that is left of x
    style: FontStyle
    paint: Paint

    def placed_runs(self, typesetter: Typesetter) -> Iterator[tuple[float, TextRun]]:
        """Each run with the x at which it starts."""
        runs = typesetter.runs(self.text, self.style)
        x = self.x - self.anchor * self.size * sum(run.width for run in runs)
        for run in runs:
            yield x, run
            x += run.width * self.size


class DisplayList(NamedTuple):
    title: str
    width: float  # of the view box
    height: float
    items: tuple[PaintedPath | TextRow, ...]  # from the back

    def text(self) -> str:
        return "".join(item.text for item in self.items if isinstance(item, TextRow))


def read_display_list(svg: str) -> DisplayList:
    """Takes a canvas's markup: groups, rectangles, paths and text, without transforms."""
    root = ElementTree.fromstring(svg)
    _, _, width, height = map(float, root.attrib["viewBox"].split())
    return DisplayList(root.get("aria-label", ""), width, height, tuple(_items(root, {})))


def _items(element: ElementTree.Element, inherited: Paint) -> Iterator[PaintedPath | TextRow]:
    given = element.attrib
    paint = {**inherited, **{name: given[name] for name in PAINT + TYPOGRAPHY if name in given}}
    if "opacity" in given:
        paint["opacity"] = str(float(given["opacity"]) * float(inherited.get("opacity", 1)))
    tag = element.tag.removeprefix(NAMESPACE)
    if tag == "path":
        yield PaintedPath(given.get("d", ""), paint)
    elif tag == "rect":
        yield PaintedPath(f"M0 0H{given['width']}V{given['height']}H0Z", paint)
    elif tag in ("text", "tspan") and element.text:
        style = FontStyle(
            bold=paint.get("font-weight") == "bold",
            italic=paint.get("font-style") == "italic",
            hand=paint["font-family"].startswith(hand_font.FAMILY),
        )
        size, anchor = float(paint["font-size"]), _ANCHORS[paint.get("text-anchor", "start")]
        yield TextRow(element.text, float(given["x"]), float(given["y"]), size, anchor, style, paint)
    for child in element:
        yield from _items(child, paint)
