"""Start from greedy's drawing, and work on it and on the lower bound until they meet or time is up."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import partial
from math import inf
from queue import Empty, SimpleQueue

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.exact.proving import Finding
from storysite.solvers.greedy.rule import heuristic_greedy
from storysite.solvers.greedy.solver import GreedySearch
from storysite.solvers.instance import Instance
from storysite.solvers.interface import ProgressLine, SolverResult, SolverTask
from storysite.solvers.reduction import reduce
from storysite.workers.child import Crash, Note, tell
from storysite.workers.process import WorkerProcess

QUIET_SECONDS = 1.0  # a quick proof needs no progress, and a slow one little
WAIT = 0.05  # seconds between two looks at the clock
TIE_BREAKING = 0.05  # the share of the time limit that is kept for it
IDLE_ROUNDS = 24  # without a better drawing, after which the search for one ends

# Like a prover, but given the core of a story and a drawing to beat.
Strategy = Callable[[Instance, Drawing, Clock], Iterator[Finding]]


def prove(strategy: Strategy, task: SolverTask) -> SolverResult:
    """Run a strategy in this process. It must look at the clock often."""
    proof = _Proof(task)
    return proof.run(partial(proof.alone, strategy))


def prove_while_improving(strategy: Strategy, task: SolverTask) -> SolverResult:
    """Run a strategy in a child process, while this one goes on with greedy's search.

    A child can be stopped at any moment. HiGHS can spend many seconds without a look at the clock, and
    CryptoMiniSat takes Ctrl-C for itself.
    """
    proof = _Proof(task)
    with closing(_ProverProcess(strategy, task.progress)) as child:
        return proof.run(partial(proof.alongside, child))


class _Settled(Exception):
    """The bound has met the drawing."""


class _Proof:
    def __init__(self, task: SolverTask) -> None:
        self._task, self._objective = task, task.settings.objective
        self._clock = Clock(task.settings.time_limit)
        self._child: _ProverProcess | None = None
        self._provers_best: Drawing | None = None
        self._shown, self._shown_at = "", time.monotonic()

    def run(self, work: Callable[[], None]) -> SolverResult:
        task, stopped = self._task, None
        with self._clock.catching_ctrl_c():
            self._reduction = reduction = reduce(task.instance, self._objective)
            self._bound = lower_bound(reduction.core)
            start = task.start or heuristic_greedy(task.instance)
            self._search = GreedySearch(reduction, start, self._objective, self._tick)
            self._is_greedy = True
            try:
                self._search.spend(0 if task.start else task.settings.effort)
                start, self._is_greedy = self._search.best, False
                self._tick()
                work()
            except _Settled:
                pass
            except Stopped as stop:
                stopped = stop.why
            best = self._best()
            if best is not start and not self._is_greedy:
                best = self._ties_broken(best)
        return SolverResult(best, self._bound, stopped if self._bound < best.cost(self._objective) else None)

    def alone(self, strategy: Strategy) -> None:
        for finding in strategy(self._reduction.core, self._core_drawing(), self._clock):
            self._note(finding)
            self._tick()

    def alongside(self, child: "_ProverProcess") -> None:
        self._child = child
        child.start(self._reduction.core, self._core_drawing())
        # A round is finished even if the prover has a drawing, so that the quicker process does not decide
        # which of two equally good ones is kept.
        idle_rounds = 0
        while child.is_running or idle_rounds < IDLE_ROUNDS:
            if idle_rounds < IDLE_ROUNDS:
                idle_rounds += 1
                for _ in self._search.go_on():
                    idle_rounds, self._clock.reserve = 0, self._reserve()
            else:
                self._note(child.finding(WAIT))
            self._tick()
            if self._bound == self._best().cost(self._objective):
                return

    def _core_drawing(self) -> Drawing:
        """It is cheaper than the whole's if a follower has a crossing of its own there."""
        drawing = self._reduction.narrow(self._search.best)
        if drawing.cost(self._objective) < self._search.best.cost(self._objective):
            self._note(drawing)
        return drawing

    def _tick(self) -> None:
        while self._child and (finding := self._child.finding(0)) is not None:
            self._note(finding)
        if not self._is_greedy and self._bound == self._search.best.cost(self._objective):
            raise _Settled
        self._clock.tick()
        if time.monotonic() > self._shown_at + QUIET_SECONDS:
            cost = self._best().cost(self._objective)
            text = f"Searching: {cost} {self._objective} crossings so far; at least {self._bound} are needed."
            if text != self._shown:
                self._task.progress(text)
            self._shown, self._shown_at = text, time.monotonic()

    def _note(self, finding: Finding | None) -> None:
        if isinstance(finding, int):
            self._bound = max(self._bound, finding)
        elif finding:
            self._provers_best, self._clock.reserve = self._reduction.restore(finding), self._reserve()

    def _best(self) -> Drawing:
        drawings = filter(None, (self._search.best, self._provers_best))
        return min(drawings, key=lambda drawing: drawing.cost(self._objective))

    def _reserve(self) -> float:
        limit = self._task.settings.time_limit
        return TIE_BREAKING * limit if limit < inf else 0

    def _ties_broken(self, drawing: Drawing) -> Drawing:
        if self._child:
            self._child.close()
        self._clock.reserve = 0
        search = GreedySearch(self._reduction, drawing, self._objective, self._clock.tick)
        with suppress(Stopped):
            search.break_ties(self._task.settings.effort)
        return search.best


class _ProverProcess:
    """Starts at once, so that it has done its imports by the time that greedy's drawing is there."""

    def __init__(self, strategy: Strategy, progress: ProgressLine) -> None:
        self._strategy, self._progress = strategy, progress
        self.is_running = True
        self._inbox: SimpleQueue[object] = SimpleQueue()
        self._process = WorkerProcess(lambda _, message: self._inbox.put(message))
        self._process.start(partial(_warm_up, strategy))

    def start(self, instance: Instance, drawing: Drawing) -> None:
        self._process.start(partial(_tell_findings, self._strategy, instance, drawing))

    def finding(self, timeout: float) -> Finding | None:
        """The next one, if it comes in time. A crash, most likely for want of memory, counts as the end."""
        with suppress(Empty):
            while (message := self._inbox.get(timeout=timeout)) == "ready":
                pass
            if isinstance(message, Note):
                finding: Finding = message.value
                return finding
            if isinstance(message, Crash) and self.is_running:
                self._progress(f"The proof has stopped: {message.reason}.")
            self.is_running = False
        return None

    def close(self) -> None:
        self._process.kill()


def _warm_up(strategy: Strategy) -> str:
    """Unpickling the strategy has imported its modules."""
    return "ready"


def _tell_findings(strategy: Strategy, instance: Instance, drawing: Drawing) -> None:
    for finding in strategy(instance, drawing, Clock(inf)):
        tell(finding)
