"""Text as the letters that a reader sees (Unicode's extended grapheme clusters)."""

from collections.abc import Iterator

_FIRST_COMBINING = "\u0300"


def graphemes(text: str) -> Iterator[str]:
    """Split one row of text so that accents, vowel signs, flags and joined emoji stay whole."""
    if max(text, default="") < _FIRST_COMBINING:
        return iter(text)

    import regex

    return (found[0] for found in regex.finditer(r"\X", text))
