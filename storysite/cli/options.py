"""The flags that give settings, one for each declared setting."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from storysite.story.settings import (
    NONE,
    SETTINGS,
    Choice,
    Notation,
    Overrides,
    Seconds,
    Setting,
    Switch,
    WholeNumber,
    check_overrides,
)

Function = TypeVar("Function", bound=Callable[..., Any])


class RangeOrNone(click.IntRange):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return value if value == NONE else super().convert(value, param, ctx)


def setting_flags(command: Function) -> Function:
    """Add a flag a setting. The command takes them as `**flags` and calls `given(flags)`."""
    for setting in reversed(SETTINGS.values()):
        command = _flag(setting)(command)
    return command


def given(flags: Overrides) -> Overrides:
    """The settings among a command's flags that were given, checked."""
    try:
        return check_overrides(flags)
    except ValueError as error:
        raise click.UsageError(f"{error}.") from error


def _flag(setting: Setting) -> Callable[[Function], Function]:
    word = setting.name.replace("_", "-")
    flag = f"--{word}"
    details: dict[str, Any]
    match setting.domain:
        case Choice(options):
            details = {"type": click.Choice(options)}
        case WholeNumber(low, high):
            details = {
                "type": (RangeOrNone if setting.optional else click.IntRange)(low, high),
                "metavar": "N",
            }
        case Seconds():
            details = {"type": click.FloatRange(0, min_open=True), "metavar": "SECONDS"}
        case Switch():
            flag, details = f"{flag}/--no-{word}", {"default": None}
        case Notation():
            details = {"metavar": word.upper()}
    return click.option(flag, help=setting.help, **details)
