"""A region's contour: a few cubic curves through each of its traced rings."""

from collections.abc import Sequence

import numpy as np

from storysite.layout.geometry import Loop
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import Integers, Samples

TOLERANCE = 1  # of the curves that are fitted to the traced points


def fit_curves(rings: Sequence[Samples]) -> list[Loop]:
    """Cubic curves through a few points of each ring: each is split until it is near to all its own.

    The rings are taken in one array, as most are too short to repay a call of their own.
    """
    if not rings:
        return []
    points, tangents, starts, ends = _closed(rings)
    along = np.concatenate([[0], _lengths(np.diff(points)).round(2).cumsum()])

    def curves(a: Integers, b: Integers) -> tuple[Samples, Samples]:
        """Their four control points, and their lengths."""
        length = np.maximum(along[b] - along[a], 1e-6)
        first, last, reach = points.take(a, 1), points.take(b, 1), length / 3
        handles = first + reach * tangents.take(a, 1), last - reach * tangents.take(b, 1)
        return np.array([first, *handles, last]), length

    is_knot = np.zeros(len(along), bool)
    is_knot[np.concatenate([starts, (starts + ends) // 2, ends])] = True
    is_new = is_knot
    while is_new.any():
        knots = np.flatnonzero(is_knot)
        changed = is_new[knots[:-1]] | is_new[knots[1:]]
        a, b = knots[:-1][changed], knots[1:][changed]
        controls, length = curves(a, b)
        own, at = np.arange(len(a)).repeat(b - a), bands.ranges(a, b - a)
        t = (along[at] - along[a][own]) / length[own]
        s, (p0, p1, p2, p3), (dx, dy) = 1 - t, controls.take(own, 2), tangents.take(at, 1)
        miss = s * s * (s * p0 + 3 * t * p1) + t * t * (3 * s * p2 + t * p3) - points.take(at, 1)
        errors = np.maximum(abs(miss[0] * dy - miss[1] * dx), _lengths(miss) / 4)
        worst = np.maximum.reduceat(errors, np.flatnonzero(at == a[own]))
        is_new = np.zeros_like(is_knot)
        is_new[at[(errors == worst[own]) & (errors > TOLERANCE)]] = True
        is_knot |= is_new
    xs, ys = (
        curves(knots[:-1], knots[1:])[0][:3].transpose(1, 2, 0).reshape(2, -1).round().astype(int).tolist()
    )
    nodes = list(zip(xs, ys, strict=True))
    firsts, lasts = (3 * np.searchsorted(knots, each) for each in (starts, ends))
    return [tuple(nodes[first:last]) for first, last in zip(firsts, lasts, strict=True)]


def _closed(rings: Sequence[Samples]) -> tuple[Samples, Samples, Integers, Integers]:
    """Each ring from its top point round to that again: x and y, directions, and where it starts and ends."""
    traced, counts = np.concatenate(rings).round(2).T, np.array([len(ring) for ring in rings])
    offsets = counts.cumsum() - counts
    rank = traced[1] + 1j * traced[0]  # complex numbers are ordered by one part and then the other
    tops = np.array([rank[at : at + count].argmin() for at, count in zip(offsets, counts, strict=True)])
    own = np.arange(len(rings)).repeat(counts + 1)
    around = bands.ranges(tops, counts + 1)
    before, points, after = (traced.take(offsets[own] + (around + by) % counts[own], 1) for by in (-1, 0, 1))
    tangents, ends = after - before, (counts + 1).cumsum() - 1
    return points, tangents / np.maximum(_lengths(tangents), 1e-6), ends - counts, ends


def _lengths(vectors: Samples) -> Samples:
    return np.asarray(np.sqrt(vectors[0] ** 2 + vectors[1] ** 2))
