"""A drawn chart, and the files that it can become."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from storysite.layout.arrange import arrange
from storysite.layout.sheet import Layout
from storysite.render import export, thumbnail
from storysite.render.colors.assignment import ChartColors, RememberedColors, choose_colors
from storysite.render.fonts import font_warning
from storysite.render.svg import chart_svg
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem
from storysite.story.timeline import Timeline

LEGIBLE_SCALE = 0.7


class Chart:
    """A storyline chart. `svg` is its text, and `save` writes it as SVG, PNG or PDF."""

    def __init__(self, timeline: Timeline, layout: Layout, coloring: ChartColors) -> None:
        self._story = timeline.story
        self._layout, self._coloring = layout, coloring
        self.svg = chart_svg(timeline, layout, coloring)
        self.width, self.height = layout.width, layout.height
        self.marks = layout.mark_kinds()
        self.remembered = coloring.remembered
        names = [character.name for character in timeline.characters]
        self.colors = {name: ink.light for name, ink in zip(names, coloring.lines, strict=True)}
        self.dark_colors = {name: ink.dark for name, ink in zip(names, coloring.lines, strict=True)}
        self.place_colors = {name: tint.fill.light for name, tint in coloring.places.items()}
        self.dark_place_colors = {name: tint.fill.dark for name, tint in coloring.places.items()}

    def thumbnail(self) -> str:
        return thumbnail.thumbnail_svg(self._story.title, self._layout, self._coloring)

    def png(self) -> bytes:
        return export.to_png(self.svg, export.png_scale(self.width, self.height))

    def social_png(self) -> bytes:
        return export.to_png(thumbnail.social_svg(self._story.title, self._layout, self._coloring), 1)

    def save(self, path: str | PathLike[str]) -> tuple[Problem, ...]:
        """Write the format that the name ends in: `.svg`, `.png` or `.pdf`. Return any warnings."""
        suffix = Path(path).suffix.lower()
        if suffix == ".svg":
            content = self.svg.encode()
        elif suffix == ".png":
            content = self.png()
        elif suffix == ".pdf":
            content = export.to_pdf(self.svg, self.width, self.height)
        else:
            raise ValueError(f"cannot save {path}: its name must end in .svg, .png or .pdf")
        Path(path).write_bytes(content)
        return tuple(self._warnings(suffix))

    def _warnings(self, suffix: str) -> Iterator[Problem]:
        def warning(message: str, advice: str) -> Problem:
            return Problem(self._story.path, 1, 1, message, "warning", suggestion=advice)

        rows = (row for label in self._layout.labels() for row in label.text.rows)
        if suffix != ".svg" and (message := font_warning(rows)):
            yield warning(message, "Install Liberation Sans, and the Noto font for any other script.")
        if suffix == ".png" and (scale := export.png_scale(self.width, self.height)) < LEGIBLE_SCALE:
            message = (
                f"The chart is too large for a PNG and is drawn at {scale:.0%}, so names are hard to read."
            )
            yield warning(message, "Save it as .pdf or .svg, or thin the cast with min_meetings.")


def draw(
    timeline: Timeline, solution: Solution, heading: bool = False, remembered: RememberedColors | None = None
) -> Chart:
    layout = arrange(timeline, solution, heading)
    return Chart(timeline, layout, choose_colors(timeline, solution, layout.prominence, remembered))
