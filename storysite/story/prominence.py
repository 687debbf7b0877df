"""How much of a story each character has, and who is kept when there are too many."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from math import sqrt
from typing import TypeVar

from storysite.story.model import Character, Meeting

Member = TypeVar("Member", bound=Hashable)

ROLE_ORDER = {"protagonist": 0, "lead": 1, "regular": 2, "crowd": 2, None: 2, "minor": 3}


def scores(casts: Iterable[Sequence[Member]]) -> Counter[Member]:
    """Each member's score over the casts of a story's meetings.

    A meeting counts for less the larger its cast, and being alone as much as being one of four.
    """
    total: Counter[Member] = Counter()
    for cast in casts:
        worth = round(100 / sqrt(len(cast) if len(cast) > 1 else 4))
        for member in cast:
            total[member] += worth
    return total


def most_prominent(
    characters: Sequence[Character], meetings: Sequence[Meeting], count: int
) -> list[Character]:
    """At most `count` of the characters, in their given order, which also breaks ties.

    A `role` comes before the score: protagonists and leads are kept first, and minor characters last.
    """
    names = {character.name for character in characters}
    score = scores([name for name in meeting.cast if name in names] for meeting in meetings)
    ranked = sorted(characters, key=lambda each: (ROLE_ORDER[each.role], -score[each.name], not each.role))
    kept = {character.name for character in ranked[:count]}
    return [character for character in characters if character.name in kept]
