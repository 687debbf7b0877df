"""Text in a PDF: glyphs from embedded fonts that can be searched and copied, and pictures for the rest."""

import hashlib
import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil
from typing import Any

import pydyf

from storysite.render.export.display_list import TextRow
from storysite.render.fonts.face import EM, Face, GlyphOutline, glyph_outlines
from storysite.render.fonts.shaping import Glyph
from storysite.render.fonts.subset import ASCENT, DESCENT, build_font
from storysite.render.fonts.typesetting import TextRun

PICTURE_PIXELS = 96  # to the em: 770 dots an inch in a name of 12 px
# The room around a run in its picture, in ems.
_SIDE, _ABOVE, _BELOW = 0.25, 1.25, 0.5
_BLANK = -1  # the number of an empty glyph, one em wide, which carries the text of a picture
_MOST_IN_BLOCK = 100  # entries in one block of a CMap


class PdfText:
    """Gives the commands that show runs of text, and at the end the resources that they name."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._fonts: dict[Face, _EmbeddedFont] = {}
        self._pictures: dict[tuple[str, Face, str], tuple[str, bytes]] = {}

    def show(self, run: TextRun, x: float, row: TextRow) -> str:
        """Commands that draw a run of `row` from `x` on, in a space whose y grows downwards."""
        if run.face not in self._fonts:
            self._fonts[run.face] = _EmbeddedFont(run.face, f"F{len(self._fonts)}")
        font = self._fonts[run.face]
        start = f"BT /{font.name} {decimal(row.size)} Tf 1 0 0 -1 {decimal(x)} {decimal(row.y)} Tm"
        if run.glyphs is not None:
            return f"{start} {' '.join(_clusters(run, run.glyphs, font, row.size))} ET"
        box = (x - _SIDE * row.size, row.y + _BELOW * row.size)
        width, height = (run.width + 2 * _SIDE) * row.size, (_ABOVE + _BELOW) * row.size
        place = " ".join(map(decimal, (width, 0, 0, -height, *box)))
        text = run.text[::-1] if run.right_to_left else run.text
        blanks = "".join(f"{font.code(_BLANK, point):04x}" for point in text)
        stretch = decimal(100 * run.width / len(text))
        return f"q {place} cm /{self._picture(run, row)} Do Q q {start} {stretch} Tz <{blanks}> Tj ET Q"

    def resources(self) -> dict[str, Any]:
        """Embed the fonts. Call it once, after all text is shown."""
        fonts = {font.name: font.embed(self._document) for font in self._fonts.values()}
        return {"Font": pydyf.Dictionary(fonts), "XObject": pydyf.Dictionary(self._pictures.values())}

    def _picture(self, run: TextRun, row: TextRow) -> str:
        key = run.text, run.face, row.paint.get("fill", "#000000")
        if key not in self._pictures:
            self._pictures[key] = f"P{len(self._pictures)}", _add_picture(self._document, run, key[2])
        return self._pictures[key][0]


class _EmbeddedFont:
    """A glyph gets a code for each text that it stands for, so that every code copies as the right text."""

    def __init__(self, face: Face, name: str) -> None:
        self.name, self._face = name, face
        self._codes = {(_BLANK, ""): 0}
        self._advances = [1.0]

    def code(self, glyph: int, text: str, advance: float = 1) -> int:
        if (glyph, text) not in self._codes:
            self._codes[glyph, text] = len(self._codes)
            self._advances.append(round(advance, 3))
        return self._codes[glyph, text]

    def advance(self, code: int) -> float:
        """What a reader moves on by after a glyph: its advance where it was first used."""
        return self._advances[code]

    def embed(self, document: Any) -> bytes:
        drawn = {glyph for glyph, _ in self._codes} - {_BLANK}
        shapes = glyph_outlines(self._face, drawn) if drawn else {}
        widths = [round(advance * EM) for advance in self._advances]
        outlines = [
            GlyphOutline(max(width, 0), shapes[glyph].commands if glyph in drawn else [])
            for (glyph, _), width in zip(self._codes, widths, strict=True)
        ]
        face = self._face
        name = (
            re.sub("[^A-Za-z0-9]", "", face.family) + "-Bold" * (face.weight > 500) + "-Italic" * face.italic
        )
        file = build_font(name, outlines, {})
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(file).digest()[:6])
        descriptor = _add_dictionary(
            document,
            Type="/FontDescriptor",
            FontName=f"/{tag}+{name}",
            Flags=4,  # symbolic, as its codes follow no standard encoding
            FontBBox=f"[{-EM} {-EM} {2 * EM} {2 * EM}]",
            ItalicAngle=0,
            Ascent=ASCENT,
            Descent=-DESCENT,
            CapHeight=ASCENT,
            StemV=80,
            FontFile2=add_stream(document, file, Length1=len(file)),
        )
        glyphs = _add_dictionary(
            document,
            Type="/Font",
            Subtype="/CIDFontType2",
            BaseFont=f"/{tag}+{name}",
            CIDSystemInfo="<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
            CIDToGIDMap="/Identity",
            W=f"[0 [{' '.join(map(str, widths))}]]",
            FontDescriptor=descriptor,
        )
        return _add_dictionary(
            document,
            Type="/Font",
            Subtype="/Type0",
            BaseFont=f"/{tag}+{name}",
            Encoding="/Identity-H",
            DescendantFonts=pydyf.Array([glyphs]),
            ToUnicode=add_stream(document, self._to_unicode().encode()),
        )

    def _to_unicode(self) -> str:
        entries = [f"<{code:04x}> <{_utf16(text)}>" for (_, text), code in self._codes.items() if text]
        blocks = [entries[at : at + _MOST_IN_BLOCK] for at in range(0, len(entries), _MOST_IN_BLOCK)]
        return "\n".join(
            [
                "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
                "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
                "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
                "1 begincodespacerange <0000> <ffff> endcodespacerange",
                *(line for block in blocks for line in (f"{len(block)} beginbfchar", *block, "endbfchar")),
                "endcmap CMapName currentdict /CMap defineresource pop end end",
            ]
        )


def _clusters(run: TextRun, glyphs: Sequence[Glyph], font: _EmbeddedFont, size: float) -> Iterator[str]:
    """Commands for the glyphs. Where several draw one cluster of letters, its text is stated beside them."""
    starts = sorted({glyph.cluster for glyph in glyphs})
    ends = dict(zip(starts, [*starts[1:], len(run.text)], strict=False))
    plain: list[str] = []

    def shown(glyph: Glyph, text: str) -> str:
        code = font.code(glyph.number, text, glyph.advance)
        before, after = -glyph.dx, font.advance(code) + glyph.dx - glyph.advance
        return f"{round(before * EM) or ''}<{code:04x}>{round(after * EM) or ''} "

    for start, group in groupby(glyphs, key=lambda glyph: glyph.cluster):
        cluster, text = list(group), run.text[start : ends[start]]
        if len(cluster) == 1 and not cluster[0].dy:
            plain.append(shown(cluster[0], text))
            continue
        yield f"[{''.join(plain)}] TJ /Span <</ActualText <feff{_utf16(text)}>>> BDC"
        plain.clear()
        base = max(cluster, key=lambda glyph: glyph.advance)  # for readers that ignore ActualText
        for glyph in cluster:
            yield f"{decimal(glyph.dy * size)} Ts [{shown(glyph, text if glyph is base else '')}] TJ"
        yield "0 Ts EMC"
    yield f"[{''.join(plain)}] TJ"


def _add_picture(document: Any, run: TextRun, color: str) -> bytes:
    import png

    from storysite.render.export.png import rasterize, run_as_text

    across, down = run.width + 2 * _SIDE, _ABOVE + _BELOW
    width, height = ceil(across * PICTURE_PIXELS), ceil(down * PICTURE_PIXELS)
    text = run_as_text(run, _SIDE * EM, _ABOVE * EM, EM, {"fill": color})
    file = rasterize(text, f"0 0 {across * EM} {down * EM}", width, height, [run.face])
    pixels = bytearray().join(png.Reader(bytes=file).asRGBA8()[2])
    image = {"Type": "/XObject", "Subtype": "/Image", "Width": width, "Height": height, "BitsPerComponent": 8}
    mask = add_stream(document, bytes(pixels[3::4]), ColorSpace="/DeviceGray", **image)
    del pixels[3::4]
    return add_stream(document, bytes(pixels), ColorSpace="/DeviceRGB", SMask=mask, **image)


def add_stream(document: Any, content: bytes, **entries: object) -> bytes:
    """Add a compressed stream to a `pydyf.PDF`, and give the reference to it."""
    stream = pydyf.Stream([zlib.compress(content)], {"Filter": "/FlateDecode", **entries})
    document.add_object(stream)
    return bytes(stream.reference)


def _add_dictionary(document: Any, **entries: object) -> bytes:
    dictionary = pydyf.Dictionary(entries)
    document.add_object(dictionary)
    return bytes(dictionary.reference)


def decimal(value: float) -> str:
    """A number as PDF takes it: without an exponent."""
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex()
