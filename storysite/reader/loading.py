"""Read a story: from YAML, or from the tree that an importer made of another format."""

import os
import re
from pathlib import PurePath

from storysite.languages.catalogue import ENGLISH, Catalogue
from storysite.reader.casts import declare_parties, resolve_casts
from storysite.reader.chronology import check_chronology, order_chapters, read_times
from storysite.reader.declarations import read_declarations
from storysite.reader.items import read_items
from storysite.reader.lint.misspellings import warn_of_misspellings, warn_of_short_names
from storysite.reader.lint.odd_names import warn_of_odd_names
from storysite.reader.meetings import EXAMPLE, ParsedMeeting, enter_value, read_meetings
from storysite.reader.roster import Roster
from storysite.reader.schema.definitions import CHARACTER, ITEM, PLACE, STORY
from storysite.reader.schema.fields import Form, FormValues, read_form, read_value
from storysite.reader.schema.names import NameList, fold, tidy, too_many_characters
from storysite.reader.schema.settings import settings_in
from storysite.reader.schema.values import VERSION
from storysite.reader.syntax.decoding import CONTROL, check_size, clean, decode, read_file
from storysite.reader.syntax.document import parse
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import TOP, Source, cite, without_gc
from storysite.story import limits
from storysite.story.model import Character, Item, Place, Story

FilePath = str | os.PathLike[str]
NO_PATH = "<story>"
HOW_TO_START = f"Write 'meetings:' and list them under it, {EXAMPLE}."


def load(path: FilePath, catalogue: Catalogue | None = None) -> Story:
    """Read a story file, with its site's languages. Raises StoryError with every problem found."""
    return load_bytes(read_file(Source(os.fspath(path))), path, catalogue)


@without_gc()
def load_bytes(data: bytes, path: FilePath = NO_PATH, catalogue: Catalogue | None = None) -> Story:
    """As `load`, for a file that is already read."""
    source = Source(os.fspath(path))
    return read_story(source, tree_of(source, data), catalogue)


def loads(text: str, path: FilePath = NO_PATH) -> Story:
    """Read a story from YAML text. `path` names it in problems, and is its title if it has none."""
    if not isinstance(text, str):
        raise TypeError(f"loads takes the text of a story, not {type(text).__name__}")
    source = Source(os.fspath(path))
    check_size(source, len(text))
    with without_gc():
        return read_story(source, parse(source, clean(source, text)))


def tree_of(source: Source, data: bytes) -> Node:
    """The nodes of a YAML file. Raises StoryError if it is too large, or its syntax cannot be patched."""
    check_size(source, len(data))
    return parse(source, decode(source, data))


def read_top(source: Source, root: Map, form: Form) -> FormValues:
    """The top-level keys of a story or a configuration."""
    # A later format's keys would all be reported as unknown, so its number is checked first.
    for key, value in root.pairs:
        if isinstance(key, Scalar) and form.key_for(key.value) == "format" and isinstance(value, Scalar):
            known = read_value(source, value, VERSION, "format")
            if not known and value.value[:1].isdigit():
                source.finish()
    return read_form(source, root, form)


def read_story(source: Source, root: Node, catalogue: Catalogue | None = None) -> Story:
    """The story in a tree of nodes, from YAML or an importer. Raises StoryError on any error."""
    catalogue = catalogue or Catalogue()
    given = _top(source, root)
    values = given.values
    cast, places, items, groups = Roster(), Roster(), Roster(), Roster()
    characters = _declare_characters(source, given.nodes.get("characters"), cast, groups)
    if parties := given.nodes.get("parties"):
        declare_parties(source, parties, cast)
    place_colors = _declare_colors(source, given.nodes.get("places"), PLACE, places)
    item_colors = _declare_colors(source, given.nodes.get("items"), ITEM, items)
    node = given.nodes.get("meetings")
    meetings = read_meetings(source, node, cast, places) if node else []
    if not meetings:
        at = given.keys.get("meetings", TOP)
        source.error(at, "The story has no meetings.", HOW_TO_START)
    read_times(source, meetings, catalogue.language(values.get("language", ENGLISH)))
    resolve_casts(source, meetings, cast)
    read_items(source, meetings, cast, items)
    order_chapters(meetings)
    check_chronology(source, meetings, {name for name, character in characters.items() if character.hidden})
    _warn_of_names(source, meetings, cast, places, groups)
    warn_of_misspellings(source, items, source.to_declare("items"))
    start_order = _start_order(source, values.get("start_order", NameList([])), cast)
    return Story(
        title=values.get("title") or title_from(source.path),
        meetings=tuple(parsed.meeting for parsed in meetings),
        characters=tuple(
            characters.get(entry.name) or Character(entry.name, position=source.in_file(entry.first))
            for entry in cast.entries
        ),
        places=tuple(Place(entry.name, place_colors.get(entry.name)) for entry in places.entries),
        items=tuple(Item(entry.name, item_colors.get(entry.name)) for entry in items.entries),
        description=values.get("description", ""),
        source=values.get("source", ""),
        tags=_distinct(values.get("tags", NameList([])).split()),
        start_order=start_order,
        settings=settings_in(given),
        extra=values.get("extra", {}),
        path=source.path,
        warnings=source.finish(),
        positions={key: source.position(node) for key, node in given.keys.items()},
        catalogue=catalogue,
    )


def title_from(path: str) -> str:
    """The title of a story that gives none."""
    words = tidy(re.sub("[-_]", " ", CONTROL.sub("", PurePath(path).stem))) if path != NO_PATH else ""
    return words[:1].upper() + words[1:] or "Untitled"


def _top(source: Source, root: Node) -> FormValues:
    if isinstance(root, Map):
        return read_top(source, root, STORY)
    if isinstance(root, List | Broken):
        return FormValues(nodes={"meetings": root})
    if not is_blank(root):
        hint = f"{HOW_TO_START} For a table or a script, use 'storysite import'."
        source.refuse(root, "This is running text, not a story in YAML.", hint)
    return FormValues()


def _declare_characters(
    source: Source, node: Node | None, cast: Roster, groups: Roster
) -> dict[str, Character]:
    declarations = read_declarations(source, node, CHARACTER)
    if len(declarations) > limits.CHARACTERS:
        source.refuse(declarations[limits.CHARACTERS][0], *too_many_characters())
    entries = [cast.declare(name) for name, _ in declarations]  # names first: they outrank aliases
    characters = {}
    for entry, (_, given) in zip(entries, declarations, strict=True):
        values = given.values
        aliases = values.get("aliases", NameList([])).split()
        for alias in aliases:
            cast.add_alias(source, entry, alias)
        characters[entry.name] = Character(
            entry.name,
            _distinct(aliases),
            values.get("color"),
            enter_value(given, "group", groups) or None,
            values.get("hidden", False),
            values.get("extra", {}),
            values.get("role"),
            values.get("line", "solid"),
            source.in_file(entry.first),
        )
    return characters


def _declare_colors(source: Source, node: Node | None, form: Form, roster: Roster) -> dict[str, str | None]:
    declarations = read_declarations(source, node, form)
    return {roster.declare(name).name: given.values.get("color") for name, given in declarations}


def _warn_of_names(
    source: Source, meetings: list[ParsedMeeting], cast: Roster, places: Roster, groups: Roster
) -> None:
    warn_of_odd_names(source, cast, groups)
    warn_of_misspellings(source, cast, source.to_declare())
    warn_of_short_names(source, cast, meetings)
    warn_of_misspellings(source, places, source.to_declare("places"))
    warn_of_misspellings(source, groups, "give them names that are less alike")
    if meetings and all(parsed.complete for parsed in meetings):
        met = {name for parsed in meetings for name in parsed.mentions}
        for entry in cast.entries:
            if entry.name not in met:
                message = f"{cite(entry.name)} is in the cast, but in no meeting."
                section = "characters" if entry.declared else "parties"
                source.warn(
                    entry.first, message, f"Add the name to a meeting, or remove it from '{section}'."
                )


def _start_order(source: Source, names: NameList, cast: Roster) -> tuple[str, ...]:
    order: dict[str, None] = {}
    for text in names.split(cast.with_commas):
        entry = cast.find(text.value)
        if entry is None:
            message = f"{cite(text.value)} is in start_order, but not in the story."
            source.warn(text, message, "Correct the spelling, or remove the name.")
        elif entry.name in order:
            source.warn(text, f"{cite(entry.name)} is in start_order twice.", "Remove one: the first counts.")
        else:
            order |= dict.fromkeys(entry.members or (entry.name,))
    return tuple(order)


def _distinct(texts: list[Scalar]) -> tuple[str, ...]:
    spellings: dict[str, str] = {}
    for text in texts:
        spellings.setdefault(fold(text.value), tidy(text.value))
    return tuple(spellings.values())
