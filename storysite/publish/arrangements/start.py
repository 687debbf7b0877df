"""What a command on one story starts from. For a story that is not steady, it imports next to nothing."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from storysite.solvers import dispatch
from storysite.solvers.interface import ProgressLine
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem
from storysite.story.timeline import Timeline


class StartingPoint(NamedTuple):
    """How to solve a story, the colours to draw it in, and any warnings about its arrangement file."""

    solve: Callable[[ProgressLine | None], Solution]
    colors: Mapping[str, Mapping[str, str]]
    warnings: tuple[Problem, ...] = ()


def starting_point(timeline: Timeline) -> StartingPoint:
    """Reads the arrangement of a steady story that was loaded from a site's `stories/`."""
    if not timeline.settings.steady:
        return StartingPoint(partial(dispatch.solve, timeline), {})

    from storysite.publish.arrangements.folder import candidates_for
    from storysite.publish.arrangements.recall import recall, warnings_about
    from storysite.solvers.steady.solver import solve_from

    stem, files = candidates_for(timeline.story.path)
    recalled = recall(timeline, stem, files)
    solve = partial(solve_from, timeline, recalled.old)
    return StartingPoint(solve, recalled.colors_in(timeline), warnings_about(stem, files))
