"""Stays in sessions, to timed meetings: a session is one meeting for as long as its members do not change."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from storysite.importers.build import check_count, distinct, mapping, text
from storysite.reader.schema.colors import parse_color
from storysite.reader.schema.names import fold
from storysite.reader.schema.numbers import Unreadable, parse_number
from storysite.reader.syntax.nodes import Map, Node
from storysite.reader.syntax.source import TOP, Located, Source, cite
from storysite.story import limits
from storysite.story.model import Time


class Stay(NamedTuple):
    at: Located
    start: str
    end: str
    session: str


class Person(NamedTuple):
    at: Located
    name: str
    color: str
    stays: list[Stay]


class Location(NamedTuple):
    at: Located
    name: str
    color: str
    sessions: list[str]


class Visit(NamedTuple):
    """A checked stay. One person's visits do not overlap."""

    at: Located
    start: Time
    end: Time
    session: str
    leaves: bool = False  # a gap follows


class Gathering(NamedTuple):
    start: Time
    end: Time
    members: dict[int, Visit]  # by index of the person


def story_of_stays(source: Source, people: Sequence[Person], locations: Sequence[Location]) -> Map:
    check_count(source, TOP, len(people), "characters", limits.CHARACTERS)
    names = distinct(person.name if fold(person.name) else "Unnamed" for person in people)
    visits = [_visits(source, name, person) for name, person in zip(names, people, strict=True)]
    if not any(visits):
        source.finish()
        source.refuse(
            TOP, "No character has a span of time.", "Give each spans with a Start, an End and a Session."
        )
    named = [location for location in locations if fold(location.name)]
    place_of = {_session(s): location for location in named for s in location.sessions}  # the innermost wins
    places: dict[str, Location] = {}
    meetings = []
    for start, end, members in sorted(
        _gatherings(source, visits), key=lambda g: (g.start.value, min(g.members))
    ):
        first = members[min(members)]
        place = place_of.get(first.session)
        if place:
            places.setdefault(fold(place.name), place)
        cast = {index: text(members[index].at, names[index]) for index in sorted(members)}
        leaves = [cast[i] for i in cast if members[i].leaves and members[i].end.value == end.value]
        keys = {"start": start.text, "end": end.text, "place": place.name if place else ""}
        meetings.append(mapping(first.at, {"with": list(cast.values()), **keys, "leaves": leaves}))
    characters = [_entry(source, p, name) for p, name, own in zip(people, names, visits, strict=True) if own]
    declared = [_entry(source, place, place.name) for place in places.values()]
    return mapping(TOP, {"characters": characters, "places": declared, "meetings": meetings})


def _entry(source: Source, owner: Person | Location, name: str) -> Node:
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


def _visits(source: Source, name: str, person: Person) -> list[Visit]:
    visits: list[Visit] = []
    for visit in sorted(_checked(source, person.stays), key=lambda visit: visit.start.value):
        last = visits[-1] if visits else None
        if last and last.session == visit.session and last.end.value >= visit.start.value:
            visits[-1] = last._replace(end=max(last.end, visit.end, key=lambda time: time.value))
            continue
        if last and last.end.value > visit.start.value:
            _report_overlap(source, name, last, visit)
            visits[-1] = last._replace(end=visit.start)
        elif last and last.end.value < visit.start.value:
            visits[-1] = last._replace(leaves=True)
        visits.append(visit)
    if not person.stays:
        source.warn(
            person.at, f"{cite(name)} has no span of time, and was left out.", "Add the name to a meeting."
        )
    return visits


def _report_overlap(source: Source, name: str, last: Visit, visit: Visit) -> None:
    message = (
        f"{cite(name)} is in two sessions at {visit.start.text}: this one and that on line {last.at.line}."
    )
    if last.start.value < visit.start.value and last.end.value <= visit.end.value:
        source.warn(
            visit.at, message, f"The earlier one was cut short at {visit.start.text}. Check the story there."
        )
    else:
        source.error(visit.at, message, "Let one end when the other starts.")


def _checked(source: Source, stays: Sequence[Stay]) -> Iterator[Visit]:
    for stay in stays:
        try:
            start, end = parse_number(stay.start), parse_number(stay.end)
        except Unreadable as fault:
            source.error(stay.at, fault.message, fault.suggestion)
            continue
        if start is None or end is None or not stay.session:
            source.error(
                stay.at, "This span lacks a number for its Start, End or Session.", "Give it all three."
            )
        elif end < start:
            source.error(
                stay.at,
                f"This span ends at {end:g}, before it starts at {start:g}.",
                "Correct one of the two.",
            )
        elif end == start:
            source.warn(
                stay.at, "This span takes no time, and was left out.", "To keep it, give it a later End."
            )
        else:
            yield Visit(stay.at, _time(start), _time(end), _session(stay.session))


def _time(value: float) -> Time:
    return Time(value, repr(value).removesuffix(".0"))


def _gatherings(source: Source, visits: Sequence[Sequence[Visit]]) -> Iterator[Gathering]:
    changes: dict[str, dict[Time, list[tuple[int, Visit | None]]]] = defaultdict(lambda: defaultdict(list))
    for person, own in enumerate(visits):
        for visit in own:
            changes[visit.session][visit.start].append((person, visit))
            changes[visit.session][visit.end].append((person, None))
    meetings = mentions = 0
    for session in changes.values():
        members: dict[int, Visit] = {}
        for start, end in pairwise(sorted(session, key=lambda time: time.value)):
            for person, arrival in session[start]:
                members.pop(person, None)
                members.update({person: arrival} if arrival else {})
            if members:
                meetings, mentions = meetings + 1, mentions + len(members)
                check_count(source, TOP, meetings, "meetings", limits.MEETINGS)
                check_count(source, TOP, mentions, "values")
                yield Gathering(start, end, dict(members))
