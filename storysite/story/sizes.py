"""The size of a sheet, from its name or its measures."""

import re
from typing import NamedTuple

PX_PER_MM = 96 / 25.4
SHORTEST, LONGEST = 100, 19_200  # px; the longer is the most that a PDF page can have
PAPERS = {  # landscape, in mm
    "a0": (1189, 841),
    "a1": (841, 594),
    "a2": (594, 420),
    "a3": (420, 297),
    "a4": (297, 210),
    "a5": (210, 148),
    "letter": (279.4, 215.9),
    "tabloid": (431.8, 279.4),
}
NAMES = (*PAPERS, *(f"{paper}-portrait" for paper in PAPERS), "slide")
MEASURES = (
    r"^([0-9]{1,6}(?:[.,][0-9]{1,3})?) ?(?:px|(mm))? ?[x×] ?([0-9]{1,6}(?:[.,][0-9]{1,3})?) ?(?:px|(mm))?$"
)


class Size(NamedTuple):
    """In CSS pixels, 96 to the inch."""

    width: float
    height: float
    paper: bool = False  # given as a paper's name or in mm, so meant for print


def parse_size(typed: str) -> Size:
    """Read `a4`, `a4-portrait`, `slide`, `1600x900` or `500x200mm`. A ValueError says what a size may be."""
    text = " ".join(typed.lower().split())
    if text == "slide":
        return Size(1920.0, 1080.0)
    if (named := re.fullmatch(r"(\w+?)(?:[-_ ](?:landscape|(portrait)))?", text)) and named[1] in PAPERS:
        long, short = (side * PX_PER_MM for side in PAPERS[named[1]])
        return Size(short, long, paper=True) if named[2] else Size(long, short, paper=True)
    if not (found := re.fullmatch(MEASURES, text)):
        raise ValueError(
            "a paper (a0 to a5, letter or tabloid, perhaps with -portrait), slide, "
            "or measures like 1600x900 or 500x200mm"
        )
    paper = bool(found[2] or found[4])
    width, height = (
        float(side.replace(",", ".")) * (PX_PER_MM if paper else 1) for side in found.group(1, 3)
    )
    if min(width, height) < SHORTEST or round(max(width, height)) > LONGEST:
        in_mm = f"{SHORTEST / PX_PER_MM + 0.5:.0f} to {LONGEST / PX_PER_MM:.0f} mm"
        raise ValueError(f"a size whose sides are from {SHORTEST} to {LONGEST} px, or {in_mm}")
    return Size(width, height, paper)
