"""The colours on offer. Each comes as a pair, for light paper and for dark."""

from functools import lru_cache
from typing import NamedTuple

from storysite.render.colors.arithmetic import difference, from_lch, legible, mix, plain_difference, to_lch


class Ink(NamedTuple):
    """One colour, as `#rrggbb` for light paper and for dark."""

    light: str
    dark: str


PAPER = Ink("#fffdf8", "#16181d")
TEXT = Ink("#24262b", "#e9e7e2")
QUIET_TEXT = Ink("#5d5f66", "#a9abb2")
RULE = Ink("#b9b5ab", "#565a64")
FAINT_RULE = Ink("#e6e2d8", "#2c2f37")

LINE_CONTRAST = 3.0
TEXT_CONTRAST = 4.5
CHOSEN_CONTRAST = 2.0  # an author's colour is changed only below this

# Tuned so that the closest two stay apart for all three kinds of dichromat, on either paper.
STRONG = (
    Ink("#2857be", "#4c87f7"),
    Ink("#ba5715", "#e37118"),
    Ink("#35917b", "#14c09e"),
    Ink("#6e0d86", "#9f6ac4"),
    Ink("#b48d00", "#ecd468"),
    Ink("#e55fa9", "#fe94c2"),
    Ink("#222630", "#f1f3f8"),
    Ink("#0d9adf", "#a3d7ff"),
    Ink("#9c2a5b", "#ed3e5d"),
    Ink("#4f5618", "#b6c126"),
)
MUTED = (
    Ink("#8493a8", "#5b6d88"),
    Ink("#b08a6a", "#9e8159"),
    Ink("#5e7a72", "#82aa9d"),
    Ink("#8e7ba3", "#b7add8"),
    Ink("#7c544d", "#875b52"),
    Ink("#50567a", "#6f86b5"),
)

# Pale enough for any line to show on them, and fuller than a place's tint.
ITEMS = (
    Ink("#f9cf3a", "#8a6c00"),
    Ink("#7fd4f5", "#17617f"),
    Ink("#ffa3b5", "#8f3550"),
    Ink("#93dd8c", "#2c6a30"),
    Ink("#ceb0ff", "#5f4399"),
    Ink("#ffb070", "#8f4a12"),
)

# The lengths of strokes and gaps in turn, in widths of the line. Round caps make a dot of a 0.
Dash = tuple[float, ...]
DASHES: dict[str, Dash] = {"solid": (), "dashed": (2.6, 2.4), "dotted": (0, 2)}

# Lightness and hue of the first places; later ones go round the circle of hues.
_PLACES = (
    (0.915, 88),
    (0.91, 245),
    (0.905, 145),
    (0.89, 20),
    (0.88, 305),
    (0.88, 190),
    (0.895, 55),
    (0.89, 120),
)
_GOLDEN_ANGLE = 137.5


class Tint(NamedTuple):
    """The pale colours of a shape that lines run across."""

    fill: Ink
    edge: Ink


PLAIN = Tint(Ink("#e8e2d3", "#30343e"), Ink("#bdb39b", "#565c6a"))  # where a story has no places
# Nearly hollow, because to some reader any grey wash looks like some place's.
NO_PLACE = Tint(Ink("#f6f5f3", "#1e2025"), Ink("#aeadab", "#666a73"))


@lru_cache(maxsize=8192)
def ink_difference(a: Ink, b: Ink) -> float:
    """The least difference that any reader sees on either paper."""
    return min(difference(a.light, b.light), difference(a.dark, b.dark))


@lru_cache(maxsize=8192)
def spread(a: Ink, b: Ink) -> float:
    """How unlike two shades are. Full colour vision is held to more, as it is what most readers have."""
    return min(2.5 * ink_difference(a, b), plain_difference(a.light, b.light))


def chosen_ink(color: str) -> Ink:
    """An author's colour, changed only as far as each paper needs."""
    return Ink(legible(color, PAPER.light, CHOSEN_CONTRAST), legible(color, PAPER.dark, TEXT_CONTRAST))


def as_text(ink: Ink, behind: Ink) -> Ink:
    """The nearest shade in which text is legible on `behind`."""
    return Ink(legible(ink.light, behind.light, TEXT_CONTRAST), legible(ink.dark, behind.dark, TEXT_CONTRAST))


@lru_cache(maxsize=256)
def shades(ink: Ink) -> tuple[Ink, ...]:
    """The ink, then its shades. They differ in lightness, which every reader sees, and a little in hue."""
    _, chroma, hue = to_lch(ink.light)
    others = (
        Ink(
            legible(from_lch(light, chroma, hue + turn), PAPER.light, LINE_CONTRAST),
            legible(from_lch(dark, chroma, hue + turn), PAPER.dark, LINE_CONTRAST),
        )
        for turn in (0, 30, -30)
        for light, dark in ((0.65, 0.83), (0.45, 0.66), (0.55, 0.76), (0.35, 0.56))
    )
    return (ink, *others)


def place_tint(index: int, color: str | None) -> Tint:
    """A pale wash, so that lines stay legible on it. An author's colour is kept if it is one already."""
    if color:
        lightness, chroma, hue = to_lch(color)
        wash = color if lightness > 0.85 and chroma < 0.08 else _wash(lightness, chroma, hue)
        chroma = min(chroma, 0.07)
    else:
        lightness, hue = (
            _PLACES[index] if index < len(_PLACES) else (0.93 - index % 3 * 0.03, index * _GOLDEN_ANGLE)
        )
        wash = from_lch(lightness, chroma := 0.055, hue)
    lightness = min(to_lch(wash)[0], 0.94)
    night = 0.78 - lightness / 2
    return Tint(
        Ink(wash, from_lch(night, 0.8 * chroma, hue)),
        Ink(from_lch(lightness - 0.16, 1.5 * chroma, hue), from_lch(night + 0.14, chroma, hue)),
    )


@lru_cache(maxsize=256)
def region_ink(tint: Tint) -> Ink:
    """Paler than the meetings that lie in the region."""
    grey = to_lch(tint.fill.light)[1] < 0.002
    return Ink(
        mix(tint.fill.light, "#ffffff" if grey else PAPER.light, 0.45), mix(tint.fill.dark, PAPER.dark, 0.55)
    )


@lru_cache(maxsize=256)
def place_text(tint: Tint) -> Ink:
    """A deep shade of a tint, legible on it."""
    _, chroma, hue = to_lch(tint.fill.light)
    chroma = min(2 * chroma, 0.11)
    return as_text(Ink(from_lch(0.45, chroma, hue), from_lch(0.82, 0.8 * chroma, hue)), tint.fill)


def major_tint(tint: Tint) -> Tint:
    """A deeper fill and a dark edge, for a turning point."""
    fill, edge = map(mix, tint.edge, tint.fill, (0.6, 0.6)), map(mix, TEXT, place_text(tint), (0.1, 0.1))
    return Tint(Ink(*fill), Ink(*edge))


def glow_ink(tint: Tint) -> Ink:
    """A full colour of the tint's hue, to be laid on faintly."""
    hue = to_lch(tint.fill.light)[2]
    return Ink(from_lch(0.74, 0.16, hue), from_lch(0.6, 0.14, hue))


def item_ink(color: str) -> Ink:
    """An author's colour for an item, made lighter or darker if a line would not show on it."""
    lightness, chroma, hue = to_lch(color)
    return Ink(color if lightness >= 0.75 else from_lch(0.78, chroma, hue), from_lch(0.52, chroma, hue))


def _wash(lightness: float, chroma: float, hue: float) -> str:
    """A bright colour gets a lighter and fuller wash: a yellow that is dimmed turns khaki."""
    lift = min(max(lightness - 0.75, 0) * 0.4, 0.075)
    return from_lch(0.89 + lift, min(chroma, 0.07 + 0.45 * lift), hue)
