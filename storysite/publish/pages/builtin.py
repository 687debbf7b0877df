"""The variable `builtin`: what the built-in templates and scripts need beyond the promised variables."""

import json
from typing import TYPE_CHECKING

from markupsafe import Markup

from storysite.publish.pages.variables import Fields

if TYPE_CHECKING:
    from storysite.render.chart import Chart


def builtin_variable(story: Fields, chart: "Chart") -> Fields:
    """Takes the variable `story`. Gives the chart's `marks`, and the `data` that the scripts read."""
    return Fields(marks=chart.marks, data=_attribute(_script_data(story)))


def _script_data(story: Fields) -> dict[str, object]:
    """Characters and places are given by index and empty fields are left out, to keep the page light."""
    lines = {character.name: line for line, character in enumerate(story.characters)}
    places: dict[tuple[str, str, str], int] = {}

    def entry(meeting: Fields) -> dict[str, object]:
        fields = {key: getattr(meeting, key) for key in ("number", "title", "when", "note")}
        for key in ("cast", "leaves", "dies"):
            fields[key] = [lines[character.name] for character in getattr(meeting, key)]
        kept = {key: value for key, value in fields.items() if value}
        if place := meeting.place:
            kept["place"] = places.setdefault((place.name, place.color, place.dark_color), len(places))
        return kept

    meetings = [entry(meeting) for chapter in story.chapters for meeting in chapter.meetings]
    return {"characters": list(lines), "places": list(places), "meetings": meetings}


def _attribute(data: object) -> Markup:
    """JSON for an attribute in single quotes, where its own many quotes need no escape."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return Markup(text.replace("&", r"\u0026").replace("'", r"\u0027").replace("<", r"\u003c"))
