"""`style: sketch`: one step over a finished drawing, which makes it look drawn and lettered by hand."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from storysite.layout.geometry import Label
from storysite.render.sketch.lettering import letter_by_hand
from storysite.render.sketch.warp import CalmArea, Warp
from storysite.render.sketch.wobble import steep_bends, wobble

CLEARANCE = 2  # around a label, for half the weight of a line


def redraw(root: Element, labels: Iterable[Label]) -> str:
    """Change a canvas's elements in place. Gives the rules that its style sheet must then start with.

    Nothing moves at the `labels`, so they stay as clear of lines as the layout left them.
    """
    paths = list(root.iter("path"))
    lines = (path.get("d", "") for path in paths if "data-character" in path.attrib)
    warp = Warp([_around(label) for label in labels], [bend for line in lines for bend in steep_bends(line)])
    for path in paths:
        path.set("d", wobble(path.get("d", ""), warp))
    root.set("stroke-linejoin", "round")
    return letter_by_hand(root)


def _around(label: Label) -> CalmArea:
    reach = 0.6 * label.text.size + CLEARANCE
    last_row = label.y + 1.2 * label.text.size * (len(label.text.rows) - 1)
    return CalmArea(label.left - CLEARANCE, label.y - reach, label.right + CLEARANCE, last_row + reach)
