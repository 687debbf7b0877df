"""Solving a timeline from an old drawing. Solved again from the result, it gives that result."""

import hashlib
from dataclasses import replace

from storysite.solvers import dispatch
from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Instance, make_instance
from storysite.solvers.interface import ProgressLine
from storysite.solvers.reduction import reduce
from storysite.solvers.solution import Solution
from storysite.solvers.steady.arrangement import arrangement_of
from storysite.solvers.steady.carrying import carried_over
from storysite.solvers.steady.matching import OldDrawing, old_drawing
from storysite.story.problems import StoryError
from storysite.story.solvers import SOLVERS
from storysite.story.timeline import Timeline

FEW_EDITS = 8  # columns; a short story is always repaired, however much of it has changed


def solve_from(timeline: Timeline, old: OldDrawing | None, progress: ProgressLine | None = None) -> Solution:
    """Order the lines, keeping to `old` unless much is gained. Raises as `dispatch.solve` does.

    A solver that looks for a proof starts from the repaired drawing, and leaves it only for a cheaper one.
    """
    if old is None:
        solution = dispatch.solve(timeline, progress)
        if solution.stopped or solution.optimal or not _goes_on(timeline):
            return solution
        old = settled(timeline, solution)
    if problem := dispatch.refusal(timeline):
        raise StoryError([problem])
    instance, spec = make_instance(timeline)[0], SOLVERS[timeline.settings.solver]
    drawing = _held(timeline, instance, old)
    if spec.quick:
        return dispatch.solution_of(timeline, drawing, lower_bound(reduce(instance).core))
    while True:
        solution = dispatch.solve(timeline, progress, drawing)
        if solution.cost == drawing.cost(solution.objective):
            return solution
        start = settled(timeline, dispatch.solution_of(timeline, drawing, 0))
        drawing = _nearest(timeline, instance, start, solution)
        if spec.timed or solution.stopped:
            return dispatch.solution_of(timeline, drawing, solution.lower_bound, solution.stopped)


def rearranged(timeline: Timeline, shown: Solution) -> Solution:
    """A fresh solution by a quick solver, as near to the one that is shown as it can be for nothing."""
    instance = make_instance(timeline)[0]
    fresh = _quick_solution(timeline)
    drawing = _nearest(timeline, instance, settled(timeline, shown), fresh)
    return dispatch.solution_of(timeline, drawing, fresh.lower_bound)


def settled(timeline: Timeline, solution: Solution) -> OldDrawing:
    """The old drawing that the timeline has once this solution is its arrangement."""
    return old_drawing(arrangement_of(timeline, solution), timeline)


def fingerprint_from(timeline: Timeline, old: OldDrawing | None) -> str:
    """Equal for timelines and old drawings for which `solve_from` gives the same solution."""
    fresh = dispatch.fingerprint(timeline)
    if old is None and not _goes_on(timeline):
        return fresh
    return hashlib.sha256(repr((fresh, old)).encode()).hexdigest()


def with_solver(timeline: Timeline, solver: str) -> Timeline:
    """The same timeline, to be solved by another solver."""
    return replace(timeline, settings=replace(timeline.settings, solver=solver))


def _goes_on(timeline: Timeline) -> bool:
    """A search with a bound on its work may get further from its own result, and so is run until it stays."""
    spec = SOLVERS[timeline.settings.solver]
    return timeline.settings.steady and not spec.quick and not spec.timed


def _held(timeline: Timeline, instance: Instance, old: OldDrawing) -> Drawing:
    frames = carried_over(instance, old)
    is_other_story = len(old.edited) > max(len(frames) // 2, FEW_EDITS)
    top = tuple(line for line in instance.pinned[:-1] if line in old.orders[0])
    has_other_pins = instance.pinned and (not old.orders[0] or old.orders[0][: len(top)] != top)
    if is_other_story or has_other_pins or old.objective != timeline.settings.objective:
        return _nearest(timeline, instance, old, _quick_solution(timeline))
    if not old.edited and frames == [
        [*steps, order] for steps, order in zip(old.steps, old.orders, strict=True)
    ]:
        return from_frames(instance, frames)

    from storysite.solvers.steady.repair import repaired

    return repaired(instance, old, frames, timeline.settings)


def _quick_solution(timeline: Timeline) -> Solution:
    if SOLVERS[timeline.settings.solver].quick:
        return dispatch.solve(timeline)
    return dispatch.solve(with_solver(timeline, "greedy"))


def _nearest(timeline: Timeline, instance: Instance, old: OldDrawing, solution: Solution) -> Drawing:
    from storysite.solvers.steady.repair import nearest

    drawing = from_frames(instance, carried_over(instance, settled(timeline, solution)))
    return nearest(instance, old, drawing, solution.objective)
