"""Find the letters that no installed font can draw.

Neither converter reports them, but both choose fonts with the same library, and an uncompressed PDF
shows what that chose: glyph 0 for a missing letter, and no text at all without a font.
"""

import unicodedata
from collections.abc import Iterable

from storysite.layout.geometry import Label
from storysite.layout.labels.text import Text
from storysite.render import export
from storysite.render.canvas import Canvas

_NO_GLYPH = rb"(\000\000) Tj"
_SHOWN = 8


def font_warning(texts: Iterable[str]) -> str | None:
    if b" Tj" not in _probe("a"):
        return "No usable font is installed, so text may be missing from the picture."
    letters = sorted(
        {letter for text in texts for letter in text if unicodedata.category(letter)[0] in "LNPS"}
    )
    if missing := _missing(letters, _SHOWN):
        listed = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in missing)
        return f"No installed font has {listed}, so the picture shows boxes in their place."
    return None


def _missing(letters: list[str], most: int) -> list[str]:
    if not (most and letters and _NO_GLYPH in _probe(letters)):
        return []
    if len(letters) == 1:
        return letters
    first = _missing(letters[: len(letters) // 2], most)
    return first + _missing(letters[len(letters) // 2 :], most - len(first))


def _probe(letters: Iterable[str]) -> bytes:
    import svg2pdf_py

    canvas = Canvas(40, 40, "")
    layer = canvas.layer("names")
    for letter in letters:
        canvas.text(layer, Label(Text(letter, (letter,), 12, False, 12), 10, 20))
    options = svg2pdf_py.ConversionOptions(compress=False)
    return bytes(svg2pdf_py.svg_to_pdf(canvas.markup(), export.system_fonts(), options))
