"""A worker process: it runs the pickled calls on its standard input, and dies when that closes."""

import gc
import os
import pickle
import queue
import threading
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from storysite.story.problems import StoryError
from storysite.workers import collect_seldom

IDLE = 0.3  # seconds without a call


@dataclass(frozen=True)
class Note:
    """What a task tells while it runs."""

    value: Any


@dataclass(frozen=True)
class Crash:
    """A task ended in a way that is no fault of the input."""

    reason: str

    @classmethod
    def of(cls, error: BaseException) -> "Crash":
        """Describe a caught exception in one line."""
        if isinstance(error, MemoryError):
            return cls("there was not enough memory")
        frame = traceback.extract_tb(error.__traceback__)[-1]
        return cls(f"{error!r} in {frame.name}, line {frame.lineno} of {frame.filename}")


_replies: IO[bytes] | None = None


def send(pipe: IO[bytes], value: object) -> None:
    """Write one pickled value, with its length first."""
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    pipe.writelines((len(data).to_bytes(8), data))
    pipe.flush()


def messages(pipe: IO[bytes]) -> Iterator[bytes]:
    """The values that `send` wrote, still pickled, until the pipe closes."""
    while len(size := pipe.read(8)) == 8:
        data = pipe.read(int.from_bytes(size))
        if len(data) < int.from_bytes(size):
            return
        yield data


def tell(value: object) -> None:
    """Send the parent a `Note` from inside a task. Outside a worker, this does nothing."""
    _reply(Note(value))


def main() -> None:
    """Answer each call with its result, its `StoryError` or a `Crash`."""
    global _replies
    collect_seldom()
    # The pipes move aside, so that nothing which a library prints or reads can get into them.
    requests, _replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, calls.put), daemon=True).start()
    while True:
        _reply(_run(_next_call(calls)))


def _next_call(calls: queue.SimpleQueue[bytes]) -> bytes:
    """Garbage is collected while the worker is idle, so that it seldom falls due in the middle of a task."""
    try:
        return calls.get(timeout=IDLE)
    except queue.Empty:
        gc.collect()
        return calls.get()


def _listen(requests: IO[bytes], accept: Callable[[bytes], None]) -> None:
    """On a thread, so that a worker deep in a search still notices that its parent has died."""
    for message in messages(requests):
        accept(message)
    os._exit(0)


def _run(call: bytes) -> object:
    try:
        return pickle.loads(call)()
    except StoryError as error:
        return error
    except (Exception, KeyboardInterrupt) as error:
        return Crash.of(error)


def _reply(value: object) -> None:
    if _replies is not None:
        try:
            send(_replies, value)
        except OSError:
            os._exit(0)
