"""Times that a story cannot use as they are become `when` labels."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from storysite.importers.tree import ImportedMeeting, mapping
from storysite.reader.loading import read_story
from storysite.reader.syntax.source import TOP, Located, Source
from storysite.story.problems import StoryError

TIMES = ("start", "end")
RUNNING_TIME = re.compile(r"(\d{1,3}):(\d\d)(?::(\d\d(?:\.\d+)?))?")


def with_usable_times(source: Source, meetings: Sequence[ImportedMeeting]) -> Sequence[ImportedMeeting]:
    """The meetings as they are, if they make a timed story. Else, with a warning, with labels for times."""
    if not any(key in meeting.texts for meeting in meetings for key in TIMES):
        return meetings
    obstacle = _restart(meetings) or _gap(meetings) or _first_error(source, meetings)
    if not obstacle:
        return meetings
    at, reason, hint = obstacle
    message = f"The times became 'when' labels, and do not order the meetings. {reason}"
    source.warn(at, message, f"For a timed story: {hint[0].lower()}{hint[1:]}")
    return [_labelled(meeting) for meeting in meetings]


def _restart(meetings: Sequence[ImportedMeeting]) -> tuple[Located, str, str] | None:
    """Read as one clock, the running times of several episodes would shuffle their scenes together."""

    def chapter(meeting: ImportedMeeting) -> str:
        return meeting.texts["chapter"].value if "chapter" in meeting.texts else ""

    def clock(meeting: ImportedMeeting) -> list[float]:
        found = "start" in meeting.texts and RUNNING_TIME.fullmatch(meeting.texts["start"].value)
        return [float(part or 0) for part in found.groups()] if found else []

    openings = [(last, first) for last, first in pairwise(meetings) if chapter(last) != chapter(first)]
    restarts = [first for last, first in openings if clock(first) and clock(first) < clock(last)]
    if 2 * len(restarts) <= len(openings):
        return None
    return restarts[0].texts["start"], "They start again with each chapter.", "Count on from one to the next."


def _gap(meetings: Sequence[ImportedMeeting]) -> tuple[Located, str, str] | None:
    untimed = [meeting for meeting in meetings if "start" not in meeting.texts]
    if not untimed:
        return None
    others = f", nor have {len(untimed) - 1:,} more" if len(untimed) > 1 else ""
    return untimed[0].at, f"This meeting has no start{others}.", "Give every meeting a start."


def _first_error(source: Source, meetings: Sequence[ImportedMeeting]) -> tuple[Located, str, str] | None:
    """The story reader is the judge of times, so it gets a trial story with nothing else in it."""
    trial = Source(source.path, imported=True)
    bare = [
        ImportedMeeting(m.at, m.cast, {key: m.texts[key] for key in TIMES if key in m.texts}, {}).node()
        for m in meetings
    ]
    try:
        read_story(trial, mapping(TOP, {"meetings": bare}))
    except StoryError as error:
        first = next(problem for problem in error.problems if problem.severity == "error")
        return first, first.message, first.suggestion.removesuffix(" For free text, use 'when'.")
    return None


def _labelled(meeting: ImportedMeeting) -> ImportedMeeting:
    texts = {key: value for key, value in meeting.texts.items() if key not in TIMES}
    if time := meeting.texts.get("start") or meeting.texts.get("end"):
        label = texts["when"].value if "when" in texts else ""
        texts["when"] = replace(time, value=time.value if label in time.value else f"{label}, {time.value}")
    return meeting._replace(texts=texts)
