"""An SVG document that stands alone, in light and dark.

Light colours are attributes, which every renderer reads. Dark ones are classes named after their
value, so the style sheets of two charts in one page can only agree. All rules are inside `@media`,
which most drawing programs skip, and use `:is()`, because LibreOffice reads into `@media` but does not
know that. A fixed `scheme` has attributes alone, so no rule of another chart reaches it.
"""

import re
from xml.etree.ElementTree import Element, SubElement, tostring

import svgwrite

from storysite.layout.geometry import Label
from storysite.render.colors.arithmetic import grey
from storysite.render.colors.palette import PAPER, TEXT, Ink
from storysite.render.paths import number
from storysite.render.scripts import FONTS, fonts_for, with_direction
from storysite.story.settings import Settings
from storysite.story.sizes import PX_PER_MM, Size

LEADING = 13 / 11
BASELINE = 0.35  # below the middle of a row, in ems

_MONO = {PAPER: "#ffffff", TEXT: "#000000"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """Markup is escaped on writing, but the characters that XML forbids are not."""
    return text if text.isprintable() else _NOT_XML.sub("", text)


def _fixed_color(ink: Ink, scheme: str) -> str:
    if scheme == "mono":
        return _MONO.get(ink) or grey(ink.light)
    return ink.dark if scheme == "dark" else ink.light


class Canvas:
    """Takes layers from the back, with paths and text in them, and gives the SVG's text.

    Keywords become attributes: `stroke_width=2` is `stroke-width="2"`, None is left out, and an `Ink` is
    painted as `settings.scheme` says. Each word of a `kind` becomes a class `storyline-WORD`.

    `width` and `height` are in the drawing's units. With a `size` the document has exactly that size,
    at `scale` pixels a unit.
    """

    def __init__(
        self,
        width: int,
        height: int,
        title: str,
        settings: Settings | None = None,
        size: Size | None = None,
        scale: float = 1,
    ) -> None:
        self._settings = settings or Settings()
        size = size or Size(width * scale, height * scale)
        self._extent = number(size.width / scale), number(size.height / scale)
        unit, px = ("mm", PX_PER_MM) if size.paper else ("", 1)
        self._svg = svgwrite.Drawing(size=[number(side / px) + unit for side in size[:2]], debug=False)
        self._svg.update({"class": "storyline", "viewBox": f"0 0 {' '.join(self._extent)}", "role": "img"})
        self._svg.update({"aria-label": clean(title), "font-family": FONTS, "direction": "ltr"})
        # Shapes go straight into the document's tree. As svgwrite's objects they take twice as long.
        self._root: Element = self._svg.get_xml()
        self._rules: dict[str, tuple[str, Ink]] = {}
        self._labels: list[Label] = []

    def paper(self) -> None:
        """Cover the whole document with the paper's colour."""
        width, height = self._extent
        self._add(
            self._root, "rect", "paper", {"fill": PAPER, "x": 0, "y": 0, "width": width, "height": height}
        )

    def layer(self, kind: str, parent: Element | None = None, **attributes: object) -> Element:
        """Add a group over all so far, or inside `parent`. What is drawn in it inherits its attributes."""
        return self._add(self._root if parent is None else parent, "g", kind, attributes)

    def path(self, layer: Element, data: str, kind: str = "", tip: str = "", **attributes: object) -> None:
        """Draw path data in absolute commands. The `tip` shows on hover."""
        path = self._add(layer, "path", kind, attributes | {"d": data})
        if tip:
            SubElement(path, "title").text = clean(tip)

    def text(self, layer: Element, label: Label, kind: str = "", **attributes: object) -> None:
        """Write a label. If it was shortened, the whole of it shows on hover."""
        self._labels.append(label)
        text, anchor = label.text, label.anchor
        if fonts := fonts_for(text.whole):
            # Most of these scripts have no italics.
            attributes |= {"font_family": fonts, "font_style": "normal"}
        x = number({"start": label.left, "middle": label.left + text.width / 2, "end": label.right}[anchor])
        ys = [number(label.y + text.size * (BASELINE + LEADING * row)) for row in range(len(text.rows))]
        attributes |= {"font_size": text.size, "font_weight": "bold" if text.bold else None}
        attributes["text_anchor"] = None if anchor == "start" else anchor
        first, *more = (clean(with_direction(row, text.whole)) for row in text.rows)
        element = self._add(layer, "text", kind, attributes | {"x": x, "y": ys[0]})
        element.text = first
        if text.shortened:
            SubElement(element, "title").text = clean(text.whole)
        for row, y in zip(more, ys[1:], strict=True):
            SubElement(element, "tspan", x=x, y=y).text = row

    def markup(self) -> str:
        """The finished document. Call it once."""
        rules = self._style_sheet()
        if self._settings.style == "sketch":
            from storysite.render.sketch import redraw

            rules = redraw(self._root, self._labels) + rules
        definitions = self._root[0]
        definitions.append(self._svg.style(rules).get_xml())
        return tostring(self._root, encoding="unicode")

    def _add(self, parent: Element, tag: str, kind: str, given: dict[str, object]) -> Element:
        classes = [f"storyline-{each}" for each in kind.split()]
        attributes = []
        for name, value in given.items():
            if value is None:
                continue
            if not isinstance(value, Ink):
                text = clean(str(value))
            elif self._settings.scheme != "auto":
                text = _fixed_color(value, self._settings.scheme)
            else:
                classes.append(f"sl-{name[0]}{'paper' if value == PAPER else value.dark[1:]}")
                self._rules[classes[-1]] = name, value
                text = value.light
            if text:
                attributes.append((name.replace("_", "-"), text))
        if classes:
            attributes.append(("class", " ".join(classes)))
        return SubElement(parent, tag, dict(sorted(attributes)))

    def _style_sheet(self) -> str:
        def rule(selector: str, name: str, ink: Ink, color: str) -> str:
            value = f"var(--storyline-paper,{color})" if ink == PAPER else color
            return f":is(.storyline) .{selector}{{{name}:{value}}}"

        rules = [(selector, *paint) for selector, paint in self._rules.items()]
        # Light rules are not the default, or a later chart's would undo an earlier one's dark rules.
        light = "".join(rule(*each, each[2].light) for each in rules if each[2] == PAPER)
        dark = "".join(rule(*each, each[2].dark) for each in rules)
        night = "screen and (prefers-color-scheme:dark)"
        fonts = ":is(.storyline) text[font-family]{font-family:inherit}"
        return f"@media all{{{fonts}}}@media not {night}{{{light}}}@media {night}{{{dark}}}"
