"""A story's times and chapters, and checks that its meetings fit together in time."""

from bisect import bisect_right
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import pairwise

from storysite.languages.catalogue import Language
from storysite.reader.lint.doubtful_times import points_are_clear, to_end_of, warn_of_months, warn_of_order
from storysite.reader.meetings import ParsedMeeting
from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.times import TimeParser, as_year, following
from storysite.reader.syntax.nodes import Broken, Node, Scalar
from storysite.reader.syntax.source import Source, cite
from storysite.story.dates import midnight
from storysite.story.model import Time
from storysite.story.spans import spans_of

NUMBER, CLOCK, DATE, ZONED = "a number", "a time on a clock", "a date", "a date with a time zone"


def read_times(source: Source, meetings: Sequence[ParsedMeeting], language: Language) -> None:
    """Give each meeting its `start` and `end`. Among dates, a whole number is a year."""
    parser = TimeParser(language)
    times: dict[tuple[int, str], Time] = {}
    for index, parsed in enumerate(meetings):
        for key in ("start", "end"):
            if key in parsed.given.values:
                try:
                    times[index, key] = parser.parse(parsed.given.values[key])
                except Unreadable as error:
                    source.error(parsed.given.nodes[key], error.message, error.suggestion)
    if dates := [time for time in times.values() if time.kind == "date"]:
        signed = any(time.value < midnight(1) and not time.era for time in dates)
        # Among modern dates, 12 is more likely a day or a scene than a year.
        is_ancient = any(time.era or time.value < midnight(300) for time in dates)
        for at, time in times.items():
            if time.kind == "number" and (is_ancient or not 0 <= time.value < 100):
                times[at] = as_year(time, signed) or time
    for index in {index for index, _ in times}:
        start, end = times.get((index, "start")), times.get((index, "end"))
        meetings[index].meeting = replace(meetings[index].meeting, start=start, end=end)


def order_chapters(meetings: Sequence[ParsedMeeting]) -> None:
    """In a timed story that is not listed in order of time, put each meeting in the chapter of its time.

    A chapter runs from the earliest meeting that names it until the next chapter.
    """
    starts = [parsed.meeting.start.value for parsed in meetings if parsed.meeting.start]
    if len(starts) < len(meetings) or all(earlier <= later for earlier, later in pairwise(starts)):
        return
    opening: dict[str, float] = {}
    for parsed, start in zip(meetings, starts, strict=True):
        if name := parsed.given.values.get("chapter"):
            opening[name] = min(start, opening.get(name, start))
    names = sorted(opening, key=opening.__getitem__)
    moments = [opening[name] for name in names]
    if names:  # the first also takes in what is listed under it and comes before it
        listed = zip(meetings, starts, strict=True)
        moments[0] = min(start for parsed, start in listed if parsed.meeting.chapter == names[0])
    for parsed, start in zip(meetings, starts, strict=True):
        parsed.meeting = replace(parsed.meeting, chapter=["", *names][bisect_right(moments, start)])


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
    return node is not None and not (isinstance(node, Scalar) and node.plain and node.value.lower() == "null")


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
            line = source.in_file(untimed[0].node).line
            message = f"This meeting has a start, but the one on line {line} has none."
            source.error(parsed.given.keys["start"], message, hint)
    else:
        for parsed in untimed:
            line = source.in_file(timed[0].node).line
            message = f"This meeting has no start, but the one on line {line} has."
            source.error(parsed.node, message, hint)


def _soundly_timed(source: Source, meetings: Sequence[ParsedMeeting]) -> list[ParsedMeeting]:
    """Report times that do not fit, and give the meetings whose times do."""
    first: tuple[Time, Node] | None = None
    sound = []
    for parsed in meetings:
        meeting, given = parsed.meeting, parsed.given
        fits = meeting.start is not None
        for key, time in (("start", meeting.start), ("end", meeting.end)):
            if time:
                first = first or (time, given.nodes[key])
                if _kind(time) != _kind(first[0]):
                    _report_kinds(source, time, given.nodes[key], *first)
                    fits = False
        if fits and meeting.start and meeting.end and meeting.end.value < meeting.start.value:
            hint = "Correct one of the two."
            if meeting.end.kind == "clock":
                hint += " After midnight, count on (25:30), or give dates too."
            elif (after := following(meeting.end)) and meeting.start.value < after.value:
                hint = f"A {meeting.end.precision} alone means its first day. {to_end_of(meeting.end, after)}"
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


def _kind(time: Time) -> str:
    return {"number": NUMBER, "clock": CLOCK, "date": DATE if time.zone is None else ZONED}[time.kind]


def _report_kinds(source: Source, time: Time, node: Node, first: Time, first_node: Node) -> None:
    hint = "Use one kind of time throughout the story."
    kinds = {_kind(time), _kind(first)}
    if kinds == {DATE, ZONED}:
        hint = "Give every time a zone, like 2021-04-03 10:00+02:00, or none."
    elif kinds == {DATE, NUMBER}:
        number = time if time.kind == "number" else first
        if number.value == 0:
            hint = "There is no year 0: the year after 1 BC is AD 1."
        elif number.value in range(100):
            hint += f" For the year, write AD {number.value:g}."
    line = source.in_file(first_node).line
    message = f"{cite(time.text)} is {_kind(time)}, but the time on line {line} is {_kind(first)}."
    source.error(node, message, hint)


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


def _report_return(source: Source, name: str, mention: Scalar, death: ParsedMeeting) -> None:
    hint = "For a ghost or a flashback, use another name, or 'leaves' in place of 'dies'."
    if not source.imported:
        hint = f"If that is meant, add {cite(f'returns: [{name}]')} here. If not, look at that 'dies'."
    line = source.in_file(death.node).line
    source.warn(mention, f"{cite(name)} is back here, after dying in the meeting on line {line}.", hint)


def _report_clash(source: Source, name: str, parsed: ParsedMeeting, other: ParsedMeeting) -> None:
    hint = "Take the name out of one, or remove 'meanwhile'."
    if parsed.meeting.start:
        hint = "Take the name out of one, or let the first end when the second starts."
    both = f"{_describe(source, parsed)} and {_describe(source, other)}"
    message = f"{cite(name)} is in two meetings at once: {both}."
    if any(name in (party.members or ()) for each in (parsed, other) for party in each.parties.values()):
        hint = f"To leave one member of a party out, add {cite(f'without: [{name}]')}."
    mention = parsed.mentions[name]
    source.error(mention if mention.line >= parsed.node.line else parsed.node, message, hint)


def _describe(source: Source, parsed: ParsedMeeting) -> str:
    meeting = parsed.meeting
    details = [meeting.place and f"at {cite(meeting.place)}"]
    if meeting.start:
        details.append(f"from {meeting.start.text}" + (f" to {meeting.end.text}" if meeting.end else ""))
    said = ", ".join(filter(None, details))
    return f"the one on line {source.in_file(parsed.node).line}" + (f" ({said})" if said else "")
