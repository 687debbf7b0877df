"""Choose a font for each letter, as a browser does: the first in a list that has it, else any that has."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from fontTools.ttLib.sfnt import readTTCHeader

from storysite.render.fonts import folders
from storysite.render.fonts.face import Face, has_character, tables
from storysite.render.scripts import FONTS, families_for

EMOJI_FAMILIES = ("Apple Color Emoji", "Segoe UI Emoji", "Noto Color Emoji", "Twemoji", "Twitter Color Emoji")
# Systems without the first draw these in its place.
SUBSTITUTES = {"Arial": ("Liberation Sans", "Arimo")}

_OUTLINE_TABLES = ("glyf", "CFF ", "CFF2")
_COLOR_TABLES = ("COLR", "CBDT", "sbix", "SVG ")
_NORMAL_WIDTH = 5
_VARIATION_SELECTORS = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_FIRST_EMOJI = "\u2000"


class FontChooser:
    """Chooses among the fonts that are installed when it is made.

    `context` is all the text of the chart: kana in one name tell that Han letters in another are Japanese.
    """

    def __init__(self, context: str) -> None:
        self._files = folders.font_files()
        self._stems = [_squashed(re.split(r"[-_ \[]", file.stem)[0]) for file in self._files]
        self._families = _names([FONTS, *families_for(context)])
        self._chosen: dict[tuple[str, bool, bool], Face | None] = {}
        self._by_file_name: dict[str, list[Face]] = {}

    def face_for(self, letter: str, bold: bool, italic: bool) -> Face | None:
        """The font for one grapheme, or None if no font has it."""
        key = letter, bold, italic
        if key not in self._chosen:
            weight = 700 if bold else 400
            faces = self._candidates(letter, weight, italic)
            face = next((face for face in faces if _has_letter(face, letter)), None)
            self._chosen[key] = face._replace(weight=weight) if face and face.variable else face
        return self._chosen[key]

    def _candidates(self, letter: str, weight: int, italic: bool) -> Iterator[Face]:
        def mismatch(face: Face) -> tuple[bool, bool, int]:
            return face.condensed, face.italic != italic, 0 if face.variable else abs(face.weight - weight)

        def best_of(family: str, faces: Iterable[Face]) -> list[Face]:
            return sorted((face for face in faces if face.family == family), key=mismatch)[:1]

        emoji = _is_emoji(letter)
        families = [*EMOJI_FAMILIES, *self._families] if emoji else self._families
        # Reading the names inside all files is slow, and most files are named after their family.
        for family in families:
            yield from best_of(family, self._named_like(family))
        installed = [face for file in self._files for face in _faces_in(file)]
        for family in families:
            yield from best_of(family, installed)
        script = unicodedata.name(letter[0], "").partition(" ")[0].lower()
        yield from sorted(
            installed,
            key=lambda face: (
                face.color != emoji,
                script not in face.family.lower(),
                "Sans" not in face.family,
                *mismatch(face),
            ),
        )

    def _named_like(self, family: str) -> list[Face]:
        if family not in self._by_file_name:
            name = _squashed(family)
            self._by_file_name[family] = [
                face
                for file, stem in zip(self._files, self._stems, strict=True)
                if name.startswith(stem) or name in (stem[:-1], stem[:-2])  # ariali, arialbd
                for face in _faces_in(file)
            ]
        return self._by_file_name[family]


def _has_letter(face: Face, letter: str) -> bool:
    """Whether a font has every visible part of a grapheme, composed or not."""
    return any(
        all(has_character(face, point) for point in visible(unicodedata.normalize(form, letter)))
        for form in ("NFC", "NFD")
    )


def visible(text: str) -> str:
    """Without the joiners, marks of direction and variation selectors, which need no glyph."""
    return "".join(
        point for point in _VARIATION_SELECTORS.sub("", text) if unicodedata.category(point) != "Cf"
    )


def _is_emoji(letter: str) -> bool:
    if max(letter) < _FIRST_EMOJI:
        return False

    import regex

    return bool(regex.match(r"\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}[\ufe0f\p{Emoji_Modifier}]", letter))


def _names(lists: Sequence[str]) -> list[str]:
    names = (name.strip("'") for families in lists for name in families.split(","))
    return list(dict.fromkeys(each for name in names for each in (name, *SUBSTITUTES.get(name, ()))))


def _squashed(name: str) -> str:
    return name.replace(" ", "").lower()


@cache
def _faces_in(path: Path) -> tuple[Face, ...]:
    try:
        with path.open("rb") as file:
            count = readTTCHeader(file).numFonts if file.read(4) == b"ttcf" else 1
        return tuple(filter(None, (_described(path, number) for number in range(count))))
    except Exception:  # a damaged font is one that is not there; fontTools raises all kinds for it
        return ()


def _described(path: Path, number: int) -> Face | None:
    with tables(path, number) as font:
        color = any(tag in font for tag in _COLOR_TABLES)
        family = font["name"].getBestFamilyName() or ""
        # macOS has a font of boxes for every letter.
        if "LastResort" in family or not (color or any(tag in font for tag in _OUTLINE_TABLES)):
            return None
        style, metrics = font["head"].macStyle, font.get("OS/2")
        return Face(
            path,
            number,
            family,
            weight=metrics.usWeightClass if metrics else (700 if style & 1 else 400),
            italic=bool(style & 2),
            condensed=bool(metrics and metrics.usWidthClass != _NORMAL_WIDTH),
            color=color,
            variable="fvar" in font and any(axis.axisTag == "wght" for axis in font["fvar"].axes),
        )
