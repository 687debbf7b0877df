"""The solvers that prove: which prover each runs, and which stories each takes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import factorial, inf

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact import deepening, sat
from storysite.solvers.exact.clock import Clock, Prover
from storysite.solvers.exact.driver import prove
from storysite.solvers.exact.fpt import breadth_first, dynamic
from storysite.solvers.exact.ilp import prover as ilp
from storysite.solvers.exact.strategies import FEW_CROSSINGS, by_windows, directly
from storysite.solvers.greedy.solver import greedy
from storysite.solvers.instance import Instance
from storysite.solvers.interface import NO_LASTING, SolverResult, SolverTask
from storysite.solvers.reduction import reduce

TINY_CAST = 7  # up to here, the search over orders is quick whatever the crossings
# `auto` proves what takes a few seconds at most. Work is orders times columns.
AUTO_WORK_BREADTH_FIRST = 50_000_000
AUTO_WORK_DYNAMIC = 5_000_000


def exact(task: SolverTask) -> SolverResult:
    """Prove any instance, by the prover that suits it."""
    instance, settings = task.instance, task.settings
    objective = settings.objective

    def suitable(part: Instance, upper_bound: int, clock: Clock) -> Iterator[Drawing | int]:
        prover = _over_orders(part, objective)
        if prover is None or (
            objective == "block" and upper_bound <= FEW_CROSSINGS and part.widest > TINY_CAST
        ):
            prover = sat.sat if objective == "block" else ilp.ilp
        return prover(part, upper_bound, clock)

    # The search over orders and the integer program raise the bound as they go, so they need no windows.
    gradual = _over_orders(_searched(instance, objective), objective) or (
        objective == "pairwise" and ilp.fits(instance)
    )
    strategy = directly if gradual else by_windows
    return prove(partial(strategy, suitable, objective), task)


def auto(task: SolverTask) -> SolverResult:
    """`exact` if a search over all orders is quick, else `greedy`."""
    instance, settings = task.instance, task.settings
    searched = _searched(instance, settings.objective)
    prover = _over_orders(searched, settings.objective)
    if prover is breadth_first.breadth_first:
        quick = factorial(len(searched.lines)) * len(searched.columns) <= AUTO_WORK_BREADTH_FIRST
    else:
        quick = prover is not None and dynamic.order_count(searched) <= AUTO_WORK_DYNAMIC
    return (exact if quick else greedy)(replace(task, settings=replace(settings, time_limit=inf)))


def fpt(task: SolverTask) -> SolverResult:
    """Prove by a search over all orders."""
    instance, settings = task.instance, task.settings
    prover = _over_orders(_searched(instance, settings.objective), settings.objective)
    assert prover is not None  # else refused
    # A wide greedy search would take longer than this whole proof.
    task = replace(task, settings=replace(settings, effort=min(settings.effort, 1)))
    return prove(partial(directly, prover, settings.objective), task)


def fpt_obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: too many orders."""
    searched = _searched(instance, objective)
    if _over_orders(searched, objective):
        return ""
    most = dynamic.MOST_AT_ONCE[objective]
    if searched.widest > most:
        return f"it takes {most} lines at once, and has {searched.widest} to order here"
    return f"it has too many columns with {searched.widest} lines to order"


def by_deepening(task: SolverTask) -> SolverResult:
    """Prove by iterative deepening."""
    return prove(partial(directly, deepening.deepening, "block"), task)


def deepening_obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: lasting meetings, or too many lines."""
    core = reduce(instance).core
    if core.has_lasting:
        return NO_LASTING
    if len(core.lines) > deepening.MOST_LINES:
        return f"it takes {deepening.MOST_LINES} lines, and has {len(core.lines)} to order here"
    return ""


def by_sat(task: SolverTask) -> SolverResult:
    """Prove with a SAT solver."""
    return prove(partial(by_windows, sat.sat, "block"), task)


def sat_obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: too large a formula."""
    core = reduce(instance).core
    if core.triple_count * max(lower_bound(core), 1) > sat.MOST_TRIPLES:
        return "its formula for so many lines and crossings would not fit in memory"
    return ""


def _searched(instance: Instance, objective: str) -> Instance:
    return reduce(instance).core if objective == "block" else instance


def _over_orders(instance: Instance, objective: str) -> Prover | None:
    """The search over all orders that can take the instance, if one can."""
    few_lines = len(instance.lines) <= min(breadth_first.MOST_LINES, instance.widest + 2)
    if objective == "block" and few_lines and not instance.has_lasting:
        return breadth_first.breadth_first
    narrow = instance.widest <= dynamic.MOST_AT_ONCE[objective]
    if narrow and dynamic.order_count(instance) <= dynamic.MOST_ORDERS:
        return partial(dynamic.dynamic_programming, objective)
    return None
