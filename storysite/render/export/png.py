"""Draw a chart as pixels. resvg gets text as outlines, so that a PNG has the same glyphs as a PDF."""

import struct
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from html import escape

import resvg_py
from fontTools.pens.recordingPen import replayRecording
from fontTools.pens.svgPathPen import SVGPathPen

from storysite.render.export.display_list import PAINT, DisplayList, Paint, PaintedPath, TextRow
from storysite.render.fonts.face import EM, Face, glyph_outlines
from storysite.render.fonts.typesetting import TextRun, Typesetter
from storysite.render.scripts import EMBED_RIGHT_TO_LEFT, POP_DIRECTION

_AFTER_HEADER = 33  # bytes: the signature and the IHDR chunk
_INCHES_PER_METRE = 1 / 0.0254


def draw_png(drawing: DisplayList, typesetter: Typesetter, width: int, height: int) -> bytes:
    """The drawing in exactly `width` by `height` pixels."""
    glyphs: defaultdict[Face, dict[int, str]] = defaultdict(dict)  # their ids, by number
    pictured: set[Face] = set()

    def row_markup(row: TextRow) -> Iterator[str]:
        for x, run in row.placed_runs(typesetter):
            if run.glyphs is None:
                pictured.add(run.face)
                yield run_as_text(run, x, row.y, row.size, row.paint)
                continue
            ids, scale, pen = glyphs[run.face], row.size / EM, 0.0
            paint = _attributes(row.paint, 1 / scale)
            yield f'<g transform="matrix({scale} 0 0 {-scale} {x} {row.y})"{paint}>'
            for glyph in run.glyphs:
                if glyph.number not in ids:
                    ids[glyph.number] = f"g{sum(map(len, glyphs.values()))}"
                yield f'<use href="#{ids[glyph.number]}" x="{(pen + glyph.dx) * EM}" y="{glyph.dy * EM}"/>'
                pen += glyph.advance
            yield "</g>"

    body = "".join(
        f'<path d="{item.data}"{_attributes(item.paint)}/>'
        if isinstance(item, PaintedPath)
        else "".join(row_markup(item))
        for item in drawing.items
    )
    definitions = "".join(path for face, ids in glyphs.items() for path in _glyph_paths(face, ids))
    box = f"0 0 {drawing.width} {drawing.height}"
    return rasterize(f"<defs>{definitions}</defs>{body}", box, width, height, pictured)


def run_as_text(run: TextRun, x: float, y: float, size: float, paint: Paint) -> str:
    """A run that resvg is to shape and draw by itself."""
    text = f"{EMBED_RIGHT_TO_LEFT}{run.text}{POP_DIRECTION}" if run.right_to_left else run.text
    face = run.face
    font = f'font-family="{escape(repr(face.family))}" font-weight="{round(face.weight, -2)}"'
    font += f' font-style="{"italic" if face.italic else "normal"}" font-size="{size}"'
    return f'<text x="{x}" y="{y}" xml:space="preserve" {font}{_attributes(paint)}>{escape(text)}</text>'


def rasterize(body: str, view_box: str, width: int, height: int, faces: Collection[Face]) -> bytes:
    """SVG elements as a PNG. Any text in them is set in `faces`."""
    root = f'width="{width}" height="{height}" viewBox="{view_box}" preserveAspectRatio="none"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>'
    files = sorted({str(face.path) for face in faces})
    return bytes(resvg_py.svg_to_bytes(svg, skip_system_fonts=True, font_files=files))


def with_resolution(png: bytes, dots_per_inch: float) -> bytes:
    """Note a PNG's resolution in it, so that it prints and is pasted at its true size."""
    dots = round(dots_per_inch * _INCHES_PER_METRE)
    chunk = b"pHYs" + struct.pack(">IIB", dots, dots, 1)
    framed = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return png[:_AFTER_HEADER] + framed + png[_AFTER_HEADER:]


def _glyph_paths(face: Face, ids: dict[int, str]) -> Iterator[str]:
    for number, outline in glyph_outlines(face, ids).items():
        pen = SVGPathPen(None)
        replayRecording(outline.commands, pen)
        yield f'<path id="{ids[number]}" d="{pen.getCommands()}"/>'


def _attributes(paint: Paint, scale: float = 1) -> str:
    if scale != 1 and "stroke" in paint:
        paint = {**paint, "stroke-width": str(float(paint.get("stroke-width", 1)) * scale)}
    return "".join(f' {name}="{paint[name]}"' for name in PAINT if name in paint)
