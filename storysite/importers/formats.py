"""The formats that can be imported. Each is declared once, in `FORMATS`: how to tell it, and its reader."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, NoReturn

from storysite.importers.istoryline import read_istoryline_json, read_istoryline_xml
from storysite.importers.json_tree import parse_json
from storysite.importers.screenplays.fountain import PREFIX, fountain_lines
from storysite.importers.screenplays.scenes import screenplay_story
from storysite.importers.tables.delimited import find_separator, read_delimited
from storysite.importers.tables.headers import TableHeader
from storysite.importers.tables.meetings import HEADER_ADVICE
from storysite.importers.tables.workbook import SAVE_AGAIN, read_workbook
from storysite.importers.tei import read_tei
from storysite.importers.xml_tree import XmlElement, declared_encoding, parse_xml
from storysite.reader.syntax.decoding import decode
from storysite.reader.syntax.nodes import Map
from storysite.reader.syntax.source import TOP, Source, cite

SCENE_HEADING = re.compile(
    rf"^[ \t]*+(?:(?:\*\*|\d++\.? ++)?{PREFIX}|\.\w).*+$(?!\n[ \t]*+{PREFIX})", re.MULTILINE | re.IGNORECASE
)
SPEECH = re.compile(r"(?:\A|\n\n)[ \t]*+(?:@.*+|[^\W\da-z_][^a-z\n(]*+(?:\(.*+)?)\n[ \t]*+\S")
STORY_KEY = re.compile(r"""^\{?[ \t]*+"?(?:meetings|scenes)"? ?:\s*+(?:#.*+\s*+)*+[-\[]""", re.MULTILINE)


@dataclass
class InputFile:
    """A file to import. It is decoded and parsed when a format first asks for that."""

    source: Source
    data: bytes

    @cached_property
    def text(self) -> str:
        if self.data.startswith(b"\xd0\xcf\x11\xe0"):
            self.source.refuse(TOP, "This is an older Office file, or one with a password.", SAVE_AGAIN)
        text = decode(self.source, self.data, declared_encoding(self.data))
        if not text.strip():
            self.source.refuse(TOP, "The file is empty.", _offer())
        if not _is_xml(text) and STORY_KEY.search(text):
            cure = "Copy it into the 'stories' folder, ending its name in .yaml."
            self.source.refuse(TOP, "This is a story already.", cure)
        return text

    @cached_property
    def xml(self) -> XmlElement:
        """The root element; one without a tag if the file is not XML."""
        return parse_xml(self.source, self.text) if _is_xml(self.text) else XmlElement(1, 1, "", {})

    @cached_property
    def is_json(self) -> bool:
        return bool(re.match(r'(?://.*\s*)*+(?:\{\s*["}/]|\[\s*[{\]])', self.text.lstrip()[:200]))

    @cached_property
    def table(self) -> tuple[str, TableHeader | None]:
        """The separator and the header, if the text can be read as a table."""
        return (not self.xml.tag and find_separator(self.source)) or ("", None)


class ImportFormat(NamedTuple):
    name: str  # as messages offer it
    matches: Callable[[InputFile], bool]
    read: Callable[[InputFile], Map]  # gives the tree that the story reader checks


def _is_xml(text: str) -> bool:
    return bool(re.match(r"<[?!]|<[\w:]+[\s>/]", text.lstrip()[:200]))


def _is_fountain(file: InputFile) -> bool:
    """The surer signs come first: a table can list scene headings, and a line of dialogue can be 'Who?'."""
    _, header = file.table
    if file.xml.tag or (header and (header.row == 0 or header.strength > 1)):
        return False
    opening = file.text[:100_000]
    if SCENE_HEADING.search(opening):
        return True
    return not header and (len(SPEECH.findall(opening)) > 1 or file.source.path.lower().endswith(".fountain"))


# The first that matches reads the file.
FORMATS = (
    ImportFormat(
        "xlsx",
        lambda file: file.data.startswith(b"PK\x03\x04"),
        lambda file: read_workbook(file.source, file.data),
    ),
    ImportFormat(
        "TEI", lambda file: file.xml.tag in ("tei", "tei.2"), lambda file: read_tei(file.source, file.xml)
    ),
    ImportFormat(
        "iStoryline's XML",
        lambda file: file.xml.tag == "story",
        lambda file: read_istoryline_xml(file.source, file.xml),
    ),
    ImportFormat(
        "iStoryline's JSON",
        lambda file: file.is_json,
        lambda file: read_istoryline_json(file.source, parse_json(file.source, file.text)),
    ),
    ImportFormat(
        "Fountain",
        _is_fountain,
        lambda file: screenplay_story(file.source, list(fountain_lines(file.source, file.text))),
    ),
    ImportFormat(
        "CSV and TSV",
        lambda file: file.table[1] is not None,
        lambda file: read_delimited(file.source, file.table[0]),
    ),
)


def read_any(file: InputFile) -> Map:
    """The tree of the story in a file, whose format is told from its content."""
    found = next((each for each in FORMATS if each.matches(file)), None)
    if not found:
        _refuse(file)
    return found.read(file)


def _refuse(file: InputFile) -> NoReturn:
    if root := file.xml.tag:
        message = f"This XML is neither TEI nor an iStoryline script: it starts with {cite(root)}."
        cure = "Export it as Fountain, and import that." if root == "finaldraft" else _offer()
        file.source.refuse(file.xml, message, cure)
    message = "This is neither a table with characters nor a screenplay."
    file.source.refuse(TOP, message, f"{HEADER_ADVICE} {_offer()}")


def _offer() -> str:
    return f"storysite imports {', '.join(each.name for each in FORMATS)}."
