"""What is wrong with an input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Problem:
    path: str
    line: int
    column: int
    message: str
    severity: Literal["error", "warning"] = "error"
    source_line: str = ""
    suggestion: str = ""

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}: {self.severity}: {self.message}"


@dataclass(frozen=True)
class Remark:
    """Worth knowing about a story, though nothing is wrong. Shown as a note, and never fails `--strict`."""

    path: str
    message: str
    suggestion: str = ""


class StoryError(Exception):
    """Input that cannot be used. `problems` lists all that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
