"""A drawn chart, and the files that it can become."""

from os import PathLike

from storysite.layout.arrange import arrange
from storysite.layout.sheet import Layout
from storysite.render import export, thumbnail
from storysite.render.colors.assignment import ChartColors, RememberedColors, choose_colors
from storysite.render.svg import chart_svg
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem
from storysite.story.sizes import Size
from storysite.story.timeline import Timeline


class Chart:
    """A storyline chart. `svg` is its text, and `save` writes it as SVG, PNG or PDF."""

    def __init__(self, timeline: Timeline, layout: Layout, coloring: ChartColors) -> None:
        self._story = timeline.story
        self._layout, self._coloring = layout, coloring
        self.svg = chart_svg(timeline, layout, coloring)
        self.width, self.height = layout.width, layout.height
        self.marks = layout.footer.marks
        self.remembered = coloring.remembered
        names = [character.name for character in timeline.characters]
        self.colors = {name: ink.light for name, ink in zip(names, coloring.lines, strict=True)}
        self.dark_colors = {name: ink.dark for name, ink in zip(names, coloring.lines, strict=True)}
        self.place_colors = {name: tint.fill.light for name, tint in coloring.places.items()}
        self.dark_place_colors = {name: tint.fill.dark for name, tint in coloring.places.items()}
        self.item_colors = {name: ink.light for name, ink in coloring.items.items()}
        self.dark_item_colors = {name: ink.dark for name, ink in coloring.items.items()}

    def thumbnail(self) -> str:
        return thumbnail.thumbnail_svg(self._story.title, self._layout, self._coloring)

    def png(self) -> bytes:
        return export.to_png(self.svg).content

    def social_png(self) -> bytes:
        svg = thumbnail.social_svg(self._story.title, self._layout, self._coloring)
        return export.to_png(svg, Size(*thumbnail.SOCIAL)).content

    def save(self, path: str | PathLike[str]) -> tuple[Problem, ...]:
        """Write the format that the name ends in: `.svg`, `.png` or `.pdf`. Return any warnings."""
        return tuple(flaw.at(self._story.path) for flaw in export.save(path, self.svg))


def draw(
    timeline: Timeline, solution: Solution, heading: bool = False, remembered: RememberedColors | None = None
) -> Chart:
    layout = arrange(timeline, solution, heading)
    return Chart(timeline, layout, choose_colors(timeline, solution, layout.prominence, remembered))
