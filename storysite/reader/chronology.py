"""Checks that a story's meetings fit together in time."""

import re
from collections.abc import Container, Sequence

from storysite.reader.lint.doubtful_times import month_advice, points_are_clear, warn_of_months, warn_of_order
from storysite.reader.meetings import Draft
from storysite.reader.schema.times import CLOCK, DATE, NUMBER, ZONED, month_after, parse_time
from storysite.reader.syntax.nodes import Broken, Node, Text
from storysite.reader.syntax.source import Source, cite
from storysite.story.spans import spans_of


def check_chronology(source: Source, drafts: Sequence[Draft], hidden: Container[str]) -> None:
    timed = [draft for draft in drafts if _gives(draft, "start")]
    _check_all_or_none(source, drafts, timed)
    if timed:
        drafts = _soundly_timed(source, timed) if points_are_clear(source, timed) else []
        warn_of_order(source, drafts)
        warn_of_months(source, drafts)
    elif drafts and drafts[0].meeting.meanwhile:
        message = "The first meeting has no meeting before it to share a column with."
        source.warn(drafts[0].record.keys["meanwhile"], message, "Put 'meanwhile' on the second of the two.")
    _follow_characters(source, drafts, hidden)


def _gives(draft: Draft, key: str) -> bool:
    node = draft.record.nodes.get(key)
    return node is not None and not (isinstance(node, Text) and node.plain and node.value.lower() == "null")


def _check_all_or_none(source: Source, drafts: Sequence[Draft], timed: Sequence[Draft]) -> None:
    untimed = []
    for draft in drafts:
        if _gives(draft, "start") or isinstance(draft.node, Broken) or draft.record.has_strays:
            continue
        if _gives(draft, "end"):
            source.error(
                draft.record.keys["end"], "This meeting has an end but no start.", "Give it a start."
            )
        else:
            untimed.append(draft)
    cure = "Give every meeting a start, or none. To label a meeting with a time, use 'when'."
    if len(timed) < len(untimed):  # point to the fewer
        for draft in timed:
            message = f"This meeting has a start, but the one on line {untimed[0].node.line} has none."
            source.error(draft.record.keys["start"], message, cure)
    else:
        for draft in untimed:
            message = f"This meeting has no start, but the one on line {timed[0].node.line} has."
            source.error(draft.node, message, cure)


def _soundly_timed(source: Source, drafts: Sequence[Draft]) -> list[Draft]:
    """Report times that do not fit, and give the meetings whose times do."""
    first: tuple[str, Node] | None = None
    sound = []
    for draft in drafts:
        meeting, record = draft.meeting, draft.record
        fits = meeting.start is not None
        for key in ("start", "end"):
            if key in record.values:
                kind, node = record.values[key].kind, record.nodes[key]
                first = first or (kind, node)
                if kind != first[0]:
                    _report_kinds(source, kind, node, *first)
                    fits = False
        if fits and meeting.start and meeting.end and meeting.end.value < meeting.start.value:
            cure = "Correct one of the two."
            if record.values["end"].kind == CLOCK:
                cure += " After midnight, count on (25:30), or give dates too."
            elif (after := month_after(meeting.end.text)) and meeting.start.value < parse_time(after).value:
                cure = f"A month alone means its 1st. {month_advice(after)}"
            message = f"This meeting ends at {meeting.end.text}, before it starts at {meeting.start.text}."
            source.error(record.nodes["end"], message, cure)
        elif fits:
            sound.append(draft)
        if meeting.meanwhile:
            message = "'meanwhile' does nothing in a story with times."
            source.warn(
                record.keys["meanwhile"], message, "Remove it: meetings whose times overlap share columns."
            )
    return sound


def _report_kinds(source: Source, kind: str, node: Node, first_kind: str, first: Node) -> None:
    cure = "Use one kind of time throughout the story."
    if {kind, first_kind} == {DATE, ZONED}:
        cure = "Give every time a zone, like 2021-04-03 10:00+02:00, or none."
    elif {kind, first_kind} == {DATE, NUMBER}:
        number = node if kind == NUMBER else first
        if isinstance(number, Text) and re.fullmatch(r"-?[0-9]{1,4}", year := number.value.strip()):
            day = f"{year.zfill(4 + year.startswith('-'))}-01-01"
            cure += f" Among dates, write the start of the year {year} as {day}."
    typed = cite(node.value) if isinstance(node, Text) else "This"
    source.error(node, f"{typed} is {kind}, but the time on line {first.line} is {first_kind}.", cure)


def _follow_characters(source: Source, drafts: Sequence[Draft], hidden: Container[str]) -> None:
    spans, _ = spans_of([draft.meeting for draft in drafts])
    busy: dict[str, tuple[int, Draft]] = {}  # until which column, and where
    died: dict[str, Draft] = {}
    for span, draft in sorted(zip(spans, drafts, strict=True), key=lambda pair: pair[0].first):
        for name, mention in draft.mentions.items():
            if name in hidden:
                continue
            until, other = busy.get(name, (-1, draft))
            if until >= span.first:
                _report_clash(source, name, draft, other)
            elif death := died.pop(name, None):
                source.warn(
                    mention,
                    f"{cite(name)} is back here, after dying in the meeting on line {death.node.line}.",
                    "For a ghost or a flashback, use another name, or 'leaves' in place of 'dies'.",
                )
            if span.last > until:
                busy[name] = span.last, draft
        died.update(dict.fromkeys(draft.meeting.dies, draft))


def _report_clash(source: Source, name: str, draft: Draft, other: Draft) -> None:
    cure = "Take the name out of one, or remove 'meanwhile'."
    if draft.meeting.start:
        cure = "Take the name out of one, or let the first end when the second starts."
    message = f"{cite(name)} is in two meetings at once: {_describe(draft)} and {_describe(other)}."
    mention = draft.mentions[name]
    source.error(mention if mention.line >= draft.node.line else draft.node, message, cure)


def _describe(draft: Draft) -> str:
    meeting = draft.meeting
    details = [meeting.place and f"at {cite(meeting.place)}"]
    if meeting.start:
        details.append(f"from {meeting.start.text}" + (f" to {meeting.end.text}" if meeting.end else ""))
    said = ", ".join(filter(None, details))
    return f"the one on line {draft.node.line}" + (f" ({said})" if said else "")
