import random
from functools import partial
from itertools import pairwise
from math import inf

import pytest

from storysite.solvers.bounds import crossings_after, crossings_before, lower_bound
from storysite.solvers.dispatch import solution_of
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact import deepening, sat
from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.exact.fpt import breadth_first, dynamic
from storysite.solvers.exact.ilp import prover as ilp
from storysite.solvers.exact.proving import FEW_CROSSINGS, FIRST_SLICE, Known, by_windows
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.instance import Instance, Layer, make_instance
from tests.solvers.reference import check, optimum, transposition_distances
from tests.solvers.stories import KINDS, random_meetings, random_story, solved, told

PROVERS = {
    "block": (
        deepening.deepening,
        breadth_first.breadth_first,
        partial(dynamic.dynamic_programming, "block"),
        sat.sat,
    ),
    "pairwise": (partial(dynamic.dynamic_programming, "pairwise"), ilp.ilp),
}


def unaided(prover, instance, upper_bound):
    """All that a prover finds when it is told of no better drawing than this."""
    known = Known(
        heuristic_greedy(instance), upper_bound, crossings_before(instance), crossings_after(instance)
    )
    return list(prover(instance, known, Clock(inf)))


@pytest.mark.parametrize("objective", PROVERS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_prover_finds_and_proves_the_optimum_unaided(kind, objective):
    for seed in range(8):
        timeline = random_story(kind, seed, objective=objective)
        instance, _ = make_instance(timeline)
        least = optimum(timeline)
        for prover in PROVERS[objective]:
            rides_along = prover in (deepening.deepening, breadth_first.breadth_first)
            if rides_along and (instance.has_lasting or len(instance.lines) > 6):
                continue
            finding = unaided(prover, instance, least + 2)
            best = [each for each in finding if isinstance(each, Drawing)][-1]
            check(timeline, solution_of(timeline, best, 0))
            assert best.cost(objective) == least
            assert max(each for each in finding if isinstance(each, int)) == least


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("objective", "solvers"),
    [("block", ["exact", "auto", "fpt", "sat", "deepening"]), ("pairwise", ["exact", "auto", "fpt"])],
)
def test_the_exact_solvers_agree_with_brute_force(kind, objective, solvers):
    for seed in range(10, 22):
        timeline = random_story(kind, seed, objective=objective)
        least = optimum(timeline)
        for solver in solvers:
            if (solver, kind) != ("deepening", "lasting") and (solver != "sat" or seed < 13):
                solution = solved(timeline, solver=solver, effort=0)
                assert (solution.cost, solution.lower_bound) == (least, least), (seed, solver)


@pytest.mark.parametrize("kind", KINDS)
def test_the_exact_solvers_agree_beyond_brute_force(kind):
    for seed in range(3):
        timeline = random_story(kind, seed, cast=7, length=16)
        solutions = [solved(timeline, solver=solver, effort=0) for solver in ("fpt", "sat", "exact")]
        assert len({(solution.cost, solution.lower_bound) for solution in solutions}) == 1
        assert solutions[0].optimal


@pytest.mark.parametrize("prover", PROVERS["block"][2:])
def test_a_meeting_that_lasts_is_not_split_even_when_that_would_save_a_crossing(prover):
    lines, pair = frozenset(range(7)), frozenset((2, 3))
    free, kept = transposition_distances(7), transposition_distances(7, [pair])
    dearer = [o for o in kept if min(kept[o], kept[o[::-1]]) > min(free[o], free[o[::-1]])]
    assert dearer
    for order in dearer[:2]:
        # Only this order and its mirror image have all these pairs side by side.
        goal = Layer(lines, tuple(map(frozenset, pairwise(order))), lasting=(pair,))
        instance = Instance((Layer(lines, (pair,)), goal), pinned=tuple(range(7)))
        found = list(prover(instance, Known(None, 9, [0, 0], [0, 0]), Clock(inf)))
        best = [each for each in found if isinstance(each, Drawing)][-1]
        assert best.blocks == min(kept[order], kept[order[::-1]])


def test_the_integer_program_proves_a_cast_too_large_for_all_orders():
    # Three triangles apart from each other need a crossing each.
    timeline = told("AB DE GH BC EF HI CA FD IG JK", lifespans="full", objective="pairwise")
    solution = solved(timeline, solver="exact")
    assert (solution.pairwise_crossings, solution.optimal) == (3, True)


@pytest.mark.parametrize("objective", PROVERS)
def test_bounds_from_windows_rise_and_stay_below_the_optimum(objective):
    timeline = told(random_meetings(random.Random(3), 5, 80), objective=objective)
    instance, _ = make_instance(timeline)

    def only_short_windows(part, known, clock):
        if len(part.columns) < 30:
            yield from dynamic.dynamic_programming(objective, part, known, clock)

    start = heuristic_greedy(instance)
    bounds = list(by_windows(only_short_windows, objective, instance, start, Clock(inf)))
    assert bounds == sorted(bounds)
    assert lower_bound(instance) < bounds[-1] <= optimum(timeline)


@pytest.mark.parametrize("kind", KINDS)
def test_bounds_from_windows_narrow_the_formula_and_lose_no_drawing(kind):
    timeline = random_story(kind, 1, cast=6, length=70)
    instance, _ = make_instance(timeline)
    start = heuristic_greedy(instance)
    assert start.blocks > FEW_CROSSINGS
    found = list(by_windows(sat.sat, "block", instance, start, Clock(inf)))
    best = [each for each in found if isinstance(each, Drawing)][-1]
    check(timeline, solution_of(timeline, best, 0))
    assert best.blocks == max(each for each in found if isinstance(each, int))
    assert best.blocks == solved(timeline, solver="fpt").cost


def test_a_slow_window_holds_up_only_those_around_it_and_gets_more_time_later():
    instance, _ = make_instance(told(random_meetings(random.Random(3), 5, 80)))
    calls = []

    def slow_at_first(part, known, clock):
        calls.append((len(part.columns), clock.remaining))
        if len(calls) == 1:
            raise Stopped("time_limit")
        yield known.upper_bound

    list(by_windows(slow_at_first, "block", instance, heuristic_greedy(instance), Clock(inf)))
    again = next(at for at, (_, seconds) in enumerate(calls) if seconds > FIRST_SLICE)
    assert again > 5
    assert calls[again][0] == calls[0][0]


@pytest.mark.parametrize("solver", ["exact", "fpt", "sat", "deepening"])
def test_proposition_1_needs_two_crossings_before_its_first_meeting(solver):
    timeline = told("63 72 15 56 63 34 48 87", lifespans="full", start_order=list("12345678"))
    solution = solved(timeline, solver=solver, effort=0)
    assert solution.optimal
    assert [len(step) for step in solution.crossings] == [2, 0, 0, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(("order", "distance"), sorted(transposition_distances(4).items())[::3])
def test_the_papers_reduction_gives_the_transposition_distance(order, distance):
    size = len(order)
    anchor = [f"c{number}" for number in range(2 * size)]
    meetings = []
    for lines in (order, sorted(order)):
        meetings += [list(pair) for pair in pairwise([*anchor, *map(str, lines)])] * (size + 1)
    solution = solved(told(meetings, lifespans="full"), solver="exact", effort=0)
    assert (solution.block_crossings, solution.optimal) == (distance, True)


@pytest.mark.parametrize(
    ("meetings", "least"),
    [
        ("ABf ACf ABf ACDf BC AD CD BC AB", 1),  # 2 if f is left out and put back beside A
        ("CE ACD ABE ADE BC BE ABD AE", 2),  # 3 if absent lines ride along
    ],
)
def test_shortcuts_for_block_crossings_do_not_mislead_the_pairwise_proof(meetings, least):
    solution = solved(told(meetings, objective="pairwise"), solver="exact", effort=0)
    assert (solution.pairwise_crossings, solution.optimal) == (least, True)
