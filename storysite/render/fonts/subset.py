"""A small TrueType font of just the glyphs that a document uses."""

from collections.abc import Mapping, Sequence
from io import BytesIO

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import replayRecording
from fontTools.pens.ttGlyphPen import TTGlyphPen

from storysite.render.fonts.face import EM, GlyphOutline

ASCENT, DESCENT = 905, 212  # Arial's, so that a text's box is as high in every font
_CURVE_ERROR = 1  # font units, where cubic curves become quadratic
_EPOCH = 2_082_844_800  # 1970 in a font's calendar: the time of day would give other bytes on each run


def build_font(
    name: str, outlines: Sequence[GlyphOutline], characters: Mapping[int, int], notice: str = ""
) -> bytes:
    """A font whose glyphs are `outlines`, in order. `characters` gives code points their glyph's index.

    It is built from outlines, not cut from its source, so that CFF, variable fonts and collections all
    become the one kind that every reader takes. `notice` is the source's copyright.
    """
    names = [".notdef", *(f"g{index}" for index in range(1, len(outlines)))]
    glyphs = {}
    for glyph, outline in zip(names, outlines, strict=True):
        pen = TTGlyphPen(None)
        replayRecording(outline.commands, Cu2QuPen(pen, _CURVE_ERROR))
        glyphs[glyph] = pen.glyph(dropImpliedOnCurves=True)
    builder = FontBuilder(EM)
    builder.updateHead(created=_EPOCH, modified=_EPOCH)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({code: names[index] for code, index in characters.items()})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {glyph: (outline.advance, glyphs[glyph].xMin) for glyph, outline in zip(names, outlines, strict=True)}
    )
    builder.setupHorizontalHeader(ascent=ASCENT, descent=-DESCENT)
    strings = {"familyName": name, "styleName": "Regular", "fullName": name, "psName": name}
    builder.setupNameTable(strings | ({"copyright": notice} if notice else {}), mac=False)
    builder.setupOS2(
        fsType=0, sTypoAscender=ASCENT, sTypoDescender=-DESCENT, usWinAscent=ASCENT, usWinDescent=DESCENT
    )
    builder.setupPost(keepGlyphNames=False)
    file = BytesIO()
    builder.save(file)
    return file.getvalue()
