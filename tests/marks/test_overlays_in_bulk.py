"""Links and patches are worked out many at a time. Each must come out as it would alone."""

from random import Random

import numpy as np
import pytest

from storysite.layout.measures import Measures
from storysite.layout.overlays.bands import Band, box_band
from storysite.layout.overlays.regions.contour import fit_curves
from storysite.layout.overlays.regions.links import Passage, link_options
from storysite.layout.overlays.regions.patches import Figure, paint


def box(random, left=0):
    x, y = left + random.randint(0, 60), random.randint(0, 150)
    return box_band(x, y, x + random.randint(8, 90), y + random.randint(12, 70), corner=6)


def line(random):
    ys = np.cumsum([random.choice([-2, 0, 0, 2]) for _ in range(300)]) + random.uniform(0, 200)
    return Band(0, ys, ys)


def samples(band):
    return band.start, band.top.tolist(), band.bottom.tolist(), band.box


@pytest.mark.parametrize("seed", range(5))
def test_no_link_depends_on_the_others(seed):
    random = Random(seed)
    passages = [
        Passage(box(random), box(random, random.choice([0, 200])), [line(random) for _ in range(count % 3)])
        for count in range(12)
    ]
    together = link_options(passages, Measures())
    assert {len(options) for options in together} == {0, 1, 2}
    for passage, options in zip(passages, together, strict=True):
        (alone,) = link_options([passage], Measures())
        assert list(map(samples, options)) == list(map(samples, alone))
        assert all(each.box == Band(each.start, each.top, each.bottom).box for each in options)


@pytest.mark.parametrize("softness", [6, 16, 46])
def test_no_patch_or_curve_depends_on_the_others(softness):
    random = Random(softness)
    figures = [Figure([box(random) for _ in range(4)], [box(random)] * (count % 2)) for count in range(12)]
    for figure, patch in zip(figures, paint(figures, softness), strict=True):
        (alone,) = paint([figure], softness)
        assert patch.rings
        assert sorted(fit_curves(patch.rings)) == sorted(fit_curves(alone.rings))
