"""Black on white: lines and places are told apart by dashes and greys."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from storysite.layout.prominence import Prominence, line_scores
from storysite.render.colors.lines import neighbours
from storysite.render.colors.palette import DASHES, Dash, Ink, Tint
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline


def _grey(level: str) -> Ink:
    return Ink(f"#{level * 3}", f"#{level * 3}")


BLACK, GREY = _grey("00"), _grey("77")
PATTERNS: tuple[Dash, ...] = (
    *DASHES.values(),
    (4, 1.9, 0, 1.9),
    (7, 2),
    (0.9, 1.9),
    (4, 1.8, 0, 1.8, 0, 1.8),
)
MEETING = Tint(_grey("e2"), _grey("8c"))
NO_PLACE = Tint(_grey("ff"), _grey("8c"))
PLACE_FILLS = (_grey("e6"), _grey("cc"), _grey("da"))
PLACE_PATTERNS: tuple[Dash, ...] = ((), (6, 4), (0, 3.5), (9, 3.5, 0, 3.5), (2, 3))
ITEMS = (_grey("b4"), _grey("d2"), _grey("96"))


def line_styles(
    timeline: Timeline, solution: Solution, prominence: Sequence[Prominence]
) -> tuple[tuple[Ink, ...], tuple[Dash, ...]]:
    """A grey and a dash for each line, unlike those of its neighbours. The busiest get the plainest."""
    beside = neighbours(solution, len(prominence))
    scores = line_scores(timeline)
    styles: dict[int, tuple[Ink, Dash]] = {}
    used: Counter[tuple[Ink, Dash]] = Counter()
    for line in sorted(
        range(len(scores)),
        key=lambda at: (timeline.characters[at].line == "solid", prominence[at], -scores[at]),
    ):
        near = {styles[other] for other in beside[line] if other in styles}
        own = DASHES[timeline.characters[line].line]
        if prominence[line] == Prominence.CROWD:
            styles[line] = BLACK, own
            continue
        candidates = product((BLACK, GREY), [own] if own else PATTERNS)
        styles[line] = min(candidates, key=lambda style: (style in near, used[style]))
        used[styles[line]] += 4 if prominence[line] == Prominence.LEAD else 1
    ordered = [styles[line] for line in range(len(prominence))]
    return tuple(ink for ink, _ in ordered), tuple(dash for _, dash in ordered)


def place_style(index: int) -> tuple[Tint, Dash]:
    """The grey of a place's meetings, and the dash of its regions' edge. The first fifteen all differ."""
    return Tint(PLACE_FILLS[index % len(PLACE_FILLS)], MEETING.edge), PLACE_PATTERNS[
        index % len(PLACE_PATTERNS)
    ]
