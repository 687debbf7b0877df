"""One input file while it is being read: its lines, and the problems found so far."""

import gc
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from typing import Literal, NamedTuple, NoReturn, Protocol

from storysite.story import limits
from storysite.story.model import Position
from storysite.story.problems import Problem, StoryError

CONTEXT = 200  # characters kept after a problem's column; a whole file can be one line


class Located(Protocol):
    @property
    def line(self) -> int: ...
    @property
    def column(self) -> int: ...


class At(NamedTuple):
    line: int = 1
    column: int = 1


TOP = At()


class Source:
    """Collects a file's problems, each with a message and a suggestion. `finish` gives or raises them."""

    def __init__(self, path: str, imported: bool = False) -> None:
        self.path = path
        self.imported = imported  # so advice about YAML cannot be followed in it
        self.lines: Sequence[str] = ()  # as the parser counts them, and the nodes do
        self.line_starts: Sequence[At] = ()  # where each starts in the file, if an editor counts otherwise
        self.anchors: set[str] = set()  # the names of the `&labels` parsed so far
        self._names = 0
        self._errors: dict[tuple[int, int, str], Problem] = {}
        self._warnings: dict[tuple[int, int, str], Problem] = {}

    def in_file(self, at: Located) -> Position:
        """A node's position as an editor counts it."""
        if not 0 < at.line <= len(self.line_starts):
            return Position(at.line, at.column)
        start = self.line_starts[at.line - 1]
        return Position(start.line, start.column + at.column - 1)

    def position(self, at: Located) -> Position:
        """The same with its line of the file, for a problem to quote."""
        found = self.in_file(at)
        text = self.lines[at.line - 1] if 0 < at.line <= len(self.lines) else ""
        if found.column > at.column:
            first = bisect_left(self.line_starts, (found.line, 1))
            text = " ".join([*self.lines[first : at.line - 1], text])
        return Position(found.line, found.column, text[: found.column + CONTEXT])

    def to_declare(self, section: str = "characters", name: str = "this one") -> str:
        """How to say that a warned name is right."""
        return f"list {name} under '{section}'" + " in the imported story" * self.imported

    def count_names(self, at: Located, count: int) -> None:
        """Count as values the names that one text stands for: those between its commas, or a party's."""
        self._names += count
        if self._names > limits.VALUES:
            self.refuse_as_too_much(at, f"{limits.VALUES:,} values")

    def refuse_as_too_much(self, at: Located, limit: str) -> NoReturn:
        self.refuse(at, f"The file holds more than the limit of {limit}.", limits.SPLIT_ADVICE)

    def error(self, at: Located, message: str, suggestion: str) -> None:
        if len(self._errors) == limits.PROBLEMS:
            more = f"There are more problems than the {limits.PROBLEMS} listed."
            self.refuse(at, more, "Mend those, then try again.")
        self._errors[at.line, at.column, message] = self._problem(at, message, suggestion, "error")

    def warn(self, at: Located, message: str, suggestion: str) -> None:
        if len(self._warnings) < limits.PROBLEMS:
            self._warnings[at.line, at.column, message] = self._problem(at, message, suggestion, "warning")

    def refuse(self, at: Located, message: str, suggestion: str) -> NoReturn:
        """Report an error that makes it pointless to read on."""
        raise StoryError([*self._in_order(), self._problem(at, message, suggestion, "error")]) from None

    def finish(self) -> tuple[Problem, ...]:
        """The warnings; or, if there was an error, raise with every problem."""
        if self._errors:
            raise StoryError(self._in_order()) from None
        return self._in_order()

    @property
    def failed(self) -> bool:
        return bool(self._errors)

    def _in_order(self) -> tuple[Problem, ...]:
        problems = [*self._errors.values(), *self._warnings.values()]
        return tuple(sorted(problems, key=lambda problem: (problem.line, problem.column)))

    def _problem(
        self, at: Located, message: str, suggestion: str, severity: Literal["error", "warning"]
    ) -> Problem:
        found = self.position(at)
        return Problem(self.path, found.line, found.column, message, severity, found.source_line, suggestion)


def refuse_to_write(path: PathLike[str], error: OSError) -> NoReturn:
    """Raise the StoryError for a file that could not be written."""
    message = f"The file cannot be written: {error.strerror}."
    Source(str(path)).refuse(TOP, message, "Choose a folder that you can write to.")


@contextmanager
def without_gc() -> Iterator[None]:
    """Reading makes many objects and no cycles; collecting would double the time of a large file."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def shorten(text: str, width: int = 60) -> str:
    """An author's text, fit for one line of a message."""
    text = " ".join(text[: 4 * width].split())
    return text if len(text) <= width else text[: width - 3] + "..."


def cite(text: str) -> str:
    """An author's text, shortened and in quotes, for a message."""
    return f"'{shorten(text)}'"


def in_quotes(text: str) -> str:
    """The text as YAML wants it quoted, for a suggestion."""
    text = shorten(text)
    if '"' in text or "\\" in text:
        return "'" + text.replace("'", "''") + "'"
    return f'"{text}"'


def listed(words: Sequence[str], last: str = "or") -> str:
    """`a, b or c`."""
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)
