"""Set a row of text: split it by direction, font and script, and shape each piece. Lengths are in ems."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from storysite.layout.labels import hand_font
from storysite.layout.labels.graphemes import graphemes
from storysite.render.fonts import bidi, shaping
from storysite.render.fonts.face import Face, hand_face, has_harfbuzz
from storysite.render.fonts.fallback import FontChooser, visible
from storysite.render.fonts.shaping import Glyph
from storysite.render.scripts import EMBED_RIGHT_TO_LEFT

_COMMON = "Zyyy"
# ISO 15924 codes of the scripts that need no shaping, as long as there are no combining marks.
_UNSHAPED = {_COMMON, "Latn", "Grek", "Cyrl", "Armn", "Geor", "Ethi", "Hani", "Hira", "Kana", "Hang"}
_LAST_LATIN = "\u024f"


class FontStyle(NamedTuple):
    bold: bool = False
    italic: bool = False
    hand: bool = False


class TextRun(NamedTuple):
    """Text in one font, script and direction."""

    text: str
    face: Face
    right_to_left: bool
    width: float
    glyphs: Sequence[Glyph] | None  # None if resvg must draw it: colour glyphs, or for want of a shaper


class Typesetter:
    """Sets the rows of one document, all of whose text is `context`, and notes what no font has."""

    def __init__(self, context: str) -> None:
        self._fonts = FontChooser(context)
        self._rows: dict[tuple[str, FontStyle], list[TextRun]] = {}
        self.missing: set[str] = set()  # graphemes
        self.without_fonts = False

    def runs(self, row: str, style: FontStyle) -> list[TextRun]:
        """The pieces of a row, from left to right."""
        if (row, style) not in self._rows:
            self._rows[row, style] = list(self._set(row, style))
        return self._rows[row, style]

    def _set(self, row: str, style: FontStyle) -> Iterator[TextRun]:
        letters = list(graphemes(unicodedata.normalize("NFC", row)))
        levels = bidi.levels(letters, row.startswith(EMBED_RIGHT_TO_LEFT))
        described = [
            (letter, (level, self._face(letter, style), script))
            for letter, level, script in zip(letters, levels, _scripts(letters), strict=True)
            if visible(letter)
        ]
        pieces = [
            (level, ("".join(letter for letter, _ in group), face, script))
            for (level, face, script), group in groupby(described, key=lambda each: each[1])
        ]
        for level, (text, face, script) in bidi.in_visual_order(pieces):
            if face:
                yield _run(text, face, script, bool(level % 2))

    def _face(self, letter: str, style: FontStyle) -> Face | None:
        if style.hand and letter in hand_font.advances(style.bold):
            return hand_face(style.bold)
        if face := self._fonts.face_for(letter, style.bold, style.italic):
            return face
        self.missing.add(letter)
        face = self._fonts.face_for(letter[0], style.bold, style.italic)
        face = face or self._fonts.face_for("a", style.bold, style.italic)
        self.without_fonts |= face is None
        return face


def _run(text: str, face: Face, script: str, right_to_left: bool) -> TextRun:
    drawable = not face.color
    if face in (hand_face(False), hand_face(True)):  # the SVG's copy has no kerning either
        glyphs = shaping.letter_by_letter(text, face)
    elif has_harfbuzz():
        glyphs = shaping.shape(text, face, right_to_left)
    elif face.color:
        glyphs = shaping.letter_by_letter("".join(letter[0] for letter in graphemes(text)), face)
    else:
        glyphs = shaping.letter_by_letter(text, face)
        marked = any(unicodedata.category(point)[0] == "M" for point in text)
        drawable = script in _UNSHAPED and not (marked or right_to_left)
    width = sum(glyph.advance for glyph in glyphs)
    return TextRun(text, face, right_to_left, width, glyphs if drawable else None)


def _scripts(letters: Sequence[str]) -> list[str]:
    """The script of each grapheme. Spaces, digits and punctuation take that of the letter before."""
    if all(letter <= _LAST_LATIN for letter in letters):
        return ["Latn"] * len(letters)

    from fontTools.unicodedata import script

    scripts = [_COMMON]
    for letter in letters:
        own = script(letter[0])
        scripts.append(scripts[-1] if own in (_COMMON, "Zinh") else own)
    return scripts[1:]
