"""Changing files so that a kill, or another build, never finds one half done."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

SCRATCH = ".storysite-writing"


def replace_file(root: Path, path: Path, data: bytes) -> None:
    """Atomically. The caller holds the lock on `root`, so one scratch name serves and none pile up."""
    scratch = root / SCRATCH
    try:
        with scratch.open("xb") as file:
            file.write(data)
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch.replace(path)
    except BaseException:
        scratch.unlink(missing_ok=True)
        raise


def lock(folder: Path, on_wait: Callable[[], None]) -> int:
    """Wait for the folder's lock. It lasts until the descriptor is closed or the process dies."""
    descriptor = _try_lock(folder)
    if descriptor is None:
        on_wait()
    while descriptor is None:
        time.sleep(0.05)
        descriptor = _try_lock(folder)
    return descriptor


if sys.platform == "win32":

    def _try_lock(folder: Path) -> int | None:
        try:
            return os.open(folder / ".storysite-lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            return None

else:
    import fcntl

    def _try_lock(folder: Path) -> int | None:
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            os.close(descriptor)
            return None
        except OSError:
            pass  # some network mounts have no locks, which is no reason not to build there
        return descriptor
