"""SVG to PNG and PDF, with libraries that bring their own renderer."""

import re
from functools import cache
from math import sqrt
from typing import Any

PNG_SCALE = 2
MOST_PIXELS = 60_000_000  # nine bytes each while drawing and encoding
LONGEST_PNG = 65_000  # many viewers open no more
LONGEST_PDF = 14_400  # points, the limit of Acrobat


def png_scale(width: int, height: int) -> float:
    return min(PNG_SCALE, sqrt(MOST_PIXELS / (width * height)), LONGEST_PNG / max(width, height))


def to_png(svg: str, scale: float) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg, zoom=scale))


def to_pdf(svg: str, width: int, height: int) -> bytes:
    import svg2pdf_py

    scale = min(1, LONGEST_PDF / max(width, height))
    root, rest = svg.split(">", 1)
    # Attributes are in order of their names, and a quote inside a value is escaped.
    root = re.sub(r' (width|height)="(\d+)"', lambda size: f' {size[1]}="{int(size[2]) * scale:.2f}"', root)
    return bytes(svg2pdf_py.svg_to_pdf(f"{root}>{rest}", system_fonts()))


@cache
def system_fonts() -> Any:
    import svg2pdf_py

    return svg2pdf_py.FontDatabase.system()
