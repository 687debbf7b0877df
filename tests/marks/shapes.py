"""Read the drawn regions and tracks back from a chart's SVG."""

import re

import numpy as np

from storysite.layout.overlays import bands


def rings(data):
    """The closed cubic curves of a region, as arrays of points."""
    t = np.linspace(0, 1, 9)[:, None]
    for loop in data.split("Z")[:-1]:
        nodes = np.array(re.findall(r"-?[\d.]+", loop), float).reshape(-1, 2)
        pieces = (nodes[at : at + 4] for at in range(0, len(nodes) - 1, 3))
        yield np.concatenate(
            [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for a, b, c, d in pieces]
        )


def covers(path, points):
    """Which of the points a region's path fills, by the even-odd rule."""
    x, y = np.array(points, float).T[:, :, None]
    crossings = 0
    for ring in rings(path.get("d")):
        (x0, y0), (x1, y1) = ring[:-1].T, ring[1:].T
        spans = (y0 > y) != (y1 > y)
        crossings += (spans & (x < x0 + (y - y0) * (x1 - x0) / np.where(spans, y1 - y0, 1))).sum(1)
    return crossings % 2 == 1


def inner_points(outline):
    """Points down the left, middle and right of a meeting's shape, a little inside its edge."""
    band = bands.outline_band(outline, 12)
    return [
        (bands.STEP * (band.start + at), y)
        for at in (min(2, len(band.top) // 2), len(band.top) // 2, max(len(band.top) - 3, len(band.top) // 2))
        for y in np.linspace(band.top[at] + 2, band.bottom[at] - 2, 3)
    ]


def outlines(drawing):
    return [outline for row in drawing.layout.rows for outline in row.plot.outlines]
