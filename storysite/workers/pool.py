"""A process pool in which a task can be superseded, even in the middle of a C library's search."""

import os
import queue
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from storysite.workers.child import Note
from storysite.workers.process import WorkerProcess

Slot = TypeVar("Slot")
Call = Callable[[], object]
# How long a superseded task may run on. Most end by themselves sooner than a new process could start.
GRACE = 0.4
# A process to stand ready is started only this long after a task, as it would take a core from a short one.
SPARE_DELAY = 0.4
MOST_IDLE = 3


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Priority:
    """A task never waits for one of lower `rank`: it gets a process beyond `jobs` instead."""

    rank: tuple[int, ...]
    order: int  # within a rank, the highest goes first


class Pool(Generic[Slot]):
    """Each slot has at most one task. With `warm_up`, processes run that first, and one stands ready."""

    def __init__(self, jobs: int, priority: Callable[[Slot], Priority], warm_up: Call | None = None) -> None:
        self._jobs = jobs
        self._priority = priority
        self._warm_up = warm_up
        self._messages: queue.SimpleQueue[tuple[WorkerProcess | None, object]] = queue.SimpleQueue()
        self._queued: dict[Slot, Call] = {}
        self._running: dict[WorkerProcess, Slot] = {}
        self._superseded: dict[WorkerProcess, float] = {}  # to when it is killed
        self._warming: set[WorkerProcess] = set()
        self._idle: list[WorkerProcess] = []  # the last has the warmest caches
        self._last: dict[Slot, WorkerProcess] = {}  # to run each task: its caches suit the next run
        self._spare_due = time.monotonic()

    def submit(self, slot: Slot, call: Call) -> None:
        """Queue a call in place of the slot's last. It starts during a `wait`."""
        self.cancel(slot)
        self._queued[slot] = call

    def cancel(self, slot: Slot) -> None:
        """Drop the slot's task. If it is running, it is killed after `GRACE`."""
        self._queued.pop(slot, None)
        for process in [process for process, its in self._running.items() if its == slot]:
            del self._running[process]
            self._superseded[process] = time.monotonic() + GRACE

    def wake(self) -> None:
        """End the current `wait`, from any thread."""
        self._messages.put((None, None))

    def wait(self, timeout: float) -> tuple[Slot, object] | None:
        """The next result, or Note, of a task that still counts."""
        self._kill_overdue()
        self._dispatch()
        try:
            process, message = self._messages.get(timeout=timeout)
        except queue.Empty:
            return None
        if process is None:
            return None
        reply = (self._running[process], message) if process in self._running else None
        if not isinstance(message, Note):
            self._release(process)
        return reply

    def close(self) -> None:
        """Kill every process."""
        for process in self._processes():
            self._kill(process)

    def _dispatch(self) -> None:
        priorities = {slot: self._priority(slot) for slot in self._queued}
        taken = [self._priority(slot).rank for slot in self._running.values()]
        lacking = 0
        for slot in sorted(priorities, key=lambda s: (priorities[s].rank, priorities[s].order), reverse=True):
            rank = priorities[slot].rank
            # One superseded task is overlooked, so that a save starts at once but a burst piles up nothing.
            if sum(other >= rank for other in taken) + max(len(self._superseded) - 1, 0) >= self._jobs:
                break
            taken.append(rank)
            if not self._idle and not self._warm_up:
                self._spawn()
            if self._idle:
                process = self._last[slot] if self._last.get(slot) in self._idle else self._idle[-1]
                self._idle.remove(process)
                self._running[process], self._last[slot] = slot, process
                process.start(self._queued.pop(slot))
                self._spare_due = time.monotonic() + SPARE_DELAY
            else:
                lacking += 1
        if self._warm_up and self._spare_due <= time.monotonic():
            lacking += 1
        for _ in range(lacking - len(self._idle) - len(self._warming) - len(self._superseded)):
            self._spawn()
        if not self._queued and len(self._idle) > MOST_IDLE:
            self._kill(self._idle[0])

    def _spawn(self) -> None:
        process = WorkerProcess(lambda *reply: self._messages.put(reply))
        if self._warm_up:
            self._warming.add(process)
            process.start(self._warm_up)
        else:
            self._idle.append(process)

    def _release(self, process: WorkerProcess) -> None:
        if process not in self._processes():
            return
        if process.alive:
            self._forget(process)
            self._idle.append(process)
            return
        if process in self._warming:
            self._warm_up = None  # or a broken installation would start processes for ever
        self._kill(process)

    def _kill_overdue(self) -> None:
        for process in [process for process, end in self._superseded.items() if end < time.monotonic()]:
            self._kill(process)

    def _kill(self, process: WorkerProcess) -> None:
        self._forget(process)
        process.kill()

    def _forget(self, process: WorkerProcess) -> None:
        self._running.pop(process, None)
        self._superseded.pop(process, None)
        self._warming.discard(process)
        self._idle = [other for other in self._idle if other is not process]

    def _processes(self) -> list[WorkerProcess]:
        return [*self._running, *self._superseded, *self._warming, *self._idle]
