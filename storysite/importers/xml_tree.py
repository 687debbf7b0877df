"""XML to elements with their positions. Entities are refused, never expanded or fetched."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from storysite.importers.tree import check_count
from storysite.reader.syntax.source import At, Source
from storysite.story import limits

DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]{1,30})""")


@dataclass(slots=True, eq=False)
class XmlElement:
    line: int
    column: int
    tag: str  # in lower case, without its prefix
    attributes: dict[str, str]  # by name in lower case
    content: list["XmlElement | str"] = field(default_factory=list)

    def children(self, *tags: str) -> list["XmlElement"]:
        """The elements right inside this one: those with one of the tags, or all."""
        return [
            item for item in self.content if isinstance(item, XmlElement) and (not tags or item.tag in tags)
        ]

    def descendants(self, *tags: str) -> Iterator["XmlElement"]:
        """The elements with one of the tags at any depth, in the file's order."""
        for child in self.children():
            if child.tag in tags:
                yield child
            yield from child.descendants(*tags)

    def first(self, *tags: str) -> "XmlElement | None":
        return next(self.descendants(*tags), None)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "").strip()


def declared_encoding(data: bytes) -> str:
    """The legacy encoding that a file names, unless an editor has since saved it as UTF-8."""
    found = DECLARED.match(data)
    if not found or found[1].lower().startswith(b"utf"):
        return ""
    try:
        data.decode()
    except UnicodeDecodeError:
        name = found[1].decode()
        # Files that claim Latin-1 hold Windows's quotation marks and dashes as a rule.
        return "cp1252" if name.lower() in ("iso-8859-1", "latin1", "latin-1") else name
    return ""


def parse_xml(source: Source, text: str) -> XmlElement:
    """The root element of decoded XML. Refuses what is broken, too large or too deep."""
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    skipped = text[: len(text) - len(text.lstrip())].count("\n")  # nothing may precede the declaration
    stack = [XmlElement(1, 1, "", {})]
    count = 0

    def here() -> At:
        return At(parser.CurrentLineNumber + skipped, parser.CurrentColumnNumber + 1)

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        lowered = {name.lower(): value for name, value in attributes.items()} if attributes else attributes
        element = XmlElement(*here(), tag.rpartition(":")[2].lower(), lowered)
        check_count(source, element, count, "elements", limits.XML_ELEMENTS)
        if len(stack) > limits.NESTING:
            message = f"Elements are nested more than {limits.NESTING} deep, which is the limit."
            source.refuse(element, message, "Look for tags that are never closed.")
        stack[-1].content.append(element)
        stack.append(element)

    def entity(name: str, *_: object) -> NoReturn:
        message = f"The file has an entity of its own, '&{name[:40]};', and those are never expanded."
        source.refuse(
            here(), message, "Write out its text where it is used, and remove the <!DOCTYPE ...> part."
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].content.append(data)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    try:
        parser.Parse(text.lstrip().encode(), True)
    except expat.ExpatError as error:
        source.refuse(
            At(error.lineno + skipped, error.offset + 1),
            f"The XML is broken here: {expat.ErrorString(error.code)}.",
            "Look for a tag that is not closed, or an '&' that should be '&amp;'. Or get a fresh copy.",
        )
    return stack[0].children()[0]
