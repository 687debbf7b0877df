"""Where YAML failed to parse, and the terms in which that is explained. Positions count from 0 here."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import yaml

from storysite.reader.syntax.source import shorten
from storysite.reader.syntax.tree import BLOT

# Indentation, dashes and perhaps a key: what stands before a line's value.
LEAD = re.compile(r""" *+(?:- ++)*+(?P<key>(?:[^\s\[{"'#:][^:#]*+|"[^"]*+"|'[^']*+'):(?:\s++|$))?""")
FALSE_DASH = re.compile(r"( *+)(?:-(?=[^\s-])|[–—−•]\s*|\* +)")


@dataclass(frozen=True)
class Failure:
    lines: Sequence[str]
    problem: str
    context: str  # what the parser was in the middle of
    line: int
    column: int
    opened_line: int  # where that began
    opened_column: int

    @classmethod
    def of(cls, error: yaml.MarkedYAMLError, lines: Sequence[str]) -> "Failure":
        at = error.problem_mark
        assert at
        opened, last = error.context_mark or at, len(lines) - 1
        where = min(at.line, last), at.column, min(opened.line, last), opened.column
        return cls(lines, error.problem or "", error.context or "", *where)

    @property
    def text(self) -> str:
        return self.lines[self.line]

    @property
    def rest(self) -> str:
        return self.text[self.column :]

    @property
    def line_above(self) -> int:
        above = (n for n in reversed(range(self.line)) if self.lines[n].strip()[:1] not in ("", "#"))
        return next(above, self.line)


class Slip(NamedTuple):
    line: int
    column: int
    message: str
    suggestion: str
    patch: str | None = None  # a line that parses, to stand in for this one


def split_line(line: str) -> tuple[str, str, bool]:
    """A line's lead and value, and whether the lead has a key."""
    lead = LEAD.match(line)
    assert lead
    return lead[0], line[lead.end() :].rstrip(), bool(lead["key"])


def blotted(line: str) -> str:
    return split_line(line)[0] + BLOT


def colour_needs_quotes(colour: str) -> tuple[str, str]:
    return "A colour that starts with '#' needs quotes, or YAML reads it as a comment.", f'Write "{colour}".'


def tight_colon(mended: str) -> tuple[str, str]:
    return "A key needs a plain colon and then a space.", f"Write: {shorten(mended)}"


def false_dash(mended: str) -> tuple[str, str]:
    return "An item of a list starts with a plain hyphen and then a space.", f"Write: {shorten(mended)}"
