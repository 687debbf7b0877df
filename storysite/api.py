"""The public functions. Each imports its stages late, so that importing the package is quick."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING, Any

from storysite.story.problems import Problem
from storysite.story.settings import check_overrides, resolve

if TYPE_CHECKING:
    from storysite.publish.build import BuildResult
    from storysite.render import chart
    from storysite.render.colors.assignment import RememberedColors
    from storysite.solvers import solution
    from storysite.story.model import Story
    from storysite.story.timeline import Timeline


class SolveResult:
    """An order of a story's lines, and what it costs."""

    def __init__(self, timeline: Timeline, found: solution.Solution, colors: RememberedColors) -> None:
        self._timeline, self._found, self._colors = timeline, found, colors
        self.block_crossings = found.block_crossings
        self.pairwise_crossings = found.pairwise_crossings
        self.lower_bound = found.lower_bound
        self.optimal = found.optimal

    def __repr__(self) -> str:
        figures = (f"{name}={value}" for name, value in vars(self).items() if not name.startswith("_"))
        return f"Solution({', '.join(figures)})"


class DrawResult:
    """A storyline chart. A notebook shows it as a picture."""

    def __init__(self, drawn: chart.Chart) -> None:
        self._drawn = drawn
        self.svg = drawn.svg

    def save(self, path: str | PathLike[str]) -> None:
        """Write the format that the name ends in: `.svg`, `.png` or `.pdf`."""
        _warn(self._drawn.save(path))

    def _repr_svg_(self) -> str:
        return self.svg


def load(path: str | PathLike[str]) -> Story:
    """Read a story file. Raises `StoryError` if it cannot be used."""
    from storysite.reader import loading

    return loading.load(path)


def loads(text: str) -> Story:
    """Read a story from YAML text. Raises `StoryError` if it cannot be used."""
    from storysite.reader import loading

    return loading.loads(text)


def solve(story: Story, **settings: Any) -> SolveResult:
    """Order the lines. Keywords such as `solver="exact"` override the story's settings."""
    from storysite.publish.arrangements.start import starting_point
    from storysite.solvers import dispatch
    from storysite.story.columns import make_timeline

    overrides = check_overrides(settings)
    timeline = make_timeline(_checked(story), resolve(story.settings, overrides))
    start = starting_point(timeline)
    found = start.solve(None)
    _warn((*timeline.warnings, *start.warnings, *dispatch.warnings_for(timeline, found)))
    return SolveResult(timeline, found, start.colors)


def draw(
    story: Story, solution: SolveResult | None = None, *, chapters: str | None = None, **settings: Any
) -> DrawResult:
    """Draw a story, or `chapters` such as "Act III" or "Act II..Act IV". Without a solution, solve it first.

    Keywords such as `size="a4"` override the settings of the solution, or else of the story.
    """
    from storysite.layout.excerpt import chapter_columns
    from storysite.render import chart
    from storysite.solvers.dispatch import fingerprint
    from storysite.story.columns import make_timeline

    overrides = check_overrides(settings)
    if not isinstance(chapters, str | None):
        raise TypeError(f"chapters must be text, not {chapters!r}")
    if solution is None:
        solution = solve(story, **settings)
    elif not isinstance(solution, SolveResult):
        raise TypeError(f"expected a solution from storysite.solve, not {type(solution).__name__}")
    solved = solution._timeline
    if fingerprint(make_timeline(_checked(story), solved.settings)) != fingerprint(solved):
        raise ValueError("the solution is for a story with other meetings; solve this one first")
    timeline = make_timeline(story, replace(solved.settings, **overrides))
    if fingerprint(timeline) != fingerprint(solved):
        raise ValueError("these settings change the solution; give them to storysite.solve")
    columns = None if chapters is None else chapter_columns(timeline, chapters)
    return DrawResult(
        chart.draw(timeline, solution._found, heading=True, remembered=solution._colors, columns=columns)
    )


def build(
    directory: str | PathLike[str] = ".", *, output: str | PathLike[str] | None = None, **settings: Any
) -> BuildResult:
    """Build the site in a folder. Bad input is not raised: the result has `pages` and `problems`."""
    from storysite.publish import build as building

    return building.build(directory, output=output, settings=check_overrides(settings))


def _checked(story: Story) -> Story:
    from storysite.story.model import Story

    if not isinstance(story, Story):
        raise TypeError(f"expected a story from storysite.load or loads, not {type(story).__name__}")
    return story


def _warn(problems: Iterable[Problem]) -> None:
    for problem in problems:
        warnings.warn(f"{problem.path}:{problem.line}:{problem.column}: {problem.message}", stacklevel=3)
