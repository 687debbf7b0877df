"""Tell a file's format from its content, and make a story of it."""

import re
from dataclasses import replace
from pathlib import Path

from storysite.importers.delimited import find_separator, read_delimited
from storysite.importers.fountain import read_fountain
from storysite.importers.istoryline import read_istoryline_json, read_istoryline_xml
from storysite.importers.markup import declared_encoding, parse_xml
from storysite.importers.screenplay import PREFIX
from storysite.importers.table import HEADER_ADVICE
from storysite.importers.tei import read_tei
from storysite.importers.workbook import SAVE_AGAIN, read_workbook
from storysite.importers.writer import story_yaml
from storysite.reader.loading import load_bytes, read_story
from storysite.reader.syntax.decoding import check_size, decode, drop_controls, plain_spacing, read_file
from storysite.reader.syntax.nodes import List, Map, Node, Text
from storysite.reader.syntax.source import TOP, Source, cite, without_gc
from storysite.story import limits
from storysite.story.model import Story
from storysite.story.problems import StoryError

FORMATS = "storysite imports CSV, TSV and xlsx tables, Fountain, TEI, and iStoryline's XML and JSON."
XML_READERS = {"tei": read_tei, "tei.2": read_tei, "story": read_istoryline_xml}
SCENE_HEADING = re.compile(
    rf"^[ \t]*+(?:(?:\*\*|\d++\.? ++)?{PREFIX}|\.\w).*+$(?!\n[ \t]*+{PREFIX})", re.MULTILINE | re.IGNORECASE
)
SPEECH = re.compile(r"(?:\A|\n\n)[ \t]*+(?:@.*+|[^\W\da-z_][^a-z\n(]*+(?:\(.*+)?)\n[ \t]*+\S")
STORY_KEY = re.compile(r"""^\{?[ \t]*+"?(?:meetings|scenes)"? ?:\s*+(?:#.*+\s*+)*+[-\[]""", re.MULTILINE)


def convert(path: Path) -> tuple[Story, str]:
    """The story in a file, with warnings about what was left out, and its YAML."""
    return convert_bytes(read_file(Source(str(path)), limits.IMPORT_BYTES), str(path))


@without_gc()
def convert_bytes(data: bytes, path: str) -> tuple[Story, str]:
    source = Source(path, imported=True)
    check_size(source, len(data), limits.IMPORT_BYTES)
    tree = _tree(source, data)
    _clean(source, tree)
    story = read_story(source, tree)
    text = story_yaml(story)
    try:
        load_bytes(text.encode(), path)
    except StoryError as error:  # the YAML has limits of its own
        raise StoryError(replace(p, line=1, column=1, source_line="") for p in error.problems[-1:]) from None
    return story, text


def _tree(source: Source, data: bytes) -> Map:
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(source, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        source.refuse(TOP, "This is an older Office file, or one with a password.", SAVE_AGAIN)
    text = decode(source, data, declared_encoding(data))
    opening = text.lstrip()[:200]
    if not opening:
        source.refuse(TOP, "The file is empty.", FORMATS)
    if re.match(r"<[?!]|<[\w:]+[\s>/]", opening):
        return _xml(source, text)
    if STORY_KEY.search(text):
        source.refuse(
            TOP, "This is a story already.", "Copy it into the 'stories' folder, ending its name in .yaml."
        )
    if re.match(r'(?://.*\s*)*+(?:\{\s*["}/]|\[\s*[{\]])', opening):
        return read_istoryline_json(source, text)
    return _table_or_screenplay(source, text)


def _xml(source: Source, text: str) -> Map:
    root = parse_xml(source, text)
    if root.tag not in XML_READERS:
        message = f"This XML is neither TEI nor an iStoryline script: it starts with {cite(root.tag)}."
        cure = "Export it as Fountain, and import that." if root.tag == "finaldraft" else FORMATS
        source.refuse(root, message, cure)
    return XML_READERS[root.tag](source, root)


def _table_or_screenplay(source: Source, text: str) -> Map:
    """The surer signs come first: a table can list scene headings, and a line of dialogue can be 'Who?'."""
    separator, header = find_separator(source) or ("", None)
    at_top = header is not None and (header.row == 0 or header.strength > 1)
    opening = text[:100_000]
    if not at_top and (SCENE_HEADING.search(opening) or (not header and _has_speeches(source, opening))):
        return read_fountain(source, text)
    if not header:
        message = "This is neither a table with characters nor a screenplay."
        source.refuse(TOP, message, f"{HEADER_ADVICE} {FORMATS}")
    return read_delimited(source, separator)


def _has_speeches(source: Source, text: str) -> bool:
    return len(SPEECH.findall(text)) > 1 or source.path.lower().endswith(".fountain")


def _clean(source: Source, node: Node) -> None:
    """Cells of a workbook, and XML's `&#...;`, can hold what decoding a text file would have removed."""
    if isinstance(node, Text):
        if not node.value.isprintable():
            node.value = drop_controls(source, node, plain_spacing(node.value))
    elif isinstance(node, List | Map):
        for child in node.items if isinstance(node, List) else (value for _, value in node.pairs):
            _clean(source, child)
