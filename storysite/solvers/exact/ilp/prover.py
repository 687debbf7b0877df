"""Prove the fewest pairwise crossings: first a bound from cycles alone, then the whole integer program."""

from collections.abc import Generator, Iterable, Iterator
from functools import partial
from math import ceil, comb
from typing import Any

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, in_child
from storysite.solvers.exact.ilp.cycles import Cycle, light_cycles
from storysite.solvers.exact.ilp.highs import TOLERANCE, Constraint, add_rows, branch, is_solved, new_model
from storysite.solvers.exact.ilp.model import PairwiseModel
from storysite.solvers.greedy.solver import greedy_drawing
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce
from storysite.solvers.sorting import from_column_orders
from storysite.story.settings import Settings

MOST_TRIPLES = 3_000_000  # over all columns
MOST_ROUNDS = 1000
BATCH = 64  # searches for a cycle between two bounds


def fits(instance: Instance) -> bool:
    """Whether the integer program is small enough to build."""
    return sum(comb(len(column.present), 3) for column in instance.columns) <= MOST_TRIPLES


def ilp(instance: Instance, upper_bound: int, clock: Clock) -> Iterator[Drawing | int]:
    """A `Prover` for pairwise crossings."""
    yield (bound := lower_bound(instance))
    if bound == upper_bound or not fits(instance):
        return
    model = PairwiseModel(instance, clock)
    sketch = greedy_drawing(reduce(instance), Settings(objective="pairwise", effort=1))
    cycles = yield from _relax(model, model.violated_by(sketch.orders), clock)
    pairs = model.pair_count
    rows = [*model.rows(), *_rows_for(cycles, pairs + 1)]
    for finding in in_child(partial(branch, [0] * pairs + model.prices, pairs, rows), clock.tick):
        yield finding if isinstance(finding, int) else from_column_orders(instance, model.orders(finding))


def _relax(model: PairwiseModel, suspects: list[int], clock: Clock) -> Generator[int, None, list[Cycle]]:
    """Yields bounds. Returns the cycles that the last one rests on."""

    def watch(event: Any) -> None:
        event.data_in.user_interrupt = clock.remaining == 0

    highs = new_model(model.prices)
    highs.cbSimplexInterrupt += watch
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
        highs.run()
        if not is_solved(highs):
            break
        violated = list(highs.getSolution().col_value)
        yield ceil(highs.getObjectiveValue() - TOLERANCE)
    return [cycle for cycle in cycles if sum(violated[index] for index in cycle) < 1 + TOLERANCE]


def _rows_for(cycles: Iterable[Cycle], first_variable: int) -> list[Constraint]:
    return [(1, len(cycle), [first_variable + index for index in cycle]) for cycle in cycles]
