"""How wide text can be. No installed font is opened, so a layout is the same on every machine.

Latin, Greek and Cyrillic follow the metrics that Helvetica, Arial and Liberation Sans share. Other
scripts, which fall to whatever font a reader has, get a generous figure each. Hand lettering is
measured in its own font.
"""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from storysite.layout.labels import hand_font

Typeface = Literal["sans", "hand"]

SLACK = 1.04  # for readers' fonts that are a little wider
BOLD = 1.09

# By width in ems.
_LETTERS = {
    0.24: "'ijlι’‘łіј",
    0.28: " !,./:;I[\\]ft|Ι·І",
    0.34: "()-`r{}“”",
    0.40: '"*τг',
    0.50: "J^cksvxyzγκλνςεζξзкстух",
    0.56: "#$0123456789?L_abdeghnopquΓδηθουχГавеийнопрчьэя–Ł«»",
    0.62: "+<=>FTZ~ΖΣΤαβμρσЗКТбдлцßø",
    0.67: "&ABEKPSVXYΑΒΔΕΚΛΞΡΥΧφАБВДЕЛРУХЧЬжъ",
    0.73: "CDHNRUwΗΝΠπψИЙНПСЭЯмы",
    0.78: "GOQΘΟΩωОФЦюØ",
    0.84: "MmΜΦΨМЪфшщњ",
    0.95: "%ЫæWЖШЩœљ",
    1.06: "@Ю…—ÆŒЊЉ",
}
_LETTER_WIDTHS = {letter: width for width, letters in _LETTERS.items() for letter in letters}

# By the first word of a character's Unicode name.
_SCRIPT_WIDTHS = {
    **dict.fromkeys(("ARABIC", "HEBREW"), 0.62),
    **dict.fromkeys(("THAI", "LAO"), 0.68),
    **dict.fromkeys(("LATIN", "GREEK", "CYRILLIC", "ARMENIAN", "GEORGIAN", "DEVANAGARI", "BENGALI"), 0.78),
    **dict.fromkeys(("TAMIL", "MALAYALAM", "SINHALA", "MYANMAR"), 1.3),
}
_WIDE_ARABIC = "سشصضطظ"
_FIRST_ASTRAL = "\U00010000"
# Skin tones and joined emoji change the picture before them, and take no room.
_PART_OF_EMOJI = re.compile("[\U0001f3fb-\U0001f3ff]|\u200d[\u2190-\u2bff\U0001f000-\U0001faff]")


def typeface_for(style: str) -> Typeface:
    """The typeface in which a chart with the setting `style` is measured and drawn."""
    return "hand" if style == "sketch" else "sans"


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False, typeface: Typeface = "sans") -> float:
    """The most room that one row takes, in the unit of `size`."""
    if typeface == "hand":
        lettered, text = hand_font.advances(bold), unicodedata.normalize("NFC", text)
        others = "".join(letter for letter in text if letter not in lettered)
        return sum(lettered.get(letter, 0) for letter in text) * size + text_width(others, size, bold)
    if not text.isascii():
        text = _PART_OF_EMOJI.sub("", text)
    return sum(map(_ems, text)) * size * SLACK * (BOLD if bold else 1)


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    if base in _LETTER_WIDTHS:
        return _LETTER_WIDTHS[base]
    category = unicodedata.category(letter)
    if category in ("Mn", "Me", "Cf"):
        return 0
    if category == "So" or letter >= _FIRST_ASTRAL:  # emoji
        return 1.3
    if letter in _WIDE_ARABIC:
        return 1
    return _SCRIPT_WIDTHS.get(unicodedata.name(letter, "").partition(" ")[0], 1)
