"""Counts on seeded stories of realistic size. Each limit is today's count; lower it when a change does."""

import random
from math import inf

import pytest

from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.fpt.breadth_first import breadth_first
from storysite.solvers.exact.proving import Known
from storysite.solvers.greedy.rerouting import reroute
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.instance import make_instance
from tests.solvers.stories import large_story, novel, random_meetings, solved, told


@pytest.mark.parametrize(
    ("objective", "effort", "limits"),
    [("block", 1, (106, 896)), ("block", 2, (100, 836)), ("pairwise", 1, (436, 166))],
)
def test_greedy_draws_novels_with_few_crossings_of_both_kinds(objective, effort, limits):
    solutions = [solved(novel(seed), objective=objective, effort=effort) for seed in range(4)]
    blocks, pairs = sum(s.block_crossings for s in solutions), sum(s.pairwise_crossings for s in solutions)
    counts = (blocks, pairs) if objective == "block" else (pairs, blocks)
    assert counts <= limits


@pytest.mark.parametrize("objective", ["block", "pairwise"])
def test_rerouting_saves_pairwise_crossings_and_costs_none_of_the_objective(objective):
    instance, _ = make_instance(novel(0))
    before = heuristic_greedy(instance)
    after = reroute(instance, before, objective, 1)
    assert after.cost(objective) <= before.cost(objective)
    assert after.pairs < 0.9 * before.pairs


def test_a_proof_that_finds_a_better_drawing_also_lessens_its_pairwise_crossings():
    timeline = large_story(cast=7, length=40)
    instance, _ = make_instance(timeline)
    *_, bare = breadth_first(instance, Known.of(instance, heuristic_greedy(instance), "block"), Clock(inf))
    solution = solved(timeline, solver="fpt", effort=0)
    assert solution.block_crossings == bare.blocks
    assert solution.pairwise_crossings < 0.9 * bare.pairs


@pytest.mark.parametrize("settings", [{"effort": 1}, {"solver": "approx"}])
def test_a_visitor_parts_no_two_lines_of_a_meeting_that_run_on(settings):
    meetings = random_meetings(random.Random(0), 7, 20, largest=4)
    timeline = told([[*names, f"visitor {number}"] for number, names in enumerate(meetings)])
    orders = solved(timeline, **settings).orders
    for index in range(1, len(meetings) - 1):
        before, order, after = orders[index - 1 : index + 2]
        cast = [line for line in order if line in timeline.meetings[index].cast]
        place = next(
            at for at, line in enumerate(cast) if timeline.characters[line].name.startswith("visitor")
        )
        runs_on = [line in before and line in after for line in cast]
        assert not (any(runs_on[:place]) and any(runs_on[place:]))
