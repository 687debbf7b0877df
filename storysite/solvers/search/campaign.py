"""Sweep forwards and backwards in several styles, each sweep guided by the one before."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from storysite.solvers.drawing import Drawing, backwards, oriented
from storysite.solvers.instance import Instance
from storysite.solvers.search.affinity import UNIT
from storysite.solvers.search.sweep import Style, Sweep
from storysite.solvers.solution import Order


@dataclass(frozen=True)
class Effort:
    """Work is counted in steps of about one candidate crossing, never in seconds."""

    width: int
    sweeps: int
    least_steps: int  # a short story gets more sweeps
    most_steps: int  # a huge one gets a narrower beam, and then fewer sweeps


EFFORTS = {
    1: Effort(32, 2, 0, 50_000_000),
    2: Effort(256, 6, 2_000_000, 150_000_000),
    3: Effort(1024, 16, 40_000_000, 1_500_000_000),
}
NARROWEST = 8
WIDE_CAST = 24  # from here on, a beam fills up with orders that differ only in idle lines


def campaign(instance: Instance, bulk: Mapping[int, int], objective: str, effort: int) -> Iterator[Drawing]:
    width, sweeps = _budget(instance, EFFORTS[effort])
    directions = instance, instance.backwards()
    guide: tuple[Order, ...] = ()
    ranks = []
    for number in range(sweeps):
        course = directions[number % 2]
        # Starting where the last sweep ended refines it; starting afresh escapes from it.
        start = course.pinned or (guide[0] if number % 3 and objective == "block" else ())
        drawing = Sweep(course, bulk, _style(instance, objective, width, number)).run(start, guide)
        guide = drawing.orders[::-1]
        found = oriented(instance, backwards(drawing) if number % 2 else drawing)
        if instance.keeps_pins(found.orders[0]):  # a backward sweep may serve only as a guide
            yield found
        ranks.append(found.rank(objective))
        if len(ranks) >= 2 * effort and all(rank in ranks[:-2] for rank in ranks[-2:]):
            return  # both directions only repeat themselves


def _budget(instance: Instance, effort: Effort) -> tuple[int, int]:
    """The beam's width and the number of sweeps."""
    steps_per_order = 1
    for index, column in enumerate(instance.columns):
        settled = instance.columns[index - 1].groups if index else ()
        changes = sum(min(len(group) - 1, 4) for group in column.groups if group not in settled)
        steps_per_order += (changes + len(column.present - instance.present(index - 1))) * len(column.present)
    steps_for_tables = len(instance.columns) * instance.widest**2 // 8
    affordable = (effort.most_steps // effort.sweeps - steps_for_tables) // steps_per_order
    width = max(min(effort.width, affordable), NARROWEST)
    steps = width * steps_per_order + steps_for_tables
    wanted = min(max(effort.sweeps, effort.least_steps // steps), 2 * effort.sweeps)
    return width, min(wanted, effort.most_steps // steps)


def _style(instance: Instance, objective: str, width: int, number: int) -> Style:
    if objective == "pairwise":
        return Style(width, number, UNIT // 100, UNIT // (5, 3, 10)[number % 3], UNIT // 2, far_sighted=False)
    # Pairs are priced only enough to choose among orders that are otherwise about as good.
    pair_price = max(UNIT // (instance.widest * (10, 10, 30)[number % 3]), 1)
    far_sighted = instance.widest >= WIDE_CAST and number % 4 < 3
    return Style(width, number, UNIT, pair_price, UNIT // 16, far_sighted)
