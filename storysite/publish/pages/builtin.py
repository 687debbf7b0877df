"""The variable `builtin`: what the built-in templates and scripts need beyond the promised variables."""

import json
from functools import partial
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from storysite.languages.catalogue import Language
from storysite.publish.keys import digest
from storysite.publish.pages import wording
from storysite.publish.pages.addresses import embed_path, link, view_path
from storysite.publish.pages.profiles import profiles
from storysite.publish.pages.variables import Fields
from storysite.publish.pages.views import has_views, opens_whole, prints_upright
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.render.chart import Chart

MOST_COMPANIONS = 4  # a page names three, and shows that there are more


def builtin_variable(language: Language, scheme: str, **more: Any) -> Fields:
    """What every page has: `say` gives a word, and `words` gives some to a script, for an attribute."""
    return Fields(
        direction=wording.direction(language.tag),
        scheme=scheme,
        say=partial(wording.say, language),
        words=lambda *keys: _attribute(wording.unfilled(language, *keys)),
        **more,
    )


def builtin_for_story(stem: str, story: Fields, timeline: Timeline, chart: "Chart") -> Fields:
    """Takes the variable `story`. Adds `marks`, `items`, the views' addresses, and the scripts' `data`."""
    names = (timeline.story.items[item].name for item in _bearers(timeline))
    items = [
        Fields(name=name, color=chart.item_colors[name], dark_color=chart.dark_item_colors[name])
        for name in names
        if name not in story.names  # the character's button follows both
    ]
    leads = [story.names.index(name) for name in chart.prominent]
    version = digest(chart.strip.svg)[:8]  # lest a browser keep an older view than the page

    def address(kind: str) -> str:
        return f"{link(view_path(stem, kind))}?{version}" if has_views(chart) else ""

    return builtin_variable(
        timeline.language,
        timeline.settings.scheme,
        marks=chart.strip.marks,
        embed=link(embed_path(stem)),
        items=items,
        whole=address("whole"),
        print=address("print"),
        upright=prints_upright(timeline),
        lines={name: line for line, name in enumerate(story.names)},
        opens_whole=has_views(chart) and opens_whole(timeline),
        data=_attribute(_script_data(story, timeline) | {"leads": leads}),
    )


def _script_data(story: Fields, timeline: Timeline) -> dict[str, object]:
    """Characters, items and places go by index and empty fields are left out, to keep the page light."""
    lines = {character.name: line for line, character in enumerate(story.characters)}
    places: dict[tuple[str, str, str], int] = {}
    bearers, carried = _bearers(timeline), _carried(timeline)
    majors = {meeting.entry.number for meeting in timeline.meetings if meeting.entry.major}
    items = {item: index for index, item in enumerate(bearers)}

    def entry(meeting: Fields) -> dict[str, object]:
        fields = {key: getattr(meeting, key) for key in ("number", "title", "when", "note")}
        for key in ("cast", "leaves", "dies"):
            fields[key] = [lines[character.name] for character in getattr(meeting, key)]
        fields["items"] = [items[item] for item in carried[meeting.number]]
        fields["major"] = meeting.number in majors
        kept = {key: value for key, value in fields.items() if value}
        if place := meeting.place:
            kept["place"] = places.setdefault((place.name, place.color, place.dark_color), len(places))
        return kept

    meetings = [entry(meeting) for chapter in story.chapters for meeting in chapter.meetings]
    return {
        "characters": list(lines),
        "profiles": [
            (each.companions[:MOST_COMPANIONS], each.shared, each.absence, each.absent_after)
            for each in profiles(timeline)
        ],
        "items": [(timeline.story.items[item].name, its) for item, its in bearers.items()],
        "places": list(places),
        "meetings": meetings,
    }


def _bearers(timeline: Timeline) -> dict[int, list[int]]:
    """For each item that is drawn, the lines that carry it, in turn and each once."""
    bearers: dict[int, list[int]] = {}
    for carry in timeline.carries:
        if carry.line not in bearers.setdefault(carry.item, []):
            bearers[carry.item].append(carry.line)
    return bearers


def _carried(timeline: Timeline) -> dict[int, list[int]]:
    """By a meeting's number, the items that its cast has there."""
    return {
        meeting.entry.number: sorted(
            {
                carry.item
                for carry in timeline.carries
                if carry.first <= meeting.last and meeting.first <= carry.last and carry.line in meeting.cast
            }
        )
        for meeting in timeline.meetings
    }


def _attribute(data: object) -> Markup:
    """JSON for an attribute in single quotes, where its own many quotes need no escape."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return Markup(text.replace("&", r"\u0026").replace("'", r"\u0027").replace("<", r"\u003c"))
