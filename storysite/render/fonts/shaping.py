"""Turn text in one font, script and direction into placed glyphs. Lengths are in ems.

HarfBuzz does it, as in browsers. It has no wheel for Windows on ARM, so scripts in which each letter has
one glyph can do without it.
"""

import unicodedata
from typing import NamedTuple

from storysite.render.fonts.face import Face, character_map, glyph_metrics, harfbuzz_font
from storysite.render.fonts.fallback import visible


class Glyph(NamedTuple):
    number: int  # in its font; 0 is the box for a missing letter
    cluster: int  # where in the text the letters start that it helps to draw
    advance: float
    dx: float = 0
    dy: float = 0  # upwards


def shape(text: str, face: Face, right_to_left: bool) -> list[Glyph]:
    """The glyphs from left to right, with kerning, ligatures and marks. Assumes that HarfBuzz is there."""
    import uharfbuzz

    buffer = uharfbuzz.Buffer()
    buffer.add_codepoints([ord(point) for point in text])
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.language = "und"  # or the machine's locale would choose among a letter's forms
    buffer.flags = uharfbuzz.BufferFlags.REMOVE_DEFAULT_IGNORABLES
    buffer.guess_segment_properties()
    font = harfbuzz_font(face)
    uharfbuzz.shape(font, buffer)
    em = font.face.upem
    return [
        Glyph(glyph.codepoint, glyph.cluster, at.x_advance / em, at.x_offset / em, at.y_offset / em)
        for glyph, at in zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True)
    ]


def letter_by_letter(text: str, face: Face) -> list[Glyph]:
    """Each character's own glyph, without kerning."""
    names, metrics = character_map(face), glyph_metrics(face)
    box = next(iter(metrics))
    glyphs = []
    for index, point in enumerate(text):
        if visible(point):
            number, advance = metrics[names.get(ord(point), box)]
            glyphs.append(Glyph(number, index, 0 if unicodedata.category(point) == "Mn" else advance))
    return glyphs
