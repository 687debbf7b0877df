"""From a story's path to its solution, with warnings and progress on standard error."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from storysite.cli.messages import report
from storysite.publish.sources.config import config_for
from storysite.reader.loading import load
from storysite.solvers.solution import Solution
from storysite.story.columns import make_timeline
from storysite.story.settings import Overrides, resolve
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.render.colors.assignment import RememberedColors


def solve_file(path: Path, flags: Overrides) -> tuple[Timeline, Solution, "RememberedColors"]:
    """Read and solve a story under its site's settings and `flags`. Raises StoryError.

    A steady story starts from its arrangement, which also gives the colours to draw it in.
    """
    from storysite.publish.arrangements.start import starting_point
    from storysite.solvers.dispatch import warnings_for

    config = config_for(path)
    story = load(path, config.catalogue)
    timeline = make_timeline(story, resolve(config.settings, story.settings, flags))
    start = starting_point(timeline)
    report((*config.warnings, *story.warnings, *timeline.warnings, *start.warnings))
    with _progress() as progress:
        solution = start.solve(progress)
    report(warnings_for(timeline, solution))
    return timeline, solution, start.colors


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    """A terminal gets one line that changes and then goes; a log gets a line a step."""
    if not sys.stderr.isatty():
        yield lambda text: click.echo(text, err=True)
        return
    width = shutil.get_terminal_size().columns - 1

    def show(text: str) -> None:
        click.echo(f"\r{text[:width]:<{width}}\r", err=True, nl=False)

    try:
        yield show
    finally:
        show("")
