"""The kinds of single value: how each is read, and how the JSON Schema describes it."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from storysite.reader.schema.fields import Kind, Schema, entries, nearest
from storysite.reader.schema.numbers import PLAIN_SIGNS, Unreadable, parse_number
from storysite.reader.syntax.nodes import List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import At, Source, cite, in_quotes, listed
from storysite.story.settings import WholeNumber

FORMAT = 1
# An editor takes `007` or `No` for a number or a truth value, where the reader sees text.
ANY_TEXT: Schema = {"type": ["string", "number", "boolean", "null"]}
SWALLOWED = re.compile(r" *+(?=- |(?!https?:|mailto:)[a-z]++:\S)")
TRUTH = dict.fromkeys(("true", "yes", "on", "y", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "n", "0"), False
)


def bad_value(key: str, text: str, hint: str) -> Unreadable:
    """The error for a text that a key cannot have."""
    return Unreadable(f"'{key}' cannot be {cite(text)}.", hint)


def single(node: Node, key: str) -> Scalar:
    """The node as a text. Raises Unreadable for a list or a mapping."""
    if isinstance(node, Scalar):
        return node
    if isinstance(node, List):
        hint = "If the brackets or the dash are part of your text, put the text in quotes."
        raise Unreadable(f"'{key}' takes one value, and this is a list.", hint)
    hint = "If the colon or the braces are part of your text, put the text in quotes."
    raise Unreadable(f"'{key}' takes one value, and this is a key with a value of its own.", hint)


def warn_if_cut(source: Source, text: Scalar) -> None:
    """Warn if a text seems to go on in what YAML took for a comment."""
    if text.comment:
        line = source.lines[text.last_line - 1]
        source.warn(
            At(text.last_line, line.rfind(text.comment) + 1 or text.column),
            f"{cite(text.comment)} was left out, because YAML reads ' #' as the start of a comment.",
            f"To keep it, write {in_quotes(f'{text.value} {text.comment}')}. "
            "For a comment, put a space and a word after the '#'.",
        )


def _warn_if_swallowed(source: Source, text: Scalar) -> None:
    for number in range(text.line, text.last_line):
        if found := SWALLOWED.match(source.lines[number]):
            source.warn(
                At(number + 1, found.end() + 1),
                "This line is indented under a text, so it was read as more of that text.",
                "Line it up with the other dashes or keys. To keep a text's lines, put '|' after its key.",
            )
            return


def read_prose(source: Source, node: Node, key: str) -> str | None:
    """A text with its line breaks."""
    if isinstance(node, Scalar):
        warn_if_cut(source, node)
        _warn_if_swallowed(source, node)
    return None if is_blank(node) else single(node, key).value.strip()


def read_line(source: Source, node: Node, key: str) -> str | None:
    """A text on one line."""
    text = read_prose(source, node, key)
    return text and " ".join(text.split())


def parsed(parse: Callable[[str, str], Any], schema: Schema) -> Kind:
    """A kind that is not free text, so that `null` can mean absent. `parse` takes the text and its key."""

    def read(source: Source, node: Node, key: str) -> Any:
        if is_blank(node):
            return None
        text = single(node, key)
        return None if text.plain and text.value.lower() == "null" else parse(text.value.strip(), key)

    return Kind(read, schema)


def keyword(text: str) -> str:
    """One of our own words as it is compared: in lower case, also if typed in full-width letters."""
    return text.translate(PLAIN_SIGNS).lower()


def choice(options: Sequence[str]) -> Kind:
    def parse(text: str, key: str) -> str:
        if (word := keyword(text)) in options:
            return word
        meant = nearest(text, options)
        message = f"'{key}' can be {listed(options)}, but not {cite(text)}."
        raise Unreadable(message, f"Did you mean '{meant}'?" if meant else "Choose one of those.")

    return parsed(parse, {"enum": list(options)})


def whole_number(numbers: WholeNumber) -> Kind:
    def parse(text: str, key: str) -> int:
        number = parse_number(text)
        if number is None or not numbers.allows(number):
            raise bad_value(key, text, f"Write a whole number, {numbers.in_words}.")
        return int(number)

    highest = {} if numbers.high is None else {"maximum": numbers.high}
    return parsed(parse, {"type": "integer", "minimum": numbers.low} | highest)


def _seconds(text: str, key: str) -> float:
    number = parse_number(re.sub(r" ?(s|secs?|seconds?)$", "", text))
    if number is None or number <= 0:
        raise bad_value(key, text, "Write a number of seconds above 0, like 60.")
    return number


def _flag(text: str, key: str) -> bool:
    if keyword(text) not in TRUTH:
        raise bad_value(key, text, "Write true or false.")
    return TRUTH[keyword(text)]


def _read_flag(source: Source, node: Node, key: str) -> Any:
    if is_blank(node):
        source.warn(node, f"'{key}' has no value, so it does nothing.", f"Write '{key}: true', or remove it.")
    elif key == "meanwhile" and isinstance(node, List):
        hint = "Start a new meeting with '- with: ' and these names, and put 'meanwhile: true' under that."
        raise Unreadable("'meanwhile' takes true or false, not names.", hint)
    return _TRUTH_VALUE.read(source, node, key)


def _format(text: str, key: str) -> int:
    number = parse_number(text)
    if number is not None and number > FORMAT:
        message = f"This file is in format {number:g}, and this storysite reads only format {FORMAT}."
        raise Unreadable(message, "Upgrade storysite to a newer version.")
    if number != FORMAT:
        raise bad_value(key, text, f"Write {FORMAT}, or leave the line out.")
    return FORMAT


def _read_extra(source: Source, node: Node, key: str) -> Any:
    if is_blank(node):
        return None
    if not isinstance(node, Map):
        raise Unreadable("'extra' holds keys of your own, with values.", "Write it like extra: {mood: calm}")
    return _data(source, node)


def _data(source: Source, node: Node) -> Any:
    """Text stays as typed. Only what reads back the same becomes a number or a truth value."""
    if isinstance(node, Map):
        return {key: _data(source, value) for key, _, value in entries(source, node, str)}
    if isinstance(node, List):
        return [_data(source, item) for item in node.items]
    if not isinstance(node, Scalar):
        return None
    warn_if_cut(source, node)
    if node.plain and node.value.lower() in ("true", "false"):
        return node.value.lower() == "true"
    if node.plain and re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]{1,15})?", node.value):
        number = float(node.value) if "." in node.value else int(node.value)
        return number if str(number) == node.value else node.value
    return node.value


LINE = Kind(read_line, ANY_TEXT)
PROSE = Kind(read_prose, ANY_TEXT)
_TRUTH_VALUE = parsed(_flag, {"anyOf": [{"type": "boolean"}, {"enum": ["yes", "no", "on", "off"]}]})
FLAG = Kind(_read_flag, _TRUTH_VALUE.schema)
SECONDS = parsed(_seconds, {"type": "number", "exclusiveMinimum": 0})
# Left as text, since reading it takes the story's language and its other times.
TIME = parsed(lambda text, key: text, {"type": ["string", "number"]})
VERSION = parsed(_format, {"const": FORMAT})
EXTRA = Kind(_read_extra, {"type": ["object", "null"]})
