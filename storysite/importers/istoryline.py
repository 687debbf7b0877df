"""iStoryline's XML and JSON scripts: who is in which session from when to when.

A session is one meeting for as long as its members do not change.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from storysite.importers.names import distinct
from storysite.importers.tree import ImportedTree, check_count, mapping, text, warn_left_out
from storysite.importers.xml_tree import XmlElement
from storysite.reader.schema.colors import parse_color
from storysite.reader.schema.fields import entries
from storysite.reader.schema.names import fold, tidy
from storysite.reader.schema.numbers import Unreadable, parse_number
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import TOP, Located, Source, cite
from storysite.story import limits
from storysite.story.model import Time


class TypedSpan(NamedTuple):
    """A character's time in a session, as the file has it."""

    at: Located
    start: str
    end: str
    session: str


class ScriptCharacter(NamedTuple):
    at: Located
    name: str
    color: str
    spans: list[TypedSpan]


class ScriptLocation(NamedTuple):
    at: Located
    name: str
    color: str
    sessions: list[str]


class SessionSpan(NamedTuple):
    """A checked span. One character's spans do not overlap."""

    at: Located
    start: Time
    end: Time
    session: str
    leaves: bool = False  # a gap follows


class SessionPart(NamedTuple):
    """A stretch of a session in which nobody comes or goes."""

    start: Time
    end: Time
    members: dict[int, SessionSpan]  # by index of the person


def read_istoryline_xml(source: Source, root: XmlElement) -> ImportedTree:
    """A timed story, from the `<Story>` element."""
    characters = list(root.descendants("character"))
    people = [
        ScriptCharacter(
            character,
            character.get("name"),
            character.get("color"),
            [
                TypedSpan(s, s.get("start"), s.get("end"), s.get("session"))
                for s in character.children("span")
            ],
        )
        for character in characters
    ]
    weighted = [character for character in characters if character.get("weight")]
    one, many = "This character's weight was left out.", "The weights of {} characters were left out"
    warn_left_out(source, weighted, one, many, "storysite finds the leading characters from their meetings.")
    nested = [pair for group in root.children("locations") for pair in _locations(group, "")]
    uses = Counter(fold(element.get("name")) for element, _ in nested)
    locations = [
        ScriptLocation(
            element,
            element.get("name") + (f" ({outer})" if outer and uses[fold(element.get("name"))] > 1 else ""),
            element.get("color"),
            element.get("sessions").replace(",", " ").split(),
        )
        for element, outer in nested
    ]
    return _story(source, people, locations)


def _locations(parent: XmlElement, outer: str) -> Iterator[tuple[XmlElement, str]]:
    """Visible locations, each before those inside it and with the name of the one around it."""
    for element in parent.children("location"):
        visible = element.get("visible").lower() != "false"
        if visible:
            yield element, outer
        yield from _locations(element, tidy(element.get("name")) if visible else outer)


def is_istoryline_json(root: Node) -> bool:
    """Whether the JSON has its characters by name, with spans of time."""

    def fields(node: Node | None) -> dict[str, Node]:
        pairs = node.pairs if isinstance(node, Map) else []
        return {fold(key.value): value for key, value in pairs if isinstance(key, Scalar)}

    top = fields(root)
    characters = fields(fields(top["story"]).get("characters") if "story" in top else top.get("characters"))
    return any(
        fields(span).keys() & {"start", "session"} for own in characters.values() for span in _items(own)
    )


def read_istoryline_json(source: Source, root: Node) -> ImportedTree:
    """A timed story, from JSON that `is_istoryline_json`."""
    story = _keys(source, root)
    if "story" in story:
        story = _keys(source, story["story"])
    characters = story["characters"]
    assert isinstance(characters, Map)
    people = [
        ScriptCharacter(name, name.value, "", [_typed_span(source, span) for span in _items(spans)])
        for _, name, spans in entries(source, characters, str)
    ]
    places = story.get("locations")
    locations = [
        ScriptLocation(name, name.value, "", [_value(session) for session in _items(sessions)])
        for _, name, sessions in entries(source, places if isinstance(places, Map) else mapping(TOP, {}), str)
        if fold(name.value) != "all"  # the format's stand-in for no place in particular
    ]
    return _story(source, people, locations)


def _keys(source: Source, node: Node) -> dict[str, Node]:
    return {key: value for key, _, value in entries(source, node, fold)} if isinstance(node, Map) else {}


def _items(node: Node) -> list[Node]:
    return node.items if isinstance(node, List) else [node]


def _value(node: Node | None) -> str:
    return node.value.strip() if isinstance(node, Scalar) else ""


def _typed_span(source: Source, span: Node) -> TypedSpan:
    keys = _keys(source, span)
    return TypedSpan(span, *(_value(keys.get(key)) for key in ("start", "end", "session")))


def _story(
    source: Source, people: Sequence[ScriptCharacter], locations: Sequence[ScriptLocation]
) -> ImportedTree:
    check_count(source, TOP, len(people), "characters", limits.CHARACTERS)
    names = distinct(person.name if fold(person.name) else "Unnamed" for person in people)
    checked = [_disjoint_spans(source, name, person) for name, person in zip(names, people, strict=True)]
    if not any(checked):
        source.finish()
        source.refuse(
            TOP, "No character has a span of time.", "Give each spans with a Start, an End and a Session."
        )
    named = [location for location in locations if fold(location.name)]
    place_of = {_session(s): location for location in named for s in location.sessions}  # the innermost wins
    places: dict[str, ScriptLocation] = {}
    meetings = []
    for start, end, members in sorted(
        _session_parts(source, checked), key=lambda g: (g.start.value, min(g.members))
    ):
        first = members[min(members)]
        place = place_of.get(first.session)
        if place:
            places.setdefault(fold(place.name), place)
        cast = {index: text(members[index].at, names[index]) for index in sorted(members)}
        leaves = [cast[i] for i in cast if members[i].leaves and members[i].end.value == end.value]
        keys = {"start": start.text, "end": end.text, "place": place.name if place else ""}
        meetings.append(mapping(first.at, {"with": list(cast.values()), **keys, "leaves": leaves}))
    characters = [_entry(source, p, name) for p, name, own in zip(people, names, checked, strict=True) if own]
    declared = [_entry(source, place, place.name) for place in places.values()]
    return ImportedTree(mapping(TOP, {"characters": characters, "places": declared, "meetings": meetings}))


def _entry(source: Source, owner: ScriptCharacter | ScriptLocation, name: str) -> Node:
    try:
        color = owner.color and parse_color(owner.color)
    except Unreadable:
        color = ""
        source.warn(
            owner.at, f"{cite(owner.color)} is not a colour, and was left out.", "Set one in the story."
        )
    return mapping(owner.at, {"name": name, "color": color})


def _session(typed: str) -> str:
    return typed.removesuffix(".0").lstrip("0") or "0"


def _disjoint_spans(source: Source, name: str, person: ScriptCharacter) -> list[SessionSpan]:
    checked: list[SessionSpan] = []
    for span in sorted(_checked(source, person.spans), key=lambda span: span.start.value):
        last = checked[-1] if checked else None
        if last and last.session == span.session and last.end.value >= span.start.value:
            checked[-1] = last._replace(end=max(last.end, span.end, key=lambda time: time.value))
            continue
        if last and last.end.value > span.start.value:
            _report_overlap(source, name, last, span)
            checked[-1] = last._replace(end=span.start)
        elif last and last.end.value < span.start.value:
            checked[-1] = last._replace(leaves=True)
        checked.append(span)
    if not person.spans:
        source.warn(
            person.at, f"{cite(name)} has no span of time, and was left out.", "Add the name to a meeting."
        )
    return checked


def _report_overlap(source: Source, name: str, last: SessionSpan, span: SessionSpan) -> None:
    message = (
        f"{cite(name)} is in two sessions at {span.start.text}: this one and that on line {last.at.line}."
    )
    if last.start.value < span.start.value and last.end.value <= span.end.value:
        source.warn(
            span.at, message, f"The earlier one was cut short at {span.start.text}. Check the story there."
        )
    else:
        source.error(span.at, message, "Let one end when the other starts.")


def _checked(source: Source, spans: Sequence[TypedSpan]) -> Iterator[SessionSpan]:
    for typed in spans:
        try:
            start, end = parse_number(typed.start), parse_number(typed.end)
        except Unreadable as fault:
            source.error(typed.at, fault.message, fault.suggestion)
            continue
        if start is None or end is None or not typed.session:
            source.error(
                typed.at, "This span lacks a number for its Start, End or Session.", "Give it all three."
            )
        elif end < start:
            source.error(
                typed.at,
                f"This span ends at {end:g}, before it starts at {start:g}.",
                "Correct one of the two.",
            )
        elif end == start:
            source.warn(
                typed.at, "This span takes no time, and was left out.", "To keep it, give it a later End."
            )
        else:
            yield SessionSpan(typed.at, _time(start), _time(end), _session(typed.session))


def _time(value: float) -> Time:
    return Time(value, repr(value).removesuffix(".0"))


def _session_parts(source: Source, checked: Sequence[Sequence[SessionSpan]]) -> Iterator[SessionPart]:
    changes: dict[str, dict[Time, list[tuple[int, SessionSpan | None]]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for person, own in enumerate(checked):
        for span in own:
            changes[span.session][span.start].append((person, span))
            changes[span.session][span.end].append((person, None))
    meetings = mentions = 0
    for session in changes.values():
        members: dict[int, SessionSpan] = {}
        for start, end in pairwise(sorted(session, key=lambda time: time.value)):
            for person, arrival in session[start]:
                members.pop(person, None)
                members.update({person: arrival} if arrival else {})
            if members:
                meetings, mentions = meetings + 1, mentions + len(members)
                check_count(source, TOP, meetings, "meetings", limits.MEETINGS)
                check_count(source, TOP, mentions, "values")
                yield SessionPart(start, end, dict(members))
