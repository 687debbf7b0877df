"""Letter a drawing's text by hand, with a copy of just those letters inside it."""

import hashlib
import unicodedata
from base64 import b64encode
from functools import lru_cache
from xml.etree.ElementTree import Element

from storysite.layout.labels import hand_font
from storysite.render.fonts.face import character_map, glyph_metrics, glyph_outlines, hand_face, tables
from storysite.render.fonts.subset import build_font
from storysite.render.scripts import FONTS

TYPE = "storyline-type"  # the class of a label that cannot be lettered
NARROW_FONTS = "'Arial Narrow','Liberation Sans Narrow'"
_COPYRIGHT = 0  # its number among a font's names


def letter_by_hand(root: Element) -> str:
    """Change the text in a canvas's elements. Gives the style rules that hold the font."""
    used: dict[bool, set[str]] = {False: set(), True: set()}  # by boldness
    for text in root.iter("text"):
        words = unicodedata.normalize("NFC", "".join(text.itertext()))  # with the whole of a shortened one
        if hand_font.covers(words):
            used[text.get("font-weight") == "bold"].update(words)
            text.attrib.pop("font-family", None)
        else:
            text.set("font-family", text.get("font-family", FONTS))
            text.set("class", f"{text.get('class', '')} {TYPE}".lstrip())
    for element in root.iter():
        element.attrib.pop("font-style", None)  # the hand slants already
    fonts = {
        bold: _font(bold, "".join(sorted(letters & hand_font.advances(bold).keys())))
        for bold, letters in used.items()
        if letters & hand_font.advances(bold).keys()
    }
    # Charts in one page share their rules, so each set of letters has a name of its own.
    family = f"{hand_font.FAMILY}-{hashlib.sha256(''.join(fonts.values()).encode()).hexdigest()[:8]}"
    root.set("data-lettering", family)
    # Drawing programs ignore the rules. They take the font if it is installed, or one that fits its room.
    root.set("font-family", f"{hand_font.FAMILY},{NARROW_FONTS},{FONTS}")
    faces = "".join(
        f"@font-face{{font-family:{family};font-weight:{700 if bold else 400};"
        f"src:url(data:font/ttf;base64,{font})}}"
        for bold, font in fonts.items()
    )
    by_hand = f":is(.storyline)[data-lettering={family}]{{font-family:{family},{FONTS}}}"
    in_type = f":is(.storyline) text.{TYPE}[font-family]{{font-family:{FONTS}}}"
    return f"{faces}@media all{{{by_hand}{in_type}}}"


@lru_cache(maxsize=16)
def _font(bold: bool, letters: str) -> str:
    """In base 64. It is not compressed, as zlib's versions differ in their bytes."""
    face = hand_face(bold)
    names, metrics = character_map(face), glyph_metrics(face)
    numbers = [0, *(metrics[names[ord(letter)]][0] for letter in letters)]
    outlines = glyph_outlines(face, numbers)
    with tables(face.path) as font:
        notice = font["name"].getDebugName(_COPYRIGHT)
    characters = {ord(letter): index for index, letter in enumerate(letters, 1)}
    return b64encode(build_font(face.family, [outlines[n] for n in numbers], characters, notice)).decode()
