"""The keys that give settings, one for each declared setting."""

from collections.abc import Callable
from typing import Any

from storysite.reader.schema.fields import Field, FormValues, Kind, nearest
from storysite.reader.schema.values import FLAG, SECONDS, bad_value, choice, keyword, parsed, whole_number
from storysite.reader.syntax.nodes import Node, Scalar
from storysite.reader.syntax.source import Source
from storysite.story.settings import (
    NONE,
    SETTINGS,
    Choice,
    Domain,
    Notation,
    Overrides,
    Seconds,
    Setting,
    Switch,
    WholeNumber,
)


def settings_in(given: FormValues) -> Overrides:
    """The settings that a story's or a site's top-level keys give."""
    return {name: given.values[name] for name in SETTINGS if name in given.values}


def _field(setting: Setting) -> Field:
    kind = _kind(setting.domain)
    return Field(setting.name, _or_none(kind) if setting.optional else kind, setting.help)


def _kind(domain: Domain) -> Kind:
    match domain:
        case Choice(options):
            return choice(options)
        case WholeNumber():
            return whole_number(domain)
        case Seconds():
            return SECONDS
        case Switch():
            return FLAG
        case Notation(parse, pattern, names):
            schema = {"anyOf": [{"enum": list(names)}, {"type": "string", "pattern": pattern}]}
            return parsed(_explained(parse, names), schema)


def _explained(parse: Callable[[str], Any], names: tuple[str, ...]) -> Callable[[str, str], Any]:
    def read(text: str, key: str) -> Any:
        try:
            return parse(keyword(text))
        except ValueError as error:
            meant = nearest(text, names)
            hint = f"Did you mean '{meant}'?" if meant else f"Write {error}."
            raise bad_value(key, text, hint) from None

    return read


def _or_none(kind: Kind) -> Kind:
    def read(source: Source, node: Node, key: str) -> Any:
        is_none = isinstance(node, Scalar) and keyword(node.value.strip()) == NONE
        return NONE if is_none else kind.read(source, node, key)

    return Kind(read, {"anyOf": [*kind.schema.get("anyOf", [kind.schema]), {"const": NONE}]})


SETTING_FIELDS = tuple(map(_field, SETTINGS.values()))
