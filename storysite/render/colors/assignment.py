"""The colours of one chart, and how they are remembered from one edit to the next."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, cycle
from typing import NamedTuple

from storysite.layout.prominence import Prominence
from storysite.render.colors import mono, palette
from storysite.render.colors.lines import line_inks
from storysite.render.colors.palette import Dash, Ink, Tint
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline

# Under "characters", "places" and "items", each name's colour as text that only this file reads.
RememberedColors = Mapping[str, Mapping[str, str]]

CLEARLY_UNLIKE = 0.15  # the spread from which two items' bands are told apart at a glance


class ChartColors(NamedTuple):
    """`remembered` makes `choose_colors` give the same again."""

    lines: tuple[Ink, ...]
    dashes: tuple[Dash, ...]  # by line
    places: dict[str, Tint]
    place_dashes: dict[str, Dash]  # only in mono, where a region has a drawn edge
    meetings: tuple[Tint, ...]
    items: dict[str, Ink]
    remembered: dict[str, dict[str, str]]


def choose_colors(
    timeline: Timeline,
    solution: Solution,
    prominence: Sequence[Prominence],
    remembered: RememberedColors | None = None,
) -> ChartColors:
    """Colour a solved story. A remembered colour is kept unless the author gives one, or it is unreadable."""
    remembered = remembered or {}
    lines = line_inks(timeline, solution, prominence, _read_inks(remembered.get("characters", {})))
    tints = {name: Tint(*inks) for name, inks in _read(remembered.get("places", {}), 2).items()}
    places = _place_tints(timeline, tints)
    items = _item_inks(timeline, _read_inks(remembered.get("items", {})))
    written = {
        "characters": {c.name: _write([ink]) for c, ink in zip(timeline.characters, lines, strict=True)},
        "places": {name: _write(tint) for name, tint in places.items()},
        "items": {name: _write([ink]) for name, ink in items.items()},
    }
    dashes = tuple(palette.DASHES[character.line] for character in timeline.characters)
    nowhere, place_dashes = palette.NO_PLACE if places else palette.PLAIN, {}
    if timeline.settings.scheme == "mono":
        lines, dashes = mono.line_styles(timeline, solution, prominence)
        for index, name in enumerate(places):
            places[name], place_dashes[name] = mono.place_style(index)
        items = dict(zip(items, cycle(mono.ITEMS)))
        nowhere = mono.NO_PLACE if places else mono.MEETING
    plain = ((meeting.entry.major, places.get(meeting.entry.place, nowhere)) for meeting in timeline.meetings)
    meetings = tuple(palette.major_tint(tint) if major else tint for major, tint in plain)
    return ChartColors(lines, dashes, places, place_dashes, meetings, items, written)


def _place_tints(timeline: Timeline, remembered: Mapping[str, Tint]) -> dict[str, Tint]:
    """In the order in which the chart comes to the places."""
    chosen = {place.name: place.color for place in timeline.story.places}
    taken = set(remembered.values())
    free = (index for index in count() if index > len(taken) or palette.place_tint(index, None) not in taken)
    meetings = sorted(timeline.meetings, key=lambda meeting: meeting.first)
    tints = {}
    for name in dict.fromkeys(meeting.entry.place for meeting in meetings if meeting.entry.place):
        kept = None if chosen.get(name) else remembered.get(name)
        tints[name] = kept or palette.place_tint(next(free), chosen.get(name))
    return tints


def _item_inks(timeline: Timeline, remembered: Mapping[str, Ink]) -> dict[str, Ink]:
    items = timeline.story.items
    fixed = {**remembered, **{item.name: palette.item_ink(item.color) for item in items if item.color}}

    def difference(ink: Ink) -> float:
        return min([CLEARLY_UNLIKE, *(palette.spread(ink, other) for other in fixed.values())])

    free = cycle(sorted(palette.ITEMS, key=difference, reverse=True))
    return {item.name: fixed.get(item.name) or next(free) for item in items}


def _write(inks: Iterable[Ink]) -> str:
    return " ".join(color for ink in inks for color in ink)


def _read(written: Mapping[str, str], inks: int) -> dict[str, list[Ink]]:
    pattern = " ".join(["#[0-9a-f]{6}"] * 2 * inks)
    valid = {name: text.split() for name, text in written.items() if re.fullmatch(pattern, text)}
    return {name: list(map(Ink, colors[::2], colors[1::2])) for name, colors in valid.items()}


def _read_inks(written: Mapping[str, str]) -> dict[str, Ink]:
    return {name: ink for name, (ink,) in _read(written, 1).items()}
