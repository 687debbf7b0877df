"""How broad each line is drawn."""

from collections.abc import Sequence

from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence

WIDTH = {Prominence.LEAD: 3.4, Prominence.PEER: 2.8, Prominence.REGULAR: 2.0, Prominence.MINOR: 1.2}
BY_HAND = 0.5  # broader in a sketch, as from a felt pen


def line_width(level: Prominence, measures: Measures) -> float:
    """In the units of the measures."""
    if level == Prominence.CROWD:
        return measures.crowd
    return round((WIDTH[level] + BY_HAND * (measures.typeface == "hand")) * measures.stroke, 2)


def line_widths(prominence: Sequence[Prominence], measures: Measures) -> tuple[float, ...]:
    """By line."""
    return tuple(line_width(level, measures) for level in prominence)
