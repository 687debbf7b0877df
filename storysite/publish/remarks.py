"""What a build has to say about a sound story."""

from storysite.story.problems import Remark
from storysite.story.timeline import Timeline

LONG_ABSENCE = 25  # columns
MANY_LINES = 12  # a chart with fewer at once is easy to read, idle or not


def idle_lines(timeline: Timeline) -> tuple[Remark, ...]:
    """A suggestion of `offstage`, if that would take half the length of the lines out of a crowded chart."""
    settings, widths = timeline.settings, [len(column.present) for column in timeline.columns]
    if settings.offstage is not None or settings.lifespans == "full" or max(widths) < MANY_LINES:
        return ()
    idle = 0
    last_seen: dict[int, int] = {}
    for meeting in sorted(timeline.meetings, key=lambda meeting: meeting.first):
        absences = (meeting.first - last_seen[line] - 1 for line in meeting.cast if line in last_seen)
        idle += sum(absence for absence in absences if absence > LONG_ABSENCE)
        last_seen |= dict.fromkeys(meeting.cast, meeting.last)
        for line in {*meeting.leaves, *meeting.dies}:
            del last_seen[line]
    if 2 * idle <= sum(widths):
        return ()
    message = f"This chart is mostly idle lines: {idle / sum(widths):.0%} of their length is long absences."
    hint = f"Add 'offstage: {LONG_ABSENCE}' to break a line off while it is away for more columns than that."
    return (Remark(timeline.story.path, message, hint),)
