"""Colour arithmetic on `#rrggbb`: contrast, lightness, and how colour-blind readers see a difference.

Contrast is WCAG's. Lightness and distance are in Oklab (Ottosson, 2020). The three dichromacies are
simulated after Machado, Oliveira and Fernandes (2009), at full severity. ColorAide does all this,
but takes over 0.1 s to import, which every command that draws would pay.
"""

from functools import lru_cache
from math import atan2, cbrt, cos, degrees, dist, hypot, radians, sin

Vector = tuple[float, ...]
Matrix = tuple[Vector, ...]

VISIONS: tuple[Matrix, ...] = (
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0.152286, 1.052583, -0.204868), (0.114503, 0.786281, 0.099216), (-0.003882, -0.048116, 1.051998)),
    ((0.367322, 0.860646, -0.227968), (0.280085, 0.672501, 0.047413), (-0.011820, 0.042940, 0.968881)),
    ((1.255528, -0.076749, -0.178779), (-0.078411, 0.930809, 0.147602), (0.004733, 0.691367, 0.303900)),
)
_TO_CONES = ((0.412221, 0.536333, 0.051446), (0.211903, 0.680700, 0.107397), (0.088302, 0.281719, 0.629979))
_TO_LAB = ((0.210454, 0.793618, -0.004072), (1.977998, -2.428592, 0.450594), (0.025904, 0.782772, -0.808676))
_FROM_LAB = ((1, 0.396338, 0.215804), (1, -0.105561, -0.063854), (1, -0.089484, -1.291486))
_TO_RGB = (
    (4.076742, -3.307712, 0.230970),
    (-1.268438, 2.609757, -0.341319),
    (-0.004196, -0.703419, 1.707615),
)


def contrast(a: str, b: str) -> float:
    """The WCAG contrast ratio, from 1 to 21."""
    darker, lighter = sorted((_luminance(a), _luminance(b)))
    return (lighter + 0.05) / (darker + 0.05)


def difference(a: str, b: str) -> float:
    """The distance for the reader who sees the least of it. About 0.02 is just noticeable."""
    return min(map(dist, _as_seen(a), _as_seen(b)))


def plain_difference(a: str, b: str) -> float:
    """The distance for a reader with full colour vision."""
    return dist(_as_seen(a)[0], _as_seen(b)[0])


def to_lch(color: str) -> tuple[float, float, float]:
    """Lightness from 0 to 1, chroma, and hue in degrees."""
    lightness, a, b = _as_seen(color)[0]
    return lightness, hypot(a, b), degrees(atan2(b, a))


def from_lch(lightness: float, chroma: float, hue: float) -> str:
    """The inverse of `to_lch`. Chroma is lowered until a screen can show the colour."""
    while True:
        lab = (min(max(lightness, 0), 1), chroma * cos(radians(hue)), chroma * sin(radians(hue)))
        rgb = _apply(_TO_RGB, tuple(cone**3 for cone in _apply(_FROM_LAB, lab)))
        if chroma < 0.002 or all(-0.001 <= channel <= 1.001 for channel in rgb):
            return "#" + "".join(f"{round(255 * _encode(channel)):02x}" for channel in _clip(rgb))
        chroma *= 0.92


def mix(a: str, b: str, share: float) -> str:
    """`a` laid over `b` with this opacity."""
    pairs = zip(bytes.fromhex(a[1:]), bytes.fromhex(b[1:]), strict=True)
    return "#" + bytes(round(share * over + (1 - share) * under) for over, under in pairs).hex()


def grey(color: str) -> str:
    """The grey of the same luminance."""
    return "#" + f"{round(255 * _encode(_luminance(color))):02x}" * 3


@lru_cache(maxsize=4096)
def legible(color: str, paper: str, ratio: float) -> str:
    """The colour itself if it has this contrast, else the nearest of its hue that does."""
    lightness, chroma, hue = to_lch(color)
    step = -0.01 if contrast("#000000", paper) > contrast("#ffffff", paper) else 0.01
    while contrast(color, paper) < ratio:
        lightness += step
        color = from_lch(lightness, chroma, hue)
    return color


@lru_cache(maxsize=4096)
def _as_seen(color: str) -> tuple[Vector, ...]:
    seen = (_clip(_apply(vision, _linear(color))) for vision in VISIONS)
    return tuple(_apply(_TO_LAB, tuple(map(cbrt, _apply(_TO_CONES, rgb)))) for rgb in seen)


def _luminance(color: str) -> float:
    return _apply(((0.2126, 0.7152, 0.0722),), _linear(color))[0]


def _linear(color: str) -> Vector:
    channels = (byte / 255 for byte in bytes.fromhex(color[1:]))
    return tuple(c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)


def _encode(channel: float) -> float:
    return 12.92 * channel if channel <= 0.0031308 else float(1.055 * channel ** (1 / 2.4) - 0.055)


def _clip(rgb: Vector) -> Vector:
    return tuple(min(max(channel, 0), 1) for channel in rgb)


def _apply(matrix: Matrix, v: Vector) -> Vector:
    return tuple(row[0] * v[0] + row[1] * v[1] + row[2] * v[2] for row in matrix)
