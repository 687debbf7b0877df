"""The default solver: the paper's greedy rule, and above effort 0 a wide search as well."""

from collections.abc import Callable

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.interface import SolverResult, SolverTask
from storysite.solvers.reduction import Reduction, reduce
from storysite.story.settings import Settings


def greedy(task: SolverTask) -> SolverResult:
    """Draw any instance, with the quick lower bound."""
    instance, settings = task.instance, task.settings
    reduction = reduce(instance)
    return SolverResult(greedy_drawing(reduction, settings), lower_bound(reduction.core))


def greedy_drawing(
    reduction: Reduction, settings: Settings, interrupted: Callable[[], bool] = lambda: False
) -> Drawing:
    """The best drawing of the whole that the effort finds, or so far if `interrupted`."""
    plain = heuristic_greedy(reduction.whole)
    if settings.effort == 0 or plain.blocks == 0:
        return plain

    from storysite.solvers.greedy.multistart import multistart
    from storysite.solvers.greedy.rerouting import reroute

    def rank(drawing: Drawing) -> tuple[int, int]:
        return drawing.rank(settings.objective)

    candidates = [plain]
    for drawing in multistart(reduction, plain, settings.objective, settings.effort):
        candidates.append(reduction.restore(drawing))
        if interrupted():
            return min(candidates, key=rank)
    # Rerouting seldom saves a block crossing, but often many pairwise ones.
    finalists = 1 if settings.objective == "block" else settings.effort + 1
    ranked = sorted(dict.fromkeys(candidates), key=rank)
    rerouted = (
        reroute(reduction.whole, each, settings.objective, settings.effort) for each in ranked[:finalists]
    )
    return min(rerouted, key=rank)


def break_ties(reduction: Reduction, drawing: Drawing, settings: Settings) -> Drawing:
    """For a drawing whose solver minded only the objective: lessen the other kind of crossing."""
    from storysite.solvers.greedy.multistart import variations
    from storysite.solvers.greedy.rerouting import reroute

    effort = max(settings.effort, 1)
    candidates = [drawing]
    if settings.objective == "block":
        candidates += map(reduction.restore, variations(reduction, drawing, effort))
    best = min(candidates, key=lambda candidate: candidate.rank(settings.objective))
    return reroute(reduction.whole, best, settings.objective, effort)
