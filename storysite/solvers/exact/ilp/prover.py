"""Prove the fewest pairwise crossings: first a bound from cycles alone, then the whole integer program."""

from collections.abc import Generator, Iterable, Iterator
from math import ceil, comb

from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.ilp.cycles import Cycle, light_cycles
from storysite.solvers.exact.ilp.highs import (
    TOLERANCE,
    Constraint,
    add_rows,
    branch,
    is_solved,
    new_model,
    run,
)
from storysite.solvers.exact.ilp.model import PairwiseModel
from storysite.solvers.exact.proving import Finding, Known
from storysite.solvers.instance import Instance
from storysite.solvers.sorting import from_column_orders

MOST_TRIPLES = 3_000_000  # over all columns
MOST_ROUNDS = 1000
BATCH = 64  # searches for a cycle between two bounds


def fits(instance: Instance) -> bool:
    """Whether the integer program is small enough to build."""
    return sum(comb(len(column.present), 3) for column in instance.columns) <= MOST_TRIPLES


def ilp(instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    """A `Prover` for pairwise crossings."""
    yield (bound := known.lower_bound)
    if bound == known.upper_bound or not fits(instance):
        return
    model = PairwiseModel(instance, clock)
    bound, cycles = yield from _relax(model, known, clock)
    if bound == known.upper_bound:
        return
    pairs = model.pair_count
    rows = [*model.rows(), *_rows_for(cycles, pairs + 1)]
    for finding in branch([0] * pairs + model.prices, pairs, rows, clock):
        yield finding if isinstance(finding, int) else from_column_orders(instance, model.orders(finding))


def _relax(model: PairwiseModel, known: Known, clock: Clock) -> Generator[int, None, tuple[int, list[Cycle]]]:
    """Yields bounds. Returns the last, and the cycles that it rests on."""
    suspects, bound = model.violated_by(known.drawing.orders), 0
    highs = new_model(model.prices)
    cycles: list[Cycle] = []
    violated = [0.0] * len(model.equalities)
    for _ in range(MOST_ROUNDS):
        for _ in range(ceil(len(suspects) / BATCH)):
            batch, suspects = suspects[:BATCH], suspects[BATCH:] + suspects[:BATCH]
            if found := light_cycles(model.equalities, violated, batch, clock):
                break
        else:
            break
        cycles += found
        add_rows(highs, _rows_for(found, 1))
        run(highs, clock)
        if not is_solved(highs):
            break
        violated = list(highs.getSolution().col_value)
        yield (bound := ceil(highs.getObjectiveValue() - TOLERANCE))
        if bound == known.upper_bound:
            break
    return bound, [cycle for cycle in cycles if sum(violated[index] for index in cycle) < 1 + TOLERANCE]


def _rows_for(cycles: Iterable[Cycle], first_variable: int) -> list[Constraint]:
    return [(1, len(cycle), [first_variable + index for index in cycle]) for cycle in cycles]
