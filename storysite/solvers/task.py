"""The one signature of all solvers."""

from collections.abc import Callable
from dataclasses import dataclass

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Stop
from storysite.story.settings import Settings

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Outcome:
    drawing: Drawing
    lower_bound: int
    stopped: Stop | None = None


Solver = Callable[[Instance, Settings, Progress], Outcome]
# Given an instance and the objective: why a solver cannot take them, or "".
Obstacle = Callable[[Instance, str], str]

BLOCK_ONLY = "it minimises block crossings only"
NO_LASTING = "it takes no meetings that last over several columns"
