"""Ways to put a prover to work on a story."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from storysite.solvers.bounds import epoch_ends
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Prover
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce

FEW_CROSSINGS = 15  # block crossings; up to here, a proof is quick whatever the cast


def directly(
    prover: Prover, objective: str, instance: Instance, known: Drawing, clock: Clock
) -> Iterator[Drawing | int]:
    return _run(prover, objective, instance, known.cost(objective), clock)


def by_windows(
    prover: Prover, objective: str, instance: Instance, known: Drawing, clock: Clock
) -> Iterator[Drawing | int]:
    """Prove ever longer runs of epochs first: a story too hard to finish then still gets a good bound.

    The bounds of runs that share no gap between columns add up.
    """
    spent = list(accumulate(known.costs(objective)))
    ends = [0, *epoch_ends(instance)]
    proven = dict.fromkeys(pairwise(ends), 1)
    size = 2
    while known.blocks > FEW_CROSSINGS and len(ends) > 2 * size:
        for first, last in pairwise([*ends[:-1:size], len(instance.columns) - 1]):
            window = instance.window(first, last)
            upper_bound = spent[last] - spent[first]
            for finding in _run(prover, objective, window, upper_bound, clock):
                if isinstance(finding, int) and finding > proven.get((first, last), 0):
                    proven[first, last] = finding
                    yield _best_sum(proven)
                    if finding == upper_bound:
                        break
        size += (size + 1) // 2
    yield from directly(prover, objective, instance, known, clock)


def _run(
    prover: Prover, objective: str, instance: Instance, upper_bound: int, clock: Clock
) -> Iterator[Drawing | int]:
    clock.tick()
    if objective == "pairwise":
        yield from prover(instance, upper_bound, clock)
        return
    reduction = reduce(instance)
    for finding in prover(reduction.core, upper_bound, clock):
        yield finding if isinstance(finding, int) else reduction.restore(finding)


def _best_sum(proven: dict[tuple[int, int], int]) -> int:
    ending: dict[int, list[tuple[int, int]]] = {}
    for (first, last), bound in proven.items():
        ending.setdefault(last, []).append((first, bound))
    best = 0
    best_until: dict[int, int] = {}
    for column in sorted({column for window in proven for column in window}):
        best = max([best, *(best_until[first] + bound for first, bound in ending.get(column, ()))])
        best_until[column] = best
    return best
