"""Block crossings by SAT: ask for one crossing fewer until the answer is no.

It suits stories with few crossings, however large the cast.
"""

from collections.abc import Iterator
from functools import partial

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, in_child
from storysite.solvers.exact.formula import Formula
from storysite.solvers.exact.satisfying import satisfy
from storysite.solvers.instance import Instance

MOST_TRIPLES = 5_000_000  # over all orders; about 1 GB


def sat(instance: Instance, upper_bound: int, clock: Clock) -> Iterator[Drawing | int]:
    """A `Prover` for block crossings."""
    yield (bound := lower_bound(instance))
    if instance.triple_count * upper_bound > MOST_TRIPLES:
        return
    while upper_bound > bound:
        formula = Formula(instance, upper_bound - 1, clock)
        truth = next(in_child(partial(satisfy, formula.literals), clock.tick), None)
        if truth is None:
            return  # the solver died, most likely for lack of memory
        if not truth:
            break
        yield (drawing := formula.drawing(truth))
        upper_bound = drawing.blocks
    yield upper_bound
