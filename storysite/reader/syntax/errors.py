"""What an author did when YAML does not parse, in the author's terms. Positions count from 0 here."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import yaml

from storysite.reader.syntax.source import in_quotes, shorten
from storysite.reader.syntax.tree import MASK

# Indentation, dashes and perhaps a key: what stands before a line's value.
LEAD = re.compile(r""" *+(?:- ++)*+(?P<key>(?:[^\s\[{"'#:][^:#]*+|"[^"]*+"|'[^']*+'):(?:\s++|$))?""")
FALSE_DASH = re.compile(r"( *+)(?:-(?=[^\s-])|[–—−•]\s*|\* +)")
TIGHT_COLON = re.compile(r"( *+(?:- ++)?)([^\W\d]\w*+)(?::(?=[^\s/])|：\s*)")
ALIAS_IN_LIST = re.compile(r"\*([\w-]+) *,")
SPECIAL_STARTS = "\"'*&!@`%>|[]{},?-:"
HASH_IN_BRACKETS = re.compile(r"(?<=[\s\[])#[^,\]}]{0,80}+(?=[,\]}])")


class ParseFailure(NamedTuple):
    """Where PyYAML stopped, and what it said."""

    lines: Sequence[str]
    problem: str
    context: str  # what the parser was in the middle of
    line: int
    column: int
    opened_line: int  # where that began
    opened_column: int

    @classmethod
    def of(cls, error: yaml.MarkedYAMLError, lines: Sequence[str]) -> "ParseFailure":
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


class Diagnosis(NamedTuple):
    line: int
    column: int
    message: str
    suggestion: str
    patch: str | None = None  # a line that parses, to stand in for this one


def _split_line(line: str) -> tuple[str, str, bool]:
    """A line's lead and value, and whether the lead has a key."""
    lead = LEAD.match(line)
    assert lead
    return lead[0], line[lead.end() :].rstrip(), bool(lead["key"])


def _masked(line: str) -> str:
    return _split_line(line)[0] + MASK


def color_needs_quotes(colour: str) -> tuple[str, str]:
    return "A colour that starts with '#' needs quotes, or YAML reads it as a comment.", f'Write "{colour}".'


def tight_colon(mended: str) -> tuple[str, str]:
    return "A key needs a plain colon and then a space.", f"Write: {shorten(mended)}"


def false_dash(mended: str) -> tuple[str, str]:
    return "An item of a list starts with a plain hyphen and then a space.", f"Write: {shorten(mended)}"


def diagnose(failure: ParseFailure) -> Diagnosis:
    """The first rule's explanation that fits, with a patch if the parser can go on."""
    for rule in (_open_quote, _comment_in_brackets, _in_brackets, _missing_space, _needs_quotes):
        if diagnosis := rule(failure):
            return diagnosis
    return _misaligned(failure)


def _open_quote(failure: ParseFailure) -> Diagnosis | None:
    lines = failure.lines
    if "quoted scalar" in failure.context and "found unexpected" not in failure.problem:
        message = "Between double quotes, YAML reads a backslash as the start of a code."
        hint = "Type the backslash twice, or use single quotes."
        patch = failure.text.replace("\\", "/")
        return Diagnosis(failure.line, failure.column, message, hint, patch)
    if "quoted scalar" in failure.context:
        return _unclosed(lines, failure.opened_line, failure.opened_column)
    # A quote left open runs on to the next one, and the parser fails just after that.
    quote = failure.text[: failure.column].rstrip()[-1:]
    if quote in ("'", '"') and failure.text[: failure.column].count(quote) == 1:
        opened = next((n for n in reversed(range(failure.line)) if quote in lines[n]), None)
        if opened is not None and lines[opened].count(quote) % 2:
            lead, value, _ = _split_line(lines[opened])
            if value.startswith(quote):
                return _unclosed(lines, opened, len(lead))
    return None


def _unclosed(lines: Sequence[str], line: int, column: int) -> Diagnosis:
    hint = "Close it at the end of the text."
    if lines[line][column : column + 1] == "'":
        hint += " If it is an apostrophe, put the whole text in double quotes."
    return Diagnosis(line, column, "This quotation mark is never closed.", hint, _masked(lines[line]))


def _comment_in_brackets(failure: ParseFailure) -> Diagnosis | None:
    if "flow" not in failure.context:
        return None
    # The parser may take a few more lines for items before it stumbles.
    for line in (failure.opened_line, *reversed(range(max(0, failure.line - 10), failure.line))):
        text = failure.lines[line]
        cut = HASH_IN_BRACKETS.search(text)
        if cut and _still_open(text[: cut.start()]) > 0:
            message = (
                "YAML reads everything after ' #' as a comment, so the bracket before it is never closed."
            )
            hint = "Put the text that has the '#' in quotes."
            if re.fullmatch(r"#[0-9a-fA-F]{3}(?:[0-9a-fA-F]{3})? *", cut[0]):
                message, hint = color_needs_quotes(cut[0].strip())
            return Diagnosis(line, cut.start(), message, hint, _masked_brackets(text))
    return None


def _in_brackets(failure: ParseFailure) -> Diagnosis | None:
    if "flow" not in failure.context and "unexpected ':'" not in failure.problem:
        return None
    line, column = failure.opened_line, failure.opened_column
    opened = failure.lines[line]
    patch = _masked_brackets(opened)
    if failure.line > line and patch and _still_open(opened) > 0 and _still_open(failure.text) >= 0:
        closer = "}" if opened[column : column + 1] == "{" else "]"
        return Diagnosis(
            line, column, "This bracket is never closed.", f"Add '{closer}' where it ends.", patch
        )
    if not failure.rest.strip():
        return Diagnosis(
            line, column, "A bracket is still open when the file ends.", "Close it with ']' or '}'."
        )
    message = "What is between the brackets cannot be read from here on."
    hint = "Look for a missing comma or bracket, and put quotes around any text with signs such as ? * or [."
    if failure.rest.startswith((":[", ":{")):
        message, hint = tight_colon(f"{opened[column : failure.column]}: {failure.rest[1]}...")
    elif failure.rest.startswith(":"):
        message, hint = "A text that contains a colon needs quotes.", 'Quote it, like "Act 1: The river".'
    return Diagnosis(failure.line, failure.column, message, hint, patch if failure.line == line else None)


def _masked_brackets(line: str) -> str | None:
    """None if the brackets are meant to go on below, since the rest would not parse alone."""
    value = _split_line(line)[1]
    return _masked(line) if value.startswith(("[", "{")) and value[-1] not in "[{," else None


def _still_open(text: str) -> int:
    return text.count("[") + text.count("{") - text.count("]") - text.count("}")


def _missing_space(failure: ParseFailure) -> Diagnosis | None:
    suspects = (
        [failure.opened_line] if "simple key" in failure.context else [failure.line_above, failure.line]
    )
    for number in suspects:
        line = failure.lines[number]
        if colon := TIGHT_COLON.match(line):
            patch = f"{colon[1]}{colon[2]}: {line[colon.end() :]}"
            return Diagnosis(number, colon.end(2), *tight_colon(patch), patch)
        if dash := FALSE_DASH.match(line):
            patch = f"{dash[1]}- {line[dash.end() :]}"
            return Diagnosis(number, dash.end(1), *false_dash(patch), patch)
    return None


def _needs_quotes(failure: ParseFailure) -> Diagnosis | None:
    lead, value, keyed = _split_line(failure.text)
    if not value or failure.column < len(lead) or not (keyed or "-" in lead):
        return None
    hint = f"Write it as {in_quotes(value)}"
    if not keyed and value[0] in "\"'" and "," in value:
        message, hint = "Names in quotes need square brackets around the list.", f"Write [{shorten(value)}]"
    elif (alias := ALIAS_IN_LIST.match(value)) and any(f"&{alias[1]}" in line for line in failure.lines):
        message = "A copy made with '*' needs square brackets to stand among names."
        hint = f"Write [{shorten(value)}]"
    elif value[0] == "[" and (not keyed or lead.lower().rstrip().endswith("with:")):
        message = "Nothing can follow the bracket that closes a list of names."
        hint = "Keep all the names of a meeting in one pair of brackets, and give each meeting its own line."
        return Diagnosis(failure.line, failure.column, message, hint, lead + MASK)
    elif value[0] in SPECIAL_STARTS:
        sign = "a quotation mark and goes on after it closes" if value[0] in "\"'" else f"'{value[0]}'"
        message = f"A text that starts with {sign} needs quotes around all of it."
    elif failure.rest.startswith(":"):
        message = "A text that contains a colon needs quotes."
        hint = f"Write it as {in_quotes(value.strip('“”') if value[0] == '“' else value)}"
        return Diagnosis(failure.line, failure.column, message, hint, lead + MASK)
    else:
        return None
    return Diagnosis(failure.line, len(lead), message, hint, lead + MASK)


def _misaligned(failure: ParseFailure) -> Diagnosis:
    if "simple key" in failure.context:
        line, column = failure.opened_line, failure.opened_column
        hint = "Start it with '- ' or a key and a colon; or indent it, if it continues the text above."
        return Diagnosis(
            line, column, "This line is neither an item of a list nor a key with a value.", hint, ""
        )
    indent = len(failure.text) - len(failure.text.lstrip())
    lead, value, keyed = _split_line(failure.lines[failure.line_above])
    if "-" in lead and value and not keyed and _split_line(failure.text)[2] and indent == len(lead):
        message = "The line above is only a list of names, so nothing can be added under it."
        hint = f"Give it a key: 'with' for a meeting, 'name' for a character, like - with: {shorten(value)}"
        return Diagnosis(failure.line, indent, message, hint)
    if "mapping values" in failure.problem and value and failure.line_above < failure.line and not lead:
        message = "This line is not a key with a value."
        return Diagnosis(
            failure.line_above, 0, message, "Add a colon after the key, or start a comment with '# '."
        )
    if "document" in failure.problem or "directive" in failure.problem + failure.context:
        message = "This line is outside the story, which '---' starts and '...' ends."
        return Diagnosis(failure.line, indent, message, "Remove this line, or the '...' above it.")
    return Diagnosis(
        failure.line,
        indent,
        "This line does not line up with those above it.",
        "Indent the dashes of one list equally, and the keys of one item equally. "
        "If the line continues a text with a colon in it, put that text in quotes.",
    )
