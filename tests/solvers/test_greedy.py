import random
from dataclasses import replace
from itertools import combinations

import pytest

from storysite.solvers.dispatch import solution_of
from storysite.solvers.greedy import multistart
from storysite.solvers.greedy.affinity import UNIT
from storysite.solvers.greedy.annealing import Annealer
from storysite.solvers.greedy.rule import TOP, LinkedOrder, heuristic_greedy
from storysite.solvers.greedy.solver import greedy_drawing
from storysite.solvers.greedy.sweep import BeamOptions, BeamSearch
from storysite.solvers.instance import make_instance
from storysite.solvers.reduction import reduce
from storysite.story.solvers import SOLVERS
from tests.solvers.reference import casts, check, contiguous, crossed, optimum, supportable
from tests.solvers.stories import KINDS, large_story, novel, random_meetings, random_story, solved, told


@pytest.mark.parametrize("objective", ["block", "pairwise"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_effort_is_valid_and_its_bound_is_true(kind, objective):
    for seed in range(3):
        timeline = random_story(kind, seed, objective=objective)
        least = optimum(timeline)
        plain, *wide = (solved(timeline, effort=effort) for effort in range(4))
        for solution in wide:
            assert solution.lower_bound <= least <= solution.cost <= plain.cost


@pytest.mark.parametrize("objective", ["block", "pairwise"])
def test_more_effort_never_gives_a_worse_result(objective, monkeypatch):
    # Beams so narrow that each sweep's result is luck.
    monkeypatch.setattr(multistart, "OPENING_WIDTH", 2)
    monkeypatch.setattr(multistart, "WIDTH", 1)
    monkeypatch.setattr(multistart, "MOST_ANNEALING", 10)
    for seed in range(3):
        timeline = novel(seed, cast=14, length=25, objective=objective)
        costs = [solved(timeline, effort=effort).cost for effort in range(4)]
        assert costs == sorted(costs, reverse=True)


@pytest.mark.parametrize("kind", KINDS)
def test_a_sweep_ends_no_dearer_than_the_drawing_that_it_carries(kind):
    timeline = random_story(kind, 1, cast=9, length=40)
    instance, _ = make_instance(timeline)
    good = greedy_drawing(reduce(instance), timeline.settings)
    narrow = BeamSearch(instance, dict.fromkeys(instance.lines, 1), BeamOptions(1, 0, UNIT, 0, 0, False))
    alone, found = narrow.run(instance.pinned, ()), next(narrow.drawings(instance.pinned, (), [good]))
    check(timeline, solution_of(timeline, found, 0))
    assert found.blocks <= good.blocks < alone.blocks


@pytest.mark.parametrize("kind", KINDS)
def test_annealing_alone_finds_the_fewest_pairwise_crossings_of_small_stories(kind):
    for seed in range(4):
        timeline = random_story(kind, seed, length=12, objective="pairwise")
        instance, _ = make_instance(timeline)
        annealer = Annealer(instance, heuristic_greedy(instance), seed)
        annealer.run(6000, 0.4)
        check(timeline, solution_of(timeline, annealer.best(), 0))
        assert annealer.best().pairs == annealer.best_cost == optimum(timeline)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_names_in_start_order_come_above_all_others(solver):
    for names in (["C"], ["C", "A"], ["D", "B"]):
        timeline = told("ABCD AB BC", start_order=names)
        start = [timeline.characters[line].name for line in solved(timeline, solver=solver).start]
        assert start[: len(names)] == names


def test_the_papers_rule_is_optimal_for_three_lines_and_the_bound_proves_it():
    for seed in range(60):
        timeline = told(random_meetings(random.Random(seed), 3, 14, largest=2), lifespans="full")
        solution = solved(timeline, effort=0)
        assert solution.block_crossings == solution.lower_bound == optimum(timeline)


def test_the_start_order_supports_the_longest_prefix():
    for seed in range(40):
        timeline = told(random_meetings(random.Random(seed), 6, 8, largest=4), lifespans="full")
        solution = solved(timeline, effort=0)
        supported = next((index for index, step in enumerate(solution.crossings) if step), None)
        groups = [set(casts(timeline, index)[0]) for index in range(8)]
        assert supported is None or not supportable(groups[: supported + 1])


@pytest.mark.parametrize("solver", ["greedy", "approx", "auto", "exact", "sat"])
def test_a_story_that_needs_no_crossing_gets_none(solver):
    for seed in range(5):
        chance = random.Random(seed)
        names = [f"c{number}" for number in chance.sample(range(30), 30)]
        tops = [chance.randrange(29) for _ in range(200)]
        runs = [names[top : top + chance.randint(2, 6)] for top in tops]
        timeline = told([chance.sample(run, len(run)) for run in runs], lifespans="full")
        solution = solved(timeline, solver=solver, effort=seed % 4)
        assert (solution.block_crossings, solution.optimal) == (0, True)


def test_the_chain_foresees_every_crossing_as_lemma_1_says():
    order = (0, 1, 2, 3, 4, 5)
    for top, b, c in combinations(range(7), 3):
        move = tuple((TOP, *order)[cut] for cut in (top, b, c))
        after = crossed(order, top + 1, b, c)
        chain = LinkedOrder(order)
        for group in map(frozenset, combinations(order, 3)):
            assert (chain.gain(move, group) == chain.breaks(group)) == contiguous(after, group)
        chain.apply(move)
        assert tuple(chain) == after


def test_the_default_finds_the_optimum_of_nearly_every_small_story():
    timelines = [random_story(kind, seed, length=14) for kind in KINDS for seed in range(8)]
    misses = sum(solved(timeline).cost > solved(timeline, solver="fpt").cost for timeline in timelines)
    assert misses <= 1


def test_the_wide_search_beats_the_plain_rule_on_a_large_story():
    timeline = large_story(cast=14, length=80)
    assert solved(timeline, effort=1).cost < 0.8 * solved(timeline, effort=0).cost


def test_each_objective_gets_its_own_kind_of_crossing_down():
    timeline = large_story(cast=12, length=60)
    block, pairwise = solved(timeline), solved(timeline, objective="pairwise")
    assert block.block_crossings < pairwise.block_crossings
    assert pairwise.pairwise_crossings < block.pairwise_crossings


def test_of_equally_few_block_crossings_the_smallest_is_taken():
    # One swap of neighbours does it; so does A passing B, C and the idle X, Y, Z.
    solution = solved(told("XY YZ AB BC CA", lifespans="full"))
    assert (solution.block_crossings, solution.pairwise_crossings) == (1, 1)


@pytest.mark.parametrize("solver", ["greedy", "exact", "approx"])
def test_the_first_named_character_starts_in_the_upper_half(solver):
    for seed in range(10):
        assert solved(random_story("fixed", seed), solver=solver, effort=1).start.index(0) <= 2


def test_a_start_order_is_kept_even_when_it_costs_a_crossing():
    free = told("AC AB", lifespans="full")
    assert solved(free).block_crossings == 0
    pinned = solved(replace(free, start_order=(0, 2, 1)))
    assert (pinned.start, pinned.block_crossings, pinned.optimal) == ((0, 2, 1), 1, True)


def test_the_default_sorts_a_fixed_start_at_once_when_that_is_cheaper():
    timeline = told("63 72 15 56 63 34 48 87", lifespans="full", start_order=list("12345678"))
    assert solved(timeline).block_crossings == 2


@pytest.mark.parametrize(("solver", "effort"), [("greedy", 2), ("exact", 0), ("sat", 0), ("deepening", 0)])
def test_a_story_whose_lines_can_all_be_left_out_needs_no_crossing(solver, effort):
    timeline = told("DEC CB ADC DE")
    assert solved(timeline, effort=0).block_crossings > 0
    assert solved(timeline, solver=solver, effort=effort).block_crossings == 0
