"""BeamSearch forwards and backwards in several styles, each sweep guided by the one before."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from storysite.solvers.drawing import Drawing, backwards, oriented
from storysite.solvers.greedy.affinity import UNIT
from storysite.solvers.greedy.sweep import BeamOptions, BeamSearch
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import Reduction
from storysite.solvers.solution import Order, restrict
from storysite.solvers.sorting import with_pins


@dataclass(frozen=True)
class SearchBudget:
    """Work is counted in steps of about one candidate crossing, never in seconds."""

    width: int
    sweeps: int
    restart_steps: int  # for each further sweep, made only if the others disagree
    most_steps: int  # a huge story gets a narrower beam, and then fewer sweeps


EFFORTS = {
    1: SearchBudget(32, 2, 0, 50_000_000),
    2: SearchBudget(192, 4, 2_500_000, 130_000_000),
    3: SearchBudget(1024, 12, 25_000_000, 1_500_000_000),
}
NARROWEST = 8
ROOMY_CAST = 16  # from here on, sweeps differ enough that more of them pay
WIDE_CAST = 24  # from here on, a beam fills up with orders that differ only in idle lines


def multistart(reduction: Reduction, rough: Drawing, objective: str, effort: int) -> Iterator[Drawing]:
    """Drawings of the core. A rough one of the whole tells how hard each column is."""
    instance, weights = reduction.core, reduction.weights
    directions = instance, instance.backwards()
    guide: tuple[Order, ...] = ()
    ranks = []
    for number, width in enumerate(_widths(instance, rough, objective, EFFORTS[effort])):
        course = directions[number % 2]
        # Starting where the last sweep ended refines it; starting afresh escapes from it.
        start = course.pinned or (guide[0] if number % 3 and objective == "block" else ())
        drawing = BeamSearch(course, weights, _options(instance, objective, width, number)).run(start, guide)
        guide = drawing.orders[::-1]
        found = oriented(instance, backwards(drawing) if number % 2 else drawing)
        yield from [found] if instance.keeps_pins(found.orders[0]) else with_pins(instance, found)
        ranks.append(found.rank(objective))
        if len(ranks) >= 2 * effort and all(rank in ranks[:-2] for rank in ranks[-2:]):
            return  # both directions only repeat themselves


def variations(reduction: Reduction, model: Drawing, effort: int) -> Iterator[Drawing]:
    """Drawings of the core that keep close to one of the whole, but shun pairwise crossings."""
    instance, weights = reduction.core, reduction.weights
    guide = [restrict(order, instance.present(index)) for index, order in enumerate(model.orders)]
    width = min(_widths(instance, model, "block", EFFORTS[effort]), default=NARROWEST)
    for number, guide_reward in enumerate((UNIT // 2, UNIT // 6)):
        options = replace(_options(instance, "block", width, 0), seed=number, guide_reward=guide_reward)
        yield BeamSearch(instance, weights, options).run(instance.pinned, guide)


def _widths(instance: Instance, rough: Drawing, objective: str, effort: SearchBudget) -> list[int]:
    """The beam's width in each sweep."""
    steps_per_order = 1
    for index, column in enumerate(instance.columns):
        changes = sum(min(len(group) - 1, 4) for group in instance.new_groups(index))
        # A meeting in many runs takes a round for each, with candidates for each.
        changes = max(changes, len(rough.crossings[index]) ** 2 // 2)
        steps_per_order += (changes + len(column.present - instance.present(index - 1))) * len(column.present)
    steps_for_tables = len(instance.columns) * instance.widest**2 // 8

    def affordable(steps: int) -> int:
        return (steps - steps_for_tables) // steps_per_order

    roomy = instance.widest >= ROOMY_CAST
    restarts = effort.sweeps // 2 if effort.restart_steps and (roomy or objective == "pairwise") else 0
    width = max(min(effort.width, affordable(effort.most_steps // (effort.sweeps + restarts))), NARROWEST)
    # A short story can afford a much wider beam.
    widening = min(max(affordable(effort.restart_steps) // width, 1), 4) if roomy else 1
    widths = [width] * effort.sweeps + [widening * width] * restarts
    return widths[: effort.most_steps // (width * steps_per_order + steps_for_tables)]


def _options(instance: Instance, objective: str, width: int, number: int) -> BeamOptions:
    if objective == "pairwise":
        return BeamOptions(
            width, number, UNIT // 100, UNIT // (5, 3, 10)[number % 3], UNIT // 2, merge_idle=False
        )
    # Pairs are priced only enough to choose among orders that are otherwise about as good.
    pair_price = max(UNIT // (max(instance.widest, 1) * (10, 10, 30)[number % 3]), 1)
    merge_idle = instance.widest >= WIDE_CAST and number % 4 < 3
    return BeamOptions(width, number, UNIT, pair_price, UNIT // 16, merge_idle)
