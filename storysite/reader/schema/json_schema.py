"""JSON Schemas for editors, made from the reader's own definitions."""

import json
from collections.abc import Mapping
from typing import Any

from storysite.reader.schema.definitions import MEETINGS, SITE, STORY
from storysite.reader.schema.fields import Form

DIALECT = "http://json-schema.org/parsed-07/schema#"


def schema_files() -> dict[str, str]:
    """Each schema's text, by file name."""
    story = {"if": {"type": "array"}, "then": MEETINGS, "else": STORY}
    site = {"anyOf": [SITE, {"type": "null"}]}
    return {"story.json": _text("A storysite story", story), "site.json": _text("A storysite site", site)}


def _text(title: str, shape: Mapping[str, Any]) -> str:
    definitions: dict[str, Any] = {}
    schema = {"$schema": DIALECT, "title": title, **_expand(shape, definitions), "definitions": definitions}
    return json.dumps(schema, indent=2) + "\n"


def _expand(shape: Any, definitions: dict[str, Any]) -> Any:
    if isinstance(shape, Form):
        name = shape.noun.split()[-1].removesuffix(".yaml")
        definitions[name] = _expand(_object(shape), definitions)
        return {"$ref": f"#/definitions/{name}"}
    if isinstance(shape, Mapping):
        return {key: _expand(value, definitions) for key, value in shape.items()}
    return [_expand(item, definitions) for item in shape] if isinstance(shape, list) else shape


def _object(form: Form) -> dict[str, Any]:
    properties = {key: {"description": field.help, **field.kind.schema} for key, field in form.by_key.items()}
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    spellings = [key for key, field in form.by_key.items() if field.key == form.required]
    return schema | ({"anyOf": [{"required": [key]} for key in spellings]} if spellings else {})
