"""The font of `style: sketch`. It comes from a package, so it is the same on every machine."""

import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

FAMILY = "Kalam"

# Kalam also has Devanagari, whose widths only shaping can tell, and private glyphs.
_DEVANAGARI, _PUNCTUATION, _PRIVATE = 0x900, 0x2010, 0xE000
_LETTERS_AND_DIGITS = ("Lu", "Ll", "Lt", "Lm", "Lo", "Nd")


def covers(text: str) -> bool:
    """Whether a label is lettered by hand. One with a letter that the font lacks is set in type as a whole.

    Symbols and emoji do not count: they are borrowed one by one, and look no stranger for it.
    """
    known = advances(False)
    return not any(
        letter not in known and unicodedata.category(letter) in _LETTERS_AND_DIGITS
        for letter in unicodedata.normalize("NFC", text)
    )


def font_file(bold: bool) -> Path:
    import fontpkg_kalam

    return Path(fontpkg_kalam.ROOT, "files", f"{FAMILY}-{'Bold' if bold else 'Regular'}.ttf")


@cache
def advances(bold: bool) -> Mapping[str, float]:
    """The width in ems of each character that is lettered by hand. Lettering is set without kerning."""
    from fontTools.ttLib import TTFont

    with TTFont(font_file(bold), lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {
            chr(code): metrics[glyph][0] / em
            for code, glyph in font.getBestCmap().items()
            if ord(" ") <= code < _DEVANAGARI or _PUNCTUATION <= code < _PRIVATE
        }
