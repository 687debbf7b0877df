"""Read SVG path data as straight pieces and cubic curves."""

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path.parser import parse_path

from storysite.layout.curves import Point

_COMMANDS = {"moveTo": "M", "lineTo": "L", "curveTo": "C", "closePath": "Z"}


def segments(data: str) -> list[tuple[str, tuple[Point, ...]]]:
    """Path data as the commands M, L, C and Z with their points. Arcs become curves.

    A closed shape comes back to its start before its Z. Assumes that there are no quadratic curves.
    """
    pen = RecordingPen()
    parse_path(data, pen)
    return [(_COMMANDS[command], points) for command, points in pen.value if command != "endPath"]
