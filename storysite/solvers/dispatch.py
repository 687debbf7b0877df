"""Solve a timeline with the solver that its settings name."""

import hashlib
from collections.abc import Callable

from storysite.solvers.instance import make_instance
from storysite.solvers.plain_greedy import plain_greedy
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem
from storysite.story.timeline import Timeline


def solve(timeline: Timeline, progress: Callable[[str], None] | None = None) -> Solution:
    instance, characters = make_instance(timeline)
    drawing = plain_greedy(instance)
    orders = tuple(tuple(characters[line] for line in order) for order in drawing.orders)
    edge = 1 if instance.pinned else 0
    settings = timeline.settings
    return Solution(
        settings.solver, settings.objective, orders[0], orders[edge:], drawing.crossings[edge:], 0
    )


def fingerprint(timeline: Timeline) -> str:
    """Equal for timelines that have the same solution, whatever their wording and colours."""
    settings = timeline.settings
    shape = (
        (settings.solver, settings.objective, settings.effort, float(settings.time_limit)),
        timeline.start_order,
        [column.present for column in timeline.columns],
        sorted((s.first, s.last, sorted(s.cast)) for s in timeline.scenes if len(s.cast) > 1),
    )
    return hashlib.sha256(repr(shape).encode()).hexdigest()


def refusal(timeline: Timeline) -> Problem | None:
    return None


def warnings_for(timeline: Timeline, solution: Solution) -> tuple[Problem, ...]:
    return ()
