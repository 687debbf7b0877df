"""A drawn chart, and the files that it can become."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import svgwrite

from storysite.solvers.solution import Solution
from storysite.story.problems import Problem
from storysite.story.timeline import Timeline


@dataclass(frozen=True)
class Chart:
    svg: str
    width: int
    height: int
    colors: Mapping[str, str]
    dark_colors: Mapping[str, str]
    place_colors: Mapping[str, str]
    dark_place_colors: Mapping[str, str]
    leads: tuple[str, ...]

    def thumbnail(self) -> str:
        return self.svg

    def png(self) -> bytes:
        import resvg_py

        return resvg_py.svg_to_bytes(self.svg)

    def social_png(self) -> bytes:
        return self.png()

    def save(self, path: str | PathLike[str]) -> tuple[Problem, ...]:
        Path(path).write_bytes(self.png() if Path(path).suffix == ".png" else self.svg.encode())
        return ()

    def _repr_svg_(self) -> str:
        return self.svg


def draw(timeline: Timeline, solution: Solution, heading: bool = False) -> Chart:
    orders = solution.orders
    width, height = 160 + 60 * len(orders), 40 + 36 * max(map(len, orders))
    svg = svgwrite.Drawing(
        size=(width, height), viewBox=f"0 0 {width} {height}", debug=False, class_="storyline"
    )
    for scene in timeline.scenes:
        rows = [orders[scene.first].index(line) for line in scene.cast]
        outline = f"M{120 + 60 * scene.first} {20 + 36 * min(rows)}h20V{40 + 36 * max(rows)}h-20Z"
        svg.add(svg.path(outline, fill="#ddd", **{"data-meeting": scene.meeting.number}))
    for line, character in enumerate(timeline.characters):
        points = [
            (120 + 60 * c, 30 + 36 * order.index(line)) for c, order in enumerate(orders) if line in order
        ]
        hook = {"data-character": character.name}
        svg.add(
            svg.path("M" + "L".join(f"{x} {y}h20" for x, y in points), fill="none", stroke="#06a", **hook)
        )
        svg.add(svg.text(character.name, points[0], text_anchor="end", font_size=12, **hook))
    colors = {character.name: "#0066aa" for character in timeline.characters}
    return Chart(svg.tostring(), width, height, colors, colors, {}, {}, tuple(colors))
