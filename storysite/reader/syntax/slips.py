"""What an author did when YAML does not parse, in the author's terms."""

import re
from collections.abc import Sequence

from storysite.reader.syntax.bracket_slips import comment_in_brackets, in_brackets
from storysite.reader.syntax.failure import (
    FALSE_DASH,
    Failure,
    Slip,
    blotted,
    false_dash,
    split_line,
    tight_colon,
)
from storysite.reader.syntax.source import in_quotes, shorten
from storysite.reader.syntax.tree import BLOT

TIGHT_COLON = re.compile(r"( *+(?:- ++)?)([^\W\d]\w*+)(?::(?=[^\s/])|：\s*)")
SPECIAL_STARTS = "\"'*&!@`%>|[]{},?-:"


def diagnose(failure: Failure) -> Slip:
    for rule in (_open_quote, comment_in_brackets, in_brackets, _missing_space, _needs_quotes):
        if slip := rule(failure):
            return slip
    return _misaligned(failure)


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
            lead, value, _ = split_line(lines[opened])
            if value.startswith(quote):
                return _unclosed(lines, opened, len(lead))
    return None


def _unclosed(lines: Sequence[str], line: int, column: int) -> Slip:
    cure = "Close it at the end of the text."
    if lines[line][column : column + 1] == "'":
        cure += " If it is an apostrophe, put the whole text in double quotes."
    return Slip(line, column, "This quotation mark is never closed.", cure, blotted(lines[line]))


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


def _needs_quotes(failure: Failure) -> Slip | None:
    lead, value, keyed = split_line(failure.text)
    if not value or failure.column < len(lead) or not (keyed or "-" in lead):
        return None
    cure = f"Write it as {in_quotes(value)}"
    if not keyed and value[0] in "\"'" and "," in value:
        message, cure = "Names in quotes need square brackets around the list.", f"Write [{shorten(value)}]"
    elif value[0] == "[" and (not keyed or lead.lower().rstrip().endswith("with:")):
        message = "Nothing can follow the bracket that closes a list of names."
        cure = "Keep all the names of a meeting in one pair of brackets, and give each meeting its own line."
        return Slip(failure.line, failure.column, message, cure, lead + BLOT)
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
    lead, value, keyed = split_line(failure.lines[failure.line_above])
    if "-" in lead and value and not keyed and split_line(failure.text)[2] and indent == len(lead):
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
