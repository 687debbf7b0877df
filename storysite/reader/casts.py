"""Who is in each meeting, with its parties written out, and who of them leaves, dies or returns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from storysite.reader.meetings import ParsedMeeting
from storysite.reader.roster import Roster, RosterEntry
from storysite.reader.schema.fields import read_value
from storysite.reader.schema.names import NAMES, fold, named_values, too_many_characters, unquoted
from storysite.reader.syntax.nodes import Node, Scalar
from storysite.reader.syntax.source import Source, cite, shorten
from storysite.story import limits
from storysite.story.spans import Span, spans_of

ADD_TO_MEETING = "Add the name to 'with', or correct its spelling."
MEMBERS_HINT = "Write a party's name and its members, like The twins: [Ann, Ben]"


def declare_parties(source: Source, node: Node, cast: Roster) -> None:
    """Enter each party in the roster of characters, which must already hold the declared ones."""
    parties = []
    for name, members in named_values(
        source, node, lambda _: ("This is not a party with members.", MEMBERS_HINT)
    ):
        if other := cast.find(name.value):
            line = source.in_file(other.first).line
            message = f"{cite(name.value)} cannot be a party: it is taken, on line {line}."
            source.error(name, message, "Give the party a name of its own.")
        else:
            parties.append((cast.declare(name, is_party=True), members))
    for party, listing in parties:
        names = read_value(source, listing, NAMES, "parties")
        texts = names.split(cast.with_commas) if names else []
        if names and names.complete and not texts:
            source.error(party.first, f"The party {cite(party.name)} has no members.", MEMBERS_HINT)
        party.members = tuple(dict.fromkeys(name for text in texts for name in _members(source, text, cast)))


def _members(source: Source, text: Scalar, cast: Roster) -> tuple[str, ...]:
    entry = cast.enter(text)
    entry.uses += 1
    entry.has_company = True
    if len(cast.entries) > limits.CHARACTERS:
        source.refuse(text, *too_many_characters())
    if entry.is_party and entry.members is None:
        message = f"A party can take in only the parties above it, and {cite(entry.name)} is none of them."
        source.error(text, message, "List that party first, or name its members.")
    return _written_out(source, text, entry)


def _written_out(source: Source, text: Scalar, entry: RosterEntry) -> tuple[str, ...]:
    if not entry.is_party:
        return (entry.name,)
    source.count_names(text, len(entry.members or ()))
    return entry.members or ()


def resolve_casts(source: Source, meetings: Sequence[ParsedMeeting], cast: Roster) -> None:
    """Give each meeting its `cast`, `leaves` and `dies`, and make its `mentions` those of characters.

    A party stands for the members who are alive, so this goes through the story in order of time.
    """
    dead: dict[str, int] = {}  # the last column of each one's death
    for span, parsed in _in_time_order(meetings):
        if parsed.parties or "without" in parsed.given.values:
            back = {name for _, names in _named(source, parsed, "returns", cast) for name in names}
            members = (name for party in parsed.parties.values() for name in party.members or ())
            gone = {name for name in members if dead.get(name, span.first) < span.first} - back
            _write_out_parties(source, parsed, cast, gone)
        leaves, dies, returns = (
            _among_cast(source, parsed, key, cast) for key in ("leaves", "dies", "returns")
        )
        parsed.returns = returns
        if leaves or dies or parsed.parties:
            parsed.meeting = replace(
                parsed.meeting, cast=tuple(parsed.mentions), leaves=tuple(leaves), dies=tuple(dies)
            )
        for name in dead.keys() & parsed.mentions.keys():
            del dead[name]
        dead |= dict.fromkeys(dies, span.last)


def _in_time_order(meetings: Sequence[ParsedMeeting]) -> list[tuple[Span, ParsedMeeting]]:
    plain = [parsed.meeting for parsed in meetings]
    if len({meeting.start is None for meeting in plain}) > 1:  # an error, which the chronology reports
        return [(Span(index, index), parsed) for index, parsed in enumerate(meetings)]
    return sorted(zip(spans_of(plain)[0], meetings, strict=True), key=lambda pair: pair[0].first)


def _write_out_parties(source: Source, parsed: ParsedMeeting, cast: Roster, gone: set[str]) -> None:
    members = {
        name: _written_out(source, parsed.mentions[name], party) for name, party in parsed.parties.items()
    }
    invited = {name for names in members.values() for name in names}
    for text, names in _named(source, parsed, "without", cast):
        if any(name in parsed.mentions for name in names) and len(names) == 1:
            message = f"{cite(text.value)} is both in 'with' and in 'without'."
            source.error(text, message, "Take the name out of one. 'without' leaves out a party's members.")
        elif invited.isdisjoint(names) and parsed.complete:
            message = f"{cite(text.value)} is left out here, but is in none of this meeting's parties."
            source.error(text, message, "Correct the spelling, or remove the name.")
        gone.update(names)
    mentions: dict[str, Scalar] = {}
    for name, text in parsed.mentions.items():
        if name not in members:
            mentions[name] = text
        for member in members.get(name, ()):
            if member not in gone:
                mentions.setdefault(member, text)
    if invited and not mentions:
        message = "Everyone in this meeting has died or is left out."
        source.error(parsed.node, message, "Name those who are there. Someone who is back 'returns'.")
    parsed.mentions = mentions
    parsed.complete &= bool(mentions)


def _named(
    source: Source, parsed: ParsedMeeting, key: str, cast: Roster
) -> Iterator[tuple[Scalar, tuple[str, ...]]]:
    """Each name under a key, with the characters that it stands for: none if it is unknown."""
    if key in parsed.given.values:
        for text in parsed.given.values[key].split(cast.with_commas):
            entry = cast.find(text.value)
            yield text, _written_out(source, text, entry) if entry else ()


def _among_cast(source: Source, parsed: ParsedMeeting, key: str, cast: Roster) -> dict[str, Scalar]:
    """Those of a meeting whom `leaves`, `dies` or `returns` names, each with where it does."""
    found: dict[str, Scalar] = {}
    for text, names in _named(source, parsed, key, cast) if parsed.complete else ():
        present = [name for name in names if name in parsed.mentions]
        found |= dict.fromkeys(present, text)
        if not present:
            message = f"{cite(text.value)} {key} here, but is not in this meeting."
            source.error(text, message, _absence_hint(source, text, key, next(iter(parsed.mentions))))
    return found


def _absence_hint(source: Source, text: Scalar, key: str, someone: str) -> str:
    if fold(text.value) in ("true", "yes", "x"):
        return f"Say who {key}, like {cite(someone if source.imported else f'{key}: [{shorten(someone)}]')}."
    if fold(text.value) in ("false", "no", "none", "nobody", "no one"):
        return f"If nobody {key}, leave this {'cell empty' if source.imported else 'line out'}."
    if unquoted(text.value) != text.value:
        return "Remove the quotes: they were read as part of the name."
    if source.imported:
        return "Add the name to this row's characters, or correct its spelling."
    return ADD_TO_MEETING
