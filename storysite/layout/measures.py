"""The distances and type sizes with which a chart is laid out."""

from dataclasses import dataclass

from storysite.layout.labels import text
from storysite.layout.labels.text import Text
from storysite.layout.labels.widths import Typeface


@dataclass(frozen=True)
class Measures:
    """Lengths are in units that `Layout.scale` turns into pixels. The defaults are a strip's."""

    margin: int = 24

    grid: int = 5  # distances between lines are multiples of this, so that none bends by a sliver
    gap: int = 15  # between neighbours in a meeting
    loose: int = 25  # between two minor lines that are not together
    apart: int = 35  # the least between other lines that are not together
    pad: int = 8  # from a meeting's outer lines to its outline
    solo_pad: int = 7  # the same for a meeting of one
    major_pad: int = 3  # added to either for a major meeting

    column: int = 18  # the width of a meeting that does not last
    major_width: int = 22  # added to that for a major meeting
    step: int = 12  # the least between two frames
    run: float = 0.72  # the factor on the width that a bend takes for its rise
    bundle: float = 1.45  # and a further one where close lines bend side by side
    tail: int = 9  # a line starts this far before its first meeting and ends as far after its last
    mark: int = 5  # half the size of an entrance, exit or death
    fade: int = 20  # beyond the end of a line that goes offstage, and before its return
    space: int = 4  # kept free on either side of a label

    stroke: float = 1.0  # the factor on the weight of lines, halos and marks
    crowd: int = 12  # the breadth of a crowd's band
    item: int = 3  # the breadth that each carried item adds on either side of its bearer's line
    region: int = 5  # how far a place's region may reach beyond the outlines of its meetings

    typeface: Typeface = "sans"
    name_size: int = 12
    minor_name_size: int = 11
    title_size: int = 11
    title_width: int = 104  # at which a title wraps
    place_size: int = 11
    chapter_size: int = 13
    time_size: int = 11

    def shorten(self, whole: str, size: int, width: int, bold: bool = False) -> Text:
        """Measure text as one row of at most `width`, leaving out its middle if need be."""
        return text.shorten(whole, size, width, bold, self.typeface)

    def wrap(self, whole: str, size: int, width: int, most_rows: int, bold: bool = False) -> Text:
        """Measure text as rows of at most `width`, leaving out its end if need be."""
        return text.wrap(whole, size, width, most_rows, bold, self.typeface)
