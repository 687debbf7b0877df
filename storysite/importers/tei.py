"""A play in TEI, as DraCor publishes it: those who speak in one innermost division meet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from storysite.importers.build import (
    check_count,
    distinct,
    mapping,
    text,
    warn_left_out,
    warn_of_silent_scenes,
)
from storysite.importers.markup import Element
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Map
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

DIVISIONS = ("body", "div", *(f"div{level}" for level in range(1, 8)))
NOT_SPOKEN = ("note", "idno", "fw")
OWN_WORDS = ("lb", "l", "p", "forename", "surname", "namelink", "rolename", "addname", "genname")


@dataclass
class Segment:
    path: tuple[Element, ...]  # its division, after those around it
    speeches: list[Element] = field(default_factory=list)


def read_tei(source: Source, root: Element) -> Map:
    segments = [segment for part in root.children("text") for segment in _segments(part)]
    spoken = [segment for segment in segments if segment.speeches]
    check_count(source, TOP, len(spoken), "meetings", limits.MEETINGS)
    cast = Cast(root)
    speakers = [cast.speakers(segment.speeches) for segment in spoken]
    if not any(speakers):
        cure = 'storysite reads plays whose speeches are marked like <sp who="#name">.'
        source.refuse(root, "No scene has a speaker.", cure)
    names = cast.names(source)
    has_acts = any(_is_act(division) for segment in spoken for division in segment.path)
    acts: dict[Element, int] = {}
    meetings = [
        mapping(
            segment.path[-1],
            {
                "with": [text(speech, names[key]) for key, speech in who.items()],
                "chapter": _chapter(segment.path, acts) if has_acts else "",
                "title": "" if _is_act(segment.path[-1]) else _words(*segment.path[-1].children("head")[:1]),
            },
        )
        for segment, who in zip(spoken, speakers, strict=True)
        if who
    ]
    silent = [
        s.path[-1] for s in segments if s.path[-1].get("type") == "scene" and not s.path[-1].first("sp")
    ]
    warn_of_silent_scenes(source, silent)
    characters = [text(cast.speaking[key], name) for key, name in names.items()]
    return mapping(root, {**_credits(root), "characters": characters, "meetings": meetings})


class Cast:
    def __init__(self, root: Element) -> None:
        self.listed: dict[str, tuple[Element, str]] = {}
        for person in root.descendants("person", "persongrp", "role", "castitem"):
            named = person.children("persname", "name", "role") or [person]
            own = [name for name in named if name.get("xml:lang") in ("", root.get("xml:lang"))]
            if key := person.get("xml:id"):
                self.listed.setdefault(key, (person, _words((own or named)[0]).rstrip(",") or key))
        self.by_name = {fold(name): key for key, (_, name) in reversed(self.listed.items())}
        self.speaking: dict[str, Element] = {}  # by key, with the first speech
        self.nameless: list[Element] = []

    def speakers(self, speeches: list[Element]) -> dict[str, Element]:
        found: dict[str, Element] = {}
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


def _segments(text_part: Element) -> list[Segment]:
    """The divisions, in the order of their first speeches."""
    segments: dict[Element, Segment] = {}
    for path, speech in _walk(text_part, (text_part,)):
        segment = segments.setdefault(path[-1], Segment(path))
        if speech:
            segment.speeches.append(speech)
    return list(segments.values())


def _walk(
    element: Element, path: tuple[Element, ...]
) -> Iterator[tuple[tuple[Element, ...], Element | None]]:
    for child in element.children():
        if child.tag == "sp":
            yield path, child
        if child.tag in DIVISIONS:
            yield from _walk(child, (*path, child))
            yield (*path, child), None
        elif child.tag not in NOT_SPOKEN:
            yield from _walk(child, path)


def _is_act(division: Element) -> bool:
    return division.get("type").lower() == "act"


def _chapter(path: tuple[Element, ...], acts: dict[Element, int]) -> str:
    """The act; or outside the acts, the outermost division, such as an epilogue."""
    if act := next(filter(_is_act, path), None):
        number = acts.setdefault(act, len(acts) + 1)
        return _words(*act.children("head")[:1]) or f"Act {act.get('n') or number}"
    outer = next((division for division in path if division.tag.startswith("div")), path[-1])
    return _words(*outer.children("head")[:1]) or outer.get("type").capitalize()


def _credits(root: Element) -> dict[str, str]:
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


def _words(*elements: Element | None) -> str:
    return re.sub(r"\s+", " ", " ".join("".join(_texts(e)) for e in elements if e)).strip()


def _texts(element: Element) -> Iterator[str]:
    for item in element.content:
        if isinstance(item, str):
            yield item
        elif item.tag in OWN_WORDS:
            yield f" {''.join(_texts(item))} "
        elif item.tag not in NOT_SPOKEN:
            yield from _texts(item)
