"""Problems, as the terminal shows them."""

import os
import unicodedata
from collections.abc import Iterable

import click

from storysite.story.problems import Problem, Remark

COLOURS = {"error": "red", "warning": "yellow"}
BEFORE, SHOWN = 70, 100  # characters of a long line: before the place, and in all


def say(text: str) -> None:
    # click keeps colour for a terminal only.
    click.echo(text, err=True, color=False if os.environ.get("NO_COLOR") else None)


def report(problems: Iterable[Problem]) -> None:
    """Print problems on standard error."""
    for problem in problems:
        say(describe(problem))


def remark(remarks: Iterable[Remark]) -> None:
    for each in remarks:
        path, label = click.style(f"{_printable(each.path)}:", bold=True), click.style("note:", bold=True)
        say(f"{path} {label} {_printable(each.message)}")
        if each.suggestion:
            say("  " + click.style(_printable(each.suggestion), fg="cyan"))


def describe(problem: Problem) -> str:
    """A problem with its position, its line of the file under a caret, and its suggestion."""
    place = click.style(_printable(f"{problem.path}:{problem.line}:{problem.column}:"), bold=True)
    severity = click.style(f"{problem.severity}:", fg=COLOURS[problem.severity], bold=True)
    lines = [f"{place} {severity} {_printable(problem.message)}"]
    if problem.source_line.strip():
        text, indent = _excerpt(problem.source_line, problem.column)
        number = str(problem.line)
        caret = click.style("^", fg=COLOURS[problem.severity], bold=True)
        lines += [f"  {number} | {text}", f"  {' ' * len(number)} | {' ' * indent}{caret}"]
    if problem.suggestion:
        lines.append("  " + click.style(_printable(problem.suggestion), fg="cyan"))
    return "\n".join(lines)


def count(number: int, one: str, many: str = "") -> str:
    """`1 story`, `2 stories`."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def _excerpt(line: str, column: int) -> tuple[str, int]:
    """The part of a line around a column, and how far the column is from its left on a terminal."""
    start = max(0, column - 1 - BEFORE) if len(line) > SHOWN else 0
    before = "..." * bool(start) + _printable(line[start : column - 1])
    after = _printable(line[column - 1 : start + SHOWN]) + "..." * (len(line) > start + SHOWN)
    return (before + after).rstrip(), sum(map(_width, before))


def _width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def _printable(text: str) -> str:
    """Nothing in a file or its name may steer the terminal."""
    return "".join(
        "→" if c == "\t" else "?" if c != "\n" and unicodedata.category(c) in ("Cc", "Cs") else c
        for c in text
    )
