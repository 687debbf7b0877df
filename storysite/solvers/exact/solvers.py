"""The solvers that prove: which prover each runs, and which stories each takes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import factorial, inf

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact import columnwise, deepening, furthest, ilp, sat
from storysite.solvers.exact.clock import Clock, Prover
from storysite.solvers.exact.driver import prove
from storysite.solvers.exact.strategies import FEW_CROSSINGS, by_windows, directly
from storysite.solvers.greedy import greedy
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce
from storysite.solvers.task import BLOCK_ONLY, NO_LASTING, Outcome, Progress
from storysite.story.settings import Settings

TINY_CAST = 7  # up to here, the search over orders is quick whatever the crossings
# `auto` proves what takes a few seconds at most. Work is orders times columns.
AUTO_WORK_FURTHEST = 50_000_000
AUTO_WORK_COLUMNWISE = 5_000_000


def exact(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    objective = settings.objective

    def suitable(part: Instance, ceiling: int, clock: Clock) -> Iterator[Drawing | int]:
        prover = _over_orders(part, objective)
        if prover is None or (objective == "block" and ceiling <= FEW_CROSSINGS and part.widest > TINY_CAST):
            prover = sat.sat if objective == "block" else ilp.ilp
        return prover(part, ceiling, clock)

    # The search over orders and the integer program raise the bound as they go, so they need no windows.
    gradual = _over_orders(_searched(instance, objective), objective) or (
        objective == "pairwise" and ilp.fits(instance)
    )
    strategy = directly if gradual else by_windows
    return prove(partial(strategy, suitable, objective), instance, settings, progress)


def auto(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    searched = _searched(instance, settings.objective)
    prover = _over_orders(searched, settings.objective)
    if prover is furthest.furthest:
        quick = factorial(len(searched.lines)) * len(searched.columns) <= AUTO_WORK_FURTHEST
    else:
        quick = prover is not None and columnwise.order_count(searched) <= AUTO_WORK_COLUMNWISE
    return (exact if quick else greedy)(instance, replace(settings, time_limit=inf), progress)


def fpt(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    prover = _over_orders(_searched(instance, settings.objective), settings.objective)
    assert prover is not None  # else refused
    # A wide greedy search would take longer than this whole proof.
    settings = replace(settings, effort=min(settings.effort, 1))
    return prove(partial(directly, prover, settings.objective), instance, settings, progress)


def fpt_obstacle(instance: Instance, objective: str) -> str:
    searched = _searched(instance, objective)
    if _over_orders(searched, objective):
        return ""
    most = columnwise.MOST_AT_ONCE[objective]
    if searched.widest > most:
        return f"it takes {most} lines at once, and has {searched.widest} to order here"
    return f"it has too many columns with {searched.widest} lines to order"


def by_deepening(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    return prove(partial(directly, deepening.deepening, "block"), instance, settings, progress)


def deepening_obstacle(instance: Instance, objective: str) -> str:
    if objective != "block":
        return BLOCK_ONLY
    core = reduce(instance).core
    if core.has_lasting:
        return NO_LASTING
    if len(core.lines) > deepening.MOST_LINES:
        return f"it takes {deepening.MOST_LINES} lines, and has {len(core.lines)} to order here"
    return ""


def by_sat(instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    return prove(partial(by_windows, sat.sat, "block"), instance, settings, progress)


def sat_obstacle(instance: Instance, objective: str) -> str:
    if objective != "block":
        return BLOCK_ONLY
    core = reduce(instance).core
    if core.triple_count * max(lower_bound(core), 1) > sat.MOST_TRIPLES:
        return "its formula for so many lines and crossings would not fit in memory"
    return ""


def _searched(instance: Instance, objective: str) -> Instance:
    return reduce(instance).core if objective == "block" else instance


def _over_orders(instance: Instance, objective: str) -> Prover | None:
    """The search over all orders that can take the instance, if one can."""
    few_lines = len(instance.lines) <= min(furthest.MOST_LINES, instance.widest + 2)
    if objective == "block" and few_lines and not instance.has_lasting:
        return furthest.furthest
    narrow = instance.widest <= columnwise.MOST_AT_ONCE[objective]
    if narrow and columnwise.order_count(instance) <= columnwise.MOST_ORDERS:
        return partial(columnwise.columnwise, objective)
    return None
