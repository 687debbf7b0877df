"""Write drawings as the pages of a PDF. It holds no date or random id, so it has the same bytes each time."""

from collections.abc import Iterator, Sequence
from io import BytesIO

import pydyf

from storysite.render.export.display_list import DisplayList, Paint, PaintedPath, TextRow
from storysite.render.export.pdf_text import PdfText, add_stream, decimal
from storysite.render.fonts.typesetting import Typesetter
from storysite.render.segments import segments

_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}
_CAPS = {"butt": 0, "round": 1, "square": 2}
_JOINS = {"miter": 0, "round": 1, "bevel": 2}
_MITER_LIMIT = 4  # SVG's


def draw_pdf(
    drawings: Sequence[DisplayList], typesetter: Typesetter, sizes: Sequence[tuple[float, float]]
) -> bytes:
    """One page for each drawing, with its width and height in points from `sizes`."""
    document = pydyf.PDF()
    resources = pydyf.Dictionary()
    document.add_object(resources)
    text = PdfText(document)
    opacities: dict[tuple[float, float], str] = {}
    for drawing, (width, height) in zip(drawings, sizes, strict=True):
        across, down = width / drawing.width, height / drawing.height
        commands = [f"{across:.7f} 0 0 {-down:.7f} 0 {decimal(height)} cm {_MITER_LIMIT} M"]
        for item in drawing.items:
            commands += ["q", *_graphics_state(item.paint, opacities)]
            if isinstance(item, TextRow):
                commands += (text.show(run, x, item) for x, run in item.placed_runs(typesetter))
            else:
                commands += _path(item)
            commands.append("Q")
        page = {"Type": "/Page", "Parent": document.pages.reference, "Resources": resources.reference}
        page["MediaBox"] = f"[0 0 {decimal(width)} {decimal(height)}]"
        page["Contents"] = add_stream(document, "\n".join(commands).encode())
        document.add_page(pydyf.Dictionary(page))
    states = {name: f"<</ca {fill} /CA {stroke}>>" for (fill, stroke), name in opacities.items()}
    resources.update(text.resources(), ExtGState=pydyf.Dictionary(states))
    document.info.update(Title=f"<feff{drawings[0].title.encode('utf-16-be').hex()}>", Producer="(storysite)")
    file = BytesIO()
    document.write(file)
    return file.getvalue()


def _graphics_state(paint: Paint, opacities: dict[tuple[float, float], str]) -> Iterator[str]:
    if (fill := paint.get("fill", "#000000")) != "none":
        yield f"{_rgb(fill)} rg"
    if (stroke := paint.get("stroke", "none")) != "none":
        cap, join = _CAPS[paint.get("stroke-linecap", "butt")], _JOINS[paint.get("stroke-linejoin", "miter")]
        yield f"{_rgb(stroke)} RG {paint.get('stroke-width', 1)} w {cap} J {join} j"
        if (dashes := paint.get("stroke-dasharray", "none")) != "none":
            lengths = dashes.replace(",", " ").split()
            # Readers differ over an odd number of lengths, and over a negative offset.
            lengths *= 1 + len(lengths) % 2
            offset = float(paint.get("stroke-dashoffset", 0)) % sum(map(float, lengths))
            yield f"[{' '.join(lengths)}] {decimal(offset)} d"
    whole = float(paint.get("opacity", 1))
    inside, edge = (round(whole * float(paint.get(f"{part}-opacity", 1)), 3) for part in ("fill", "stroke"))
    if (inside, edge) != (1, 1):
        yield f"/{opacities.setdefault((inside, edge), f'G{len(opacities)}')} gs"


def _rgb(color: str) -> str:
    return " ".join(decimal(part / 255) for part in bytes.fromhex(color.removeprefix("#")))


def _path(path: PaintedPath) -> list[str]:
    filled, stroked = path.paint.get("fill") != "none", path.paint.get("stroke", "none") != "none"
    if not (path.data and (filled or stroked)):
        return []
    rule = "*" if path.paint.get("fill-rule") == "evenodd" else ""
    commands = [
        " ".join([*(f"{x:.2f} {y:.2f}" for x, y in points), _OPERATORS[command]])
        for command, points in segments(path.data)
    ]
    return [*commands, ("B" if stroked else "f") + rule if filled else "S"]
