"""The solvers that prove: which prover each runs, and which stories each takes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import factorial, inf

from storysite.solvers.bounds import lower_bound
from storysite.solvers.exact import deepening, sat
from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.driver import prove, prove_while_improving
from storysite.solvers.exact.fpt import breadth_first, dynamic
from storysite.solvers.exact.ilp import prover as ilp
from storysite.solvers.exact.proving import FEW_CROSSINGS, Finding, Known, Prover, by_windows, directly
from storysite.solvers.greedy.solver import greedy
from storysite.solvers.instance import Instance
from storysite.solvers.interface import NO_LASTING, SolverResult, SolverTask
from storysite.solvers.reduction import reduce

TINY_CAST = 7  # up to here, the search over orders is quick whatever the crossings
# What a search over orders does in a few seconds at most. Work is orders times columns.
QUICK_BREADTH_FIRST = 50_000_000
QUICK_DYNAMIC = 5_000_000


def exact(task: SolverTask) -> SolverResult:
    """Prove any instance, by the prover that suits it."""
    objective = task.settings.objective
    core = reduce(task.instance, objective).core
    prover = _quick_over_orders(core, objective)
    if prover and (core.widest <= TINY_CAST or objective == "pairwise"):
        return prove(partial(directly, prover, objective), task)
    # The search over orders and the integer program raise the bound as they go, so they need no windows.
    is_gradual = _over_orders(core, objective) or (objective == "pairwise" and ilp.fits(core))
    strategy = directly if is_gradual else by_windows
    return prove_while_improving(partial(strategy, partial(_suitable, objective), objective), task)


def auto(task: SolverTask) -> SolverResult:
    """Prove by a search over all orders if that is quick, else `greedy`. Either way the work is bounded."""
    objective = task.settings.objective
    if prover := _quick_over_orders(reduce(task.instance, objective).core, objective):
        unhurried = replace(task, settings=replace(task.settings, time_limit=inf))
        return prove(partial(directly, prover, objective), unhurried)
    return greedy(task)


def fpt(task: SolverTask) -> SolverResult:
    """Prove by a search over all orders."""
    settings = task.settings
    prover = _over_orders(reduce(task.instance, settings.objective).core, settings.objective)
    assert prover is not None  # else refused
    # A wide greedy search would take longer than this whole proof.
    task = replace(task, settings=replace(settings, effort=min(settings.effort, 1)))
    return prove(partial(directly, prover, settings.objective), task)


def fpt_obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: too many orders."""
    core = reduce(instance, objective).core
    if _over_orders(core, objective):
        return ""
    most = dynamic.MOST_AT_ONCE[objective]
    if core.widest > most:
        return f"it takes {most} lines at once, and has {core.widest} to order here"
    return f"it has too many columns with {core.widest} lines to order"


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
    return prove_while_improving(partial(by_windows, sat.sat, "block"), task)


def sat_obstacle(instance: Instance, objective: str) -> str:
    """An `Obstacle`: no SAT solver, or too large a formula."""
    if not sat.is_installed():
        return f"it needs the package {sat.LIBRARY}, which is not installed"
    core = reduce(instance).core
    if core.triple_count * max(lower_bound(core), 1) > sat.MOST_TRIPLES:
        return "its formula for so many lines and crossings would not fit in memory"
    return ""


def _suitable(objective: str, instance: Instance, known: Known, clock: Clock) -> Iterator[Finding]:
    prover = _over_orders(instance, objective)
    if objective == "pairwise":
        prover = prover or ilp.ilp
    elif known.upper_bound <= FEW_CROSSINGS and instance.widest > TINY_CAST and sat.is_installed():
        prover = sat.sat
    return (prover or sat.sat)(instance, known, clock)


def _over_orders(instance: Instance, objective: str) -> Prover | None:
    """The search over all orders that can take the instance, if one can."""
    few_lines = len(instance.lines) <= min(breadth_first.MOST_LINES, instance.widest + 2)
    if objective == "block" and few_lines and not instance.has_lasting:
        return breadth_first.breadth_first
    narrow = instance.widest <= dynamic.MOST_AT_ONCE[objective]
    if narrow and dynamic.order_count(instance) <= dynamic.MOST_ORDERS:
        return partial(dynamic.dynamic_programming, objective)
    return None


def _quick_over_orders(instance: Instance, objective: str) -> Prover | None:
    prover = _over_orders(instance, objective)
    if prover is breadth_first.breadth_first:
        is_quick = factorial(len(instance.lines)) * len(instance.columns) <= QUICK_BREADTH_FIRST
    else:
        is_quick = prover is not None and dynamic.order_count(instance) <= QUICK_DYNAMIC
    return prover if is_quick else None
