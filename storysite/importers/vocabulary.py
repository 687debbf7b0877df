"""The words by which tables and JSON name what they hold: one list for headers and for keys."""

import re
from functools import lru_cache
from typing import NamedTuple

from storysite.reader.schema.names import fold

# Who is there. Several columns of these kinds add up.
CAST = re.compile(
    r"(?:(?:main|other|minor|major|supporting) )?"
    r"(?:characters?|character\(s\)|with|who|cast|participants?|speakers)"
    r"(?: ?\d+| present| involved| names?| in (?:the )?scene| on stage)?|(?:char|person|speaker) ?\d"
)
SPEAKER = re.compile(r"speaker(?: name| label)?|spoken by|said by|sprecher(?:in)?|locuteur|hablante")
VIEWPOINT = re.compile(r"(?:pov|viewpoint|point of view|focus)(?: characters?)?(?: names?)?")
# Who is there, if none of those says it.
OTHER_CAST = re.compile(
    r"(?:characters?|speakers?) ?\(.+\)|(?:raw )?character text|char(?:s| name)?|persons?|present|attendees"
    r"|people(?: present| involved)?|figur(?:en)?|personen|personnages?|personajes?|personaggio?"
)
# Who is there, if the table also has scenes or speeches, and the names recur.
VAGUE_CAST = re.compile(r"name|role|player|author|actor|person scene|nom|nombre|rolle")
SINGULAR = re.compile(r"(?:character|char|participant|person|figur|personnage|personaje)(?: name| ?\(.*)?")
# Stands for whoever is there. It matches folded names.
EVERYONE = re.compile(
    r"all(?: (?:together|three|four|of them|but .+|except .+))?|both|every(?:one|body)(?: else)?|together"
    r"|(?:the )?others|in unison|alle|beide|tous|toutes|todos|todas|tutti"
)

_KEYS = {
    "title": "title|scene title|scene name|scene|event|scene heading|event name|event title"
    "|titel|titre|título|szene|scène|escena",
    "place": "place|location|setting|where|locations|places|location name|place name|scene location|set"
    "|raw location text|ort|lieu|lugar",
    "when": "when|date|day|time|datum|fecha",
    "start": "start|start date|start time|scene start",
    "end": "end|end date|end time|scene end",
    "note": "note|notes|summary|synopsis|description|scene description|scene summary|scene notes",
    "meanwhile": "meanwhile",
    "leaves": "leaves",
    "dies": "dies",
}
# For each key of a meeting, the words that name it, best first.
KEYS = {key: tuple(spellings.split("|")) for key, spellings in _KEYS.items()}
VAGUE_TITLES = ("label", "name", "heading")
# What is said.
SPEECH = re.compile(
    r"(?:(?:raw|full|line|quote|player|spoken|plain) ?)?"
    r"(?:dialog(?:ue)?s?|lines?|text|sentences?|quotes?|quotation|utterance|speech|words|transcript)"
    r"|text entry|texte|texto|réplique|diálogo"
)

# The parts of a work, coarsest first, each with its words.
UNITS = {
    "film": "film|movie|play|película",
    "season": "season|series|staffel|saison|temporada",
    "volume": "volume|vol|tome",
    "book": "book|buch|livre|libro",
    "part": "part|teil|partie|parte",
    "episode": "episode|ep|folge|épisode|episodio",
    "act": "act|akt|acte|acto",
    "chapter": "chapter|chap|ch|kapitel|chapitre|capítulo",
    "scene": "scene|sc|szene|scène|escena",
}
UNIT = re.compile(
    "(?:{})".format("|".join(f"(?P<{unit}>{words})" for unit, words in UNITS.items()))
    + r"(?: ?(?:no|nr|num|number|id|index|idx|#)| ?(?:name|title|heading))?"
)
NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?%?")


class UnitWord(NamedTuple):
    unit: str  # a key of UNITS
    spelling: str  # in the file's language, to put before a bare number


@lru_cache(maxsize=1024)
def term(typed: str) -> str:
    """A header or key as the lists here spell it: `episode no` for `EpisodeNo` and `episode_no.`"""
    return fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|[_.]", " ", typed[:200])).strip("*").rstrip(":? ")


def names_cast(name: str) -> bool:
    """Whether a `term` says who is there."""
    return any(kind.fullmatch(name) for kind in (CAST, SPEAKER, VIEWPOINT, OTHER_CAST))


def unit_named(name: str) -> UnitWord | None:
    """The part of a work that a `term` counts or names, if any."""
    found = UNIT.fullmatch(name)
    if not found:
        return None
    unit = next(unit for unit in UNITS if found[unit])
    return UnitWord(unit, (unit if unit.startswith(found[unit]) else found[unit]).title())
