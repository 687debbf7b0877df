"""The sheet that a layout is fitted to, and how much of it is left for the rows."""

from math import ceil, floor
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.footer import footer_height
from storysite.layout.header import lay_out_header
from storysite.layout.measures import Measures
from storysite.layout.rows import UNDER_AXIS
from storysite.layout.sheets.spacings import TIGHT
from storysite.story.sizes import Size

BETWEEN_ROWS = 14

# The least size of a name, in pixels.
ON_PAPER = 7 * 96 / 72
ON_SLIDE = 16
ON_SCREEN = 11
SLIDE = 1920, 1080
LARGEST_NAME = 1 / 64  # of the sheet's mean side
LARGEST_IN_FRAME = 1.15  # scale


class Sheet(NamedTuple):
    """What a layout is fitted to."""

    size: Size
    least_scale: float
    most_scale: float
    heading: bool
    fills: bool = True  # otherwise it is only as high as its rows need


def sheet_of_size(size: Size) -> Sheet:
    """A sheet of this size, with names no smaller than can be read on it."""
    slide = size.width >= SLIDE[0] and size.height >= SLIDE[1]
    name = ON_PAPER if size.paper else ON_SLIDE if slide else ON_SCREEN
    least = ceil(1000 * name / TIGHT.minor_name_size + 0.5) / 1000
    most = LARGEST_NAME * (size.width * size.height) ** 0.5 / Measures.name_size
    return Sheet(size, least, max(least, most), heading=True)


def sheet_in_frame(size: Size) -> Sheet:
    """A frame in a page, which has the story's title and key itself."""
    return Sheet(size, ON_SCREEN / TIGHT.minor_name_size, LARGEST_IN_FRAME, heading=False, fills=False)


class Space:
    """A sheet less its margins, header, axes and footer, in the units of a layout at a given scale."""

    def __init__(self, sheet: Sheet, context: LayoutContext) -> None:
        self.sheet, self._context = sheet, context
        self._surrounds: dict[int, int] = {}

    def width(self, scale: float) -> int:
        """Of each row."""
        return floor(self.sheet.size.width / scale) - 2 * self._context.measures.margin

    def height(self, scale: float, rows: int) -> float:
        """Of the plots of so many rows together."""
        return self.sheet.size.height / scale - self._surround(scale, rows)

    def scales(self, rows: int, width: float, height: float) -> tuple[float, float]:
        """The largest scale at which rows of this width fit, and that at which their summed height does."""
        across = self.sheet.size.width / (width + 2 * self._context.measures.margin)
        down = self.sheet.least_scale
        # The header and footer depend on the sheet's width in units, and so on the scale.
        for _ in range(2):
            down = self.sheet.size.height / (
                height + self._surround(min(down, across, self.sheet.most_scale), rows)
            )
        return across, down

    def _surround(self, scale: float, rows: int) -> int:
        context, titled = self._context, self.sheet.heading
        width = floor(self.sheet.size.width / scale)
        if width not in self._surrounds:
            header = lay_out_header(context.timeline, context.measures, titled, width)
            footer = footer_height(context.timeline, context.prominence, context.measures, titled, width)
            self._surrounds[width] = header.bottom + footer + context.measures.margin // 2
        return self._surrounds[width] + rows * (context.axis.height + UNDER_AXIS + BETWEEN_ROWS)
