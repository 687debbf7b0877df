"""The `meetings` of a story."""

from typing import NamedTuple

from storysite.reader.roster import Roster
from storysite.reader.schema.definitions import MEETING
from storysite.reader.schema.fields import Record, read_form, read_value
from storysite.reader.schema.names import NAMES, Names, fold, too_many_characters, unquoted
from storysite.reader.schema.values import warn_if_cut
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Text, is_blank
from storysite.reader.syntax.source import Source, cite, in_quotes
from storysite.story import limits
from storysite.story.model import Meeting, Position, Time

EXAMPLE = "like '- [Alice, Bob]'"


class Draft(NamedTuple):
    """A meeting, with the positions that later checks point to."""

    meeting: Meeting
    node: Node
    record: Record
    mentions: dict[str, Text]  # by shown name
    complete: bool  # all of its cast could be read


def read_meetings(source: Source, node: Node, cast: Roster, places: Roster) -> list[Draft]:
    drafts: list[Draft] = []
    chapter = ""
    items = _items(source, node)
    for number, item in enumerate(items, 1):
        record = _record(source, item)
        values = record.values
        chapter = values.get("chapter", chapter)
        names: Names = values.get("with", Names([], complete=False))
        mentions = _mentions(source, names, cast)
        if not mentions and names.complete | ("with" not in record.nodes and not record.has_strays):
            _report_nobody(source, item, record, drafts[-1] if drafts else None, number < len(items))
        complete = names.complete and bool(mentions)
        meeting = Meeting(
            number,
            tuple(mentions),
            title=values.get("title", ""),
            note=values.get("note", ""),
            place=enter_value(record, "place", places),
            chapter=chapter,
            when=values.get("when", ""),
            meanwhile=values.get("meanwhile", False),
            start=_time(record, "start"),
            end=_time(record, "end"),
            leaves=_departures(source, record, "leaves", cast, mentions) if complete else (),
            dies=_departures(source, record, "dies", cast, mentions) if complete else (),
            extra=values.get("extra", {}),
            major=values.get("major", False),
            position=Position(item.line, item.column),
        )
        drafts.append(Draft(meeting, item, record, mentions, complete))
    if (
        len(cast.entries) > 1
        and all(isinstance(d.node, Text) and len(d.mentions) == 1 for d in drafts)
        and drafts
    ):
        cure = f"Give each meeting one dash, and all its names, {EXAMPLE}."
        source.warn(node, "Each name was read as a meeting of its own, so nobody meets.", cure)
    return drafts


def _items(source: Source, node: Node) -> list[Node]:
    if not isinstance(node, List):
        if not isinstance(node, Broken):
            cure = f"Start each one with a plain hyphen and a space, {EXAMPLE}."
            source.error(node, "The meetings are not a list.", cure)
        return [Broken(node.line, node.column)]
    items = []
    for item in node.items:
        if not is_blank(item):
            items.append(item)
        elif isinstance(item, Text):
            warn_if_cut(source, item)
    if len(items) > limits.MEETINGS:
        message = f"The story has {len(items):,} meetings, and the limit is {limits.MEETINGS:,}."
        source.refuse(items[limits.MEETINGS], message, limits.SPLIT_ADVICE)
    return items


def _record(source: Source, item: Node) -> Record:
    if isinstance(item, Map):
        if heading := _heading(item):
            cure = (
                f"Start the meeting with '- with: ', and under that put chapter: {in_quotes(heading.value)}"
            )
            source.error(
                heading, "Meetings cannot be listed under a heading.", f"{cure}, or a title or place."
            )
            return Record(has_strays=True)
        return read_form(source, item, MEETING)
    names = read_value(source, item, NAMES, "with")
    return Record({} if names is None else {"with": names}, nodes={"with": item})


def _heading(item: Map) -> Text | None:
    """Like `- Chapter 1:` with meetings under it, or `- At the inn: Ann, Ben`."""
    key, value = item.pairs[0] if len(item.pairs) == 1 and not item.braces else (None, None)
    return key if isinstance(key, Text) and " " in key.value and value and not is_blank(value) else None


def _report_nobody(source: Source, item: Node, record: Record, above: Draft | None, has_next: bool) -> None:
    say_who = "say who is in it, like 'with: [Alice, Bob]'."
    cure = f"S{say_who[1:]}"
    if list(record.keys) == ["chapter"]:
        cure = "A chapter is named in its first meeting: put 'with: [...]' under it, with no dash between."
    elif record.keys and "with" not in record.keys:
        if above and above.record.keys.keys().isdisjoint(record.keys):
            first = "" if isinstance(above.node, Map) else "put 'with: ' before that one's names, "
            cure = (
                f"If this belongs to the meeting above, {first}remove this dash and line the key up "
                f"under 'with'. If not, {say_who}"
            )
        elif has_next:
            cure = f"If the next lines belong to this meeting, remove their dashes. If not, {say_who}"
    source.error(item, "This meeting has nobody in it.", cure)


def _mentions(source: Source, names: Names, cast: Roster) -> dict[str, Text]:
    mentions: dict[str, Text] = {}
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


def _departures(
    source: Source, record: Record, key: str, cast: Roster, mentions: dict[str, Text]
) -> tuple[str, ...]:
    if key not in record.values:
        return ()
    names: dict[str, None] = {}
    for text in record.values[key].split(cast.with_commas):
        entry = cast.find(text.value)
        if entry and entry.name in mentions:
            names[entry.name] = None
            continue
        cure = "Add the name to 'with', or correct its spelling."
        if source.imported:
            cure = "Add the name to this row's characters, or correct its spelling."
        if fold(text.value) in ("true", "yes", "x"):
            someone = next(iter(mentions))[:60]
            cure = f"Say who {key}, like {cite(someone if source.imported else f'{key}: [{someone}]')}."
        elif fold(text.value) in ("false", "no", "none", "nobody", "no one"):
            cure = f"If nobody {key}, leave this {'cell empty' if source.imported else 'line out'}."
        elif unquoted(text.value) != text.value:
            cure = "Remove the quotes: they were read as part of the name."
        source.error(text, f"{cite(text.value)} {key} here, but is not in this meeting.", cure)
    return tuple(names)


def enter_value(record: Record, key: str, roster: Roster) -> str:
    """Count a use of a place or a group, and give its name as shown."""
    if key not in record.values:
        return ""
    at = record.nodes[key]
    entry = roster.enter(Text(at.line, at.column, record.values[key]))
    entry.uses += 1
    return entry.name


def _time(record: Record, key: str) -> Time | None:
    node = record.nodes.get(key)
    if key in record.values and isinstance(node, Text):
        return Time(record.values[key].value, " ".join(node.value.split()))
    return None
