"""The parent's handle on one worker process."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from storysite.workers.child import Crash, messages, send

# A fresh interpreter, unlike multiprocessing's, never imports the caller's script.
COMMAND = (sys.executable, "-P", "-c", "from storysite.workers.child import main; main()")
KEPT_BYTES = 16 << 20


class WorkerProcess:
    """A fresh interpreter that runs one call at a time. It ends when killed, or when its parent does."""

    def __init__(self, on_message: Callable[["WorkerProcess", object], None]) -> None:
        """`on_message` runs on another thread. The last message is a Crash, when `alive` is false."""
        self.alive = True
        environment = {
            # Otherwise glibc gives back each large array's memory, and the next one must fault it in again.
            **dict.fromkeys(("MALLOC_MMAP_THRESHOLD_", "MALLOC_TRIM_THRESHOLD_"), str(KEPT_BYTES)),
            **os.environ,
            "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
            "OPENBLAS_NUM_THREADS": "1",  # the pool has the cores already
        }
        # In a group of its own, so that Ctrl-C reaches only the parent, which then stops everything.
        self._process = subprocess.Popen(
            COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            process_group=None if os.name == "nt" else 0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._reader = threading.Thread(target=self._read, args=(on_message,), daemon=True)
        self._reader.start()

    def start(self, call: Callable[[], object]) -> None:
        """Run a call that can be pickled. Its notes and then its result go to `on_message`."""
        assert self._process.stdin
        with suppress(OSError):  # it has died, and the reader will say so
            send(self._process.stdin, call)

    def kill(self) -> None:
        """End the process at once, and wait until it has gone."""
        assert self._process.stdin
        self._process.kill()
        with suppress(OSError):
            self._process.stdin.close()
        self._reader.join()

    def _read(self, on_message: Callable[["WorkerProcess", object], None]) -> None:
        assert self._process.stdout
        with self._process.stdout as replies, suppress(Exception):
            for message in messages(replies):
                on_message(self, pickle.loads(message))
        self._process.kill()
        status = self._process.wait()
        self.alive = False
        on_message(self, Crash(f"its process ended with status {status}, perhaps for want of memory"))
