"""A finished layout: one sheet, with its rows. All coordinates are the sheet's."""

from dataclasses import dataclass

from storysite.layout.axis.placement import Axis
from storysite.layout.footer import Footer
from storysite.layout.geometry import ItemStretch, Label, Plot, Region
from storysite.layout.header import Header
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence
from storysite.story.sizes import Size


@dataclass(frozen=True)
class Row:
    """A run of columns under its own axis. The box holds the plot with its labels, but not the axis."""

    left: int
    top: int
    right: int
    bottom: int
    axis: Axis
    plot: Plot
    items: tuple[ItemStretch, ...] = ()
    regions: tuple[Region, ...] = ()

    def labels(self) -> list[Label]:
        of_items = [label for item in self.items for label in item.labels]
        of_places = [label for region in self.regions for label in region.labels]
        return [*self.axis.labels(), *self.plot.labels(), *of_items, *of_places]


@dataclass(frozen=True)
class Layout:
    """One sheet. A strip is a sheet of one row."""

    width: int
    height: int
    measures: Measures
    prominence: tuple[Prominence, ...]  # by line
    header: Header
    rows: tuple[Row, ...]
    footer: Footer
    size: Size | None = None  # of the sheet, unless it is a strip
    scale: float = 1.0  # pixels for each unit of the coordinates
    squeezed: bool = False  # the strip shrunk into a frame, with few names

    def labels(self) -> list[Label]:
        return [
            *filter(None, [self.header.heading]),
            *self.footer.labels(),
            *(label for row in self.rows for label in row.labels()),
        ]
