"""The tightest measures that a sheet may use, the roomiest, and those between."""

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
    column=7,
    step=4,
    run=0.38,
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
ROOMY = Measures(margin=26, grid=4, gap=12, apart=36, column=22, step=14, run=0.85)
ROOMY_WIDTH = 2.2  # about how much wider a row is with the roomy measures than with the tight
WIDEST_APART = 90


def loosen(tight: Measures, across: float, down: float) -> Measures:
    """Measures from the tight, at 0, to the roomy, at 1. `across` is for widths, and `down` for heights."""

    def mix(name: str, share: float) -> float:
        low, high = getattr(tight, name), getattr(ROOMY, name)
        return float(low + min(max(share, 0), 1) * (high - low))

    both = min(across, down)
    widths = {name: round(mix(name, across)) for name in ("column", "step", "tail", "fade", "title_width")}
    heights = {name: round(mix(name, down)) for name in ("pad", "solo_pad", "major_pad", "region", "crowd")}
    others = {
        name: round(mix(name, both)) for name in ("margin", "mark", "space", "name_size", "chapter_size")
    }
    lines = {"grid": ROOMY.grid, "gap": ROOMY.gap, "apart": 2 * ROOMY.gap} if down >= 0.9 else {}
    changes = widths | heights | others | lines
    return replace(tight, run=mix("run", across), stroke=round(mix("stroke", both), 2), **changes)  # type: ignore[arg-type]
