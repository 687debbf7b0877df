import random
from itertools import combinations, permutations

import pytest

from storysite.solvers.approx import solver
from storysite.solvers.approx.deletion import free_groups, free_pairs
from storysite.solvers.consecutive_ones import interval_order, is_interval
from storysite.solvers.instance import make_instance
from tests.solvers.reference import among, contiguous, supportable
from tests.solvers.stories import random_story, solved, told


def groups_in(text):
    return [frozenset(int(digit, 36) for digit in word) for word in text.split()]


def random_groups(chance, cast, count, rank):
    drawn = (frozenset(chance.sample(range(cast), chance.randint(2, rank))) for _ in range(count))
    return list(dict.fromkeys(drawn))


def arcs(chance, cast, count, rank):
    """Groups around a circle, which make the long cycles that random groups seldom do."""
    tops = [*range(cast), *(chance.randrange(cast) for _ in range(count))]
    drawn = (frozenset((top + step) % cast for step in range(chance.randint(2, rank))) for top in tops)
    return list(dict.fromkeys(drawn))


def fewest_deletions(groups, cast):
    return min(sum(not contiguous(order, g) for g in groups) for order in permutations(range(cast)))


def test_the_interval_test_agrees_with_brute_force():
    for seed in range(200):
        chance = random.Random(seed)
        groups = random_groups(chance, 6, chance.randint(2, 5), 5)
        pins = tuple(chance.sample(range(6), chance.randint(0, 4)))
        fitting = [o for o in permutations(range(6)) if all(contiguous(o, group) for group in groups)]
        assert is_interval(groups) == bool(fitting)
        pinned = [order for order in fitting if among(order, pins) == pins]
        assert interval_order(groups, range(6), pins) in (pinned or [None])


@pytest.mark.parametrize(
    "obstruction", ["12 23 31", "12 23 24", "12 23 34 235", "12 23 124 234", "12 34 56 246", "12 34 1234 145"]
)
def test_each_forbidden_subhypergraph_goes_whole_and_nothing_else_does(obstruction):
    bystanders = groups_in("ab bc")
    assert free_groups(groups_in(obstruction) + bystanders) == bystanders


def test_a_long_cycle_is_cut_where_fewest_groups_cross():
    ring = groups_in("01 12 23 34 45 56 67 70 012 234 567 701")
    assert set(ring) - set(free_groups(ring)) == set(groups_in("45"))


@pytest.mark.parametrize("make", [random_groups, arcs])
@pytest.mark.parametrize("rank", [2, 3, 4])
def test_edge_deletion_leaves_an_interval_hypergraph_and_is_within_d_plus_1(make, rank):
    for seed in range(12):
        chance = random.Random(seed)
        groups = make(chance, 7, chance.randint(3, 9), rank)
        kept = free_groups(groups)
        assert set(kept) <= set(groups)
        assert supportable(kept)
        assert len(groups) - len(kept) <= (rank + 1) * fewest_deletions(groups, 7)


def test_edge_deletion_copes_with_large_tangles():
    for seed in range(60):
        chance = random.Random(seed)
        groups = list(dict.fromkeys(arcs(chance, 30, 10, 4) + random_groups(chance, 40, seed % 6, 4)))
        order = interval_order(kept := free_groups(groups), range(40))
        assert all(contiguous(order, group) for group in kept)


def test_the_rule_for_pairs_leaves_paths():
    assert free_pairs(groups_in("01 02 03 45 56 64")) == groups_in("01 45 56")
    for seed in range(40):
        assert is_interval(free_pairs(random_groups(random.Random(seed), 12, 14, 2)))


@pytest.mark.parametrize(("rank", "factor"), [(2, 12), (3, 108)])
def test_the_guarantee_holds_in_the_papers_model(rank, factor):
    # A triangle, then meetings along one long order. One crossing is enough, so a home order that misses
    # the long one pays far more than the factor allows.
    names = [f"c{number}" for number in range(30 * rank**2)]
    runs = [names[top : top + rank] for top in range(len(names) - rank + 1)]
    random.Random(rank).shuffle(runs)
    timeline = told([["x", "y"], ["y", "z"], ["z", "x"], *runs], lifespans="full")
    assert 1 <= solved(timeline, solver="approx").cost <= factor


@pytest.mark.parametrize("rank", [2, 3])
def test_home_supports_all_but_the_groups_that_edge_deletion_drops(rank):
    for seed in range(10):
        groups = arcs(random.Random(seed), 12, 4, rank)
        instance, _ = make_instance(told([list(map(str, group)) for group in groups], lifespans="full"))
        groups = [column.groups[0] for column in instance.columns]
        kept = (free_pairs if rank == 2 else free_groups)(groups)
        assert all(contiguous(solver.home_order(instance), group) for group in kept)


def test_a_paid_meeting_is_gathered_and_then_sent_home():
    solution = solved(told("AB BC CD DE AE AB DE", lifespans="full"), solver="approx")
    assert [len(step) for step in solution.crossings] == [0, 0, 0, 0, 1, 1, 0]
    assert solution.orders[-1] == solution.start


def test_a_dense_story_skips_the_edge_deletion_but_repeats_do_not_make_it_dense(monkeypatch):
    calls = []
    monkeypatch.setattr(solver, "free_pairs", lambda pairs: calls.append(len(pairs)) or [])
    everyone = [list(pair) for pair in combinations("ABCDEFGHI", 2)]
    for meetings in (everyone, everyone[:12] * 5):
        solver.home_order(make_instance(told(meetings))[0])
    assert calls == [12]


@pytest.mark.parametrize("kind", ["fixed", "entrances", "concurrent", "pinned"])
def test_it_draws_stories_outside_the_papers_model_too(kind):
    for seed in range(15):
        timeline = random_story(kind, seed, cast=8, length=20)
        assert solved(timeline, solver="approx").cost >= solved(timeline, effort=0).lower_bound
