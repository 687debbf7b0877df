"""Read a mapping by a list of fields. The same fields make the JSON Schema."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from storysite.reader.schema.numbers import Unreadable
from storysite.reader.syntax.nodes import Broken, Map, Node, Text, is_blank
from storysite.reader.syntax.source import Source, cite, listed

Schema = Mapping[str, Any]


class Kind(NamedTuple):
    # Takes the value and its key. Gives None for a value that is absent, or that it has reported.
    read: Callable[[Source, Node, str], Any]
    schema: Schema


class Field(NamedTuple):
    key: str
    kind: Kind
    help: str
    synonyms: tuple[str, ...] = ()
    mistaken: tuple[str, ...] = ()  # words that are refused, with this key as the suggestion


class Form:
    def __init__(self, noun: str, *fields: Field, required: str = "", inner: "Form | None" = None) -> None:
        self.noun = noun
        self.fields = fields
        self.required = required
        self.inner = inner  # whose keys land in this one when they are not indented
        self.by_key = {key: field for field in fields for key in (field.key, *field.synonyms)}

    def key_for(self, typed: str) -> str:
        if typed not in self.by_key:
            typed = re.sub(r"[\s-]+", "_", typed.strip().casefold())
        return self.by_key[typed].key if typed in self.by_key else typed


@dataclass
class Record:
    values: dict[str, Any] = field(default_factory=dict)
    keys: dict[str, Node] = field(default_factory=dict)
    nodes: dict[str, Node] = field(default_factory=dict)  # of values that are given, readable or not
    has_strays: bool = False


def read_form(source: Source, node: Map, form: Form) -> Record:
    record = Record()
    pairs = list(entries(source, node, form.key_for))
    for key, typed, value in pairs:
        if key not in form.by_key:
            record.has_strays = True
            key = _report_unknown(source, form, typed, key, node.braces and is_blank(value))
            # Read on under a misspelt `meetings`, so that its problems show in the same run.
            if not key or key != form.required or any(key == other for other, _, _ in pairs):
                continue
        record.keys[key] = typed
        if not is_blank(value):
            record.nodes[key] = value
        if (read := read_value(source, value, form.by_key[key].kind, key)) is not None:
            record.values[key] = read
    return record


def read_value(source: Source, node: Node, kind: Kind, key: str) -> Any:
    try:
        return None if isinstance(node, Broken) else kind.read(source, node, key)
    except Unreadable as fault:
        source.error(node, fault.message, fault.suggestion)
        return None


def entries(source: Source, node: Map, key_for: Callable[[str], str]) -> Iterator[tuple[str, Text, Node]]:
    """Each key once, with the key as typed and its value."""
    seen: dict[str, Text] = {}
    for index, (typed, value) in enumerate(node.pairs + node.merged):
        if not isinstance(typed, Text):
            if not isinstance(typed, Broken):
                source.error(typed, "A list cannot stand before a colon.", "Put the names after 'with: '.")
        elif (key := key_for(typed.value)) not in seen:
            seen[key] = typed
            yield key, typed, value
        elif index < len(node.pairs):
            cure = "Keep one, or start a new meeting with '- '." if key == "with" else "Keep one of them."
            source.error(
                typed, f"{cite(typed.value)} is given twice: here and on line {seen[key].line}.", cure
            )


def nearest(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:40].casefold(), list(choices), n=1, cutoff=0.65)), None)


def _report_unknown(source: Source, form: Form, typed: Text, key: str, after_comma: bool) -> str:
    """Gives the key that was probably meant."""
    if after_comma:
        word, colon, rest = typed.value.partition(":")
        message = f"{cite(typed.value)} stands alone, because between braces a comma ends a value."
        cure = "Put a text with commas in quotes, and several names in square brackets."
        if colon and form.key_for(word) in form.by_key:
            message, cure = "A key needs a plain colon and then a space.", f"Write: {word}: {rest[:60]}"
        source.error(typed, message, cure)
        return ""
    if form.inner and key in form.inner.by_key:
        cure = f"It belongs to {form.inner.noun}: indent it, to line up with the other keys there."
        source.error(typed, f"{cite(typed.value)} is not a key of {form.noun}.", cure)
        return ""
    words = {word: field.key for field in form.fields for word in (field.key, *field.mistaken)}
    meant = words.get(key) or words.get(nearest(key, words) or "", "")
    keys = listed([field.key for field in form.fields], "and")
    cure = f"Did you mean '{meant}'?" if meant else f"Its keys are {keys}."
    if not meant and "extra" in form.by_key:
        cure += " Keys of your own go under 'extra', and a text with a colon needs quotes."
    source.error(typed, f"{cite(typed.value)} is not a key of {form.noun}.", cure)
    return meant
