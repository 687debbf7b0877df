"""iStoryline's XML and JSON scripts, to stays: who is in which session from when to when."""

import json
import re
from collections import Counter
from collections.abc import Iterator

import yaml

from storysite.importers.build import mapping, warn_left_out
from storysite.importers.markup import Element
from storysite.importers.sessions import Location, Person, Stay, story_of_stays
from storysite.reader.schema.fields import entries
from storysite.reader.schema.names import fold, tidy
from storysite.reader.syntax.nodes import List, Map, Node, Text
from storysite.reader.syntax.source import TOP, At, Source
from storysite.reader.syntax.tree import TreeBuilder

SURROGATE_PAIR = re.compile(r"\\\\|\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")


def read_istoryline_xml(source: Source, root: Element) -> Map:
    characters = list(root.descendants("character"))
    people = [
        Person(
            character,
            character.get("name"),
            character.get("color"),
            [Stay(s, s.get("start"), s.get("end"), s.get("session")) for s in character.children("span")],
        )
        for character in characters
    ]
    weighted = [character for character in characters if character.get("weight")]
    one, many = "This character's weight was left out.", "The weights of {} characters were left out"
    warn_left_out(source, weighted, one, many, "storysite finds the leading characters from their meetings.")
    nested = [pair for group in root.children("locations") for pair in _locations(group, "")]
    uses = Counter(fold(element.get("name")) for element, _ in nested)
    locations = [
        Location(
            element,
            element.get("name") + (f" ({outer})" if outer and uses[fold(element.get("name"))] > 1 else ""),
            element.get("color"),
            element.get("sessions").replace(",", " ").split(),
        )
        for element, outer in nested
    ]
    return story_of_stays(source, people, locations)


def _locations(parent: Element, outer: str) -> Iterator[tuple[Element, str]]:
    """Visible locations, each before those inside it and with the name of the one around it."""
    for element in parent.children("location"):
        visible = element.get("visible").lower() != "false"
        if visible:
            yield element, outer
        yield from _locations(element, tidy(element.get("name")) if visible else outer)


def read_istoryline_json(source: Source, script: str) -> Map:
    top = _keys(source, _json_tree(source, script))
    story = _keys(source, top["story"]) if "story" in top else top
    characters = story.get("characters")
    if not isinstance(characters, Map):
        cure = (
            'That has the form {"Story": {"Characters": {"Name": [{"Start": 1, "End": 2, "Session": 1}]}}}.'
        )
        source.refuse(characters or TOP, "This JSON is not an iStoryline script.", cure)
    people = [
        Person(name, name.value, "", [_stay(source, span) for span in _items(spans)])
        for _, name, spans in entries(source, characters, str)
    ]
    places = story.get("locations")
    locations = [
        Location(name, name.value, "", [_value(session) for session in _items(sessions)])
        for _, name, sessions in entries(source, places if isinstance(places, Map) else mapping(TOP, {}), str)
        if fold(name.value) != "all"  # the format's stand-in for no place in particular
    ]
    return story_of_stays(source, people, locations)


def _json_tree(source: Source, script: str) -> Node:
    """JSON is YAML but for tabs and surrogate pairs, and the YAML parser knows positions."""
    script = SURROGATE_PAIR.sub(lambda m: m[0] if len(m[0]) == 2 else json.loads(f'"{m[0]}"'), script)
    script = re.sub(r"(?m)^[ \t]*+//.*", "", script)  # not JSON, but editors allow such comments
    try:
        return TreeBuilder(source, script.replace("\t", " ")).document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        at = At(min(mark.line + 1, len(source.lines)), mark.column + 1) if mark else TOP
        source.refuse(at, "The JSON is broken here.", "Look for a missing comma, bracket or quotation mark.")


def _keys(source: Source, node: Node) -> dict[str, Node]:
    return {key: value for key, _, value in entries(source, node, fold)} if isinstance(node, Map) else {}


def _items(node: Node) -> list[Node]:
    return node.items if isinstance(node, List) else [node]


def _value(node: Node | None) -> str:
    return node.value.strip() if isinstance(node, Text) else ""


def _stay(source: Source, span: Node) -> Stay:
    keys = _keys(source, span)
    return Stay(span, *(_value(keys.get(key)) for key in ("start", "end", "session")))
