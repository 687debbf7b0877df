"""The one signature of all solvers."""

from collections.abc import Callable
from dataclasses import dataclass

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Stop
from storysite.story.settings import Settings

ProgressLine = Callable[[str], None]  # shows how a long search is getting on
Heartbeat = Callable[[], None]  # a search calls this often, and is stopped by what it raises


def no_limit() -> None:
    """The `Heartbeat` of a search that runs to its end."""


@dataclass(frozen=True)
class SolverTask:
    instance: Instance
    settings: Settings
    progress: ProgressLine
    start: Drawing | None = None  # the exact solvers have this one to beat


@dataclass(frozen=True)
class SolverResult:
    drawing: Drawing
    lower_bound: int
    stopped: Stop | None = None


Solver = Callable[[SolverTask], SolverResult]
# Given an instance and the objective: why a solver cannot take them, or "".
Obstacle = Callable[[Instance, str], str]

NO_LASTING = "it takes no meetings that last over several columns"
