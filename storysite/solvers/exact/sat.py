"""Block crossings by SAT: ask for one crossing fewer until the answer is no.

It suits stories with few crossings, however large the cast.
"""

from collections.abc import Iterator, Sequence

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.formula import Formula
from storysite.solvers.instance import Instance

MOST_TRIPLES = 10_000_000  # over all orders; about 1 GB
CONFLICTS = 5000  # between two looks at the clock; a count, so that a finished search repeats exactly


def sat(instance: Instance, ceiling: int, clock: Clock) -> Iterator[Drawing | int]:
    yield (bound := lower_bound(instance))
    if instance.triple_count * ceiling > MOST_TRIPLES:
        return
    while ceiling > bound:
        formula = Formula(instance, ceiling - 1, clock)
        if (truth := _satisfy(formula, clock)) is None:
            break
        yield (drawing := formula.drawing(truth))
        ceiling = drawing.blocks
    yield ceiling


def _satisfy(formula: Formula, clock: Clock) -> Sequence[bool] | None:
    from pycryptosat import Solver

    solver = Solver(threads=1)
    solver.add_clauses(formula.literals)
    while True:
        clock.tick()
        satisfiable, truth = solver.solve(confl_limit=CONFLICTS, time_limit=max(clock.remaining, 0.01))
        if satisfiable is not None:
            return truth if satisfiable else None
