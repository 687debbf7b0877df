"""One font in a file, and what is read from it. Lengths are in ems unless a name says otherwise."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from storysite.layout.labels import hand_font

# It remarks on harmless oddities of installed fonts, which Python would print.
logging.getLogger("fontTools").addHandler(logging.NullHandler())

EM = 1000  # font units of the outlines that are handed on


class Face(NamedTuple):
    path: Path
    number: int  # in a collection
    family: str
    weight: int = 400
    italic: bool = False
    condensed: bool = False
    color: bool = False  # its glyphs are pictures, such as emoji
    variable: bool = False  # it can take any weight, and `weight` is the one in use


class GlyphOutline(NamedTuple):
    """A glyph, `EM` units to the em, with y upwards."""

    advance: int
    commands: list[tuple[str, tuple[Any, ...]]]  # calls of a fontTools pen


@cache
def hand_face(bold: bool) -> Face:
    """The font of `style: sketch`."""
    return Face(hand_font.font_file(bold), 0, hand_font.FAMILY, 700 if bold else 400)


@contextmanager
def tables(path: Path, number: int = 0) -> Iterator[Any]:
    """Open a font, whose tables are read when they are asked for."""
    with path.open("rb") as file:
        yield TTFont(file, lazy=True, fontNumber=number)


@cache
def has_harfbuzz() -> bool:
    return find_spec("uharfbuzz") is not None


@cache
def harfbuzz_font(face: Face) -> Any:
    """The face as a `uharfbuzz.Font`. Assumes `has_harfbuzz()`."""
    import uharfbuzz

    font = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(face.path)), face.number))
    if face.variable:
        font.set_variations({"wght": face.weight})
    return font


def has_character(face: Face, character: str) -> bool:
    if has_harfbuzz():  # it reads only the entry, which counts when all fonts are asked
        return bool(harfbuzz_font(face).get_nominal_glyph(ord(character)))
    return ord(character) in character_map(face)


@cache
def character_map(face: Face) -> Mapping[int, str]:
    """The name of the glyph for each code point. A damaged font has none."""
    try:
        with tables(face.path, face.number) as font:
            return dict(font.getBestCmap() or {})
    except Exception:  # fontTools raises whatever the damage leads to
        return {}


@cache
def glyph_metrics(face: Face) -> Mapping[str, tuple[int, float]]:
    """The number and the advance of each glyph, by its name."""
    with tables(face.path, face.number) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {name: (glyph, metrics[name][0] / em) for glyph, name in enumerate(font.getGlyphOrder())}


def glyph_outlines(face: Face, glyphs: Iterable[int]) -> dict[int, GlyphOutline]:
    """The outlines of glyphs, by their numbers. Assumes that the face is not a colour font."""
    outlines = {}
    with tables(face.path, face.number) as font:
        shapes = font.getGlyphSet(location={"wght": face.weight} if face.variable else None)
        scale = EM / font["head"].unitsPerEm
        for glyph in glyphs:
            shape, pen = shapes[font.getGlyphName(glyph)], DecomposingRecordingPen(shapes)
            shape.draw(pen)
            commands = [
                (command, tuple(at and (round(at[0] * scale), round(at[1] * scale)) for at in points))
                for command, points in pen.value
            ]
            outlines[glyph] = GlyphOutline(round(shape.width * scale), commands)
    return outlines
