"""Ways to put a prover to work on a story."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Prover
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce

FIRST_WINDOW = 5  # block crossings
GROWTH = 1.5
FEWEST_WINDOWS = 3  # with fewer, the whole story is hardly more work


def directly(
    prover: Prover, objective: str, instance: Instance, known: Drawing, clock: Clock
) -> Iterator[Drawing | int]:
    return _run(prover, objective, instance, known.cost(objective), clock)


def by_windows(
    prover: Prover, objective: str, instance: Instance, known: Drawing, clock: Clock
) -> Iterator[Drawing | int]:
    """Prove ever longer runs of columns first: a story too hard to finish then still gets a good bound.

    The bounds of runs that share no gap between columns add up.
    """
    spent = list(accumulate(known.costs(objective)))
    proven: dict[tuple[int, int], int] = {}
    size = FIRST_WINDOW
    while known.blocks >= FEWEST_WINDOWS * size:
        for first, last in pairwise(_borders(known, size)):
            if (first, last) not in proven:
                window = instance.window(first, last)
                for news in _run(prover, objective, window, spent[last] - spent[first], clock):
                    if isinstance(news, int) and news > proven.get((first, last), -1):
                        proven[first, last] = news
                        yield _best_sum(proven)
        size = round(size * GROWTH)
    yield from directly(prover, objective, instance, known, clock)


def _run(
    prover: Prover, objective: str, instance: Instance, ceiling: int, clock: Clock
) -> Iterator[Drawing | int]:
    clock.tick()
    if objective == "pairwise":
        yield from prover(instance, ceiling, clock)
        return
    reduction = reduce(instance)
    for news in prover(reduction.core, ceiling, clock):
        yield news if isinstance(news, int) else reduction.restore(news)


def _borders(known: Drawing, size: int) -> Iterator[int]:
    """Columns with about `size` block crossings between them, each as late as it can be."""
    yield 0
    inside = 0
    for index, step in enumerate(known.crossings):
        if inside and step and inside + len(step) > size:
            yield index - 1
            inside = 0
        inside += len(step)
    yield len(known.crossings) - 1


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
