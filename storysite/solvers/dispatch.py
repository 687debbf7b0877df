"""Solve a timeline with the solver that its settings name."""

import hashlib
from importlib import import_module
from typing import Any

from storysite.solvers.drawing import Drawing, oriented
from storysite.solvers.instance import Instance, make_instance
from storysite.solvers.interface import Obstacle, ProgressLine, Solver, SolverTask
from storysite.solvers.solution import Solution, Stop
from storysite.solvers.visitors import visitors_to_edges
from storysite.story.problems import Problem, StoryError
from storysite.story.settings import solution_settings
from storysite.story.solvers import SOLVERS
from storysite.story.timeline import Timeline


def solve(timeline: Timeline, progress: ProgressLine | None = None, start: Drawing | None = None) -> Solution:
    """Order the lines. Raises `StoryError` if the solver cannot take the story.

    `start` is a drawing of the timeline's instance. It is kept unless the solver finds a cheaper one.
    """
    settings = timeline.settings
    instance, _ = make_instance(timeline)
    if problem := _refusal(timeline, instance):
        raise StoryError([problem])
    solver: Solver = _imported(SOLVERS[settings.solver].function)
    result = solver(SolverTask(instance, settings, progress or (lambda _: None), start))
    if start and start.cost(settings.objective) <= result.drawing.cost(settings.objective):
        drawing = start
    else:
        drawing = oriented(instance, visitors_to_edges(instance, result.drawing))
    return solution_of(timeline, drawing, result.lower_bound, result.stopped)


def solution_of(
    timeline: Timeline, drawing: Drawing, lower_bound: int, stopped: Stop | None = None
) -> Solution:
    """Restate a drawing of the timeline's instance in terms of its characters and columns."""
    instance, characters = make_instance(timeline)
    orders = tuple(tuple(characters[line] for line in order) for order in drawing.orders)
    edge = 1 if instance.pinned else 0
    solver, objective = timeline.settings.solver, timeline.settings.objective
    return Solution(
        solver, objective, orders[0], orders[edge:], drawing.crossings[edge:], lower_bound, stopped
    )


def fingerprint(timeline: Timeline) -> str:
    """Equal for timelines that have the same solution, whatever their wording and colours."""
    shape = (
        solution_settings(timeline.settings),
        timeline.start_order,
        [column.present for column in timeline.columns],
        sorted((s.first, s.last, sorted(s.cast)) for s in timeline.meetings if len(s.cast) > 1),
    )
    return hashlib.sha256(repr(shape).encode()).hexdigest()


def refusal(timeline: Timeline) -> Problem | None:
    """Why the solver cannot take the story, without solving it."""
    spec = SOLVERS[timeline.settings.solver]
    if not (spec.obstacle or spec.block_only):
        return None
    return _refusal(timeline, make_instance(timeline)[0])


def warnings_for(timeline: Timeline, solution: Solution) -> tuple[Problem, ...]:
    """A warning if a search ended without the proof that it was asked for."""
    if solution.optimal or not SOLVERS[solution.solver].timed:
        return ()
    key, advice = "solver", ""
    if solution.stopped == "interrupt":
        cause = "The search was interrupted"
    elif solution.stopped == "time_limit":
        cause = f"The time limit of {timeline.settings.time_limit:g} s ran out"
        key = "time_limit" if "time_limit" in timeline.story.positions else key
        advice = "Raise time_limit, or thin the cast with min_meetings."
    else:
        cause = "The story is too large for a proof"
        advice = "Thin the cast with min_meetings, or use the solver greedy."
    if solution.stopped != "interrupt" and solution.solver == "exact" and solution.objective == "block":
        from storysite.solvers.exact import sat

        if not sat.is_installed():
            advice = (
                f"Proofs are much faster with the package {sat.LIBRARY}, which is not installed. {advice}"
            )
    message = (
        f"{cause}. The best drawing found has {solution.cost} {solution.objective} "
        f"crossing{'s' * (solution.cost != 1)}; the proven lower bound is {solution.lower_bound}."
    )
    return (timeline.story.problem(key, message, "warning", advice),)


def _refusal(timeline: Timeline, instance: Instance) -> Problem | None:
    name, objective = timeline.settings.solver, timeline.settings.objective
    spec = SOLVERS[name]
    obstacle: Obstacle
    if spec.block_only and objective != "block":
        reason = "it minimises block crossings only"
    elif spec.obstacle:
        obstacle = _imported(spec.obstacle)
        reason = obstacle(instance, objective)
    else:
        reason = ""
    if not reason:
        return None
    message = f"The solver {name} cannot take this story: {reason}. The solvers exact and greedy can."
    return timeline.story.problem("solver", message, suggestion="Use exact for a proof, or greedy for speed.")


def _imported(address: str) -> Any:
    """Imports late, so that the default pays for no other solver."""
    module, name = address.split(":")
    return getattr(import_module(f"storysite.solvers.{module}"), name)
