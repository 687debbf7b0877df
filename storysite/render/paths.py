"""Geometry as SVG path data, in absolute commands."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from storysite.layout.curves import Bend, Point
from storysite.layout.geometry import EndMark, Loop, Track

KEPT = 1024  # shapes of each kind, since a save leaves most of them where they were


def number(value: float) -> str:
    """At most two decimals, and no zeros after them."""
    if isinstance(value, int):
        return str(value)
    return f"{value:.2f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=KEPT)
def curve(points: tuple[Point, ...]) -> str:
    """One cubic curve, to a tenth of a unit."""
    first, *rest = [(round(x, 1), round(y, 1)) for x, y in points]
    return f"M{_pairs([first])}C{_pairs(rest)}"


@lru_cache(maxsize=KEPT)
def track(way: Track) -> str:
    """From left to right."""
    return f"M{number(way.left)} {number(way.y)}{_along(way.left, way.bends, way.right)}"


@lru_cache(maxsize=KEPT)
def outline(top: Track, bottom: Track, corner: int) -> str:
    """A band with round corners: along the top, down, and back along the bottom."""
    left, right = top.left, top.right
    top_y, bottom_y = (edge.bends[-1].y1 if edge.bends else edge.y for edge in (top, bottom))
    r = min(corner, (right - left) // 2, (bottom.y - top.y) // 2)
    back = [Bend(bend.x1, bend.x0, bend.y1, bend.y0) for bend in reversed(bottom.bends)]
    arc = f"A{r} {r} 0 0 1"
    return (
        f"M{left + r} {top.y}{_along(left + r, top.bends, right - r)}{arc} {right} {top_y + r}"
        f"V{bottom_y - r}{arc} {right - r} {bottom_y}{_along(right - r, back, left + r)}"
        f"{arc} {left} {bottom.y - r}V{top.y + r}{arc} {left + r} {top.y}Z"
    )


def box(left: int, right: int, y: int, half: int) -> str:
    """A level band with round ends, reaching `half` above and below `y`."""
    return outline(Track(left, right, y - half, ()), Track(left, right, y + half, ()), half)


def loops(closed: Iterable[Loop]) -> str:
    """A subpath for each loop."""
    commands = []
    for loop in closed:
        first, *rest = [f"{x} {y}" for x, y in loop]  # whole numbers
        commands.append(f"M{first}C{' '.join(rest)} {first}Z")
    return "".join(commands)


def diamond(at: Point, size: float) -> str:
    x, y = at
    return f"M{_pairs([(x - size, y)])}L{_pairs([(x, y - size), (x + size, y), (x, y + size)])}Z"


def mark(at: EndMark, size: float) -> str:
    """A cross for a death, a bar for a last appearance, else a circle."""
    left, right, top, bottom, r = map(number, (at.x - size, at.x + size, at.y - size, at.y + size, size))
    if at.kind == "death":
        return f"M{left} {top}L{right} {bottom}M{left} {bottom}L{right} {top}"
    if at.kind == "end":
        return f"M{at.x + 1} {top}V{bottom}"
    return f"M{left} {at.y}A{r} {r} 0 0 1 {right} {at.y}A{r} {r} 0 0 1 {left} {at.y}Z"


def _along(x: float, bends: Iterable[Bend], end: float) -> str:
    commands = []
    for bend in bends:
        level = f"H{bend.x0}" if bend.x0 != x else ""
        _, (leaves, y0), (arrives, y1), (x, _) = bend.points()
        commands.append(f"{level}C{number(leaves)} {y0} {number(arrives)} {y1} {x} {y1}")
    return "".join(commands) + (f"H{number(end)}" if end != x else "")


def _pairs(points: Sequence[Point]) -> str:
    return " ".join([number(each) for point in points for each in point])
