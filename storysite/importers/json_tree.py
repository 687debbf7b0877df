"""JSON to nodes with their positions."""

import json
import re

import yaml

from storysite.reader.syntax.nodes import Node
from storysite.reader.syntax.source import TOP, At, Source
from storysite.reader.syntax.tree import TreeBuilder

SURROGATE_PAIR = re.compile(r"\\\\|\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")


def parse_json(source: Source, script: str) -> Node:
    """The document's root. JSON is YAML but for tabs and surrogate pairs, and that parser knows positions."""
    script = SURROGATE_PAIR.sub(lambda m: m[0] if len(m[0]) == 2 else json.loads(f'"{m[0]}"'), script)
    script = re.sub(r"(?m)^[ \t]*+//.*", "", script)  # not JSON, but editors allow such comments
    try:
        return TreeBuilder(source, script.replace("\t", " ")).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        at = At(min(mark.line + 1, len(source.lines)), mark.column + 1) if mark else TOP
        source.refuse(at, "The JSON is broken here.", "Look for a missing comma, bracket or quotation mark.")
