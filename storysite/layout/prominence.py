"""Who leads a story, and who may recede."""

from enum import IntEnum

from storysite.story.timeline import Timeline

SMALL_CAST = 10  # up to here every line can be followed at equal weight
MOST_LEADS = 8
LEAD_SHARE = 0.35  # of the busiest character's meetings
MINOR_SHARE = 0.14
MOST_NOT_MINOR = 20


class Rank(IntEnum):
    LEAD = 0
    REGULAR = 1
    MINOR = 2


def by_prominence(timeline: Timeline) -> list[int]:
    """The lines, busiest first; the earlier appearance wins a tie."""
    scores = _scores(timeline)
    return sorted(range(len(scores)), key=lambda line: -scores[line])


def rank_lines(timeline: Timeline) -> tuple[Rank, ...]:
    scores = _scores(timeline)
    if len(scores) <= SMALL_CAST:
        return (Rank.REGULAR,) * len(scores)
    # Equals are ranked alike, so a limit on numbers becomes a score to beat.
    best = [*sorted(scores, reverse=True), *[-1] * MOST_NOT_MINOR]

    def rank(score: int) -> Rank:
        if score >= LEAD_SHARE * best[0] and score > best[MOST_LEADS]:
            return Rank.LEAD
        outshone = score < MINOR_SHARE * best[0] or (score <= best[MOST_NOT_MINOR] and score < best[0] / 2)
        return Rank.MINOR if outshone else Rank.REGULAR

    return tuple(map(rank, scores))


def _scores(timeline: Timeline) -> list[int]:
    scores = [0] * len(timeline.characters)
    for scene in timeline.scenes:
        for line in scene.cast:
            scores[line] += 2 if len(scene.cast) > 1 else 1
    return scores
