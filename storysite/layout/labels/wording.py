"""The names, titles and place names that a plot must find room for, measured."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil
from typing import Literal, NamedTuple

from storysite.layout.labels.text import Text, wrap
from storysite.layout.labels.widths import Typeface
from storysite.layout.measures import Measures
from storysite.layout.prominence import Prominence
from storysite.story.timeline import Timeline, TimelineMeeting

NAME_WIDTH = 160
PLACE_WIDTH = 130
TITLE_ROWS = 3
MAJOR_TITLE_ROWS = 6
WIDEST_TITLE = 150
LEADING = 13 / 11
MAJOR = 1.2  # times the size of other titles
# Half the height of a name in ems, as browsers measure it.
REACH = 0.58
TALL_REACH = 0.72
FIRST_TALL = "\u0530"  # after Latin, Greek and Cyrillic; punctuation is the exception
PUNCTUATION = "\u1e00", "\u206f"


class Promise(NamedTuple):
    """Which words a layout makes room for. The others are written where room is left."""

    titles: Literal["room", "height", "none"] = "room"
    places: Literal["all", "first", "none"] = "all"  # visits
    returns: bool = True  # the name of a line that comes back
    chapters: bool = False  # their names, on the axis


class Wording(NamedTuple):
    names: tuple[Text, ...]  # by line
    reach: int  # of a name, above and below its line
    titles: dict[int, Text]  # by meeting
    places: dict[int, Text]  # by meeting, where a visit to a place opens
    major: frozenset[int]  # the titled meetings that are major
    first_visits: frozenset[int]  # those of `places` that are the first of their place
    # What is promised, by meeting.
    tall_titles: frozenset[int] = frozenset()  # the titles that get their height
    wide_titles: frozenset[int] = frozenset()  # those of them that get their width too
    tall_places: frozenset[int] = frozenset()
    names_returns: bool = True  # a line that comes back gets room for its name again

    @property
    def titles_wait(self) -> bool:
        """Whether some titles are not promised their room."""
        return len(self.wide_titles) < len(self.titles)

    def keeping(self, promise: Promise) -> "Wording":
        """Names at entrances and the titles of major meetings get room under any promise."""
        places = {"all": frozenset(self.places), "first": self.first_visits, "none": frozenset[int]()}
        return self._replace(
            tall_titles=self.major if promise.titles == "none" else frozenset(self.titles),
            wide_titles=frozenset(self.titles) if promise.titles == "room" else self.major,
            tall_places=places[promise.places],
            names_returns=promise.returns,
        )


def measure_wording(timeline: Timeline, prominence: Sequence[Prominence], measures: Measures) -> Wording:
    """Measure the words, with none promised room yet."""
    names = _names(timeline, prominence, measures)
    titles = {
        index: _title(meeting, measures)
        for index, meeting in enumerate(timeline.meetings)
        if meeting.entry.title.strip()
    }
    visits = dict(_visits(timeline))
    measured = {
        place: measures.shorten(place, measures.place_size, PLACE_WIDTH, bold=True)
        for place in set(visits.values())
    }
    tall = any(_is_tall(letter) for name in names for letter in name.whole)
    return Wording(
        names,
        ceil((TALL_REACH if tall else REACH) * measures.name_size),
        titles,
        {index: measured[place] for index, place in visits.items()},
        frozenset(index for index in titles if timeline.meetings[index].entry.major),
        frozenset({place: index for index, place in reversed(visits.items())}.values()),
    )


def depth(text: Text) -> int:
    """The height of all the rows of a title or a place's name."""
    return ceil(LEADING * text.size * len(text.rows)) + 1


def _is_tall(letter: str) -> bool:
    return letter >= FIRST_TALL and not PUNCTUATION[0] <= letter <= PUNCTUATION[1]


def _names(timeline: Timeline, prominence: Sequence[Prominence], measures: Measures) -> tuple[Text, ...]:
    """Those that shortening would make alike get twice the width."""

    def name(line: int, width: int) -> Text:
        size = measures.minor_name_size if prominence[line] == Prominence.MINOR else measures.name_size
        width = max(width, width * size // Measures.name_size)
        return measures.shorten(
            timeline.characters[line].name, size, width, prominence[line] == Prominence.LEAD
        )

    names = [name(line, NAME_WIDTH) for line in range(len(prominence))]
    uses = Counter(text.rows for text in names)
    return tuple(
        text if uses[text.rows] == 1 else name(line, 2 * NAME_WIDTH) for line, text in enumerate(names)
    )


def _title(meeting: TimelineMeeting, measures: Measures) -> Text:
    """As narrow as the measures ask, but wider rather than shortened or broken inside a word."""
    major = meeting.entry.major
    narrowest = measures.title_width * (1.4 if meeting.first < meeting.last else 1)
    size = round((MAJOR if major else 1) * measures.title_size)
    return _wrapped_title(meeting.entry.title, size, round(narrowest), major, measures.typeface)


@lru_cache(maxsize=1 << 15)  # fitting a sheet measures every title once for each trial
def _wrapped_title(title: str, size: int, narrowest: int, major: bool, typeface: Typeface) -> Text:
    for width in (*range(narrowest, WIDEST_TITLE, 16), WIDEST_TITLE):
        rows = MAJOR_TITLE_ROWS if major and width == WIDEST_TITLE else TITLE_ROWS
        text = wrap(title, size, round((MAJOR if major else 1) * width), rows, major, typeface)
        if " ".join(text.rows).replace("- ", "-") == " ".join(title.split()).replace("- ", "-"):
            break
    return text


def _visits(timeline: Timeline) -> Iterator[tuple[int, str]]:
    """From left to right, the meetings in a place where neither the column before nor their cast just was."""
    last_column: dict[str, int] = {}
    last_place: dict[int, str] = {}
    for index, meeting in sorted(enumerate(timeline.meetings), key=lambda each: each[1].first):
        if place := meeting.entry.place:
            stayed = any(last_place.get(line) == place for line in meeting.cast)
            if not stayed and last_column.get(place, -2) < meeting.first - 1:
                yield index, place
            last_column[place] = max(meeting.last, last_column.get(place, 0))
        last_place |= dict.fromkeys(meeting.cast, place)
