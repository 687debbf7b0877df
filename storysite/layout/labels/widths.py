"""How wide text can be. No font is opened, so a layout is the same on every machine.

Latin, Greek and Cyrillic follow the metrics that Helvetica, Arial and Liberation Sans share. Other
scripts, which fall to whatever font a reader has, get a generous figure each.
"""

import unicodedata
from functools import lru_cache

SLACK = 1.04
BOLD = 1.09

_LETTERS = {
    0.24: "'ijlι’‘łіј",
    0.28: " !,./:;I[\\]ft|Ι·І",
    0.34: "()-`r{}“”",
    0.40: '"*τг',
    0.50: "J^cksvxyzγκλνςεζξзкстух",
    0.56: "#$0123456789?L_abdeghnopquΓδηθουχГавеийнопрчьэя–Ł",
    0.62: "+<=>FTZ~ΖΣΤαβμρσЗКТбдлцßø",
    0.67: "&ABEKPSVXYΑΒΔΕΚΛΞΡΥΧφАБВДЕЛРУХЧЬжъ",
    0.73: "CDHNRUwΗΝΠπψИЙНПСЭЯмы",
    0.78: "GOQΘΟΩωОФЦюØ",
    0.84: "MmΜΦΨМЪфшщњ",
    0.95: "%ЫæWЖШЩœљ",
    1.06: "@Ю…—ÆŒЊЉ",
}
_KNOWN = {letter: width for width, letters in _LETTERS.items() for letter in letters}

# By the first word of a character's Unicode name.
_SCRIPTS = {
    **dict.fromkeys(("ARABIC", "HEBREW"), 0.62),
    **dict.fromkeys(("THAI", "LAO"), 0.68),
    **dict.fromkeys(("LATIN", "GREEK", "CYRILLIC", "ARMENIAN", "GEORGIAN", "DEVANAGARI", "BENGALI"), 0.78),
    **dict.fromkeys(("TAMIL", "MALAYALAM", "SINHALA", "MYANMAR"), 1.3),
}
_WIDE_ARABIC = "سشصضطظ"
_FIRST_ASTRAL = "\U00010000"


def text_width(text: str, size: float, bold: bool = False) -> float:
    return sum(map(_ems, text)) * size * SLACK * (BOLD if bold else 1)


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    if base in _KNOWN:
        return _KNOWN[base]
    category = unicodedata.category(letter)
    if category in ("Mn", "Me", "Cf"):
        return 0
    if category == "So" or letter >= _FIRST_ASTRAL:  # emoji
        return 1.3
    if letter in _WIDE_ARABIC:
        return 1
    return _SCRIPTS.get(unicodedata.name(letter, "").partition(" ")[0], 1)
