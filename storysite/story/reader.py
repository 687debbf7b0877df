"""Read a story from YAML."""

from pathlib import Path
from typing import Any

import yaml

from storysite.story.model import Character, Meeting, Place, Story, Time
from storysite.story.problems import Problem, StoryError


def load(path: Any) -> Story:
    return load_bytes(Path(path).read_bytes(), str(path))


def load_bytes(data: bytes, path: Any) -> Story:
    return loads(data.decode(), path)


def loads(text: str, path: Any = "<story>") -> Story:
    try:
        return _story(yaml.load(text, yaml.CBaseLoader), str(path))
    except (yaml.YAMLError, KeyError, TypeError, AttributeError, ValueError) as error:
        raise StoryError([Problem(str(path), 1, 1, str(error))]) from None


def _names(value: Any) -> tuple[str, ...]:
    return tuple(n.strip() for n in value.split(",")) if isinstance(value, str) else tuple(value)


def _time(text: Any) -> Time | None:
    return Time(float(text[0] + text[1:].replace("-", "").replace(":", "")), text) if text else None


def _color(text: Any) -> Any:
    import webcolors

    return text and (webcolors.normalize_hex(text) if text[0] == "#" else webcolors.name_to_hex(text))


def _story(data: Any, path: str) -> Story:
    declared = data.get("characters", [])
    if isinstance(declared, dict):
        declared = [{"name": name, **(rest or {})} for name, rest in declared.items()]
    cast, shown = {}, {}
    for c in (c if isinstance(c, dict) else {"name": c} for c in declared):
        aliases = _names(c.get("aliases", ()))
        cast[c["name"]] = Character(c["name"], aliases, _color(c.get("color")), c.get("group"), "hidden" in c)
        shown.update(dict.fromkeys(aliases, c["name"]))
    places = {n: Place(n, _color((p or {}).get("color"))) for n, p in data.get("places", {}).items()}
    meetings, chapter = [], ""
    for number, m in enumerate((m if isinstance(m, dict) else {"with": m} for m in data["meetings"]), 1):
        who, leaves, dies = (
            tuple(shown.get(n, n) for n in _names(m.get(k, ()))) for k in ("with", "leaves", "dies")
        )
        chapter = m.get("chapter", chapter)
        title, note, place, when = (m.get(k, "") for k in ("title", "note", "place", "when"))
        times = _time(m.get("start")), _time(m.get("end"))
        meetings.append(
            Meeting(number, who, title, note, place, chapter, when, "meanwhile" in m, *times, leaves, dies)
        )
        for name in who:
            cast.setdefault(name, Character(name))
        if place:
            places.setdefault(place, Place(place))
    kinds = dict(solver=str, objective=str, lifespans=str, effort=int, min_meetings=int, time_limit=float)
    return Story(
        data.get("title", Path(path).stem),
        tuple(meetings),
        tuple(cast.values()),
        tuple(places.values()),
        data.get("description", ""),
        data.get("source", ""),
        _names(data.get("tags", ())),
        _names(data.get("start_order", ())),
        {key: kind(data[key]) for key, kind in kinds.items() if key in data},
        path=path,
    )
