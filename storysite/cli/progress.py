"""A build's progress bar and its summary."""

import shutil
import sys
import time

import click

from storysite.cli.messages import count
from storysite.publish.build import BuildProgress
from storysite.publish.scheduler.rounds import BuildRound, StoryOutcome

BAR_WIDTH = 24
DELAY = 0.35  # seconds; a bar that is gone sooner is only a flicker


class ProgressBar:
    """One line on a terminal's standard error, gone when the work is. Elsewhere, nothing."""

    def __init__(self) -> None:
        self._shown = ""
        self._since: float | None = None

    def show(self, progress: BuildProgress) -> None:
        """Draw the bar, once the work has lasted long enough to need one."""
        self._since = self._since or time.monotonic()
        if not sys.stderr.isatty() or time.monotonic() < self._since + DELAY:
            return
        width = BAR_WIDTH // 3 if progress.note else BAR_WIDTH  # leave room for the solver's word
        filled = width * progress.done // max(progress.total, 1)
        bar = f"[{'#' * filled:-<{width}}] {progress.done}/{progress.total}  " if progress.total > 1 else ""
        self._write(bar + (progress.note or ("" if bar else "Building")))

    def close(self) -> None:
        """Clear the line. The next `show` starts a new bar."""
        self._write("")
        self._since = None

    def _write(self, line: str) -> None:
        line = line[: shutil.get_terminal_size().columns - 1]
        if line != self._shown:
            click.echo(f"\r{line}\x1b[K", err=True, nl=False)
            self._shown = line


def say_waiting() -> None:
    """Say why a build does not start."""
    click.echo("Waiting for another build of the same folder to end", err=True)


def build_summary(round_: BuildRound) -> str:
    """Like `Built 2 stories in 0.4 s (5 unchanged, 1 failed)`."""
    built = len(round_.having("built") + round_.having("drafted"))
    others: tuple[StoryOutcome, ...] = ("unchanged", "removed", "failed")
    counts = ", ".join(f"{len(stems)} {outcome}" for outcome in others if (stems := round_.having(outcome)))
    return f"Built {count(built, 'story', 'stories')} in {duration(round_.seconds)}" + (
        f" ({counts})" if counts else ""
    )


def duration(seconds: float) -> str:
    """Like `0.25 s` or `12.5 s`."""
    return f"{max(seconds, 0.01):.2f} s" if seconds < 1 else f"{seconds:.1f} s"
