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
CLEAR_DROP = 0.85  # the score after the last lead's, as a share of that


class Rank(IntEnum):
    LEAD = 0
    PEER = 1  # in a cast where nobody stands out
    REGULAR = 2
    MINOR = 3


def by_prominence(timeline: Timeline) -> list[int]:
    """The lines, busiest first; the earlier appearance wins a tie."""
    scores = line_scores(timeline)
    return sorted(range(len(scores)), key=lambda line: -scores[line])


def rank_lines(timeline: Timeline) -> tuple[Rank, ...]:
    scores = line_scores(timeline)
    if len(scores) <= SMALL_CAST or min(scores) == max(scores):
        return (Rank.PEER,) * len(scores)
    # Equals are ranked alike, so a limit on numbers becomes a score to beat.
    best = sorted(scores, reverse=True)
    leads = sum(score >= LEAD_SHARE * best[0] and score > best[MOST_LEADS] for score in best)
    if len(scores) <= LARGE_CAST and not (leads := _clear_leads(best, leads)):
        return (Rank.PEER,) * len(scores)

    def rank(score: int) -> Rank:
        share = score / best[0]
        if score > best[leads]:
            return Rank.LEAD
        if len(scores) <= LARGE_CAST or share >= NEVER_MINOR_SHARE:
            return Rank.REGULAR
        return Rank.MINOR if share < MINOR_SHARE or score <= best[MOST_NOT_MINOR] else Rank.REGULAR

    return tuple(map(rank, scores))


def _clear_leads(best: list[int], most: int) -> int:
    """How many are ahead of the sharpest drop in scores; none if there is no real drop."""
    count = min(range(1, most + 1), key=lambda count: best[count] / best[count - 1], default=0)
    return count if count and best[count] <= CLEAR_DROP * best[count - 1] else 0


def line_scores(timeline: Timeline) -> list[int]:
    """A meeting counts for less the larger its crowd, and being alone as much as being one of four."""
    scores = [0] * len(timeline.characters)
    for scene in timeline.meetings:
        worth = round(100 / sqrt(len(scene.cast) if len(scene.cast) > 1 else 4))
        for line in scene.cast:
            scores[line] += worth
    return scores
