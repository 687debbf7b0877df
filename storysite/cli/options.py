"""The flags that give settings."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from storysite.story.settings import LIFESPANS, OBJECTIVES, SOLVERS, Overrides, check_overrides

Function = TypeVar("Function", bound=Callable[..., Any])

SECONDS = click.FloatRange(0, min_open=True)
FLAGS = (
    click.option("--solver", type=click.Choice(SOLVERS), help="How to order the lines."),
    click.option("--objective", type=click.Choice(OBJECTIVES), help="Which crossings to minimise."),
    click.option("--effort", type=click.IntRange(0, 3), metavar="N", help="How widely greedy searches."),
    click.option("--time-limit", type=SECONDS, metavar="SECONDS", help="For the exact solvers."),
    click.option("--lifespans", type=click.Choice(LIFESPANS), help="How long each line runs."),
    click.option(
        "--min-meetings", type=click.IntRange(1), metavar="N", help="Leave out characters with fewer."
    ),
)


def setting_flags(command: Function) -> Function:
    """Add a flag a setting. The command takes them as `**flags` and calls `given(flags)`."""
    for flag in reversed(FLAGS):
        command = flag(command)
    return command


def given(flags: Overrides) -> Overrides:
    try:
        return check_overrides(flags)
    except ValueError as error:
        raise click.UsageError(f"{error}.") from error
