"""A play in TEI, as DraCor publishes it: those who speak in one innermost division meet."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field

from storysite.importers.tei.cast import CastList
from storysite.importers.tei.words import NOT_SPOKEN, words_in
from storysite.importers.tree import ImportedTree, check_count, mapping, some_of, text, warn_of_silent_scenes
from storysite.importers.xml_tree import XmlElement
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits
from storysite.story.problems import Remark

Nesting = tuple[XmlElement, ...]  # a division, after those around it

DIVISIONS = ("body", "div", *(f"div{level}" for level in range(1, 8)))
ACT = re.compile(r"act[eou]?s?|actus|akt|aufzug|atto|ato|jornada|bedrijf|handlung|действие|акт|дія")
SCENE = re.compile(r"sc[eèé]n[ea]?|scaena|szene|auftritt|escena|configuration")
# Parts of a song or of an ancient play's episode. The metre changes, and the scene goes on.
VERSE = re.compile(
    r"(?:anti?)?(?:stroph|epirrhem|pnig|ode$|katakeleusm).*|(?:ep|mes|pro)od(?:e|os)|ephymn.*|anap[ae]+st.*|lyrics?"
    r"|(?:iamb|troch|dactyl).*|.*met(?:er|re)s?|kommation|monody|stanzas?|stances?|couplets?|verse|song|air|refrain"
)
ANCIENT_SCENES = ("episode", "choral", "kommos", "parodos", "stasimon", "parabasis", "agon", "exodos")


@dataclass
class Division:
    path: Nesting
    speeches: list[XmlElement] = field(default_factory=list)


def read_tei(source: Source, root: XmlElement) -> ImportedTree:
    """The story in a `<TEI>` element. Refuses a text without speeches."""
    divisions = [division for part in root.children("text") for division in _divisions(part)]
    spoken = [division for division in divisions if division.speeches]
    check_count(source, TOP, len(spoken), "meetings", limits.MEETINGS)
    cast = CastList(root)
    speakers = [cast.speakers(division.speeches) for division in spoken]
    if not any(speakers):
        hint = 'storysite reads plays whose speeches are marked like <sp who="#name">.'
        source.refuse(root, "No scene has a speaker.", hint)
    names = cast.names(source)
    acts = _acts([division.path for division in spoken])
    meetings = [
        mapping(
            division.path[-1],
            {
                "with": [text(speech, names[key]) for key, speech in who.items()],
                "chapter": _chapter(division.path, acts) if acts else "",
                "title": _title(division.path[-1], acts),
            },
        )
        for division, who in zip(spoken, speakers, strict=True)
        if who
    ]
    innermost = (division.path[-1] for division in divisions)
    warn_of_silent_scenes(
        source, [each for each in innermost if _kind(each) == "scene" and not each.first("sp")]
    )
    characters = [text(cast.speaking[key], name) for key, name in names.items()]
    message = (
        f"For an id or a phrase in the cast list, the speeches gave the name: {some_of(cast.relabelled)}."
    )
    remarks = (Remark(source.path, message),) if cast.relabelled else ()
    return ImportedTree(
        mapping(root, {**_credits(root), "characters": characters, "meetings": meetings}), remarks
    )


def _divisions(text_part: XmlElement) -> list[Division]:
    """In the order of their first speeches."""
    divisions: dict[XmlElement, Division] = {}
    for path, speech in _walk(text_part, (text_part,)):
        division = divisions.setdefault(path[-1], Division(path))
        if speech:
            division.speeches.append(speech)
    return list(divisions.values())


def _walk(element: XmlElement, path: Nesting) -> Iterator[tuple[Nesting, XmlElement | None]]:
    """Each speech with its division, and each division at its end."""
    song = None  # the first of a run of strophes that no scene holds
    for child in element.children():
        if child.tag == "sp":
            yield path, child
        if child.tag not in DIVISIONS:
            yield from () if child.tag in NOT_SPOKEN else _walk(child, path)
            continue
        around, kind = _kind(path[-1]), _kind(child)
        is_verse = VERSE.fullmatch(kind) or (around in ANCIENT_SCENES and not SCENE.fullmatch(kind))
        if is_verse and path[-1].tag.startswith("div") and not ACT.fullmatch(around):
            yield from _walk(child, path)
            continue
        song = (song or child) if is_verse else None
        yield from _walk(child, (*path, song or child))
        yield (*path, song or child), None


def _kind(division: XmlElement) -> str:
    kind = division.get("type").lower()
    return division.get("subtype").lower() if kind == "textpart" else kind


def _acts(paths: Sequence[Nesting]) -> dict[XmlElement, str]:
    """The acts with their names: divisions of that type, or with such a heading, or else those of scenes."""
    divisions = [
        each for each in dict.fromkeys(each for path in paths for each in path) if each.tag.startswith("div")
    ]
    acts = [each for each in divisions if ACT.fullmatch(_kind(each))]
    acts = acts or [
        each
        for each in divisions
        if not SCENE.fullmatch(_kind(each))
        and any(map(ACT.fullmatch, re.findall(r"\w+", _head(each).lower())[:2]))
    ]
    if not acts:
        holders = (path[-2] for path in paths if len(path) > 1 and SCENE.fullmatch(_kind(path[-1])))
        acts = [
            each for each in dict.fromkeys(holders) if each in divisions and not SCENE.fullmatch(_kind(each))
        ]
        acts *= len(acts) > 1
    return {
        act: _head(act) or f"{(_kind(act) or 'act').capitalize()} {act.get('n') or number}"
        for number, act in enumerate(acts, 1)
    }


def _chapter(path: Nesting, acts: dict[XmlElement, str]) -> str:
    """The act; or outside the acts, the outermost division, such as an epilogue."""
    outer = next((division for division in path if division.tag.startswith("div")), path[-1])
    return next((acts[each] for each in path if each in acts), _head(outer) or _kind(outer).capitalize())


def _title(division: XmlElement, acts: Container[XmlElement]) -> str:
    return "" if division in acts else _head(division)


def _head(division: XmlElement) -> str:
    return words_in(*division.children("head")[:1])


def _credits(root: XmlElement) -> dict[str, str]:
    statement = root.first("titlestmt") or root
    titles = statement.children("title")
    main = [title for title in titles if title.get("type") in ("", "main")]
    authors = [
        words_in(author.first("persname", "name") or author) for author in statement.children("author")
    ]
    publication = root.first("publicationstmt")
    edition = [words_in(publication.first(tag)) for tag in ("publisher", "licence")] if publication else []
    return {
        "title": words_in(*(main or titles)[:1]),
        "description": words_in(*[title for title in titles if title.get("type") == "sub"][:1]),
        "source": "; ".join(filter(None, [", ".join(authors), ", ".join(filter(None, edition))])),
    }
