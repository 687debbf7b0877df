"""Cut a story into columns, and say whose line runs through each."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from storysite.story import limits
from storysite.story.carries import find_carries
from storysite.story.model import Character, Meeting, Story
from storysite.story.problems import Problem, StoryError
from storysite.story.prominence import most_prominent
from storysite.story.settings import Settings
from storysite.story.spans import Period, Span, spans_of
from storysite.story.timeline import Column, Timeline, TimelineMeeting


def make_timeline(story: Story, settings: Settings) -> Timeline:
    """A story's columns under the settings. Raises StoryError if nobody is left, or too much."""
    characters = _shown(story, settings)
    line_of = {character.name: line for line, character in enumerate(characters)}
    entries = list(_remaining(story.meetings, line_of))
    if not entries:
        raise StoryError([_nobody_left(story, settings)])
    spans, times = spans_of(entries)
    if len(characters) * len(times) > limits.CELLS:
        raise StoryError([_too_large(story, len(characters), len(times))])

    def lines(names: Sequence[str]) -> tuple[int, ...]:
        return tuple(line_of[name] for name in names if name in line_of)

    meetings = tuple(
        TimelineMeeting(
            entry, lines(entry.cast), span.first, span.last, lines(entry.leaves), lines(entry.dies)
        )
        for entry, span in zip(entries, spans, strict=True)
    )
    if settings.offstage is not None:
        meetings = _with_offstage(meetings, settings.offstage)
    presences = _presences(meetings, len(characters), len(times), settings.lifespans == "full")
    columns = _columns(meetings, presences, times)
    at_start = set(columns[0].present)
    start_order = tuple(line for line in lines(story.start_order) if line in at_start)
    warnings = tuple(
        _absent_at_start(story, name, name in line_of)
        for name in story.start_order[: limits.PROBLEMS]
        if line_of.get(name) not in at_start
    )
    if not story.catalogue.language(settings.language).is_known:
        warnings += (_unknown_language(story, settings.language),)
    carries = find_carries(story, meetings, columns, line_of)
    return Timeline(story, settings, characters, meetings, columns, start_order, warnings, carries)


def _shown(story: Story, settings: Settings) -> tuple[Character, ...]:
    by_name = {character.name: character for character in story.characters}
    counts = Counter(name for meeting in story.meetings for name in meeting.cast)
    names = [name for name, count in counts.items() if count >= settings.min_meetings]
    if settings.lifespans == "full" and settings.min_meetings == 1:
        # In the paper's model, a character who meets nobody still has a line.
        names += [name for name in by_name if name not in counts]
    shown = [by_name[name] for name in names if not by_name[name].hidden]
    if settings.max_characters is not None:
        shown = most_prominent(shown, story.meetings, settings.max_characters)
    return tuple(shown)


def _remaining(meetings: Sequence[Meeting], shown: Mapping[str, int]) -> Iterator[Meeting]:
    """The meetings with someone to draw. If a column's first one goes, the next opens the column."""
    is_open = False
    for meeting in meetings:
        is_open = is_open and meeting.meanwhile
        if any(name in shown for name in meeting.cast):
            yield meeting if meeting.meanwhile == is_open else replace(meeting, meanwhile=False)
            is_open = True


def _with_offstage(meetings: Sequence[TimelineMeeting], most_idle: int) -> tuple[TimelineMeeting, ...]:
    """Mark each meeting after which one of its lines is idle for more than `most_idle` columns."""
    marked = list(meetings)
    next_seen: dict[int, int] = {}
    for index in sorted(range(len(meetings)), key=lambda index: -meetings[index].first):
        meeting = meetings[index]
        offstage = tuple(
            line
            for line in meeting.cast
            if next_seen.get(line, 0) - meeting.last - 1 > most_idle
            and line not in meeting.leaves + meeting.dies
        )
        if offstage:
            marked[index] = replace(meeting, offstage=offstage)
        next_seen.update(dict.fromkeys(meeting.cast, meeting.first))
    return tuple(marked)


def _presences(
    meetings: Sequence[TimelineMeeting], lines: int, columns: int, full: bool
) -> Iterator[tuple[int, Span]]:
    """Each stretch of columns in which a line is present. One may follow another without a gap."""
    since: dict[int, int] = dict.fromkeys(range(lines), 0) if full else {}
    last_seen: dict[int, int] = {}
    for meeting in sorted(meetings, key=lambda meeting: meeting.first):
        for line in meeting.cast:
            since.setdefault(line, meeting.first)
            last_seen[line] = meeting.last
        for line in {*meeting.leaves, *meeting.dies, *meeting.offstage}:
            yield line, Span(since.pop(line), meeting.last)
    for line, first in since.items():
        yield line, Span(first, columns - 1 if full else last_seen[line])


def _columns(
    meetings: Sequence[TimelineMeeting], presences: Iterator[tuple[int, Span]], times: Sequence[Period]
) -> tuple[Column, ...]:
    present: list[list[int]] = [[] for _ in times]
    for line, span in sorted(presences):
        for lines in present[span.first : span.last + 1]:
            lines.append(line)
    held: list[list[int]] = [[] for _ in times]
    for index, meeting in enumerate(meetings):
        for indexes in held[meeting.first : meeting.last + 1]:
            indexes.append(index)
    rows = zip(present, held, times, strict=True)
    return tuple(Column(tuple(lines), tuple(indexes), *period) for lines, indexes, period in rows)


def _nobody_left(story: Story, settings: Settings) -> Problem:
    if settings.min_meetings == 1:
        message = "Every character in a meeting is hidden, so there is nothing to draw."
        return story.problem("characters", message, suggestion="Remove 'hidden' from at least one.")
    message = f"Nobody who is shown has {settings.min_meetings} meetings, so there is nothing to draw."
    return story.problem("min_meetings", message, suggestion="Lower min_meetings.")


def _too_large(story: Story, lines: int, columns: int) -> Problem:
    return story.problem(
        "meetings",
        f"The chart would have {lines:,} lines and {columns:,} columns; "
        f"the limit for lines times columns is {limits.CELLS:,}.",
        suggestion="Leave out minor characters with 'min_meetings: 2', or split the story into parts.",
    )


def _unknown_language(story: Story, tag: str) -> Problem:
    message = f"There are no words in the language '{tag}', so English ones are used."
    hint = f"Choose from {', '.join(story.catalogue.tags)}, or give the site a file languages/{tag}.yaml."
    return story.problem("language", message, "warning", hint)


def _absent_at_start(story: Story, name: str, drawn: bool) -> Problem:
    advice = "Remove the name" + (
        ", or start every line at the left with 'lifespans: full'." if drawn else "."
    )
    message = f"'{name}' is not in the first column, so start_order cannot place that line."
    return story.problem("start_order", message, "warning", advice)
