"""Prove the fewest pairwise crossings: first a bound from cycles alone, then the whole integer program."""

from collections.abc import Generator, Iterable, Iterator
from functools import partial
from math import ceil, comb
from typing import Any

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.branching import branch
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.cycles import Cycle, light_cycles
from storysite.solvers.exact.highs import TOLERANCE, Row, add_rows, is_solved, new_model
from storysite.solvers.exact.process import news_from
from storysite.solvers.exact.program import Program
from storysite.solvers.greedy import best_guess
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce
from storysite.solvers.untangling import from_column_orders
from storysite.story.settings import Settings

MOST_TRIPLES = 3_000_000  # over all columns
MOST_ROUNDS = 1000
BATCH = 64  # searches for a cycle between two bounds


def fits(instance: Instance) -> bool:
    return sum(comb(len(column.present), 3) for column in instance.columns) <= MOST_TRIPLES


def ilp(instance: Instance, ceiling: int, clock: Clock) -> Iterator[Drawing | int]:
    yield (bound := lower_bound(instance))
    if bound == ceiling or not fits(instance):
        return
    program = Program(instance, clock)
    sketch = best_guess(reduce(instance), Settings(objective="pairwise", effort=1))
    cycles = yield from _relax(program, program.denied_by(sketch.orders), clock)
    pairs = program.pair_count
    rows = [*program.rows(), *_rows_for(cycles, pairs + 1)]
    for news in news_from(partial(branch, [0] * pairs + program.prices, pairs, rows), clock.tick):
        yield news if isinstance(news, int) else from_column_orders(instance, program.orders(news))


def _relax(program: Program, suspects: list[int], clock: Clock) -> Generator[int, None, list[Cycle]]:
    """Yields bounds. Returns the cycles that the last one rests on."""

    def watch(event: Any) -> None:
        event.data_in.user_interrupt = clock.remaining == 0

    highs = new_model(program.prices)
    highs.cbSimplexInterrupt += watch
    cycles: list[Cycle] = []
    denied = [0.0] * len(program.wishes)
    for _ in range(MOST_ROUNDS):
        for _ in range(ceil(len(suspects) / BATCH)):
            batch, suspects = suspects[:BATCH], suspects[BATCH:] + suspects[:BATCH]
            if found := light_cycles(program.wishes, denied, batch, clock):
                break
        else:
            break
        cycles += found
        add_rows(highs, _rows_for(found, 1))
        highs.run()
        if not is_solved(highs):
            break
        denied = list(highs.getSolution().col_value)
        yield ceil(highs.getObjectiveValue() - TOLERANCE)
    return [cycle for cycle in cycles if sum(denied[index] for index in cycle) < 1 + TOLERANCE]


def _rows_for(cycles: Iterable[Cycle], first_variable: int) -> list[Row]:
    return [(1, len(cycle), [first_variable + index for index in cycle]) for cycle in cycles]
