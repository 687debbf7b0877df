"""Start from greedy's drawing, and let provers improve it or show that none is better."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.greedy.solver import break_ties, greedy_drawing
from storysite.solvers.instance import Instance
from storysite.solvers.interface import ProgressLine, SolverResult, SolverTask
from storysite.solvers.reduction import reduce

QUIET_SECONDS = 1.0  # a quick proof needs no progress, and a slow one little

# Like a prover, but given a whole drawing to beat.
Strategy = Callable[[Instance, Drawing, Clock], Iterator[Drawing | int]]


def prove(strategy: Strategy, task: SolverTask) -> SolverResult:
    """The time limit never cuts greedy short, so the result is at least as good as greedy's."""
    instance, settings = task.instance, task.settings
    clock = Clock(settings.time_limit)
    with clock.catching_ctrl_c():
        reduction = reduce(instance)
        guess = task.start or greedy_drawing(reduction, settings, lambda: clock.interrupted)
        incumbent = _Incumbent(guess, lower_bound(reduction.core), settings.objective, task.progress)
        clock.on_tick = incumbent.show
        stopped = None
        try:
            steps = strategy(instance, guess, clock)
            while not incumbent.settled and (finding := next(steps, None)) is not None:
                incumbent.note(finding)
            clock.tick()  # a prover may have given up because of the clock
        except Stopped as stop:
            stopped = stop.why
        best = guess if incumbent.best is guess else break_ties(reduction, incumbent.best, settings)
    return SolverResult(
        best, incumbent.bound, stopped if incumbent.bound < best.cost(settings.objective) else None
    )


@dataclass
class _Incumbent:
    best: Drawing
    bound: int
    objective: str
    progress: ProgressLine

    def __post_init__(self) -> None:
        self._shown, self._shown_at = "", time.monotonic()

    @property
    def settled(self) -> bool:
        return self.bound == self.best.cost(self.objective)

    def note(self, finding: Drawing | int) -> None:
        if isinstance(finding, int):
            self.bound = max(self.bound, finding)
        elif finding.cost(self.objective) < self.best.cost(self.objective):
            self.best = finding

    def show(self) -> None:
        cost = self.best.cost(self.objective)
        text = f"Searching: {cost} {self.objective} crossings so far; at least {self.bound} are needed."
        if text != self._shown and time.monotonic() > self._shown_at + QUIET_SECONDS:
            self._shown, self._shown_at = text, time.monotonic()
            self.progress(text)
