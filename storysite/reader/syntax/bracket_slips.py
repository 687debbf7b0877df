"""Slips between square brackets or braces."""

import re

from storysite.reader.syntax.failure import (
    Failure,
    Slip,
    blotted,
    colour_needs_quotes,
    split_line,
    tight_colon,
)

HASH_IN_BRACKETS = re.compile(r"(?<=[\s\[])#[^,\]}]{0,80}+(?=[,\]}])")


def comment_in_brackets(failure: Failure) -> Slip | None:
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
            cure = "Put the text that has the '#' in quotes."
            if re.fullmatch(r"#[0-9a-fA-F]{3}(?:[0-9a-fA-F]{3})? *", cut[0]):
                message, cure = colour_needs_quotes(cut[0].strip())
            return Slip(line, cut.start(), message, cure, _blotted_brackets(text))
    return None


def in_brackets(failure: Failure) -> Slip | None:
    if "flow" not in failure.context and "unexpected ':'" not in failure.problem:
        return None
    line, column = failure.opened_line, failure.opened_column
    opened = failure.lines[line]
    patch = _blotted_brackets(opened)
    if failure.line > line and patch and _still_open(opened) > 0 and _still_open(failure.text) >= 0:
        closer = "}" if opened[column : column + 1] == "{" else "]"
        return Slip(line, column, "This bracket is never closed.", f"Add '{closer}' where it ends.", patch)
    if not failure.rest.strip():
        return Slip(line, column, "A bracket is still open when the file ends.", "Close it with ']' or '}'.")
    message = "What is between the brackets cannot be read from here on."
    cure = "Look for a missing comma or bracket, and put quotes around any text with signs such as ? * or [."
    if failure.rest.startswith((":[", ":{")):
        message, cure = tight_colon(f"{opened[column : failure.column]}: {failure.rest[1]}...")
    elif failure.rest.startswith(":"):
        message, cure = "A text that contains a colon needs quotes.", 'Quote it, like "Act 1: The river".'
    return Slip(failure.line, failure.column, message, cure, patch if failure.line == line else None)


def _blotted_brackets(line: str) -> str | None:
    """None if the brackets are meant to go on below, since the rest would not parse alone."""
    value = split_line(line)[1]
    return blotted(line) if value.startswith(("[", "{")) and value[-1] not in "[{," else None


def _still_open(text: str) -> int:
    return text.count("[") + text.count("{") - text.count("]") - text.count("}")
