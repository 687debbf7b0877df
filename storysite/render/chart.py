"""A drawn chart, the other layouts of its story, and the files that it can become."""

from functools import cached_property
from os import PathLike
from pathlib import Path

from storysite.layout.excerpt import Excerpt, make_excerpt
from storysite.layout.prominence import foremost
from storysite.layout.result import Layout
from storysite.layout.sheets.fitting import find_trial, finish, fit
from storysite.layout.sheets.overview import lay_out_overview
from storysite.layout.sheets.pagination import paginate
from storysite.layout.sheets.sheet import sheet_in_frame, sheet_of_size
from storysite.layout.strip import lay_out_strip
from storysite.render import export, shortfalls, thumbnail
from storysite.render.colors.assignment import ChartColors, RememberedColors, choose_colors
from storysite.render.svg import chart_svg
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem, Remark
from storysite.story.sizes import Size
from storysite.story.timeline import Timeline


class Chart:
    """A storyline chart on one sheet or as a strip. Nothing is laid out until it is asked for.

    `svg` is its text, and `save` writes it as SVG, PNG or PDF.
    """

    def __init__(
        self,
        excerpt: Excerpt,
        coloring: ChartColors,
        heading: bool,
        size: Size | None,
        layout: Layout | None = None,
    ) -> None:
        self._excerpt, self._timeline, self._story = excerpt, excerpt.timeline, excerpt.timeline.story
        self._coloring, self._heading, self._size, self._given = coloring, heading, size, layout
        self.remembered = coloring.remembered
        names = [character.name for character in excerpt.timeline.characters]
        self.colors = {name: ink.light for name, ink in zip(names, coloring.lines, strict=True)}
        self.dark_colors = {name: ink.dark for name, ink in zip(names, coloring.lines, strict=True)}
        self.place_colors = {name: tint.fill.light for name, tint in coloring.places.items()}
        self.dark_place_colors = {name: tint.fill.dark for name, tint in coloring.places.items()}
        self.item_colors = {name: ink.light for name, ink in coloring.items.items()}
        self.dark_item_colors = {name: ink.dark for name, ink in coloring.items.items()}

    @cached_property
    def layout(self) -> Layout:
        if self._given:
            return self._given
        # A sheet stands alone wherever it is shown, so it always has its title and key.
        return (
            fit(self._excerpt, sheet_of_size(self._size))
            if self._size
            else lay_out_strip(self._excerpt, self._heading)
        )

    @cached_property
    def svg(self) -> str:
        return chart_svg(self._timeline, self.layout, self._coloring)

    @property
    def width(self) -> int:
        """In pixels."""
        return round(self._size.width) if self._size else self.layout.width

    @property
    def height(self) -> int:
        return round(self._size.height) if self._size else self.layout.height

    @property
    def marks(self) -> tuple[str, ...]:
        """The kinds of mark that it uses, in the order of its key."""
        return self.layout.footer.marks

    @property
    def prominent(self) -> tuple[str, ...]:
        """Those whom every layout names, however small its frame."""
        lines = foremost(self._timeline, self._excerpt.prominence)
        return tuple(self._timeline.characters[line].name for line in lines)

    @property
    def complete(self) -> bool:
        """Whether it is laid out in full, with room made for every character's name."""
        return not self.layout.squeezed

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """How many titles gave way on its one sheet, if any did."""
        return shortfalls.lost_titles(self._timeline, [self.layout])

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """That its one sheet is too small for names that can be read, if it is."""
        return shortfalls.small_names(self._timeline, [self.layout], paged=False)

    @property
    def row_tops(self) -> tuple[int, ...]:
        """The y at which each row starts with its axis, in the units of the SVG's `viewBox`."""
        rows = self.layout.rows
        return 0, *(row.bottom for row in rows[:-1])

    @cached_property
    def _strip(self) -> "Chart":
        return Chart(self._excerpt, self._coloring, self._heading, None)

    @property
    def strip(self) -> "Chart":
        """The same story with no size."""
        return self._strip if self._size else self

    def whole(self, width: float, height: float) -> "Chart":
        """All of the story within a frame, with type at reading size and no heading or key.

        Into a frame too small for every name the strip is squeezed, and that chart is not `complete`.
        """
        sheet = sheet_in_frame(Size(width, height))
        trial = find_trial(self._excerpt, sheet, insist=False)
        if trial:
            layout = finish(self._excerpt, sheet, trial)
        else:
            layout = lay_out_overview(self._excerpt, self.strip.layout, sheet.size)
        return Chart(self._excerpt, self._coloring, False, layout.size, layout)

    def pages(self, width: float, height: float) -> list[str]:
        """The story run on over pages of this size, as SVG with no heading or key."""
        sheet = sheet_in_frame(Size(width, height))
        return [chart_svg(self._timeline, page, self._coloring) for page in paginate(self._excerpt, sheet)]

    def thumbnail(self) -> str:
        return thumbnail.thumbnail_svg(self._timeline, self.strip.layout, self._coloring)

    def png(self) -> bytes:
        return export.to_png(self.svg, self._size).content

    def social_png(self) -> export.Export:
        """The picture for link previews, and what is wrong with it."""
        svg = thumbnail.social_svg(self._timeline, self.strip.layout, self._coloring)
        return export.to_png(svg, Size(*thumbnail.SOCIAL))

    def save(self, path: str | PathLike[str]) -> tuple[Problem, ...]:
        """Write the format that the name ends in: `.svg`, `.png` or `.pdf`. Return any warnings.

        A PDF runs on over pages if one sheet is too small.
        """
        paged = self._is_paged(path)
        sheets = self._sheets if paged else [self.layout]
        pages = (
            [chart_svg(self._timeline, sheet, self._coloring) for sheet in sheets] if paged else [self.svg]
        )
        flaws = (flaw.at(self._story.path) for flaw in export.save(path, pages[0], pages, self._size))
        return *shortfalls.small_names(self._timeline, sheets, paged), *flaws

    def remarks_on(self, path: str | PathLike[str]) -> tuple[Remark, ...]:
        """The `remarks` for what `save` writes under this name."""
        return shortfalls.lost_titles(self._timeline, self._sheets) if self._is_paged(path) else self.remarks

    def _is_paged(self, path: str | PathLike[str]) -> bool:
        return bool(self._size) and Path(path).suffix.lower() == ".pdf"

    @cached_property
    def _sheets(self) -> list[Layout]:
        assert self._size
        return paginate(self._excerpt, sheet_of_size(self._size))


def draw(
    timeline: Timeline,
    solution: Solution,
    heading: bool = False,
    remembered: RememberedColors | None = None,
    columns: range | None = None,
) -> Chart:
    """The chart of a solution at the timeline's `size`. With `columns` it is a part of the whole story's."""
    excerpt = make_excerpt(timeline, solution, columns)
    colors = choose_colors(timeline, solution, excerpt.prominence, remembered)
    return Chart(excerpt, colors, heading, timeline.settings.size)
