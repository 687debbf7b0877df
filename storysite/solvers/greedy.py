"""The default solver: the paper's greedy rule, and above effort 0 a wide search as well."""

from collections.abc import Callable

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.plain_greedy import plain_greedy
from storysite.solvers.reduction import Reduction, reduce
from storysite.solvers.task import Outcome, Progress
from storysite.story.settings import Settings


def greedy(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    reduction = reduce(instance)
    return Outcome(best_guess(reduction, settings), lower_bound(reduction.core))


def best_guess(
    reduction: Reduction, settings: Settings, interrupted: Callable[[], bool] = lambda: False
) -> Drawing:
    plain = plain_greedy(reduction.whole)
    if settings.effort == 0 or plain.blocks == 0:
        return plain

    from storysite.solvers.search.campaign import campaign
    from storysite.solvers.search.rerouting import reroute

    def rank(drawing: Drawing) -> tuple[int, int]:
        return drawing.rank(settings.objective)

    candidates = [plain]
    for drawing in campaign(reduction, plain, settings.objective, settings.effort):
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


def tidied(reduction: Reduction, drawing: Drawing, settings: Settings) -> Drawing:
    """For a drawing whose solver minded only the objective: lessen the other kind of crossing."""
    from storysite.solvers.search.campaign import variations
    from storysite.solvers.search.rerouting import reroute

    effort = max(settings.effort, 1)
    candidates = [drawing]
    if settings.objective == "block":
        candidates += map(reduction.restore, variations(reduction, drawing, effort))
    best = min(candidates, key=lambda candidate: candidate.rank(settings.objective))
    return reroute(reduction.whole, best, settings.objective, effort)
