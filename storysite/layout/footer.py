"""What stands under the rows: the legend of what could not be named in place, the key, and the credit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from storysite.layout.geometry import Label
from storysite.layout.labels.text import Text
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.layout.result import Row

# The marks that a key can show, in its order. Each has its words under `key` in the language files.
MARKS = (
    "meeting",
    "major",
    "place",
    "item",
    "lead",
    "minor",
    "crowd",
    "entrance",
    "offstage",
    "end",
    "exit",
    "death",
)
LEVELS = {Prominence.LEAD: "lead", Prominence.MINOR: "minor", Prominence.CROWD: "crowd"}

# In ems.
LINE = 1.8
SAMPLE = 2.2
BETWEEN = 1.5
ENTRY_WIDTH = 20
CREDIT_WIDTH = 82

CREDIT_ROWS = 3
LEGEND_LINES = (1, 13, 41)  # so many places and items allow one more line of legend


class KeyEntry(NamedTuple):
    """A sample of a mark from `left` to `right`, and its words. Only the legend's have a name."""

    mark: str
    left: int
    right: int
    label: Label
    name: str = ""


@dataclass(frozen=True)
class Footer:
    marks: tuple[str, ...]  # those of `MARKS` that the sheet uses, whether or not a key is drawn
    legend: tuple[KeyEntry, ...]
    key: tuple[KeyEntry, ...]
    credit: Label | None
    right: int
    bottom: int  # the sheet's margin comes below this

    def labels(self) -> list[Label]:
        return [*(entry.label for entry in self.legend + self.key), *filter(None, [self.credit])]


def footer_height(
    timeline: Timeline, prominence: Sequence[Prominence], measures: Measures, titled: bool, width: int
) -> int:
    """The most that `lay_out_footer` takes on a sheet of this width, whatever the rows turn out to be."""
    flow = _Flow(measures, width, 0)
    if titled:
        ends = {"entrance", "end"}
        for meeting in timeline.meetings:
            told = {"exit": meeting.leaves, "death": meeting.dies, "offstage": meeting.offstage}
            ends |= {mark for mark, lines in told.items() if lines}
        marks = ends | _of_meetings(timeline, range(len(timeline.meetings))) | _of_lines(set(prominence))
        _key_and_credit(timeline, _ordered(marks | ({"item"} if timeline.carries else set())), flow)
    return flow.bottom + flow.line * _legend_lines(timeline)


def lay_out_footer(
    timeline: Timeline,
    prominence: Sequence[Prominence],
    measures: Measures,
    titled: bool,
    width: int,
    top: int,
    rows: Sequence["Row"],
) -> Footer:
    """The footer from `top` down, for rows that have their regions and items. Only `titled` has a key."""
    marks = _ordered({mark for row in rows for mark in _in_row(timeline, prominence, row)})
    flow = _Flow(measures, width, top)
    legend = tuple(_legend(timeline, _unnamed(timeline, rows), flow))
    flow.new_line()
    key, credit = _key_and_credit(timeline, marks, flow) if titled else ((), None)
    return Footer(marks, legend, key, credit, flow.right, flow.bottom)


class _Flow:
    """Sets entries from left to right, in lines."""

    def __init__(self, measures: Measures, width: int, top: int) -> None:
        self.measures, self.size = measures, measures.minor_name_size
        self.line, self.lines = round(LINE * self.size), 0
        self.left, self.end = measures.margin, width - measures.margin
        self.x, self.right, self.bottom = self.end, 0, top

    def text(self, words: str) -> Text:
        return self.measures.shorten(words, self.size, ENTRY_WIDTH * self.size)

    def breadth(self, text: Text) -> int:
        """What an entry takes, with its sample and the gap after it."""
        return round((SAMPLE + 0.5 + BETWEEN) * self.size) + text.width

    def fits(self, breadth: int) -> bool:
        return self.x + breadth - round(BETWEEN * self.size) <= self.end

    def new_line(self) -> None:
        self.x = self.end

    def add(self, mark: str, text: Text, name: str = "") -> KeyEntry:
        if not self.fits(self.breadth(text)):
            self.x, self.bottom, self.lines = self.left, self.bottom + self.line, self.lines + 1
        left, right = self.x, self.x + round(SAMPLE * self.size) * bool(mark)
        label = Label(text, right + self.size // 2 * bool(mark), self.bottom - self.line // 2)
        self.x, self.right = self.x + self.breadth(text), max(self.right, label.right)
        return KeyEntry(mark, left, right, label, name)


def _key_and_credit(
    timeline: Timeline, marks: Sequence[str], flow: _Flow
) -> tuple[tuple[KeyEntry, ...], Label | None]:
    key = tuple(flow.add(mark, flow.text(timeline.language.say(f"key.{mark}"))) for mark in marks)
    if not timeline.story.source.strip():
        return key, None
    room = min(flow.end - flow.left, CREDIT_WIDTH * flow.size)
    text = flow.measures.wrap(timeline.story.source, flow.size, room, CREDIT_ROWS)
    if len(text.rows) == 1 and flow.x + flow.size + text.width <= flow.end <= flow.x + 2 * room:
        credit = Label(text, flow.end - text.width, flow.bottom - flow.line // 2, "end")
    else:
        credit = Label(text, flow.left, flow.bottom + flow.line // 2)
        flow.bottom += flow.line + round(1.2 * flow.size) * (len(text.rows) - 1)
    flow.right = max(flow.right, credit.right)
    return key, credit


def _legend(timeline: Timeline, unnamed: Sequence[tuple[str, str]], flow: _Flow) -> Iterator[KeyEntry]:
    """As many as its lines hold, and then the number of the rest."""
    lines = _legend_lines(timeline)

    def rest(count: int) -> Text:
        return flow.text(timeline.language.say("key.more", count=count))

    for at, (mark, name) in enumerate(unnamed):
        text, after = flow.text(name), len(unnamed) - at - 1
        needed = flow.breadth(text) + (flow.breadth(rest(after)) if after else 0)
        line = flow.lines + (not flow.fits(flow.breadth(text)))
        start = flow.x if line == flow.lines else flow.left
        if line > lines or (line == lines and start + needed > flow.end + BETWEEN * flow.size):
            yield flow.add("", rest(after + 1))
            return
        yield flow.add(mark, text, name)


def _legend_lines(timeline: Timeline) -> int:
    places = {meeting.entry.place for meeting in timeline.meetings} - {""}
    count = len(places) + len({carry.item for carry in timeline.carries})
    return sum(count >= least for least in LEGEND_LINES)


def _unnamed(timeline: Timeline, rows: Sequence["Row"]) -> list[tuple[str, str]]:
    """The items and then the places that no label names, the places with most meetings first."""
    stretches = [stretch for row in rows for stretch in row.items]
    items = {stretch.item for stretch in stretches} - {
        stretch.item for stretch in stretches if stretch.labels
    }
    named = {region.place for row in rows for region in row.regions if region.labels} | {""}
    places = Counter(
        timeline.meetings[each.meeting].entry.place for row in rows for each in row.plot.outlines
    )
    return [
        *(("item", timeline.story.items[item].name) for item in sorted(items)),
        *(("place", place) for place, _ in places.most_common() if place not in named),
    ]


def _in_row(timeline: Timeline, prominence: Sequence[Prominence], row: "Row") -> set[str]:
    marks: set[str] = {"offstage" if mark.kind == "return" else mark.kind for mark in row.plot.marks}
    marks |= _of_meetings(timeline, [outline.meeting for outline in row.plot.outlines])
    marks |= _of_lines({prominence[stretch.line] for stretch in row.plot.stretches})
    return marks | ({"item"} if row.items else set())


def _of_meetings(timeline: Timeline, meetings: Sequence[int]) -> set[str]:
    entries = [timeline.meetings[meeting].entry for meeting in meetings]
    used = {"meeting": True, "major": any(e.major for e in entries), "place": any(e.place for e in entries)}
    return {mark for mark, is_used in used.items() if is_used}


def _of_lines(levels: set[Prominence]) -> set[str]:
    return {mark for level, mark in LEVELS.items() if level in levels}


def _ordered(marks: set[str]) -> tuple[str, ...]:
    return tuple(mark for mark in MARKS if mark in marks)
