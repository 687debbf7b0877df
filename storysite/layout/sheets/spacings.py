"""The measures that a sheet may use, from the most packed to the roomiest."""

from dataclasses import replace

from storysite.layout.measures import Measures

TIGHT = Measures(
    margin=22,
    grid=5,
    gap=10,
    loose=15,
    apart=20,
    pad=5,
    solo_pad=5,
    major_pad=2,
    column=8,
    major_width=16,
    step=4,
    run=0.38,
    bundle=1.0,
    tail=5,
    mark=4,
    fade=9,
    space=3,
    stroke=0.75,
    crowd=10,
    region=3,
    name_size=11,
    title_width=64,
    chapter_size=12,
)
# Too close for a name between two lines of a meeting.
PACKED = replace(
    TIGHT, grid=3, gap=6, loose=9, apart=15, pad=4, solo_pad=4, column=6, step=3, run=0.32, tail=4, mark=3
)
PACKED = replace(PACKED, fade=7, stroke=0.62, crowd=8, item=2, region=2)
CRAMMED = replace(PACKED, grid=1, gap=5, loose=7, apart=13, pad=3, solo_pad=3, column=5, step=2, run=0.27)
CRAMMED = replace(CRAMMED, tail=3, fade=6, stroke=0.55, margin=18, major_width=8)
STEEPEST_RUN = 0.24


def _open(grid: int, gap: int, apart: int, stroke: float, name: int) -> dict[str, float]:
    lines = {"grid": grid, "gap": gap, "loose": apart * 2 // 3, "apart": apart, "crowd": gap + 4}
    shapes = {"pad": 8, "solo_pad": 7, "major_pad": 3, "region": 5, "mark": round(5 * stroke)}
    small = max(name - 3, TIGHT.minor_name_size)
    words = {
        "name_size": name,
        "minor_name_size": small,
        "place_size": small,
        "chapter_size": min(name + 2, 16),
    }
    words |= {"title_size": max(name - 4, TIGHT.title_size)}
    # Wider gaps bear steeper bends.
    return {**lines, **shapes, **words, "stroke": stroke, "bundle": (11 / gap) ** 0.7}


# Strangers draw apart first, and only then does a meeting open up.
SPACINGS = (
    {"apart": 25},
    {"apart": 30, "loose": 20, "pad": 6, "stroke": 0.8},
    {"apart": 40, "loose": 20, "pad": 6, "solo_pad": 6, "stroke": 0.85, "region": 4},
    _open(4, 12, 44, 0.95, 12),
    _open(8, 16, 48, 1.1, 13),
    _open(10, 20, 50, 1.3, 16),
    _open(10, 20, 70, 1.3, 16),
    _open(10, 20, 100, 1.3, 16),
    _open(10, 20, 140, 1.3, 16),
)
ROOMY = {"column": 24, "step": 14, "tail": 9, "fade": 20, "mark": 5, "space": 4}
ROOMY_RUN = 1.0


def spaced_out(measures: Measures) -> list[Measures]:
    """The measures, and then those with ever more height between lines."""
    return [measures, *(replace(measures, **spacing) for spacing in SPACINGS)]


def widened(measures: Measures, share: float) -> Measures:
    """The measures with their widths moved towards the roomiest, which they have at 1. No y changes."""
    own = {name: getattr(measures, name) for name in ROOMY}
    widths = {name: round(low + share * max(ROOMY[name] - low, 0)) for name, low in own.items()}
    return replace(measures, run=measures.run + share * (ROOMY_RUN - measures.run), **widths)
