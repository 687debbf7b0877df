"""The bands that may link one meeting to the next. A row has hundreds, so all are in one array."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import FAR, STEP, Band, Integers, Samples


class Passage(NamedTuple):
    """The padded shapes of two meetings, and the lines that go straight from the first to the second."""

    first: Band
    second: Band
    lines: Sequence[Band]


def link_options(passages: Sequence[Passage], measures: Measures) -> list[list[Band]]:
    """For each, the best first: as broad as the two meetings, or else only as broad as the lines between."""
    corner, breadth = (measures.pad + measures.region) // STEP, measures.solo_pad + measures.region
    options: list[list[Band]] = [[] for _ in passages]
    found, ends = [], []
    for at, (first, second, lines) in enumerate(passages):
        leaves, arrives = (min(corner, len(each.top) // 2) for each in (first, second))
        start, stop = first.stop - 1 - leaves, second.start + arrives + 1
        if stop > start + 1:
            found.append((at, start, stop - start, lines))
            ends.append(
                (
                    first.top[-1 - leaves],
                    first.bottom[-1 - leaves],
                    second.top[arrives],
                    second.bottom[arrives],
                )
            )
    if not found:
        return options
    places, starts, counts, lines = zip(*found, strict=True)
    # Blank samples part the links, so that none is broadened into the next.
    sizes = np.array(counts) + breadth // STEP + 1
    offsets = sizes.cumsum() - sizes
    own = np.arange(len(sizes)).repeat(sizes)
    t = (np.arange(len(own)) - offsets[own]) / (np.array(counts) - 1)[own]
    eased = t * t * (3 - 2 * t)
    left, right = np.array(ends).T.reshape(2, 2, -1)
    broad = left.take(own, 1) + (right - left).take(own, 1) * eased

    between = Band(0, *_courses(lines, starts, counts, offsets, len(own))).broadened(breadth)
    narrow = np.array([between.top, between.bottom])
    # The broad link keeps to the course of the lines, with the room that each meeting has beside them.
    lasts = offsets + counts - 1
    leaving, arriving = ((broad.take(at, 1) - narrow.take(at, 1)).take(own, 1) for at in (offsets, lasts))
    top, bottom = narrow + leaving * (1 - eased) + arriving * eased
    following = np.minimum(top, between.top), np.maximum(bottom, between.bottom)
    broad = np.where(np.array([bool(each) for each in lines])[own], following, broad)

    kinds = (bands.split(edges, offsets, starts, counts) for edges in (broad, narrow))
    for at, its_lines, *both in zip(places, lines, *kinds, strict=True):
        options[at] = both if its_lines else both[:1]
    return options


def _courses(
    lines: Sequence[Sequence[Band]],
    starts: Sequence[int],
    counts: Sequence[int],
    offsets: Integers,
    size: int,
) -> tuple[Samples, Samples]:
    """The highest and the lowest of each link's lines, at every sample."""
    top, bottom = np.full(size, float(FAR)), np.full(size, -float(FAR))
    pieces = [
        line.top[start - line.start : start + count - line.start]
        if line.start <= start and start + count <= line.stop
        else line.top.take(np.arange(start, start + count) - line.start, mode="clip")
        for own, start, count in zip(lines, starts, counts, strict=True)
        for line in own
    ]
    if pieces:
        link = np.arange(len(lines)).repeat([len(own) for own in lines])
        samples, ys = bands.ranges(offsets[link], np.array(counts)[link]), np.concatenate(pieces)
        np.minimum.at(top, samples, ys)
        np.maximum.at(bottom, samples, ys)
    return top, bottom
