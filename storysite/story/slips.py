"""What an author did when YAML does not parse, in the author's terms. Positions count from 0 here."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import yaml

from storysite.story.source import in_quotes, shorten
from storysite.story.tree import BLOT

# Indentation, dashes and perhaps a key: what stands before a line's value.
LEAD = re.compile(r""" *+(?:- ++)*+(?P<key>(?:[^\s\[{"'#:][^:#]*+|"[^"]*+"|'[^']*+'):(?:\s++|$))?""")
TIGHT_COLON = re.compile(r"( *+(?:- ++)?)([^\W\d]\w*+)(?::(?=[^\s/])|：\s*)")
FALSE_DASH = re.compile(r"( *+)(?:-(?=[^\s-])|[–—−•]\s*|\* +)")
HASH_IN_BRACKETS = re.compile(r"(?<=\s)#[^,\]}]{0,80}+(?=[,\]}])")
SPECIAL_STARTS = "\"'*&!@`%>|[]{},?-:"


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


def diagnose(failure: Failure) -> Slip:
    for rule in (_open_quote, _in_brackets, _missing_space, _needs_quotes):
        if slip := rule(failure):
            return slip
    return _misaligned(failure)


def _split(line: str) -> tuple[str, str, bool]:
    """A line's lead and value, and whether the lead has a key."""
    lead = LEAD.match(line)
    assert lead
    return lead[0], line[lead.end() :].rstrip(), bool(lead["key"])


def _blotted(line: str) -> str:
    return _split(line)[0] + BLOT


def _open_quote(failure: Failure) -> Slip | None:
    lines = failure.lines
    if "quoted scalar" in failure.context and "found unexpected" not in failure.problem:
        message = "Between double quotes, YAML reads a backslash as the start of a code."
        cure = "Type the backslash twice, or use single quotes."
        patch = failure.text.replace("\\", "/")
        return Slip(failure.line, failure.column, message, cure, patch)
    if "quoted scalar" in failure.context:
        return _unclosed(lines, failure.opened_line, failure.opened_column)
    # A quote left open runs on to the next one, and the parser fails just after that.
    quote = failure.text[: failure.column].rstrip()[-1:]
    if quote in ("'", '"') and failure.text[: failure.column].count(quote) == 1:
        opened = next((n for n in reversed(range(failure.line)) if quote in lines[n]), None)
        if opened is not None and lines[opened].count(quote) % 2:
            lead, value, _ = _split(lines[opened])
            if value.startswith(quote):
                return _unclosed(lines, opened, len(lead))
    return None


def _unclosed(lines: Sequence[str], line: int, column: int) -> Slip:
    cure = "Close it at the end of the text."
    if lines[line][column : column + 1] == "'":
        cure += " If it is an apostrophe, put the whole text in double quotes."
    return Slip(line, column, "This quotation mark is never closed.", cure, _blotted(lines[line]))


def _in_brackets(failure: Failure) -> Slip | None:
    opened = failure.lines[failure.opened_line]
    value = _split(opened)[1]
    if "flow" not in failure.context and not (value[:1] in "[{" and "':'" in failure.problem and value):
        return None
    line, column = failure.opened_line, failure.opened_column
    patch = _blotted(opened) if value.startswith(("[", "{")) and value[-1] not in "[{," else None
    if cut := HASH_IN_BRACKETS.search(opened, column):
        message = "YAML reads everything after ' #' as a comment, so this bracket is never closed."
        cure = "Put the text that has the '#' in quotes."
        if re.fullmatch(r"#[0-9a-fA-F]{3}(?:[0-9a-fA-F]{3})? *", cut[0]):
            message, cure = colour_needs_quotes(cut[0].strip())
        return Slip(line, cut.start(), message, cure, patch)
    if failure.line > line and patch and opened.count("[") + opened.count("{") > _closers(opened):
        closer = "}" if opened[column : column + 1] == "{" else "]"
        return Slip(line, column, "This bracket is never closed.", f"Add '{closer}' where it ends.", patch)
    patch = patch if failure.line == line else None
    if failure.rest.startswith(":") or "':'" in failure.problem:
        message = "A text that contains a colon needs quotes."
        return Slip(failure.line, failure.column, message, 'Quote it, like "Act 1: The river".', patch)
    if not failure.rest.strip():
        return Slip(line, column, "A bracket is still open when the file ends.", "Close it with ']' or '}'.")
    return Slip(
        failure.line,
        failure.column,
        "What is between the brackets cannot be read from here on.",
        'Look for a missing comma or bracket, and put quotes around any text with signs such as ? * [ or ".',
        patch,
    )


def _closers(line: str) -> int:
    return line.count("]") + line.count("}")


def colour_needs_quotes(colour: str) -> tuple[str, str]:
    return "A colour that starts with '#' needs quotes, or YAML reads it as a comment.", f'Write "{colour}".'


def _missing_space(failure: Failure) -> Slip | None:
    suspects = (
        [failure.opened_line] if "simple key" in failure.context else [failure.line_above, failure.line]
    )
    for number in suspects:
        line = failure.lines[number]
        if colon := TIGHT_COLON.match(line):
            patch = f"{colon[1]}{colon[2]}: {line[colon.end() :]}"
            return Slip(number, colon.end(2), *tight_colon(patch), patch)
        if dash := FALSE_DASH.match(line):
            patch = f"{dash[1]}- {line[dash.end() :]}"
            return Slip(number, dash.end(1), *false_dash(patch), patch)
    return None


def tight_colon(mended: str) -> tuple[str, str]:
    return "A key needs a plain colon and then a space.", f"Write: {shorten(mended)}"


def false_dash(mended: str) -> tuple[str, str]:
    return "An item of a list starts with a plain hyphen and then a space.", f"Write: {shorten(mended)}"


def _needs_quotes(failure: Failure) -> Slip | None:
    lead, value, keyed = _split(failure.text)
    if not value or failure.column < len(lead) or not (keyed or "-" in lead):
        return None
    cure = f"Write it as {in_quotes(value)}"
    if not keyed and value[0] in "\"'" and "," in value:
        message, cure = "Names in quotes need square brackets around the list.", f"Write [{shorten(value)}]"
    elif value[0] in SPECIAL_STARTS:
        sign = "a quotation mark and goes on after it closes" if value[0] in "\"'" else f"'{value[0]}'"
        message = f"A text that starts with {sign} needs quotes around all of it."
    elif failure.rest.startswith(":"):
        message = "A text that contains a colon needs quotes."
        cure = f"Write it as {in_quotes(value.strip('“”') if value[0] == '“' else value)}"
        return Slip(failure.line, failure.column, message, cure, lead + BLOT)
    else:
        return None
    return Slip(failure.line, len(lead), message, cure, lead + BLOT)


def _misaligned(failure: Failure) -> Slip:
    if "simple key" in failure.context:
        line, column = failure.opened_line, failure.opened_column
        cure = "Start it with '- ' or a key and a colon; or indent it, if it continues the text above."
        return Slip(line, column, "This line is neither an item of a list nor a key with a value.", cure, "")
    indent = len(failure.text) - len(failure.text.lstrip())
    lead, value, keyed = _split(failure.lines[failure.line_above])
    if "-" in lead and value and not keyed and _split(failure.text)[2] and indent == len(lead):
        message = "The line above is only a list of names, so nothing can be added under it."
        cure = f"Give it a key: 'with' for a meeting, 'name' for a character, like - with: {shorten(value)}"
        return Slip(failure.line, indent, message, cure)
    if "mapping values" in failure.problem and value and failure.line_above < failure.line and not lead:
        message = "This line is not a key with a value."
        return Slip(
            failure.line_above, 0, message, "Add a colon after the key, or start a comment with '# '."
        )
    if "document" in failure.problem or "directive" in failure.problem + failure.context:
        message = "This line is outside the story, which '---' starts and '...' ends."
        return Slip(failure.line, indent, message, "Remove this line, or the '...' above it.")
    return Slip(
        failure.line,
        indent,
        "This line does not line up with those above it.",
        "Indent the dashes of one list equally, and the keys of one item equally. "
        "If the line continues a text with a colon in it, put that text in quotes.",
    )
