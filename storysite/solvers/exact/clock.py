"""How a search is stopped: by the time limit, or by Ctrl-C."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from storysite.solvers.solution import Stop


class Stopped(Exception):
    """Raised by `Clock.tick`."""

    def __init__(self, why: Stop) -> None:
        self.why = why


class Clock:
    """Counts down from `seconds`, which may be infinite. Ticks stop `reserve` seconds early."""

    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds
        self.interrupted = False
        self.reserve = 0.0

    @property
    def remaining(self) -> float:
        """The seconds that are left."""
        return 0.0 if self.interrupted else max(self._deadline - self.reserve - time.monotonic(), 0.0)

    def tick(self) -> None:
        """Raises `Stopped` if no time is left. Searches call this often."""
        if self.remaining == 0:
            raise Stopped("interrupt" if self.interrupted else "time_limit")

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
