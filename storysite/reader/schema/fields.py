"""Read a mapping by a list of fields. The same fields make the JSON Schema."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from storysite.reader.schema.numbers import Unreadable
from storysite.reader.syntax.errors import tight_colon
from storysite.reader.syntax.nodes import Broken, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import Source, cite, listed

Schema = Mapping[str, Any]


class Kind(NamedTuple):
    """A kind of value: how it is read, and its JSON Schema."""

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
    """The keys that one kind of mapping may have. `noun` names it in messages."""

    def __init__(self, noun: str, *fields: Field, required: str = "", inner: "Form | None" = None) -> None:
        self.noun = noun
        self.fields = fields
        self.required = required
        self.inner = inner  # whose keys land in this one when they are not indented
        self.by_key = {key: field for field in fields for key in (field.key, *field.synonyms)}

    def key_for(self, typed: str) -> str:
        """The field's own key for any spelling or synonym of it; for an unknown key, its plain spelling."""
        if typed not in self.by_key:
            typed = re.sub(r"[\s-]+", "_", typed.strip().casefold())
        return self.by_key[typed].key if typed in self.by_key else typed


@dataclass
class FormValues:
    """What one mapping gave, by its fields' own keys."""

    values: dict[str, Any] = field(default_factory=dict)
    keys: dict[str, Node] = field(default_factory=dict)
    nodes: dict[str, Node] = field(default_factory=dict)  # of values that are given, readable or not
    has_unknown_keys: bool = False


def read_form(source: Source, node: Map, form: Form) -> FormValues:
    """Read a mapping, reporting unknown and repeated keys and unreadable values."""
    given = FormValues()
    pairs = list(entries(source, node, form.key_for))
    for key, typed, value in pairs:
        if key not in form.by_key:
            given.has_unknown_keys = True
            key = _report_unknown(source, form, typed, key, node.braces and is_blank(value))
            # Read on under a misspelt `meetings`, so that its problems show in the same run.
            if not key or key != form.required or any(key == other for other, _, _ in pairs):
                continue
        given.keys[key] = typed
        if not is_blank(value):
            given.nodes[key] = value
        if (read := read_value(source, value, form.by_key[key].kind, key)) is not None:
            given.values[key] = read
    return given


def read_value(source: Source, node: Node, kind: Kind, key: str) -> Any:
    """A value of a kind, or None if it is absent or has been reported."""
    try:
        return None if isinstance(node, Broken) else kind.read(source, node, key)
    except Unreadable as error:
        source.error(node, error.message, error.suggestion)
        return None


def entries(source: Source, node: Map, key_for: Callable[[str], str]) -> Iterator[tuple[str, Scalar, Node]]:
    """Each key once, with the key as typed and its value."""
    seen: dict[str, Scalar] = {}
    for index, (typed, value) in enumerate(node.pairs + node.merged):
        if not isinstance(typed, Scalar):
            if not isinstance(typed, Broken):
                source.error(typed, "A list cannot stand before a colon.", "Put the names after 'with: '.")
        elif (key := key_for(typed.value)) not in seen:
            seen[key] = typed
            yield key, typed, value
        elif index < len(node.pairs):
            hint = "Keep one, or start a new meeting with '- '." if key == "with" else "Keep one of them."
            line = source.in_file(seen[key]).line
            source.error(typed, f"{cite(typed.value)} is given twice: here and on line {line}.", hint)


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice, in lower case, that a word is probably a misspelling of."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:40].casefold(), list(choices), n=1, cutoff=0.65)), None)


def _report_unknown(source: Source, form: Form, typed: Scalar, key: str, after_comma: bool) -> str:
    """Gives the key that was probably meant."""
    if after_comma:
        word, colon, rest = typed.value.partition(":")
        message = f"{cite(typed.value)} stands alone, because between braces a comma ends a value."
        hint = "Put a text with commas in quotes, and several names in square brackets."
        if colon and form.key_for(word) in form.by_key:
            message, hint = tight_colon(f"{word}: {rest}")
        source.error(typed, message, hint)
        return ""
    if form.inner and key in form.inner.by_key:
        hint = f"It belongs to {form.inner.noun}: indent it, to line up with the other keys there."
        source.error(typed, f"{cite(typed.value)} is not a key of {form.noun}.", hint)
        return ""
    words = {word: field.key for field in form.fields for word in (field.key, *field.mistaken)}
    meant = words.get(key) or words.get(nearest(key, words) or "", "")
    keys = listed([field.key for field in form.fields], "and")
    hint = f"Did you mean '{meant}'?" if meant else f"Its keys are {keys}."
    if not meant and "extra" in form.by_key:
        hint += " Keys of your own go under 'extra', and a text with a colon needs quotes."
    source.error(typed, f"{cite(typed.value)} is not a key of {form.noun}.", hint)
    return meant
