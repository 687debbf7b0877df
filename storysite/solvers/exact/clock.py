"""How a proof is stopped: by the time limit, or by Ctrl-C."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any

from storysite.solvers.drawing import Drawing
from storysite.solvers.instance import Instance
from storysite.solvers.solution import Stop
from storysite.workers.child import Note, tell
from storysite.workers.process import WorkerProcess

TICK = 0.1  # seconds


class Stopped(Exception):
    def __init__(self, why: Stop) -> None:
        self.why = why


class Clock:
    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds
        self.interrupted = False
        self.on_tick: Callable[[], None] = lambda: None

    @property
    def remaining(self) -> float:
        return 0.0 if self.interrupted else max(self._deadline - time.monotonic(), 0.0)

    def tick(self) -> None:
        """Provers call this often."""
        if self.remaining == 0:
            raise Stopped("interrupt" if self.interrupted else "time_limit")
        self.on_tick()

    @contextmanager
    def catching_ctrl_c(self) -> Iterator[None]:
        """Note the first Ctrl-C for the next tick, so that the best drawing so far survives it."""
        is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if not is_ours or threading.current_thread() is not threading.main_thread():
            yield
            return

        def note(*_: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, signal.default_int_handler)

        signal.signal(signal.SIGINT, note)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def in_child(task: Callable[[Callable[[object], None]], None], tick: Callable[[], None]) -> Iterator[Any]:
    """Yield what a task tells from a child process, until it ends or dies, or `tick` raises.

    HiGHS can spend many seconds without a look at the clock, and CryptoMiniSat takes Ctrl-C for itself.
    """
    inbox: SimpleQueue[object] = SimpleQueue()
    child = WorkerProcess(lambda _, message: inbox.put(message))
    try:
        child.start(partial(task, tell))
        while True:
            tick()
            with suppress(Empty):
                if not isinstance(message := inbox.get(timeout=TICK), Note):
                    return
                yield message.value
    finally:
        child.kill()


# Given a cost that some drawing has, a prover yields drawings and proven bounds. Before it ends, the
# best of each meet, unless the story proves too large for it. Its caller may stop as soon as they do.
Prover = Callable[[Instance, int, Clock], Iterator[Drawing | int]]
