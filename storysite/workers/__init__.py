"""Child processes that can be stopped at any moment, for the exact solvers and for builds."""

import atexit
import gc

YOUNG_OBJECTS = 100_000  # between two looks for garbage; Python's 700 suits programs that make more cycles


def collect_seldom() -> None:
    """Look for garbage seldom, and not at exit. For storysite's own processes, never a caller's."""
    gc.set_threshold(YOUNG_OBJECTS)
    atexit.register(gc.freeze)
