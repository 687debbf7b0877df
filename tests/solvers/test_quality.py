"""Counts on seeded stories of realistic size. Each limit is today's count; lower it when a change does."""

import pytest

from storysite.solvers.greedy.rerouting import reroute
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.instance import make_instance
from tests.solvers.stories import novel, solved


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
    timelines = [novel(seed, cast=12, length=30) for seed in range(3)]
    solutions = [solved(timeline, solver="sat", effort=0) for timeline in timelines]
    assert all(solution.optimal for solution in solutions)
    assert sum(solution.pairwise_crossings for solution in solutions) <= 48


@pytest.mark.parametrize("solver", ["greedy", "approx"])
def test_a_visitor_parts_no_two_lines_of_a_meeting_that_run_on(solver):
    timeline = novel(2)
    orders = solved(timeline, solver=solver, effort=1).orders
    visits = 0
    for meeting in timeline.meetings[1:-1]:
        before, order, after = orders[meeting.first - 1 : meeting.first + 2]
        mates = [line in before and line in after for line in order if line in meeting.cast]
        for place, line in enumerate(line for line in order if line in meeting.cast):
            if line not in before + after:
                visits += 1
                assert not (any(mates[:place]) and any(mates[place:]))
    assert visits > 5
