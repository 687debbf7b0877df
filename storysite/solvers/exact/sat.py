"""Block crossings by SAT: ask for a drawing at the lower bound, and raise that until there is one.

It suits stories with few crossings, however large the cast.
"""

from collections.abc import Iterator, Sequence
from importlib import import_module
from itertools import pairwise

from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.exact.formula import Formula
from storysite.solvers.exact.proving import Finding, Known
from storysite.solvers.instance import Instance

LIBRARY = "pycryptosat"
MOST_TRIPLES = 5_000_000  # over all orders; about 1 GB


def is_installed() -> bool:
    """Whether the SAT solver is there. It has no wheel for some machines."""
    try:
        import_module(LIBRARY)
    except ImportError:
        return False
    return True


def sat(instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    """A `Prover` for block crossings. Without the SAT solver it uses HiGHS, which is far slower at this."""
    satisfy = _by_cryptominisat if is_installed() else _by_highs
    for budget in range(known.lower_bound, known.upper_bound):
        yield budget
        if instance.triple_count * budget > MOST_TRIPLES:
            return
        formula = Formula(instance, budget, known, clock)
        if truth := satisfy(formula.literals, clock):
            yield formula.drawing(truth)
            return
    yield known.upper_bound


def _by_cryptominisat(literals: Sequence[int], clock: Clock) -> Sequence[bool]:
    """The truth of each variable, or `()` if no values satisfy the clauses."""
    from pycryptosat import Solver

    solver = Solver(threads=1)
    solver.add_clauses(literals)
    satisfiable, truth = solver.solve(time_limit=min(clock.remaining, 1e9))
    if satisfiable is None:
        raise Stopped("time_limit")
    return truth or ()


def _by_highs(literals: Sequence[int], clock: Clock) -> Sequence[bool]:
    from storysite.solvers.exact.ilp.highs import branch

    ends = [at for at, literal in enumerate(literals) if not literal]
    rows = [(1, end - start - 1, literals[start + 1 : end]) for start, end in pairwise([-1, *ends])]
    count = max(map(abs, literals))
    values = next((each for each in branch([0] * count, count, rows, clock) if isinstance(each, list)), None)
    return [False, *map(bool, values)] if values else ()
