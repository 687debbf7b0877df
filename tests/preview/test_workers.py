"""What workers do besides their tasks must not take a core from a save."""

import gc
import os
import queue
import threading
import weakref
from contextlib import closing

import pytest

from storysite.workers import child, pool
from tests.builds.tools import until


@pytest.fixture
def started(monkeypatch):
    """The pool's processes, which finish their warm-up at once and never a task."""
    processes = []

    class Process:
        alive = True

        def __init__(self, on_message):
            self.on_message = on_message
            processes.append(self)

        def start(self, call):
            if call is dict:
                self.on_message(self, {})

    monkeypatch.setattr(pool, "WorkerProcess", Process)
    return processes


@pytest.mark.parametrize(("delay", "count"), [(3600, 2), (0, 3)])
def test_a_spare_process_is_started_only_once_the_tasks_have_lasted(started, monkeypatch, delay, count):
    monkeypatch.setattr(pool, "SPARE_DELAY", delay)
    workers = pool.Pool(2, lambda slot: pool.Priority((0,), 0), warm_up=dict)
    workers.submit("page", list)
    workers.wait(0)
    assert len(started) == 2  # the first spare does not wait
    workers.submit("view", list)
    for _ in range(5):
        workers.wait(0)
    assert len(started) == count


def test_a_task_goes_back_to_the_process_that_ran_it_last():
    def process_ids(*slots):
        for slot in slots:
            workers.submit(slot, os.getpid)
        return dict(until(lambda: workers.wait(0.1)) for _ in slots)

    with closing(pool.Pool(2, lambda slot: pool.Priority((0,), 0))) as workers:
        first = process_ids("page", "view")
        assert first["page"] != first["view"]
        for slot in ("page", "view", "page"):
            assert process_ids(slot) == {slot: first[slot]}


def test_an_idle_worker_collects_its_garbage(monkeypatch):
    def cycle():
        pass

    monkeypatch.setattr(child, "IDLE", 0)
    calls = queue.SimpleQueue()
    give_up = threading.Timer(30, calls.put, [b"not collected"])
    cycle.itself = cycle
    weakref.finalize(cycle, calls.put, b"collected")
    gc.disable()
    try:
        del cycle
        give_up.start()
        assert child._next_call(calls) == b"collected"
    finally:
        gc.enable()
        give_up.cancel()
