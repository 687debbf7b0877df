"""The default solver: the paper's greedy rule, and above effort 0 a wide search as well."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.interface import Heartbeat, SolverResult, SolverTask, no_limit
from storysite.solvers.reduction import Reduction, reduce
from storysite.story.settings import Settings

if TYPE_CHECKING:
    from storysite.solvers.greedy.multistart import Multistart

LATER_ROUNDS = 3  # at effort 3


def greedy(task: SolverTask) -> SolverResult:
    """Draw any instance, with the quick lower bound."""
    reduction = reduce(task.instance, task.settings.objective)
    return SolverResult(greedy_drawing(reduction, task.settings), lower_bound(reduction.core))


def greedy_drawing(reduction: Reduction, settings: Settings) -> Drawing:
    """The best drawing of the whole that the effort finds."""
    search = GreedySearch(reduction, heuristic_greedy(reduction.whole), settings.objective)
    search.spend(settings.effort)
    return search.best


class GreedySearch:
    """Improves a drawing of the whole. `best` holds good even after `tick` has stopped a method."""

    def __init__(
        self, reduction: Reduction, start: Drawing, objective: str, tick: Heartbeat = no_limit
    ) -> None:
        self._reduction, self._objective, self._tick = reduction, objective, tick
        self.best = self._start = start
        self.rounds = 0  # later ones, made so far

    @cached_property
    def _multistart(self) -> "Multistart":
        from storysite.solvers.greedy.multistart import Multistart  # NumPy is slow to import

        return Multistart(self._reduction, self._start, self._objective, self._tick)

    def spend(self, effort: int) -> None:
        """Go through each effort up to this one, so that a higher one never does worse."""
        for level in range(1, effort + 1):
            if not self.best.blocks:
                return
            self._keep(self._sweeps(level))
            self._reroute(level)

    def go_on(self) -> Iterator[Drawing]:
        """One more round. Yields each drawing that has fewer crossings of the objective's kind."""
        self.rounds += 1
        for drawing in self._multistart.later_round(self.rounds - 1):
            if drawing.cost(self._objective) < self.best.cost(self._objective):
                self.best = self._reduction.restore(drawing)
                yield self.best

    def break_ties(self, effort: int) -> None:
        """For a drawing that was found with only the objective in mind: lessen the other kind of crossing."""
        if self.best.blocks:
            self._keep(self._multistart.tie_breaking())
            self._reroute(max(effort, 1))

    def _sweeps(self, level: int) -> Iterator[Drawing]:
        if level == 1:
            return self._multistart.opening()
        if level == 2:
            return self._multistart.first_round()
        self.rounds = LATER_ROUNDS
        return chain(*map(self._multistart.later_round, range(LATER_ROUNDS)), self._multistart.tie_breaking())

    def _keep(self, drawings: Iterable[Drawing]) -> None:
        for drawing in drawings:
            if drawing.cost(self._objective) < self.best.cost(self._objective):
                self.best = self._reduction.restore(drawing)

    def _reroute(self, level: int) -> None:
        from storysite.solvers.greedy.rerouting import reroute

        found = self._reduction.restore(self._multistart.best)
        found = reroute(self._reduction.whole, found, self._objective, level, self._tick)
        self.best = min(self.best, found, key=lambda drawing: drawing.rank(self._objective))
