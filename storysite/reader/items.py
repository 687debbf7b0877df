"""The `carries` and `drops` of a story's meetings."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from storysite.reader.casts import ADD_TO_MEETING
from storysite.reader.meetings import ParsedMeeting
from storysite.reader.roster import Roster
from storysite.reader.schema.fields import nearest, read_value
from storysite.reader.schema.names import NAMES, fold, named_values
from storysite.reader.syntax.nodes import Node, Scalar, is_blank
from storysite.reader.syntax.source import Source, cite, shorten
from storysite.story import limits


def read_items(source: Source, meetings: Sequence[ParsedMeeting], cast: Roster, items: Roster) -> None:
    """Give each meeting its `carries` and `drops`, and enter the items in their roster, in order of time."""
    bearers: dict[str, str] = {}  # by item
    for parsed in sorted(meetings, key=_start):
        nodes = parsed.given.nodes
        carries = _carries(source, parsed, cast, items) if "carries" in nodes else {}
        bearers |= carries
        drops = _drops(source, parsed, items, bearers) if "drops" in parsed.given.values else ()
        if parsed.meeting.dies:
            bearers = {item: bearer for item, bearer in bearers.items() if bearer not in parsed.meeting.dies}
        if carries or drops:
            taken = tuple((bearer, item) for item, bearer in carries.items())
            parsed.meeting = replace(parsed.meeting, carries=taken, drops=drops)
    for entry in () if source.failed else items.entries:
        if not entry.uses:
            hint = f"Give it to someone in a meeting, like carries: {{Alice: {shorten(entry.name)}}}"
            source.warn(entry.first, f"{cite(entry.name)} is among the items, but nobody carries it.", hint)


def _start(parsed: ParsedMeeting) -> float:
    return parsed.meeting.start.value if parsed.meeting.start else 0


def _carries(source: Source, parsed: ParsedMeeting, cast: Roster, items: Roster) -> dict[str, str]:
    """The bearer of each item that is taken up in a meeting."""
    bearers: dict[str, str] = {}
    for name, node in named_values(source, parsed.given.nodes["carries"], partial(_how_to_carry, parsed)):
        bearer = cast.find(name.value)
        if is_blank(node):
            hint = "Write who has what, like {Alice: The key}, or {Alice: [The key, The map]} for several."
            source.error(name, f"{cite(name.value)} stands alone in 'carries'.", hint)
            continue
        if parsed.complete and not (bearer and bearer.name in parsed.mentions):
            hint = ADD_TO_MEETING
            if bearer and bearer.is_party:
                hint = "Name the one of the party who has it."
            elif (
                isinstance(node, Scalar)
                and (meant := cast.find(node.value))
                and meant.name in parsed.mentions
            ):
                hint = f"The bearer comes first: {{{shorten(node.value)}: {shorten(name.value)}}}"
            source.error(
                name, f"{cite(name.value)} carries something here, but is not in this meeting.", hint
            )
        names = read_value(source, node, NAMES, "carries")
        for text in names.split(items.with_commas) if names else ():
            item = items.enter(text)
            item.uses += 1
            if len(items.entries) > limits.ITEMS:
                message = f"The story has more than the limit of {limits.ITEMS} items."
                source.refuse(text, message, "Keep those that a reader should follow.")
            if item.name in bearers:
                message = f"{cite(item.name)} is taken up twice in this meeting."
                source.error(text, message, "Name only the one who has it afterwards.")
            bearers[item.name] = bearer.name if bearer else name.value
    return bearers


def _how_to_carry(parsed: ParsedMeeting, node: Node) -> tuple[str, str]:
    someone = shorten(next(iter(parsed.mentions), "Alice"))
    item = shorten(node.value) if isinstance(node, Scalar) else "The key"
    return "'carries' says who carries what.", f"Write it like carries: {{{someone}: {item}}}"


def _drops(source: Source, parsed: ParsedMeeting, items: Roster, bearers: dict[str, str]) -> tuple[str, ...]:
    """The items that are dropped in a meeting. Takes them out of `bearers`."""
    dropped: list[str] = []
    for text in parsed.given.values["drops"].split(items.with_commas):
        item = items.find(text.value)
        if item and item.name in bearers:
            dropped.append(item.name)
            if (bearer := bearers.pop(item.name)) not in parsed.mentions and parsed.complete:
                message = f"{cite(item.name)} is dropped here, but {cite(bearer)} has it and is elsewhere."
                source.warn(text, message, "Drop it in a meeting of its bearer, or hand it over first.")
        elif not source.failed and not (item and item.name in dropped):
            carried = {fold(name): name for name in bearers}
            meant = None if item else nearest(text.value, carried)
            hint = (
                f"Did you mean {cite(carried[meant])}?"
                if meant
                else "Give it a bearer first, with 'carries'."
            )
            source.warn(text, f"{cite(text.value)} is dropped here, but nobody is carrying it.", hint)
    return tuple(dropped)
