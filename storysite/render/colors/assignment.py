"""The colours of one chart, and how they are remembered from one edit to the next."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from storysite.layout.header import shown_places
from storysite.layout.prominence import Prominence
from storysite.render.colors import palette
from storysite.render.colors.lines import line_inks
from storysite.render.colors.palette import Ink, Tint
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline

# Under "characters", "places" and "items", each name's colour as text that only this file reads.
RememberedColors = Mapping[str, Mapping[str, str]]


class ChartColors(NamedTuple):
    """By line, by a place's name, and by meeting. `remembered` makes `choose_colors` give them again."""

    lines: tuple[Ink, ...]
    places: dict[str, Tint]
    meetings: tuple[Tint, ...]
    remembered: dict[str, dict[str, str]]

    def behind(self, meeting: int | None) -> Ink:
        """What lies under a mark: this meeting's shape, or with None the paper."""
        return palette.PAPER if meeting is None else self.meetings[meeting].fill


def choose_colors(
    timeline: Timeline,
    solution: Solution,
    prominence: Sequence[Prominence],
    remembered: RememberedColors | None = None,
) -> ChartColors:
    """Colour a solved story. A remembered colour is kept unless the author gives one, or it is unreadable."""
    remembered = remembered or {}
    known = {name: ink for name, (ink,) in _read(remembered.get("characters", {}), 1).items()}
    lines = line_inks(timeline, solution, prominence, known)
    tints = {name: Tint(*inks) for name, inks in _read(remembered.get("places", {}), 2).items()}
    places = _place_tints(timeline, tints)
    nowhere = palette.NO_PLACE if places else palette.PLAIN
    meetings = tuple(places.get(meeting.entry.place, nowhere) for meeting in timeline.meetings)
    written = {
        "characters": {
            each.name: _write([ink]) for each, ink in zip(timeline.characters, lines, strict=True)
        },
        "places": {name: _write(tint) for name, tint in places.items()},
    }
    return ChartColors(lines, places, meetings, written)


def _place_tints(timeline: Timeline, remembered: Mapping[str, Tint]) -> dict[str, Tint]:
    chosen = {place.name: place.color for place in timeline.story.places}
    taken = set(remembered.values())
    free = (index for index in count() if palette.place_tint(index, None) not in taken)
    tints = {}
    for name in shown_places(timeline):
        kept = None if chosen.get(name) else remembered.get(name)
        tints[name] = kept or palette.place_tint(next(free), chosen.get(name))
    return tints


def _write(inks: Iterable[Ink]) -> str:
    return " ".join(color for ink in inks for color in ink)


def _read(written: Mapping[str, str], inks: int) -> dict[str, list[Ink]]:
    pattern = " ".join(["#[0-9a-f]{6}"] * 2 * inks)
    valid = {name: text.split() for name, text in written.items() if re.fullmatch(pattern, text)}
    return {name: list(map(Ink, colors[::2], colors[1::2])) for name, colors in valid.items()}
