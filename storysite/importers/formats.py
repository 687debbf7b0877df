"""The formats that can be imported. Each is declared once, in `FORMATS`: how to tell it, and its reader."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from textwrap import dedent
from typing import NamedTuple, NoReturn

from storysite.importers.istoryline import is_istoryline_json, read_istoryline_json, read_istoryline_xml
from storysite.importers.json_tree import parse_json
from storysite.importers.scene_lists import read_scene_list
from storysite.importers.screenplays.final_draft import final_draft_lines
from storysite.importers.screenplays.fountain import fountain_lines
from storysite.importers.screenplays.lines import PREFIX
from storysite.importers.screenplays.scenes import screenplay_story
from storysite.importers.tables.delimited import find_separator, first_cells, read_delimited
from storysite.importers.tables.headers import HEADER_ADVICE, refuse_without_header
from storysite.importers.tables.records import has_characters, read_records, record_rows
from storysite.importers.tables.rows import TableRow
from storysite.importers.tables.table import NamedColumns, TableHeader
from storysite.importers.tables.workbook import SAVE_AGAIN, read_workbook
from storysite.importers.tei.play import read_tei
from storysite.importers.tree import ImportedTree
from storysite.importers.xml_tree import XmlElement, declared_encoding, parse_xml
from storysite.reader.loading import load_bytes
from storysite.reader.syntax.decoding import decode
from storysite.reader.syntax.nodes import Node
from storysite.reader.syntax.source import TOP, Source, cite, listed
from storysite.story.problems import StoryError

SCENE_HEADING = re.compile(
    rf"^[ \t]*+(?:(?:\*\*|\d++\.? ++)?{PREFIX}|\.\w).*+$(?!\n[ \t]*+{PREFIX})", re.MULTILINE | re.IGNORECASE
)
SPEECH = re.compile(r"(?:\A|\n\n)[ \t]*+(?:@.*+|[^\W\da-z_][^a-z\n(]*+(?:\(.*+)?)\n[ \t]*+\S")
YAML_STORY = re.compile(r"""^\{?"?(?:meetings|scenes)"? ?:\s*+(?:#.*+\s*+)*+[-\[]""", re.MULTILINE)
XML_OPENING = re.compile(r"\s*+(?:<[?!]|<[\w:]+[\s>/])")
JSON_OPENING = re.compile(r'\s*+(?://.*\s*)*+(?:\{\s*["}/]|\[\s*(?:[{\]]|\[\s*["\]]))')


@dataclass
class InputFile:
    """A file to import. It is decoded and parsed when a format first asks for that."""

    source: Source
    data: bytes
    named: NamedColumns

    @cached_property
    def text(self) -> str:
        if self.data.startswith(b"\xd0\xcf\x11\xe0"):
            self.source.refuse(TOP, "This is an older Office file, or one with a password.", SAVE_AGAIN)
        text = decode(self.source, self.data, declared_encoding(self.data))
        if not text.strip():
            self.source.refuse(TOP, "The file is empty.", _offer())
        if _is_story(text):
            hint = "Copy it into the 'stories' folder, ending its name in .yaml."
            self.source.refuse(TOP, "This is a story already.", hint)
        return text

    @cached_property
    def xml(self) -> XmlElement:
        """The root element; one without a tag if the file is not XML."""
        return parse_xml(self.source, self.text) if XML_OPENING.match(self.text) else XmlElement(1, 1, "", {})

    @cached_property
    def json(self) -> Node:
        """The root value; a bare node if the file is not JSON."""
        return parse_json(self.source, self.text) if JSON_OPENING.match(self.text) else Node(1, 1)

    @cached_property
    def records(self) -> list[TableRow]:
        return record_rows(self.source, self.json)

    @cached_property
    def table(self) -> tuple[str, TableHeader | None]:
        """The separator and the header, if the text can be read as a table."""
        return (not self.xml.tag and find_separator(self.source, self.named)) or ("", None)


class ImportFormat(NamedTuple):
    name: str  # as messages offer it
    matches: Callable[[InputFile], bool]
    read: Callable[[InputFile], ImportedTree]
    is_table: bool = False  # so that flags can name its columns


def _is_story(text: str) -> bool:
    """JSON is YAML too, but only a list of 'meetings' that loads as it is makes it a story."""
    if not JSON_OPENING.match(text):
        return not XML_OPENING.match(text) and bool(
            YAML_STORY.search(dedent(text) if text[0] in " \t" else text)
        )
    try:
        return '"meetings"' in text and bool(load_bytes(text.encode()))
    except StoryError:
        return False


def _is_fountain(file: InputFile) -> bool:
    """The surer signs come first: a table can list scene headings, and a line of dialogue can be 'Who?'."""
    _, header = file.table
    if file.xml.tag or (header and (file.named.headers or header.row == 0 or header.strength > 1)):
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
        lambda file: read_workbook(file.source, file.data, file.named),
        is_table=True,
    ),
    ImportFormat(
        "TEI", lambda file: file.xml.tag in ("tei", "tei.2"), lambda file: read_tei(file.source, file.xml)
    ),
    ImportFormat(
        "Final Draft",
        lambda file: file.xml.tag == "finaldraft",
        lambda file: screenplay_story(file.source, list(final_draft_lines(file.source, file.xml))),
    ),
    ImportFormat(
        "iStoryline",
        lambda file: file.xml.tag == "story",
        lambda file: read_istoryline_xml(file.source, file.xml),
    ),
    ImportFormat(
        "iStoryline",
        lambda file: is_istoryline_json(file.json),
        lambda file: read_istoryline_json(file.source, file.json),
    ),
    ImportFormat(
        "JSON",
        lambda file: has_characters(file.records, file.named),
        lambda file: read_records(file.source, file.json, file.records, file.named),
        is_table=True,
    ),
    ImportFormat(
        "JSON",
        lambda file: bool(JSON_OPENING.match(file.text)),
        lambda file: read_scene_list(file.source, file.json),
    ),
    ImportFormat(
        "Fountain",
        _is_fountain,
        lambda file: screenplay_story(file.source, list(fountain_lines(file.source, file.text))),
    ),
    ImportFormat(
        "CSV",
        lambda file: file.table[1] is not None,
        lambda file: read_delimited(file.source, file.table[0], file.named),
        is_table=True,
    ),
)


def read_any(file: InputFile) -> ImportedTree:
    """The story in a file, whose format is told from its content."""
    found = next((each for each in FORMATS if each.matches(file)), None)
    if found and (found.is_table or file.named == NamedColumns()):
        return found.read(file)
    return _refuse(file, found)


def _refuse(file: InputFile, found: ImportFormat | None) -> NoReturn:
    source = file.source
    if found and not file.records:
        source.refuse(
            TOP, f"This was read as {found.name}, and has no columns to name.", "Leave out those flags."
        )
    if root := file.xml.tag:
        message = (
            f"This XML is neither TEI, Final Draft nor an iStoryline script: it starts with {cite(root)}."
        )
        source.refuse(file.xml, message, _offer())
    cells = file.records[0].cells if file.records else first_cells(source)
    if len(cells) > 1 or file.named.headers:
        refuse_without_header(source, "This table has no column of characters.", cells, file.named)
    source.refuse(
        TOP, "This is neither a table with characters nor a screenplay.", f"{HEADER_ADVICE} {_offer()}"
    )


def _offer() -> str:
    return f"storysite imports {listed(sorted({each.name for each in FORMATS}, key=str.lower), 'and')} files."
