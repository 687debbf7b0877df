"""A play in TEI, as DraCor publishes it: those who speak in one innermost division meet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from storysite.importers.names import distinct
from storysite.importers.tree import check_count, mapping, text, warn_left_out, warn_of_silent_scenes
from storysite.importers.xml_tree import XmlElement
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Map
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

DIVISIONS = ("body", "div", *(f"div{level}" for level in range(1, 8)))
NOT_SPOKEN = ("note", "idno", "fw")
OWN_WORDS = ("lb", "l", "p", "forename", "surname", "namelink", "rolename", "addname", "genname")


@dataclass
class Division:
    path: tuple[XmlElement, ...]  # its division, after those around it
    speeches: list[XmlElement] = field(default_factory=list)


def read_tei(source: Source, root: XmlElement) -> Map:
    """The tree of a story, from the `<TEI>` element. Refuses a text without speeches."""
    divisions = [leaf for part in root.children("text") for leaf in _divisions(part)]
    spoken = [leaf for leaf in divisions if leaf.speeches]
    check_count(source, TOP, len(spoken), "meetings", limits.MEETINGS)
    cast = CastList(root)
    speakers = [cast.speakers(leaf.speeches) for leaf in spoken]
    if not any(speakers):
        cure = 'storysite reads plays whose speeches are marked like <sp who="#name">.'
        source.refuse(root, "No scene has a speaker.", cure)
    names = cast.names(source)
    has_acts = any(_is_act(division) for leaf in spoken for division in leaf.path)
    acts: dict[XmlElement, int] = {}
    meetings = [
        mapping(
            leaf.path[-1],
            {
                "with": [text(speech, names[key]) for key, speech in who.items()],
                "chapter": _chapter(leaf.path, acts) if has_acts else "",
                "title": "" if _is_act(leaf.path[-1]) else _words(*leaf.path[-1].children("head")[:1]),
            },
        )
        for leaf, who in zip(spoken, speakers, strict=True)
        if who
    ]
    silent = [
        s.path[-1] for s in divisions if s.path[-1].get("type") == "scene" and not s.path[-1].first("sp")
    ]
    warn_of_silent_scenes(source, silent)
    characters = [text(cast.speaking[key], name) for key, name in names.items()]
    return mapping(root, {**_credits(root), "characters": characters, "meetings": meetings})


class CastList:
    def __init__(self, root: XmlElement) -> None:
        self.listed: dict[str, tuple[XmlElement, str]] = {}
        for person in root.descendants("person", "persongrp", "role", "castitem"):
            named = person.children("persname", "name", "role") or [person]
            own = [name for name in named if name.get("xml:lang") in ("", root.get("xml:lang"))]
            if key := person.get("xml:id"):
                self.listed.setdefault(key, (person, _words((own or named)[0]).rstrip(",") or key))
        self.by_name = {fold(name): key for key, (_, name) in reversed(self.listed.items())}
        self.speaking: dict[str, XmlElement] = {}  # by key, with the first speech
        self.nameless: list[XmlElement] = []

    def speakers(self, speeches: list[XmlElement]) -> dict[str, XmlElement]:
        found: dict[str, XmlElement] = {}
        for speech in speeches:
            keys = [key for ref in speech.get("who").split() if (key := ref.lstrip("#"))]
            if not keys and fold(label := _words(*speech.children("speaker")).rstrip(".:, ")):
                keys = [self.by_name.setdefault(fold(label), label)]
            if not keys:
                self.nameless.append(speech)
            for key in keys:
                found.setdefault(key, speech)
                self.speaking.setdefault(key, speech)
        return found

    def names(self, source: Source) -> dict[str, str]:
        """The speakers' names by key, with warnings about whoever is left out or unlisted."""
        check_count(source, TOP, len(self.speaking), "characters", limits.CHARACTERS)
        mute = [
            at
            for key, (at, _) in self.listed.items()
            if key not in self.speaking and at.tag.startswith("pers")
        ]
        one, many = (
            "This character never speaks, and was left out.",
            "{} characters never speak, and were left out",
        )
        warn_left_out(source, mute, one, many, "Add them to the meetings where they are present.")
        one, many = (
            "This speech names no speaker, and was left out.",
            "{} speeches name no speaker, and were left out",
        )
        warn_left_out(source, self.nameless, one, many, "Check the cast of those scenes in the story.")
        unlisted = [speech for key, speech in self.speaking.items() if key not in self.listed]
        one, many = "This speaker is not in the cast list.", "{} speakers are not in the cast list"
        warn_left_out(source, unlisted, one, many, "They are named as in their speeches; check those names.")
        names = distinct(self.listed[key][1] if key in self.listed else key for key in self.speaking)
        return dict(zip(self.speaking, names, strict=True))


def _divisions(text_part: XmlElement) -> list[Division]:
    """The divisions, in the order of their first speeches."""
    divisions: dict[XmlElement, Division] = {}
    for path, speech in _walk(text_part, (text_part,)):
        leaf = divisions.setdefault(path[-1], Division(path))
        if speech:
            leaf.speeches.append(speech)
    return list(divisions.values())


def _walk(
    element: XmlElement, path: tuple[XmlElement, ...]
) -> Iterator[tuple[tuple[XmlElement, ...], XmlElement | None]]:
    for child in element.children():
        if child.tag == "sp":
            yield path, child
        if child.tag in DIVISIONS:
            yield from _walk(child, (*path, child))
            yield (*path, child), None
        elif child.tag not in NOT_SPOKEN:
            yield from _walk(child, path)


def _is_act(division: XmlElement) -> bool:
    return division.get("type").lower() == "act"


def _chapter(path: tuple[XmlElement, ...], acts: dict[XmlElement, int]) -> str:
    """The act; or outside the acts, the outermost division, such as an epilogue."""
    if act := next(filter(_is_act, path), None):
        number = acts.setdefault(act, len(acts) + 1)
        return _words(*act.children("head")[:1]) or f"Act {act.get('n') or number}"
    outer = next((division for division in path if division.tag.startswith("div")), path[-1])
    return _words(*outer.children("head")[:1]) or outer.get("type").capitalize()


def _credits(root: XmlElement) -> dict[str, str]:
    statement = root.first("titlestmt") or root
    titles = statement.children("title")
    main = [title for title in titles if title.get("type") in ("", "main")]
    authors = [_words(author.first("persname", "name") or author) for author in statement.children("author")]
    publication = root.first("publicationstmt")
    edition = [_words(publication.first(tag)) for tag in ("publisher", "licence")] if publication else []
    return {
        "title": _words(*(main or titles)[:1]),
        "description": _words(*[title for title in titles if title.get("type") == "sub"][:1]),
        "source": "; ".join(filter(None, [", ".join(authors), ", ".join(filter(None, edition))])),
    }


def _words(*elements: XmlElement | None) -> str:
    return re.sub(r"\s+", " ", " ".join("".join(_texts(e)) for e in elements if e)).strip()


def _texts(element: XmlElement) -> Iterator[str]:
    for item in element.content:
        if isinstance(item, str):
            yield item
        elif item.tag in OWN_WORDS:
            yield f" {''.join(_texts(item))} "
        elif item.tag not in NOT_SPOKEN:
            yield from _texts(item)
