"""The `carries` and `drops` of a story's meetings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from storysite.reader.meetings import Draft
from storysite.reader.roster import Roster
from storysite.reader.schema.fields import entries, nearest, read_value
from storysite.reader.schema.names import NAMES, fold
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Text, is_blank
from storysite.reader.syntax.source import Source, cite, shorten


def read_items(source: Source, drafts: Sequence[Draft], cast: Roster, items: Roster) -> list[Draft]:
    """The meetings with what is taken up and dropped in them. Enters the items, in order of time."""
    done = list(drafts)
    bearers: dict[str, str] = {}  # by item
    for index, draft in sorted(enumerate(drafts), key=lambda pair: _start(pair[1])):
        nodes = draft.record.nodes
        carries = _carries(source, draft, cast, items) if "carries" in nodes else {}
        bearers |= carries
        drops = _drops(source, draft, items, bearers) if "drops" in draft.record.values else ()
        if draft.meeting.dies:
            bearers = {item: bearer for item, bearer in bearers.items() if bearer not in draft.meeting.dies}
        if carries or drops:
            taken = tuple((bearer, item) for item, bearer in carries.items())
            done[index] = draft._replace(meeting=replace(draft.meeting, carries=taken, drops=drops))
    for entry in () if source.failed else items.entries:
        if not entry.uses:
            hint = f"Give it to someone in a meeting, like carries: {{Alice: {shorten(entry.name)}}}"
            source.warn(entry.first, f"{cite(entry.name)} is among the items, but nobody carries it.", hint)
    return done


def _start(draft: Draft) -> float:
    return draft.meeting.start.value if draft.meeting.start else 0


def _carries(source: Source, draft: Draft, cast: Roster, items: Roster) -> dict[str, str]:
    """The bearer of each item that is taken up in a meeting."""
    bearers: dict[str, str] = {}
    for name, node in _pairs(source, draft, draft.record.nodes["carries"]):
        bearer = cast.find(name.value)
        if is_blank(node):
            hint = "Write who has what, like {Alice: The key}, or {Alice: [The key, The map]} for several."
            source.error(name, f"{cite(name.value)} stands alone in 'carries'.", hint)
            continue
        if draft.complete and not (bearer and bearer.name in draft.mentions):
            hint = "Add the name to 'with', or correct its spelling."
            if isinstance(node, Text) and (meant := cast.find(node.value)) and meant.name in draft.mentions:
                hint = f"The bearer comes first: {{{shorten(node.value)}: {shorten(name.value)}}}"
            source.error(
                name, f"{cite(name.value)} carries something here, but is not in this meeting.", hint
            )
        names = read_value(source, node, NAMES, "carries")
        for text in names.split(items.with_commas) if names else ():
            item = items.enter(text)
            item.uses += 1
            if item.name in bearers:
                message = f"{cite(item.name)} is taken up twice in this meeting."
                source.error(text, message, "Name only the one who has it afterwards.")
            bearers[item.name] = bearer.name if bearer else name.value
    return bearers


def _pairs(source: Source, draft: Draft, node: Node) -> Iterator[tuple[Text, Node]]:
    for part in node.items if isinstance(node, List) else [node]:
        if isinstance(part, Map):
            yield from ((name, value) for _, name, value in entries(source, part, fold))
        elif not isinstance(part, Broken) and not is_blank(part):
            someone = shorten(next(iter(draft.mentions), "Alice"))
            item = shorten(part.value) if isinstance(part, Text) else "The key"
            hint = f"Write it like carries: {{{someone}: {item}}}"
            source.error(part, "'carries' says who carries what.", hint)


def _drops(source: Source, draft: Draft, items: Roster, bearers: dict[str, str]) -> tuple[str, ...]:
    """The items that are dropped in a meeting. Takes them out of `bearers`."""
    dropped: list[str] = []
    for text in draft.record.values["drops"].split(items.with_commas):
        item = items.find(text.value)
        if item and item.name in bearers:
            dropped.append(item.name)
            if (bearer := bearers.pop(item.name)) not in draft.mentions and draft.complete:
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
