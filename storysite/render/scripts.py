"""What writing systems other than Latin, Greek and Cyrillic need from a renderer."""

import unicodedata

FONTS = "Helvetica,Arial,'Liberation Sans',Arimo,Roboto,'Noto Sans','DejaVu Sans',sans-serif"

# By the first word of a letter's Unicode name: fonts of Linux, macOS and Windows.
_FAMILIES = {
    **dict.fromkeys(("HIRAGANA", "KATAKANA"), "'Noto Sans CJK JP','Hiragino Sans','Yu Gothic'"),
    "HANGUL": "'Noto Sans CJK KR','Apple SD Gothic Neo','Malgun Gothic'",
    "CJK": "'Noto Sans CJK SC','PingFang SC','Microsoft YaHei'",
    **dict.fromkeys(("ARABIC", "HEBREW"), "Arial,'DejaVu Sans'"),
}
_NOTO = "ARMENIAN BENGALI DEVANAGARI ETHIOPIC GEORGIAN GUJARATI GURMUKHI KANNADA KHMER LAO MALAYALAM"
_NOTO += " MYANMAR SINHALA TAMIL TELUGU THAI"
_FAMILIES |= {script: f"'Noto Sans {script.title()}'" for script in _NOTO.split()}

_RIGHT_TO_LEFT = ("R", "AL")
EMBED_RIGHT_TO_LEFT, POP_DIRECTION = "\u202b", "\u202c"


def fonts_for(text: str) -> str | None:
    """The `font-family` for a text in another script than the chart's own fonts have, else None.

    Browsers choose well by themselves, but other renderers take any font that has the letters.
    """
    return next((f"{fonts},{FONTS}" for fonts in families_for(text)), None)


def families_for(text: str) -> list[str]:
    """A list of font families for each script in a text that needs its own."""
    if text.isascii():
        return []
    scripts = {unicodedata.name(letter, "").partition(" ")[0] for letter in set(text)}
    return [fonts for script, fonts in _FAMILIES.items() if script in scripts]


def with_direction(row: str, whole: str) -> str:
    """Mark a row of right-to-left text whose punctuation or Latin words would go to the wrong end.

    resvg ignores the `direction` attribute, and in browsers it also swaps the anchors.
    """
    if whole.isascii():
        return row
    strong = (kind for kind in map(unicodedata.bidirectional, whole) if kind in ("L", *_RIGHT_TO_LEFT))
    if next(strong, "L") == "L":
        return row
    plain = all(unicodedata.bidirectional(letter) in (*_RIGHT_TO_LEFT, "WS", "NSM") for letter in row)
    return row if plain else f"{EMBED_RIGHT_TO_LEFT}{row}{POP_DIRECTION}"
