import random

import pytest

from storysite.solvers.steady import repair
from storysite.solvers.steady.solver import rearranged
from tests.steady.tools import Saved, check, meetings

LONG = meetings(120)
EDITS = {
    "add": lambda story: [*story, ["A", "H"]],
    "insert": lambda story: [*story[:80], ["B", "Newcomer", "G"], *story[80:]],
    "cut": lambda story: story[:80] + story[81:],
    "move": lambda story: [*story[:80], *story[81:84], story[80], *story[84:]],
    "recast": lambda story: [*story[:80], ["A", "C", "E", "G"], *story[81:]],
}


@pytest.fixture(scope="module")
def long():
    return Saved(LONG, effort=1)


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_changes_nothing_far_from_it(long, edit):
    after = Saved(EDITS[edit](LONG), long, effort=1)
    far = 80 - repair.WINDOW // 2
    assert after.orders[:far] == long.orders[:far]
    assert edit == "add" or after.orders[-10:] == long.orders[-10:]
    assert after.solution.cost <= long.solution.cost + 4
    assert long.chart.colors.items() <= after.chart.colors.items()
    assert len(set(after.file.splitlines()) - set(long.file.splitlines())) <= 12


def test_renamed_characters_keep_their_lines_and_colours(long):
    names = {"A": "Zoe", "C": "Abe"}
    after = Saved([[names.get(name, name) for name in cast] for cast in LONG], long, effort=1)
    assert after.solution == long.solution
    assert after.chart.colors == {names.get(name, name): color for name, color in long.chart.colors.items()}


def test_a_story_that_is_typed_ends_with_few_more_crossings_than_a_fresh_one():
    story, saved = meetings(30, seed=2), None
    for count in range(1, len(story) + 1):
        saved = Saved(story[:count], saved)
    assert saved.solution.cost <= 1.25 * Saved(story).solution.cost


def test_a_crossing_goes_with_the_meeting_that_needed_it():
    story = [["A", "B"], ["B", "C"], ["C", "D"], ["A", "B"], ["C", "D"], ["B", "C"], ["A", "B", "C", "D"]]
    tangled = Saved([*story[:4], ["A", "C"], *story[4:]], Saved(story))
    assert (tangled.solution.cost > 0, Saved(story, tangled).solution.cost) == (True, 0)


def wild_story(chance):
    """Meetings that last and overlap, with exits and returns."""
    story, free = [], dict.fromkeys("ABCDEFG", 0)
    for start in range(chance.randint(1, 14)):
        idle = [name for name in free if free[name] <= start]
        if idle:
            cast, end = (
                chance.sample(idle, min(len(idle), chance.randint(1, 3))),
                start + chance.choice((1, 1, 2, 4)),
            )
            free |= dict.fromkeys(cast, end)
            story.append({"with": cast, "start": start, "end": end, "leaves": cast[: chance.random() < 0.15]})
    return story


@pytest.mark.parametrize("seed", range(30))
def test_any_change_gives_a_valid_drawing_that_is_read_back_as_it_is(seed):
    chance = random.Random(seed)
    whole, saved = wild_story(chance), None
    for step in range(4):
        whole = wild_story(chance) if step == 3 else whole
        story = [each for each in whole if chance.random() < 0.8] or whole
        story = [each | {"end": each["start"] + 1} if chance.random() < 0.15 else each for each in story]
        keys = {
            "lifespans": chance.choice(("appearances", "appearances", "full")),
            "objective": chance.choice(("block", "block", "block", "pairwise")),
            "start_order": chance.sample(story[0]["with"], len(story[0]["with"])) if seed % 2 else [],
            "effort": 1,
        }
        saved = Saved(story, saved, **keys)
        again = Saved(story, saved, **keys)
        assert (again.solution, again.chart.svg, again.file) == (saved.solution, saved.chart.svg, saved.file)


@pytest.mark.parametrize("solver", ["exact", "auto"])
def test_an_exact_solver_stays_optimal_and_stays_put_if_it_can(solver):
    story = meetings(24, "ABCDEF", seed=3)
    poor = Saved(story, effort=0)
    best = Saved(story, poor, solver=solver)
    assert best.solution.optimal and best.solution.cost < poor.solution.cost
    assert Saved(story, best, solver=solver).solution == best.solution
    assert Saved([*story, story[-1]], best, solver=solver).orders[:-1] == best.orders
    longer = [*story, ["A", "F"], ["B", "E"]]
    assert Saved(longer, best, solver=solver).solution.cost == Saved(longer, solver=solver).solution.cost


def test_rearranging_gives_the_crossings_of_a_fresh_solve():
    story = meetings(40)
    held = Saved(story, Saved(story, effort=0))
    fresh = rearranged(held.timeline, held.solution)
    check(held.timeline, fresh)
    assert fresh.cost <= Saved(story).solution.cost < held.solution.cost
