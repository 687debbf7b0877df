"""An SVG document that stands alone, in light and dark.

Light colours are attributes, which every renderer reads. Dark ones are classes named after their
value, so the style sheets of two charts in one page can only agree. All rules are inside `@media`,
which resvg skips.
"""

import re
from typing import Any

import svgwrite

from storysite.layout.geometry import Label
from storysite.render.colors.palette import PAPER, Ink
from storysite.render.paths import number
from storysite.render.scripts import FONTS, directed, fonts_for

Element = Any  # svgwrite has no types

LEADING = 13 / 11
BASELINE = 0.35  # below the middle of a row, in ems

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """svgwrite escapes markup, but passes on the characters that XML forbids."""
    return _NOT_XML.sub("", text)


class Canvas:
    def __init__(self, width: int, height: int, title: str) -> None:
        self._svg = svgwrite.Drawing(size=(width, height), debug=False)
        self._svg.update({"class": "storyline", "viewBox": f"0 0 {width} {height}", "role": "img"})
        self._svg.update({"aria-label": clean(title), "font-family": FONTS, "direction": "ltr"})
        self._rules: dict[str, tuple[str, Ink]] = {}

    def paper(self) -> None:
        size = self._svg["width"], self._svg["height"]
        self._svg.add(self._svg.rect(size=size, **self._attributes("paper", {"fill": PAPER})))

    def layer(self, kind: str, **attributes: object) -> Element:
        return self._svg.add(self._svg.g(**self._attributes(kind, attributes)))

    def path(self, layer: Element, data: str, kind: str = "", tip: str = "", **attributes: object) -> None:
        path = layer.add(self._svg.path(data, **self._attributes(kind, attributes)))
        if tip:
            path.set_desc(title=clean(tip))

    def text(self, layer: Element, label: Label, **attributes: object) -> None:
        text, anchor = label.text, label.anchor
        if fonts := fonts_for(text.whole):
            # Most of these scripts have no italics.
            attributes |= {"font_family": fonts, "font_style": "normal"}
        x = number({"start": label.left, "middle": label.left + text.width / 2, "end": label.right}[anchor])
        ys = [number(label.y + text.size * (BASELINE + LEADING * row)) for row in range(len(text.rows))]
        attributes |= {"font_size": text.size, "font_weight": "bold" if text.bold else None}
        attributes["text_anchor"] = None if anchor == "start" else anchor
        first, *more = (clean(directed(row, text.whole)) for row in text.rows)
        element = layer.add(self._svg.text(first, x=[x], y=ys[:1], **self._attributes("", attributes)))
        for row, y in zip(more, ys[1:], strict=True):
            element.add(self._svg.tspan(row, x=[x], y=[y]))
        if text.shortened:
            element.set_desc(title=clean(text.whole))

    def markup(self) -> str:
        self._svg.defs.add(self._svg.style(self._style_sheet()))
        return str(self._svg.tostring())

    def _attributes(self, kind: str, given: dict[str, object]) -> dict[str, object]:
        classes = [f"storyline-{each}" for each in kind.split()]
        attributes: dict[str, object] = {}
        for name, value in given.items():
            if isinstance(value, Ink):
                classes.append(f"sl-{name[0]}{'paper' if value == PAPER else value.dark[1:]}")
                self._rules[classes[-1]] = name, value
                attributes[name] = value.light
            elif value is not None:
                attributes[name] = clean(value) if isinstance(value, str) else value
        return attributes | ({"class_": " ".join(classes)} if classes else {})

    def _style_sheet(self) -> str:
        def rule(selector: str, name: str, ink: Ink, color: str) -> str:
            value = f"var(--storyline-paper,{color})" if ink == PAPER else color
            return f".storyline .{selector}{{{name}:{value}}}"

        rules = [(selector, *paint) for selector, paint in self._rules.items()]
        # Light rules are not the default, or a later chart's would undo an earlier one's dark rules.
        light = "".join(rule(*each, each[2].light) for each in rules if each[2] == PAPER)
        dark = "".join(rule(*each, each[2].dark) for each in rules)
        night = "screen and (prefers-color-scheme:dark)"
        fonts = ".storyline text[font-family]{font-family:inherit}"
        return f"@media all{{{fonts}}}@media not {night}{{{light}}}@media {night}{{{dark}}}"
