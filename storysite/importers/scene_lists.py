"""JSON that lists scenes with their characters, at any depth: in acts, episodes or nothing."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from storysite.importers import vocabulary as words
from storysite.importers.chapters import chapter_labels, unit_label
from storysite.importers.tables.name_cells import merged, split_cell
from storysite.importers.times import with_usable_times
from storysite.importers.tree import (
    ImportedMeeting,
    ImportedTree,
    check_count,
    mapping,
    some_of,
    text,
    warn_of_empty,
)
from storysite.importers.vocabulary import names_cast, term, unit_named
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

JsonFields = dict[str, tuple[Scalar, Node]]  # an object's keys as typed and their values, by `term`
Units = dict[str, tuple[str, ...]]  # the numbers and names of what a scene is in, by key of UNITS

SCENE_LISTS = ("scenes", "scene list", "segments", "meetings", "events", "szenen", "scènes", "escenas")
NAME_KEYS = ("name", "character name", "character", "label", "speaker", "id")
OWN_NAME = ("title", "name", "label", "heading", "number", "num", "no", "n")
KEYS = {
    **{key: words.KEYS[key] for key in ("when", "start", "end", "note")},
    "title": (*words.KEYS["title"], *words.VAGUE_TITLES, "slugline", "slug"),
    "place": ("sub location", "sublocation", *words.KEYS["place"]),
}


class ListedScene(NamedTuple):
    node: Node  # an object, or just a list of names
    units: Units
    label: str = ""  # its key, if scenes are the values of an object


def read_scene_list(source: Source, root: Node) -> ImportedTree:
    """The story in parsed JSON. Refuses JSON that has no scene with a character."""
    scenes = list(_scenes(root, "", {}))
    check_count(source, TOP, len(scenes), "meetings", limits.MEETINGS)
    names = _names_by_id(root)
    casts = [_cast(scene.node, names) for scene in scenes]
    if not any(casts):
        message = "This JSON lists no scenes with their characters."
        hint = 'List them like {"scenes": [{"title": "The ball", "characters": ["Ann", "Ben"]}]}.'
        source.refuse(scenes[0].node if scenes else root, message, hint)
    warn_of_empty(
        source, [scene.node for scene, cast in zip(scenes, casts, strict=True) if not cast], "scene"
    )
    _warn_of_keys(source, scenes)
    nodes = [meeting.node() for meeting in with_usable_times(source, list(_meetings(scenes, casts)))]
    credits = {"title": _value(root, "title", "name"), "description": _value(root, "description", "subtitle")}
    return ImportedTree(mapping(TOP, {**credits, "meetings": nodes}))


def _meetings(scenes: list[ListedScene], casts: list[list[Scalar]]) -> Iterator[ImportedMeeting]:
    units = [unit for unit in words.UNITS if unit != "scene" and any(unit in scene.units for scene in scenes)]
    paths = [[unit_label(unit.title(), scene.units.get(unit, ())) for unit in units] for scene in scenes]
    last = {fold(name.value): index for index, cast in enumerate(casts) for name in cast}
    for index, (scene, cast, chapter) in enumerate(zip(scenes, casts, chapter_labels(paths), strict=True)):
        if cast:
            # Those who are shown again, as a body or a ghost, keep their lines until then.
            dead = {fold(name) for name in _dead(scene.node) if last.get(fold(name)) == index}
            exits = {"dies": [name for name in cast if fold(name.value) in dead]}
            yield ImportedMeeting(scene.node, cast, _texts(scene, chapter), exits)


def _scenes(node: Node, key: str, units: Units) -> Iterator[ListedScene]:
    """The scenes in the value of `key`. Outside a list called 'scenes', they are the innermost casts."""
    members = _members(node)
    is_list = key in SCENE_LISTS or (not key and all(map(_is_name_list, _items(node))))
    unit = unit_named(key.removesuffix("s"))
    if is_list and all(isinstance(member, List | Map) for _, member in members):
        for label, member in members:
            inner = _scenes_under(member, [each for each in _fields(member) if each in SCENE_LISTS], units)
            yield from inner or [ListedScene(member, _units(member, "", 0, units), label)]
    elif isinstance(node, Map) and unit and key.endswith("s"):  # like "acts": {"One": ...}
        for label, member in members:
            inside = units | {unit.unit: (label,)}
            yield from _scenes(member, "scenes" if _is_name_list(member) else label, inside)
    else:
        for number, item in enumerate(_items(node), 1):
            inside = _units(item, unit.unit if unit else "", number, units)
            fields = _fields(item)
            inner = _scenes_under(item, [each for each in fields if each and not names_cast(each)], inside)
            if not all(_is_speech(scene.node) for scene in inner):
                yield from inner
            elif (key or isinstance(node, List)) and (inner or _cast_fields(fields)):
                yield ListedScene(item, inside)


def _scenes_under(node: Node, keys: list[str], units: Units) -> list[ListedScene]:
    fields = _fields(node)
    return [scene for key in keys for scene in _scenes(fields[key][1], key, units)]


def _names_by_id(root: Node) -> dict[str, str]:
    """From a cast at the top. An entry without an id goes by its key, or by its place from 0."""
    listed = [member for _, value in _cast_fields(_fields(root)) for member in _members(value)]
    ids = (_value(entry, "id") or key or str(index) for index, (key, entry) in enumerate(listed))
    return {key: _name(entry) for key, (_, entry) in zip(ids, listed, strict=True) if _name(entry)}


def _units(node: Node, unit: str, number: int, outer: Units) -> Units:
    """`outer`, with what an object says of its act, episode and so on. It is the `number`th `unit`."""
    said: Units = {}
    for key, (_, value) in _fields(node).items():
        if (named := unit_named(key)) and isinstance(value, Scalar):
            said[named.unit] = (*said.get(named.unit, ()), value.value.strip())
    if unit:
        said[unit] = (*said.get(unit, ()), *(_value(node, key) for key in OWN_NAME), str(number))
    return outer | said


def _cast(node: Node, names: Mapping[str, str]) -> list[Scalar]:
    """Those whom a scene lists, or else those who speak in it. `names` are by id."""
    fields = _fields(node)
    lists = [node] if isinstance(node, List) else [value for _, value in _cast_fields(fields)]
    if not lists:
        speeches = (item for _, value in fields.values() for item in _items(value) if isinstance(item, Map))
        return merged([_cast(speech, names) for speech in speeches])
    entries: list[Node] = []
    for value in lists:
        if isinstance(value, Scalar):
            entries += split_cell(value)
        elif isinstance(value, Map) and not _name(value):  # like {"Ann": true, "Ben": 12}
            entries += [key for key, mark in _fields(value).values() if _name(mark) not in ("false", "0")]
        else:
            entries += _items(value)
    found = [text(entry, names.get(name, name)) for entry in entries if fold(name := _name(entry))]
    is_everyone = words.EVERYONE.fullmatch
    return merged(
        [[name] for name in found if not (_is_speech(node) and is_everyone(fold(name.value).strip("#")))]
    )


def _dead(node: Node) -> list[str]:
    entries = (entry for _, value in _cast_fields(_fields(node)) for entry in _items(value))
    return [_name(entry) for entry in entries if _value(entry, "alive") == "false"]


def _texts(scene: ListedScene, chapter: str) -> dict[str, Scalar]:
    fields = _fields(scene.node)
    texts = {"chapter": text(scene.node, chapter), "title": text(scene.node, scene.label)}
    for key, spellings in KEYS.items():
        values = (item for name in spellings if name in fields for item in _items(fields[name][1]))
        if value := next((item for item in values if _name(item)), None):
            texts[key] = text(value, _name(value))
    texts["title"].value = unit_label("Scene", [texts["title"].value])
    return {key: value for key, value in texts.items() if value.value}


def _warn_of_keys(source: Source, scenes: list[ListedScene]) -> None:
    known = {"id", "number", "index", *(name for spellings in KEYS.values() for name in spellings)}
    unused: dict[str, Scalar] = {}
    for scene in scenes:
        fields = _fields(scene.node)
        casts = [key for key, _ in _cast_fields(fields)]
        for name, (key, value) in fields.items():
            is_used = name in known or unit_named(name) or key in casts or any(map(_is_speech, _items(value)))
            if not is_used:
                unused.setdefault(name, key)
    if keys := list(unused.values()):
        message = f"What the scenes have under {some_of([key.value for key in keys])} was left out."
        source.warn(keys[0], message, "To keep a text, name its key title, place, when or note.")


def _fields(node: Node) -> JsonFields:
    pairs = node.pairs if isinstance(node, Map) else []
    return {term(key.value): (key, value) for key, value in pairs if isinstance(key, Scalar)}


def _cast_fields(fields: JsonFields) -> list[tuple[Scalar, Node]]:
    """The keys that say who is there. A number under 'characters' counts letters."""
    found = [pair for key, pair in fields.items() if names_cast(key)]
    return [(key, value) for key, value in found if not (isinstance(value, Scalar) and value.value.isdigit())]


def _members(node: Node) -> list[tuple[str, Node]]:
    """An object's values with their keys as typed, or a list's items."""
    if isinstance(node, Map):
        return [(key.value, value) for key, value in _fields(node).values()]
    return [("", item) for item in _items(node)]


def _is_speech(node: Node) -> bool:
    fields = _fields(node)
    casts = _cast_fields(fields)
    is_one = any(isinstance(value, Scalar) or term(key.value) == "speakers" for key, value in casts)
    return is_one and any(words.SPEECH.fullmatch(key) for key in fields)


def _is_name_list(node: Node) -> bool:
    return isinstance(node, List) and all(isinstance(item, Scalar) for item in node.items)


def _items(node: Node) -> list[Node]:
    return node.items if isinstance(node, List) else [node]


def _value(node: Node, *keys: str) -> str:
    fields = _fields(node)
    values = (fields[key][1] for key in keys if key in fields)
    return next((value.value.strip() for value in values if isinstance(value, Scalar) and value.value), "")


def _name(node: Node) -> str:
    return node.value.strip() if isinstance(node, Scalar) else _value(node, *NAME_KEYS)
