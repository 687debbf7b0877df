"""Solve a timeline with the solver that its settings name."""

import hashlib

from storysite.solvers.drawing import oriented
from storysite.solvers.greedy import greedy
from storysite.solvers.instance import Instance, make_instance
from storysite.solvers.seating import seated
from storysite.solvers.solution import Solution
from storysite.solvers.task import Obstacle, Progress, Solver
from storysite.story.problems import Problem, StoryError
from storysite.story.timeline import Timeline

TIMED = ("exact", "fpt", "deepening", "sat")


def solve(timeline: Timeline, progress: Progress | None = None) -> Solution:
    """Raises `StoryError` if the solver cannot take the story."""
    settings = timeline.settings
    instance, characters = make_instance(timeline)
    if problem := _refusal(timeline, instance):
        raise StoryError([problem])
    solver, _ = _solver(settings.solver)
    outcome = solver(instance, settings, progress or (lambda _: None))
    drawing = oriented(instance, seated(instance, outcome.drawing))
    orders = tuple(tuple(characters[line] for line in order) for order in drawing.orders)
    edge = 1 if instance.pinned else 0
    return Solution(
        settings.solver,
        settings.objective,
        orders[0],
        orders[edge:],
        drawing.crossings[edge:],
        outcome.lower_bound,
        outcome.stopped,
    )


def fingerprint(timeline: Timeline) -> str:
    """Equal for timelines that have the same solution, whatever their wording and colours."""
    settings = timeline.settings
    time_limit = float(settings.time_limit) if settings.solver in TIMED else None
    shape = (
        (settings.solver, settings.objective, settings.effort, time_limit),
        timeline.start_order,
        [column.present for column in timeline.columns],
        sorted((s.first, s.last, sorted(s.cast)) for s in timeline.meetings if len(s.cast) > 1),
    )
    return hashlib.sha256(repr(shape).encode()).hexdigest()


def refusal(timeline: Timeline) -> Problem | None:
    """Why the solver cannot take the story, without solving it."""
    if timeline.settings.solver in ("greedy", "exact", "auto"):  # these take any story, so none is imported
        return None
    return _refusal(timeline, make_instance(timeline)[0])


def warnings_for(timeline: Timeline, solution: Solution) -> tuple[Problem, ...]:
    if solution.optimal or solution.solver not in TIMED:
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
    message = (
        f"{cause}. The best drawing found has {solution.cost} {solution.objective} "
        f"crossing{'s' * (solution.cost != 1)}; the proven lower bound is {solution.lower_bound}."
    )
    return (timeline.story.problem(key, message, "warning", advice),)


def _refusal(timeline: Timeline, instance: Instance) -> Problem | None:
    name = timeline.settings.solver
    _, obstacle = _solver(name)
    if not obstacle or not (reason := obstacle(instance, timeline.settings.objective)):
        return None
    message = f"The solver {name} cannot take this story: {reason}. The solvers exact and greedy can."
    return timeline.story.problem("solver", message, suggestion="Use exact for a proof, or greedy for speed.")


def _solver(name: str) -> tuple[Solver, Obstacle | None]:
    """Imports late, so that the default pays for no other."""
    if name == "greedy":
        return greedy, None
    if name == "approx":
        from storysite.solvers.approx.solver import approx, approx_obstacle

        return approx, approx_obstacle

    from storysite.solvers.exact import solvers

    table: dict[str, tuple[Solver, Obstacle | None]] = {
        "exact": (solvers.exact, None),
        "auto": (solvers.auto, None),
        "fpt": (solvers.fpt, solvers.fpt_obstacle),
        "deepening": (solvers.by_deepening, solvers.deepening_obstacle),
        "sat": (solvers.by_sat, solvers.sat_obstacle),
    }
    return table[name]
