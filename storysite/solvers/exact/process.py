"""Run a compiled solver in a process of its own, which can be stopped at any moment.

HiGHS can spend many seconds without a look at the clock. CryptoMiniSat takes Ctrl-C for itself,
and says so on standard output.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, TypeVar

News = TypeVar("News")
COMMAND = (sys.executable, "-P", "-c", f"from {__name__} import serve; serve()")
PATIENCE = 0.1  # seconds between two ticks
NEW_GROUP = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)


def news_from(task: Callable[[Callable[[News], None]], None], tick: Callable[[], None]) -> Iterator[News]:
    """Yields what the task tells, until it ends or dies, or `tick` raises."""
    inbox: SimpleQueue[tuple[News, ...]] = SimpleQueue()
    with subprocess.Popen(
        COMMAND,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        start_new_session=True,  # out of reach of the terminal's Ctrl-C, as is a new group on Windows
        creationflags=NEW_GROUP,
    ) as child:
        talk = Thread(target=_talk, args=(child.stdin, child.stdout, task, inbox.put), daemon=True)
        talk.start()
        try:
            while True:
                tick()
                with suppress(Empty):
                    if not (message := inbox.get(timeout=PATIENCE)):
                        return
                    yield message[0]
        finally:
            child.kill()
            talk.join()


def _talk(requests: IO[bytes], replies: IO[bytes], task: object, deliver: Callable[[object], None]) -> None:
    with suppress(OSError, EOFError, pickle.UnpicklingError), requests:
        pickle.dump(task, requests)
        requests.flush()
        while True:
            deliver((pickle.load(replies),))
    deliver(())


def serve() -> None:
    """The other process. It ends when its parent does, since that closes its input."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

    def tell(news: object) -> None:
        pickle.dump(news, replies)
        replies.flush()

    with suppress(BrokenPipeError, EOFError, MemoryError, pickle.UnpicklingError):
        task = pickle.load(sys.stdin.buffer)
        Thread(target=lambda: (os.read(0, 1), os._exit(0)), daemon=True).start()
        task(tell)
    os._exit(0)
