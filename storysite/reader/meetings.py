"""The `meetings` of a story."""

from dataclasses import dataclass, field

from storysite.reader.roster import Roster, RosterEntry
from storysite.reader.schema.definitions import MEETING
from storysite.reader.schema.fields import FormValues, read_form, read_value
from storysite.reader.schema.names import NAMES, NameList, too_many_characters
from storysite.reader.schema.values import warn_if_cut
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import Source, cite, in_quotes
from storysite.story import limits
from storysite.story.model import Meeting

EXAMPLE = "like '- [Alice, Bob]'"


@dataclass(slots=True)
class ParsedMeeting:
    """A meeting while it is read, with the positions that later steps point to. They complete `meeting`."""

    meeting: Meeting
    node: Node
    given: FormValues
    mentions: dict[str, Scalar]  # by shown name
    parties: dict[str, RosterEntry]  # those that `with` names
    complete: bool  # all of its cast could be read
    returns: dict[str, Scalar] = field(default_factory=dict)  # who is meant to be back after dying


def read_meetings(source: Source, node: Node, cast: Roster, places: Roster) -> list[ParsedMeeting]:
    """Read each meeting by itself, entering its names and its place in the rosters."""
    meetings: list[ParsedMeeting] = []
    chapter = ""
    items = _items(source, node)
    for number, item in enumerate(items, 1):
        given = _given(source, item)
        values = given.values
        chapter = values.get("chapter", chapter)
        names: NameList = values.get("with", NameList([], complete=False))
        mentions = _mentions(source, names, cast)
        if not mentions and names.complete | ("with" not in given.nodes and not given.has_unknown_keys):
            _report_nobody(source, item, given, meetings[-1] if meetings else None, number < len(items))
        complete = names.complete and bool(mentions)
        meeting = Meeting(
            number,
            tuple(mentions),
            title=values.get("title", ""),
            note=values.get("note", ""),
            place=enter_value(given, "place", places),
            chapter=chapter,
            when=values.get("when", ""),
            meanwhile=values.get("meanwhile", False),
            extra=values.get("extra", {}),
            major=values.get("major", False),
            position=source.in_file(item),
        )
        parties = {name: cast.parties[name] for name in mentions if name in cast.parties}
        meetings.append(ParsedMeeting(meeting, item, given, mentions, parties, complete))
    if (
        len(cast.entries) > 1
        and all(
            isinstance(each.node, Scalar) and len(each.mentions) == 1 and not each.parties
            for each in meetings
        )
        and meetings
    ):
        hint = f"Give each meeting one dash, and all its names, {EXAMPLE}."
        source.warn(node, "Each name was read as a meeting of its own, so nobody meets.", hint)
    return meetings


def _items(source: Source, node: Node) -> list[Node]:
    if not isinstance(node, List):
        if not isinstance(node, Broken):
            hint = f"Start each one with a plain hyphen and a space, {EXAMPLE}."
            source.error(node, "The meetings are not a list.", hint)
        return [Broken(node.line, node.column)]
    items = []
    for item in node.items:
        if not is_blank(item):
            items.append(item)
        elif isinstance(item, Scalar):
            warn_if_cut(source, item)
    if len(items) > limits.MEETINGS:
        message = f"The story has {len(items):,} meetings, and the limit is {limits.MEETINGS:,}."
        source.refuse(items[limits.MEETINGS], message, limits.SPLIT_ADVICE)
    return items


def _given(source: Source, item: Node) -> FormValues:
    if isinstance(item, Map):
        if heading := _heading(item):
            hint = (
                f"Start the meeting with '- with: ', and under that put chapter: {in_quotes(heading.value)}"
            )
            source.error(
                heading, "Meetings cannot be listed under a heading.", f"{hint}, or a title or place."
            )
            return FormValues(has_unknown_keys=True)
        return read_form(source, item, MEETING)
    names = read_value(source, item, NAMES, "with")
    return FormValues({} if names is None else {"with": names}, nodes={"with": item})


def _heading(item: Map) -> Scalar | None:
    """Like `- Chapter 1:` with meetings under it, or `- At the inn: Ann, Ben`."""
    key, value = item.pairs[0] if len(item.pairs) == 1 and not item.braces else (None, None)
    return key if isinstance(key, Scalar) and " " in key.value and value and not is_blank(value) else None


def _report_nobody(
    source: Source, item: Node, given: FormValues, above: ParsedMeeting | None, has_next: bool
) -> None:
    say_who = "say who is in it, like 'with: [Alice, Bob]'."
    hint = f"S{say_who[1:]}"
    if list(given.keys) == ["chapter"]:
        hint = "A chapter is named in its first meeting: put 'with: [...]' under it, with no dash between."
    elif given.keys and "with" not in given.keys:
        if above and above.given.keys.keys().isdisjoint(given.keys):
            first = "" if isinstance(above.node, Map) else "put 'with: ' before that one's names, "
            hint = (
                f"If this belongs to the meeting above, {first}remove this dash and line the key up "
                f"under 'with'. If not, {say_who}"
            )
        elif has_next:
            hint = f"If the next lines belong to this meeting, remove their dashes. If not, {say_who}"
    source.error(item, "This meeting has nobody in it.", hint)


def _mentions(source: Source, names: NameList, cast: Roster) -> dict[str, Scalar]:
    mentions: dict[str, Scalar] = {}
    texts = names.split(cast.with_commas)
    for text in texts:
        entry = cast.enter(text)
        entry.has_company |= len(texts) > 1
        if entry.name not in mentions:
            mentions[entry.name] = text
            entry.uses += 1
        else:
            source.warn(
                text, f"{cite(entry.name)} is in this meeting twice.", "Remove one, or correct the name."
            )
        if len(cast.entries) > limits.CHARACTERS:
            source.refuse(text, *too_many_characters())
    return mentions


def enter_value(given: FormValues, key: str, roster: Roster) -> str:
    """Count a use of a place or a group, and give its name as shown."""
    if key not in given.values:
        return ""
    at = given.nodes[key]
    entry = roster.enter(Scalar(at.line, at.column, given.values[key]))
    entry.uses += 1
    return entry.name
