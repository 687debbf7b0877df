"""`style: sketch`: one step over a finished drawing, which makes it look drawn and lettered by hand."""

from xml.etree.ElementTree import Element

from storysite.render.sketch.lettering import letter_by_hand
from storysite.render.sketch.wobble import wobble


def redraw(root: Element) -> str:
    """Change a canvas's elements in place. Gives the rules that its style sheet must then start with."""
    root.set("stroke-linejoin", "round")
    for path in root.iter("path"):
        path.set("d", wobble(path.get("d", "")))
    return letter_by_hand(root)
