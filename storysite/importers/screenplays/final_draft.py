"""The lines of a Final Draft script (.fdx) that say who speaks where."""

import re
from collections.abc import Iterator

from storysite.importers.screenplays.lines import ScriptLine, names_no_one, speaker_of, warn_of_no_one
from storysite.importers.xml_tree import XmlElement
from storysite.reader.syntax.source import Source

# How deep each kind of section is. Acts are in the script; an outline is only about it.
SECTIONS = {"new act": 1, "act heading": 1, "cold opening": 1, "teaser/act one": 1, "outline 1": 2}
BYLINE = re.compile(
    r"(?:(?:written|screenplay|teleplay|a screenplay|an original screenplay) )?by\b:? ?(.*)", re.IGNORECASE
)


def final_draft_lines(source: Source, root: XmlElement) -> Iterator[ScriptLine]:
    """The lines that bear on who meets, in order, from the `<FinalDraft>` element."""
    for page in root.children("titlepage"):
        yield from _title_page(page)
    paragraphs = [paragraph for content in root.children("content") for paragraph in _paragraphs(content)]
    outermost = min((SECTIONS.get(each.get("type").lower(), 9) for each in paragraphs), default=0)
    for paragraph in paragraphs:
        kind, words = paragraph.get("type").lower(), _text(paragraph)
        at = paragraph.line, paragraph.column
        # Final Draft shows headings and names in capitals, but stores them as they were typed.
        if kind == "scene heading" and words:
            yield ScriptLine(*at, "heading", words.upper())
            summaries = (
                s for each in paragraph.children("sceneproperties") for s in each.children("summary")
            )
            yield from (
                ScriptLine(*at, "synopsis", _text(p)) for s in summaries for p in s.children("paragraph")
            )
        elif kind == "character" and (name := speaker_of(words.upper().removesuffix("^"))):
            if names_no_one(name):
                warn_of_no_one(source, paragraph, name, "If it is a character, add it to the story.")
            else:
                yield ScriptLine(*at, "cue", name)
        elif SECTIONS.get(kind) == outermost and words:
            yield ScriptLine(*at, "section", words)


def _paragraphs(parent: XmlElement) -> Iterator[XmlElement]:
    """Those of dual dialogue too, but not those of notes and omitted scenes."""
    for child in parent.children("paragraph", "dualdialogue"):
        if child.tag == "paragraph":
            yield child
        yield from _paragraphs(child)


def _title_page(page: XmlElement) -> Iterator[ScriptLine]:
    paragraphs = [each for content in page.children("content") for each in _paragraphs(content)]
    centred = [_text(each) for each in paragraphs if each.get("alignment") == "Center" and _text(each)]
    for index, words in enumerate(centred):
        if byline := BYLINE.fullmatch(words):
            yield ScriptLine(
                page.line, page.column, "author", byline[1] or "".join(centred[index + 1 : index + 2])
            )
            return
        if index == 0:
            yield ScriptLine(page.line, page.column, "title", words.strip('"“”'))


def _text(paragraph: XmlElement) -> str:
    runs = (piece for run in paragraph.children("text") for piece in run.content if isinstance(piece, str))
    return " ".join("".join(runs).split())
