"""Checks that a story's meetings fit together in time."""

import re
from collections.abc import Container, Sequence

from storysite.reader.lint.doubtful_times import month_advice, points_are_clear, warn_of_months, warn_of_order
from storysite.reader.meetings import ParsedMeeting
from storysite.reader.schema.times import CLOCK, DATE, NUMBER, ZONED, month_after, parse_time
from storysite.reader.syntax.nodes import Broken, Node, Text
from storysite.reader.syntax.source import Source, cite
from storysite.story.spans import spans_of


def check_chronology(source: Source, meetings: Sequence[ParsedMeeting], hidden: Container[str]) -> None:
    """Report times that do not fit, a character in two meetings at once, and one who is back after dying."""
    timed = [parsed for parsed in meetings if _gives(parsed, "start")]
    _check_all_or_none(source, meetings, timed)
    if timed:
        meetings = _soundly_timed(source, timed) if points_are_clear(source, timed) else []
        warn_of_order(source, meetings)
        warn_of_months(source, meetings)
    elif meetings and meetings[0].meeting.meanwhile:
        message = "The first meeting has no meeting before it to share a column with."
        source.warn(meetings[0].given.keys["meanwhile"], message, "Put 'meanwhile' on the second of the two.")
    _follow_characters(source, meetings, hidden)


def _gives(parsed: ParsedMeeting, key: str) -> bool:
    node = parsed.given.nodes.get(key)
    return node is not None and not (isinstance(node, Text) and node.plain and node.value.lower() == "null")


def _check_all_or_none(
    source: Source, meetings: Sequence[ParsedMeeting], timed: Sequence[ParsedMeeting]
) -> None:
    untimed = []
    for parsed in meetings:
        if _gives(parsed, "start") or isinstance(parsed.node, Broken) or parsed.given.has_unknown_keys:
            continue
        if _gives(parsed, "end"):
            source.error(
                parsed.given.keys["end"], "This meeting has an end but no start.", "Give it a start."
            )
        else:
            untimed.append(parsed)
    hint = "Give every meeting a start, or none. To label a meeting with a time, use 'when'."
    if len(timed) < len(untimed):  # point to the fewer
        for parsed in timed:
            message = f"This meeting has a start, but the one on line {untimed[0].node.line} has none."
            source.error(parsed.given.keys["start"], message, hint)
    else:
        for parsed in untimed:
            message = f"This meeting has no start, but the one on line {timed[0].node.line} has."
            source.error(parsed.node, message, hint)


def _soundly_timed(source: Source, meetings: Sequence[ParsedMeeting]) -> list[ParsedMeeting]:
    """Report times that do not fit, and give the meetings whose times do."""
    first: tuple[str, Node] | None = None
    sound = []
    for parsed in meetings:
        meeting, given = parsed.meeting, parsed.given
        fits = meeting.start is not None
        for key in ("start", "end"):
            if key in given.values:
                kind, node = given.values[key].kind, given.nodes[key]
                first = first or (kind, node)
                if kind != first[0]:
                    _report_kinds(source, kind, node, *first)
                    fits = False
        if fits and meeting.start and meeting.end and meeting.end.value < meeting.start.value:
            hint = "Correct one of the two."
            if given.values["end"].kind == CLOCK:
                hint += " After midnight, count on (25:30), or give dates too."
            elif (after := month_after(meeting.end.text)) and meeting.start.value < parse_time(after).value:
                hint = f"A month alone means its 1st. {month_advice(after)}"
            message = f"This meeting ends at {meeting.end.text}, before it starts at {meeting.start.text}."
            source.error(given.nodes["end"], message, hint)
        elif fits:
            sound.append(parsed)
        if meeting.meanwhile:
            message = "'meanwhile' does nothing in a story with times."
            source.warn(
                given.keys["meanwhile"], message, "Remove it: meetings whose times overlap share columns."
            )
    return sound


def _report_kinds(source: Source, kind: str, node: Node, first_kind: str, first: Node) -> None:
    hint = "Use one kind of time throughout the story."
    if {kind, first_kind} == {DATE, ZONED}:
        hint = "Give every time a zone, like 2021-04-03 10:00+02:00, or none."
    elif {kind, first_kind} == {DATE, NUMBER}:
        number = node if kind == NUMBER else first
        if isinstance(number, Text) and re.fullmatch(r"-?[0-9]{1,4}", year := number.value.strip()):
            day = f"{year.zfill(4 + year.startswith('-'))}-01-01"
            hint += f" Among dates, write the start of the year {year} as {day}."
    typed = cite(node.value) if isinstance(node, Text) else "This"
    source.error(node, f"{typed} is {kind}, but the time on line {first.line} is {first_kind}.", hint)


def _follow_characters(source: Source, meetings: Sequence[ParsedMeeting], hidden: Container[str]) -> None:
    spans, _ = spans_of([parsed.meeting for parsed in meetings])
    busy: dict[str, tuple[int, ParsedMeeting]] = {}  # until which column, and where
    died: dict[str, ParsedMeeting] = {}
    for span, parsed in sorted(zip(spans, meetings, strict=True), key=lambda pair: pair[0].first):
        # A party returns if any of its members does.
        explained = {(at.line, at.column) for name, at in parsed.returns.items() if name in died}
        for name, mention in parsed.mentions.items():
            if name in hidden:
                continue
            until, other = busy.get(name, (-1, parsed))
            if until >= span.first:
                _report_clash(source, name, parsed, other)
            elif death := died.pop(name, None):
                if name not in parsed.returns:
                    _report_return(source, name, mention, death)
            elif (claim := parsed.returns.get(name)) and (claim.line, claim.column) not in explained:
                message = f"{cite(name)} returns here, but has not died."
                source.warn(
                    claim, message, "Remove 'returns': it is only for someone who is back after 'dies'."
                )
            if span.last > until:
                busy[name] = span.last, parsed
        died.update(dict.fromkeys(parsed.meeting.dies, parsed))


def _report_return(source: Source, name: str, mention: Text, death: ParsedMeeting) -> None:
    hint = "For a ghost or a flashback, use another name, or 'leaves' in place of 'dies'."
    if not source.imported:
        hint = f"If that is meant, add {cite(f'returns: [{name}]')} here. If not, look at that 'dies'."
    source.warn(
        mention, f"{cite(name)} is back here, after dying in the meeting on line {death.node.line}.", hint
    )


def _report_clash(source: Source, name: str, parsed: ParsedMeeting, other: ParsedMeeting) -> None:
    hint = "Take the name out of one, or remove 'meanwhile'."
    if parsed.meeting.start:
        hint = "Take the name out of one, or let the first end when the second starts."
    message = f"{cite(name)} is in two meetings at once: {_describe(parsed)} and {_describe(other)}."
    if any(name in (party.members or ()) for each in (parsed, other) for party in each.parties.values()):
        hint = f"To leave one member of a party out, add {cite(f'without: [{name}]')}."
    mention = parsed.mentions[name]
    source.error(mention if mention.line >= parsed.node.line else parsed.node, message, hint)


def _describe(parsed: ParsedMeeting) -> str:
    meeting = parsed.meeting
    details = [meeting.place and f"at {cite(meeting.place)}"]
    if meeting.start:
        details.append(f"from {meeting.start.text}" + (f" to {meeting.end.text}" if meeting.end else ""))
    said = ", ".join(filter(None, details))
    return f"the one on line {parsed.node.line}" + (f" ({said})" if said else "")
