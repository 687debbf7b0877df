"""Building after every save, until interrupted."""

import queue
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Protocol

from storysite.preview.watcher import Watcher
from storysite.publish.scheduler.rounds import BuildRound
from storysite.publish.scheduler.scheduler import TICK, Scheduler
from storysite.publish.scheduler.stories import crash_problem
from storysite.publish.sources.inputs import Inputs
from storysite.story.problems import Problem
from storysite.workers.child import Crash


class Listener(Protocol):
    """Whoever shows the author what the loop does."""

    def notice(self, text: str) -> None: ...

    def problems(self, problems: Sequence[Problem]) -> None: ...

    def stepped(self, scheduler: Scheduler, ended: Sequence[BuildRound]) -> None: ...


def keep_building(
    directory: Path, scheduler: Scheduler, read: Callable[[], Inputs], listener: Listener, poll: bool
) -> None:
    """Give the scheduler what `read` returns after each save. Ends only by KeyboardInterrupt."""
    saves: queue.SimpleQueue[Inputs] = queue.SimpleQueue()

    def fault(error: Exception) -> Problem:
        return crash_problem(str(directory), Crash.of(error))

    def read_safely() -> Inputs:
        try:
            return read()
        except Exception as error:
            return Inputs(None, None, (fault(error),))

    def accept(inputs: Inputs) -> None:
        saves.put(inputs)
        scheduler.wake()

    last = None
    told: set[Problem] = set()  # since the last save
    with closing(scheduler), closing(Watcher(directory, read_safely, accept, listener.notice, poll)):
        while True:
            ended = []
            try:
                inputs = _latest(saves)
                if inputs and (inputs != last or scheduler.published.retry):
                    told.clear()
                    scheduler.update(last := inputs)
                else:
                    ended = scheduler.step()
            except Exception as error:  # even a fault of ours must not cost the author a restart
                scheduler.published.fresh.append(fault(error))
                time.sleep(TICK)
            news = [problem for problem in dict.fromkeys(scheduler.published.fresh) if problem not in told]
            scheduler.published.fresh.clear()
            told.update(news)
            if news:
                listener.problems(news)
            listener.stepped(scheduler, ended)


def _latest(saves: queue.SimpleQueue[Inputs]) -> Inputs | None:
    latest = None
    with suppress(queue.Empty):
        while True:
            latest = saves.get_nowait()
    return latest
