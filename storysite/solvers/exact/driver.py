"""Start from greedy's drawing, and let provers improve it or show that none is better."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.greedy import best_guess, tidied
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce
from storysite.solvers.task import Outcome, Progress
from storysite.story.settings import Settings

QUIET_SECONDS = 1.0  # a quick proof needs no progress, and a slow one little

# Like a prover, but given a whole drawing to beat.
Strategy = Callable[[Instance, Drawing, Clock], Iterator[Drawing | int]]


def prove(strategy: Strategy, instance: Instance, settings: Settings, progress: Progress) -> Outcome:
    """The time limit never cuts greedy short, so the result is at least as good as greedy's."""
    clock = Clock(settings.time_limit)
    with clock.catching_ctrl_c():
        reduction = reduce(instance)
        guess = best_guess(reduction, settings, lambda: clock.interrupted)
        standing = _Standing(guess, lower_bound(reduction.core), settings.objective, progress)
        clock.on_tick = standing.show
        stopped = None
        try:
            steps = strategy(instance, guess, clock)
            while not standing.settled and (news := next(steps, None)) is not None:
                standing.note(news)
            clock.tick()  # a prover may have given up because of the clock
        except Stopped as stop:
            stopped = stop.why
        best = guess if standing.best is guess else tidied(reduction, standing.best, settings)
    return Outcome(best, standing.bound, stopped if standing.bound < best.cost(settings.objective) else None)


@dataclass
class _Standing:
    best: Drawing
    bound: int
    objective: str
    progress: Progress

    def __post_init__(self) -> None:
        self._shown, self._shown_at = "", time.monotonic()

    @property
    def settled(self) -> bool:
        return self.bound == self.best.cost(self.objective)

    def note(self, news: Drawing | int) -> None:
        if isinstance(news, int):
            self.bound = max(self.bound, news)
        elif news.cost(self.objective) < self.best.cost(self.objective):
            self.best = news

    def show(self) -> None:
        cost = self.best.cost(self.objective)
        text = f"Searching: {cost} {self.objective} crossings so far; at least {self.bound} are needed."
        if text != self._shown and time.monotonic() > self._shown_at + QUIET_SECONDS:
            self._shown, self._shown_at = text, time.monotonic()
            self.progress(text)
