"""Who leads a story, who may recede, and how broad that makes their lines."""

from collections.abc import Sequence
from enum import IntEnum

from storysite.layout.measures import Measures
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
SELDOM_APART = 0.85  # of their meetings
FOLLOWER = 0.75  # of their own score
CLEAR_DROP = 0.85  # the score after the last lead's, as a share of that

BY_HAND = 0.5  # broader in a sketch, as from a felt pen


class Prominence(IntEnum):
    LEAD = 0
    PEER = 1  # in a cast where nobody stands out
    REGULAR = 2
    MINOR = 3
    CROWD = 4  # many who act as one


WIDTH = {Prominence.LEAD: 3.4, Prominence.PEER: 2.8, Prominence.REGULAR: 2.0, Prominence.MINOR: 1.2}
ROLES = {
    "protagonist": Prominence.LEAD,
    "lead": Prominence.LEAD,
    "regular": Prominence.REGULAR,
    "minor": Prominence.MINOR,
    "crowd": Prominence.CROWD,
}


def find_prominence(timeline: Timeline) -> tuple[Prominence, ...]:
    """By line: its `role`, or else a guess from its score.

    An author who names a lead has named them all. Beside a protagonist alone, the leads are still guessed.
    """
    roles = [character.role for character in timeline.characters]
    scores = [
        score for score, role in zip(_without_followers(timeline), roles, strict=True) if role != "crowd"
    ]
    guesses = iter(_guess(scores))
    levels = []
    for role in roles:
        guess = Prominence.CROWD if role == "crowd" else next(guesses)
        outranked = "lead" in roles or ("protagonist" in roles and guess == Prominence.PEER)
        levels.append(ROLES[role] if role else max(guess, Prominence.REGULAR) if outranked else guess)
    return tuple(levels)


def foremost(timeline: Timeline, levels: Sequence[Prominence]) -> list[int]:
    """The leads, busiest first. Where there are none, the busiest few."""
    scores = line_scores(timeline)
    lines = sorted(range(len(scores)), key=lambda line: (levels[line], -scores[line]))
    return [line for line in lines if levels[line] == Prominence.LEAD] or lines[:SMALL_CAST]


def _without_followers(timeline: Timeline) -> list[int]:
    """The scores. Where too many could lead, a follower counts for less.

    That is one who is seldom seen without a busier character, and meets nobody whom that one does not.
    """
    scores = line_scores(timeline)
    ranked = sorted(range(len(scores)), key=lambda line: -scores[line])
    rivals = [line for line in ranked if scores[line] >= LEAD_SHARE * scores[ranked[0]]]
    if len(scores) <= LARGE_CAST or not MOST_LEADS < len(rivals) < len(scores):
        return scores
    seen: dict[int, set[int]] = {line: set() for line in range(len(scores))}
    for index, meeting in enumerate(timeline.meetings):
        for line in meeting.cast:
            seen[line].add(index)
    met = {line: {each for at in seen[line] for each in timeline.meetings[at].cast} for line in rivals}

    def follows(line: int, other: int) -> bool:
        return len(seen[line] & seen[other]) >= SELDOM_APART * len(seen[line]) and met[line] <= met[other]

    for place, line in enumerate(rivals):
        if any(follows(line, other) for other in rivals[:place]):
            scores[line] = round(FOLLOWER * scores[line])
    return scores


def _guess(scores: Sequence[int]) -> tuple[Prominence, ...]:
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


def line_width(level: Prominence, measures: Measures) -> float:
    """In the units of the measures."""
    if level == Prominence.CROWD:
        return measures.crowd
    return round((WIDTH[level] + BY_HAND * (measures.typeface == "hand")) * measures.stroke, 2)


def line_widths(prominence: Sequence[Prominence], measures: Measures) -> tuple[float, ...]:
    """By line."""
    return tuple(line_width(level, measures) for level in prominence)
