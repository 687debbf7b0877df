"""Refusals, `auto`, and searches that are cut short."""

import random
import signal
import sys

import pytest

from storysite.solvers import dispatch
from storysite.solvers.drawing import Drawing, mirrored
from storysite.solvers.exact import driver, sat, solvers
from storysite.solvers.exact.proving import FEW_CROSSINGS
from storysite.solvers.greedy import multistart
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.instance import make_instance
from storysite.solvers.interface import SolverTask
from storysite.story.problems import StoryError
from tests.solvers.reference import check
from tests.solvers.stories import large_story, novel, random_meetings, random_story, solved, told


@pytest.mark.parametrize(
    ("timeline", "reason"),
    [
        (large_story(solver="fpt"), "it takes 8 lines at once, and has 26 to order here"),
        (large_story(solver="deepening"), "it takes 9 lines, and has 26 to order here"),
        (large_story(120, 900, solver="sat"), "would not fit in memory"),
        (random_story("lasting", 1, solver="deepening"), "it takes no meetings that last"),
        (random_story("lasting", 1, solver="approx"), "it takes no meetings that last"),
        *(
            (told("AB BC CA", solver=solver, objective="pairwise"), "it minimises block crossings only")
            for solver in ("sat", "deepening", "approx")
        ),
    ],
)
def test_a_solver_that_cannot_take_a_story_says_why_and_names_one_that_can(timeline, reason):
    with pytest.raises(StoryError) as caught:
        dispatch.solve(timeline)
    (problem,) = caught.value.problems
    assert problem == dispatch.refusal(timeline)
    assert reason in problem.message
    assert "exact" in problem.message
    assert problem.column == timeline.story.positions["solver"].column


def test_lines_that_only_follow_another_do_not_count_against_a_solver():
    timeline = told("ABxyzuvw BC CA ADpqrst BD", solver="deepening")
    assert solved(timeline).optimal


def test_auto_proves_a_small_cast_whatever_the_time_limit():
    timeline = large_story(cast=7, length=40)
    assert not solved(timeline, effort=0).optimal
    assert solved(timeline, solver="auto", effort=0, time_limit=1e-9).optimal


def test_auto_is_greedy_for_a_large_cast():
    timeline = large_story(cast=14, length=40)
    assert solved(timeline, solver="auto", effort=1).orders == solved(timeline, effort=1).orders


def test_auto_never_asks_the_sat_solver_whose_work_has_no_bound(monkeypatch):
    monkeypatch.setattr(driver, "WorkerProcess", None)
    monkeypatch.setattr(sat, "Formula", None)
    timeline = told(random_meetings(random.Random(2), 8, 24, largest=2), lifespans="full")
    assert solved(timeline, effort=1).lower_bound < solved(timeline, solver="auto").cost <= FEW_CROSSINGS
    assert solved(timeline, solver="auto", effort=0).optimal


def test_the_time_limit_cuts_the_greedy_start_short():
    timeline = large_story(solver="exact", effort=3, time_limit=1e-9)
    assert solved(timeline).orders == solved(timeline, solver="greedy", effort=0).orders


@pytest.mark.parametrize("objective", ["block", "pairwise"])
def test_the_drawing_improves_even_if_the_prover_dies(objective, monkeypatch):
    monkeypatch.setattr(driver, "IDLE_ROUNDS", 1)
    monkeypatch.setattr(multistart, "LATER_ROUND", (multistart.REFINE, 10))
    timeline = novel(1, cast=12, length=30, objective=objective, effort=0, time_limit=600)
    instance, shown = make_instance(timeline)[0], []
    result = driver.prove_while_improving(divmod, SolverTask(instance, timeline.settings, shown.append))
    check(timeline, dispatch.solution_of(timeline, result.drawing, result.lower_bound))
    assert result.drawing.cost(objective) < solved(timeline).cost
    assert result.stopped is None
    assert any(text.startswith("The proof has stopped: TypeError") for text in shown)


@pytest.fixture
def no_sat_library(tmp_path, monkeypatch):
    (tmp_path / "pycryptosat.py").write_text("raise ImportError")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "pycryptosat", raising=False)


def test_without_the_sat_library_exact_still_proves(no_sat_library):
    timeline = told("AB DE BC EF CA FD GH HI IJ JK", lifespans="full")
    assert not solved(timeline).optimal
    assert solved(timeline, solver="exact").optimal


def test_without_the_sat_library_exact_says_what_would_be_faster_and_sat_refuses(no_sat_library):
    timeline = large_story(solver="exact", time_limit=0.01)
    (warning,) = dispatch.warnings_for(timeline, solved(timeline))
    assert "faster with the package pycryptosat" in warning.suggestion
    assert "it needs the package pycryptosat" in dispatch.refusal(told("AB BC", solver="sat")).message


@pytest.mark.parametrize("objective", ["block", "pairwise"])
@pytest.mark.parametrize("time_limit", [1e-9, 1])
def test_out_of_time_there_is_a_drawing_a_bound_and_a_warning(objective, time_limit):
    timeline = large_story(solver="exact", effort=0, objective=objective, time_limit=time_limit)
    solution, start = solved(timeline), solved(timeline, solver="greedy")
    assert solution.stopped == "time_limit"
    assert 0 < start.lower_bound <= solution.lower_bound < solution.cost <= start.cost
    (warning,) = dispatch.warnings_for(timeline, solution)
    assert warning.severity == "warning"
    assert warning.message == (
        f"The time limit of {time_limit:g} s ran out. The best drawing found has {solution.cost} "
        f"{objective} crossings; the proven lower bound is {solution.lower_bound}."
    )


@pytest.mark.parametrize("objective", ["block", "pairwise"])
def test_progress_is_shown_and_ctrl_c_keeps_the_best_drawing(objective, monkeypatch):
    monkeypatch.setattr(driver, "QUIET_SECONDS", 0)
    shown = []

    def press_ctrl_c(text):
        shown.append(text)
        if len(shown) == 1:
            signal.raise_signal(signal.SIGINT)

    timeline = large_story(solver="exact", effort=0, objective=objective, time_limit=600)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        solution = dispatch.solve(timeline, press_ctrl_c)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    check(timeline, solution)
    assert solution.stopped == "interrupt"
    assert shown[0].startswith(f"Searching: {solution.cost} {objective} crossings so far; at least ")


def test_exact_takes_a_story_too_large_to_prove_and_says_so(monkeypatch):
    monkeypatch.setattr(sat, "MOST_TRIPLES", 100)
    monkeypatch.setattr(solvers, "prove_while_improving", driver.prove)  # a child would not see the change
    timeline = large_story(solver="exact", effort=0)
    (warning,) = dispatch.warnings_for(timeline, solved(timeline))
    assert warning.message.startswith("The story is too large for a proof.")


def test_the_fingerprint_ignores_wording_but_not_shape_or_settings():
    same = {dispatch.fingerprint(timeline) for timeline in (told("AB BC"), told("XY YZ", title="Other"))}
    others = (told("AB AC"), told("AB BC", effort=1), told("AB BC", start_order=["B", "A"]))
    assert len(same) == 1
    assert len(same | set(map(dispatch.fingerprint, others))) == 4


def test_the_fingerprint_minds_who_is_present_and_how_long_meetings_last():
    def timed(end):
        spans = (("AB", 0, end), ("C", 0, 1), ("C", 1, 2))
        return told([{"with": list(w), "start": a, "end": b} for w, a, b in spans], lifespans="full")

    assert dispatch.fingerprint(told("AB BC CD")) != dispatch.fingerprint(told("AB BC CD", lifespans="full"))
    assert dispatch.fingerprint(timed(1)) != dispatch.fingerprint(timed(2))


def test_the_fingerprint_minds_the_time_limit_only_for_solvers_that_do():
    for solver, count in (("greedy", 1), ("auto", 1), ("exact", 2)):
        timelines = (told("AB BC", solver=solver, time_limit=limit) for limit in (1, 2))
        assert len(set(map(dispatch.fingerprint, timelines))) == count


@pytest.mark.parametrize("solver", ["exact", "auto", "fpt", "sat"])
def test_a_given_drawing_is_kept_if_it_is_optimal_and_beaten_if_not(solver):
    timeline = large_story(cast=6, length=18, solver=solver)
    instance, _ = make_instance(timeline)
    fresh, poor = solved(timeline), heuristic_greedy(instance)
    assert dispatch.solve(timeline, start=poor).cost == fresh.cost < poor.blocks
    upside_down = mirrored(instance, Drawing(fresh.orders, fresh.crossings))
    kept = dispatch.solve(timeline, start=upside_down)
    assert (kept.orders, kept.optimal) == (upside_down.orders, True)
