"""Changing files so that a kill, or another build, never finds one half done."""

import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

SCRATCH = ".storysite-writing"  # in a folder that is locked, this one name serves and none pile up
# Seconds. Windows will not replace a file while a browser or a virus scanner has it open.
REPLACE_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4) if sys.platform == "win32" else ()


def replace_file(scratch: Path, path: Path, data: bytes) -> None:
    """Atomically, by way of a file on the same disk that must not exist, and that nobody else uses."""
    try:
        with scratch.open("xb") as file:
            file.write(data)
        path.parent.mkdir(parents=True, exist_ok=True)
        _rename(scratch, path)
    except BaseException:
        scratch.unlink(missing_ok=True)
        raise


def _rename(scratch: Path, path: Path) -> None:
    for pause in REPLACE_PAUSES:
        with suppress(PermissionError):
            scratch.replace(path)
            return
        time.sleep(pause)
    scratch.replace(path)


def lock(folder: Path, on_wait: Callable[[], None]) -> int:
    """Wait for the folder's lock. It lasts until `unlock`, or until the process dies.

    The filelock package would add a file to the published site, and import asyncio for every build.
    """
    descriptor = _try_lock(folder)
    if descriptor is None:
        on_wait()
    while descriptor is None:
        time.sleep(0.05)
        descriptor = _try_lock(folder)
    return descriptor


if sys.platform == "win32":
    # An open file cannot be deleted, so one that can was left by a build that died.
    LOCK = ".storysite-lock"

    def _try_lock(folder: Path) -> int | None:
        with suppress(PermissionError):
            (folder / LOCK).unlink(missing_ok=True)
        try:
            return os.open(folder / LOCK, os.O_CREAT | os.O_EXCL)
        except FileExistsError:
            return None

    def unlock(folder: Path, descriptor: int) -> None:
        os.close(descriptor)
        with suppress(OSError):
            (folder / LOCK).unlink()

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

    def unlock(folder: Path, descriptor: int) -> None:
        os.close(descriptor)
