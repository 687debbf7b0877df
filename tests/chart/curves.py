"""Measure a chart from its SVG alone."""

import re
from typing import NamedTuple

import numpy as np

STEPS = np.linspace(0, 1, 41)[1:, None]


class Curve(NamedTuple):
    name: str
    xs: np.ndarray
    ys: np.ndarray

    def covers(self, x):
        return self.xs[0] <= x <= self.xs[-1]

    def at(self, x):
        return np.interp(x, self.xs, self.ys)


def points_of(data):
    """Points along path data. An arc, which only rounds a corner, counts as straight."""
    points = []
    for command, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", data):
        numbers = [float(number) for number in text.split()]
        if command == "H":
            points.append((numbers[0], points[-1][1]))
        elif command == "V":
            points.append((points[-1][0], numbers[0]))
        elif command == "C":
            a, b, c, d = np.array([points[-1], *np.reshape(numbers, (3, 2))])
            t, s = STEPS, 1 - STEPS
            points.extend((s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d).round(6))
        elif command != "Z":
            assert command in "MLA"
            points.append(numbers[-2:])
    return np.array(points)


def curves_of(drawing):
    paths = drawing.having("path", "data-character")
    return [Curve(path.get("data-character"), *points_of(path.get("d")).T) for path in paths]


def crossings(a, b):
    xs = np.union1d(a.xs, b.xs)
    xs = xs[(xs >= max(a.xs[0], b.xs[0])) & (xs <= min(a.xs[-1], b.xs[-1]))]
    apart = a.at(xs) - b.at(xs)
    return np.count_nonzero(np.diff(np.sign(apart[abs(apart) > 1e-6])))


def touches(curve, box, reach):
    left, top, right, bottom = box
    left, right = max(left, curve.xs[0]), min(right, curve.xs[-1])
    if left > right:
        return False
    ys = curve.at([left, right, *curve.xs[(curve.xs > left) & (curve.xs < right)]])
    return ys.min() - reach < bottom and ys.max() + reach > top


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _bearer(drawing, box):
    """The character whose line has an item's name in this box, if it is one."""
    for item in (item for row in drawing.layout.rows for item in row.items):
        if any(box[0] < (at.left + at.right) / 2 < box[2] and box[1] < at.y < box[3] for at in item.labels):
            return drawing.names[item.line]
    return None


def label_faults(drawing, labels):
    """What is wrong with labels, each given as the name of its line (or None) and its box."""
    curves = curves_of(drawing)
    marks = [
        (*(points.min(axis=0) - 1), *(points.max(axis=0) + 1))
        for kind in ("entrance", "exit", "end", "death")
        for points in (points_of(mark.get("d")) for mark in drawing.of_class(kind))
    ]
    for index, (name, box) in enumerate(labels):
        if min(box) < 0 or box[2] > drawing.layout.width or box[3] > drawing.layout.height:
            yield f"{name} at {box} is cut off"
        yield from (f"{name} at {box} overlaps {other}" for other, at in labels[:index] if overlap(box, at))
        yield from (f"{name} at {box} covers a mark" for at in marks if overlap(box, at))
        owner = name or _bearer(drawing, box)
        for curve in curves:
            if curve.name != owner and touches(curve, box, reach=1.7):
                yield f"{name} at {box} lies across {curve.name}"
