"""A solution in terms of names, which still means something after the story has changed."""

from collections.abc import Iterable
from dataclasses import dataclass

from storysite.solvers.solution import Crossing, Solution
from storysite.story.timeline import Timeline

Names = tuple[str, ...]
Casts = tuple[Names, ...]  # a column's meetings, in sorted order


@dataclass(frozen=True)
class ArrangedColumn:
    """One column, or the left edge of a story with a `start_order`, which has no casts."""

    casts: Casts
    order: Names
    crossings: tuple[Crossing, ...] = ()  # those that lead here


@dataclass(frozen=True)
class Arrangement:
    """The order of the lines in each column, and what it was made for."""

    objective: str
    columns: tuple[ArrangedColumn, ...]


def arrangement_of(timeline: Timeline, solution: Solution) -> Arrangement:
    """Name the lines of a solution of this timeline."""
    names = [character.name for character in timeline.characters]
    orders, crossings = solution.orders, solution.crossings
    if _has_edge(timeline):
        orders, crossings = (solution.start, *orders), ((), *crossings)
    named = (tuple(names[line] for line in order) for order in orders)
    return Arrangement(solution.objective, tuple(map(ArrangedColumn, casts_of(timeline), named, crossings)))


def casts_of(timeline: Timeline) -> list[Casts]:
    """The casts in each column of the timeline's instance."""
    casts = [[timeline.characters[line].name for line in meeting.cast] for meeting in timeline.meetings]
    edge: list[Casts] = [()] if _has_edge(timeline) else []
    return edge + [sorted_casts(casts[index] for index in column.meetings) for column in timeline.columns]


def sorted_casts(casts: Iterable[Iterable[str]]) -> Casts:
    """The one form of a column's casts, however the author ordered the names."""
    return tuple(sorted(tuple(sorted(cast)) for cast in casts))


def _has_edge(timeline: Timeline) -> bool:
    """Whether the instance starts with a column of its own for the pinned lines."""
    return bool(timeline.start_order) and len(timeline.columns[0].present) > 1
