"""How each line is stroked."""

from typing import NamedTuple

from storysite.layout.prominence import Prominence, line_widths
from storysite.layout.result import Layout
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import Dash, Ink
from storysite.render.paths import number

CROWD_OPACITY = 0.42
LEAST_DASH_UNIT = 1.7  # or the dashes of a thin line would blur into one


class Pen(NamedTuple):
    ink: Ink
    width: float
    dash: Dash = ()
    crowd: bool = False

    def paint(self) -> dict[str, object]:
        """A path's attributes, inside a layer that has round caps."""
        paint: dict[str, object] = {"stroke": self.ink, "stroke_width": number(self.width)}
        if self.crowd:
            # Square dashes, as round ones would close the gaps of so broad a line.
            dash = tuple(max(length / 4, 0.3) for length in self.dash)
            paint |= {"stroke_opacity": CROWD_OPACITY, "stroke_linecap": "butt" if dash else None}
            return paint | {"stroke_dasharray": dash_array(dash, self.width)}
        return paint | {"stroke_dasharray": dash_array(self.dash, max(self.width, LEAST_DASH_UNIT))}


def line_pens(layout: Layout, colors: ChartColors) -> list[Pen]:
    """By line."""
    widths = line_widths(layout.prominence, layout.measures)
    crowds = (level == Prominence.CROWD for level in layout.prominence)
    return list(map(Pen, colors.lines, widths, colors.dashes, crowds))


def dash_array(dash: Dash, unit: float) -> str | None:
    """The value of `stroke-dasharray`, or None for a solid line."""
    # Some programs draw nothing for a dash of no length.
    return " ".join(number(max(unit * length, 0.1)) for length in dash) or None
