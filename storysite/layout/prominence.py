"""Who leads a story, and who may recede."""

from enum import IntEnum
from math import sqrt

from storysite.story.timeline import Timeline

SMALL_CAST = 10  # up to here every line can be followed at equal weight
LARGE_CAST = 16  # past here some must recede
MOST_LEADS = 7
MOST_NOT_MINOR = 16
# Shares of the busiest character's score.
LEAD_SHARE = 0.4
MINOR_SHARE = 0.14
NEVER_MINOR_SHARE = 0.6


class Rank(IntEnum):
    LEAD = 0
    PEER = 1  # in a cast where nobody stands out
    REGULAR = 2
    MINOR = 3


def by_prominence(timeline: Timeline) -> list[int]:
    """The lines, busiest first; the earlier appearance wins a tie."""
    scores = _scores(timeline)
    return sorted(range(len(scores)), key=lambda line: -scores[line])


def rank_lines(timeline: Timeline) -> tuple[Rank, ...]:
    scores = _scores(timeline)
    if len(scores) <= SMALL_CAST or min(scores) == max(scores):
        return (Rank.PEER,) * len(scores)
    # Equals are ranked alike, so a limit on numbers becomes a score to beat.
    best = sorted(scores, reverse=True)

    def rank(score: int) -> Rank:
        share = score / best[0]
        if share >= LEAD_SHARE and score > best[MOST_LEADS]:
            return Rank.LEAD
        if len(scores) <= LARGE_CAST or share >= NEVER_MINOR_SHARE:
            return Rank.REGULAR
        return Rank.MINOR if share < MINOR_SHARE or score <= best[MOST_NOT_MINOR] else Rank.REGULAR

    return tuple(map(rank, scores))


def _scores(timeline: Timeline) -> list[int]:
    """A meeting counts for less the larger its crowd, and being alone as much as being one of four."""
    scores = [0] * len(timeline.characters)
    for scene in timeline.scenes:
        worth = round(100 / sqrt(len(scene.cast) if len(scene.cast) > 1 else 4))
        for line in scene.cast:
            scores[line] += worth
    return scores
