"""Who leads a story, and who may recede."""

from enum import IntEnum

from storysite.story import prominence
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


class Prominence(IntEnum):
    LEAD = 0
    PEER = 1  # in a cast where nobody stands out
    REGULAR = 2
    MINOR = 3
    CROWD = 4  # many who act as one


def find_prominence(timeline: Timeline) -> tuple[Prominence, ...]:
    scores = line_scores(timeline)
    if len(scores) <= SMALL_CAST or min(scores) == max(scores):
        return (Prominence.PEER,) * len(scores)
    # Equals are treated alike, so a limit on numbers becomes a score to beat.
    best = sorted(scores, reverse=True)
    leads = sum(score >= LEAD_SHARE * best[0] and score > best[MOST_LEADS] for score in best)
    if len(scores) <= LARGE_CAST and not (leads := _clear_leads(best, leads)):
        return (Prominence.PEER,) * len(scores)

    def level(score: int) -> Prominence:
        share = score / best[0]
        if score > best[leads]:
            return Prominence.LEAD
        if len(scores) <= LARGE_CAST or share >= NEVER_MINOR_SHARE:
            return Prominence.REGULAR
        return (
            Prominence.MINOR if share < MINOR_SHARE or score <= best[MOST_NOT_MINOR] else Prominence.REGULAR
        )

    return tuple(map(level, scores))


def _clear_leads(best: list[int], most: int) -> int:
    """How many are ahead of the sharpest drop in scores; none if there is no real drop."""
    count = min(range(1, most + 1), key=lambda count: best[count] / best[count - 1], default=0)
    return count if count and best[count] <= CLEAR_DROP * best[count - 1] else 0


def line_scores(timeline: Timeline) -> list[int]:
    found = prominence.scores(meeting.cast for meeting in timeline.meetings)
    return [found[line] for line in range(len(timeline.characters))]
