"""Write a place's name in its region."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from storysite.layout.geometry import Label
from storysite.layout.labels.text import Text
from storysite.layout.labels.wording import PLACE_WIDTH
from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP, BandIndex
from storysite.layout.overlays.free_room import FreeRoom
from storysite.layout.overlays.regions.joining import Visit

NAME_EVERY = 70  # ems along a long region
NAME_WIDTH = 18  # ems
LARGE = 1.3  # the size of the name in a large region, as on a map
LARGE_REGION = 3  # times as wide as that name


def place_names(visit: Visit, room: FreeRoom, claimed: BandIndex[str], measures: Measures) -> Iterator[Label]:
    """One name for each screenful of a region, where there is room."""
    texts, whole = _forms(visit.place, measures), [*visit.padded, *visit.links]
    start, stop, _, _ = bands.extent(whole)
    size = round(LARGE * measures.place_size)
    large = measures.shorten(visit.place, size, NAME_WIDTH * size, bold=True)
    if not large.shortened and STEP * (stop - start) > LARGE_REGION * large.width:
        texts = (large, *texts)
    count = max(round(STEP * (stop - start) / (NAME_EVERY * measures.place_size)), 1)
    reach = max(text.width for text in texts) // STEP + measures.space
    for left, right in pairwise(start + (stop - start) * part // count for part in range(count + 1)):
        shape = [band.part(left, right) for band in whole if band.start < right and left < band.stop]
        near = claimed.near(bands.extent(shape).grown(reach, 5 * measures.place_size))
        others = [band for place, band in near if place != visit.place]
        if label := room.beside(texts, shape, STEP * (left + right) // 2, others):
            yield label


@lru_cache(maxsize=1024)
def _forms(place: str, measures: Measures) -> tuple[Text, ...]:
    """The name in one row, and for a narrow gap in two or three. Shortened forms come last."""
    size = measures.place_size
    flat = measures.shorten(place, size, NAME_WIDTH * size, bold=True)
    shares = ((1, 3), (0.7, 2), (0.5, 3)) if flat.shortened else ((0.7, 2), (0.5, 3))
    folded = (
        measures.wrap(place, size, round(share * flat.width), rows, bold=True) for share, rows in shares
    )
    whole = [text for text in folded if " ".join(text.rows).split() == place.split()]
    last = measures.shorten(place, size, PLACE_WIDTH, bold=True)  # the layout leaves room for this
    return tuple(dict.fromkeys([*whole, flat, last] if flat.shortened else [flat, *whole, last]))
