"""Give each line a colour that differs from those it runs beside."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from storysite.layout.prominence import Prominence, line_scores
from storysite.render.colors import palette
from storysite.render.colors.palette import Ink, ink_difference
from storysite.solvers.solution import Solution
from storysite.story.model import Character
from storysite.story.timeline import Timeline

DISTINCT = 0.04  # the least difference between neighbours
AMPLE = 0.11
LEAD_WEIGHT = 4  # a lead counts as this many users of a colour


def line_inks(
    timeline: Timeline, solution: Solution, prominence: Sequence[Prominence], remembered: Mapping[str, Ink]
) -> tuple[Ink, ...]:
    """A colour for each line: the author's, else the one remembered under its name, else the best left.

    The remembered colours of those who are not in the chart count as taken.
    """
    characters = timeline.characters
    if len(characters) <= len(palette.STRONG):
        return _small_cast(timeline, remembered)
    beside, queue = neighbours(solution, len(characters)), _queue(timeline, prominence)
    fixed = {**remembered, **{each.name: palette.chosen_ink(each.color) for each in characters if each.color}}
    inks = {line: fixed[each.name] for line, each in enumerate(characters) if each.name in fixed}
    used = Counter(fixed.values())
    hues = _group_hues([characters[line] for line in queue], fixed, used.copy())
    group_inks: defaultdict[str | None, set[Ink]] = defaultdict(set)
    for line, ink in inks.items():
        group_inks[characters[line].group].add(ink)
    for line in queue:
        if line not in inks:
            near = {inks[other] for other in beside[line] if other in inks}
            candidates = _distinct(_candidates(characters[line], prominence[line], hues), near)
            if group := characters[line].group:
                candidates = _most_apart(candidates, group_inks[group], near)
            inks[line] = _best(candidates, near, used)
            group_inks[group].add(inks[line])
            used[inks[line]] += LEAD_WEIGHT if prominence[line] == Prominence.LEAD else 1
    return tuple(inks[line] for line in range(len(characters)))


def _small_cast(timeline: Timeline, remembered: Mapping[str, Ink]) -> tuple[Ink, ...]:
    """Each takes a colour unlike all before it in the file. Nothing later bears on that, so it stays."""
    declared = [each for each in timeline.story.characters if not each.hidden]
    inks = {**remembered, **{each.name: palette.chosen_ink(each.color) for each in declared if each.color}}
    hues = _fixed_hues(declared, inks)
    mentioned = [line for meeting in timeline.meetings for line in meeting.cast]
    for line in dict.fromkeys([*mentioned, *range(len(timeline.characters))]):
        character, taken = timeline.characters[line], set(inks.values())
        if character.name in inks:
            continue
        if character.group in hues:
            group = {
                inks[each.name] for each in declared if each.group == character.group and each.name in inks
            }
            ink = _most_apart(_distinct(palette.shades(hues[character.group]), taken), group, taken)[0]
        else:
            recedes = character.role in ("minor", "crowd")
            ink = _distinct(palette.MUTED if recedes else palette.STRONG + palette.MUTED, taken)[0]
        inks[character.name] = ink
        if character.group:
            hues.setdefault(character.group, ink)
    return tuple(inks[character.name] for character in timeline.characters)


def _fixed_hues(characters: Sequence[Character], fixed: Mapping[str, Ink]) -> dict[str, Ink]:
    """A group takes after its first member with a colour, if it has one."""
    authors_first = sorted(characters, key=lambda character: not character.color)
    return {c.group: fixed[c.name] for c in reversed(authors_first) if c.group and c.name in fixed}


def _queue(timeline: Timeline, prominence: Sequence[Prominence]) -> list[int]:
    """Leads choose first. The order is coarse, so that an edit seldom changes a colour."""
    scores = line_scores(timeline)

    def turn(line: int) -> tuple[Prominence, int]:
        return prominence[line], -scores[line].bit_length() if prominence[line] == Prominence.REGULAR else 0

    return sorted(range(len(prominence)), key=turn)


def neighbours(solution: Solution, lines: int) -> list[set[int]]:
    """For each line, those that are ever next to it."""
    beside: list[set[int]] = [set() for _ in range(lines)]
    for a, b in {pair for order in (solution.start, *solution.orders) for pair in pairwise(order)}:
        beside[a].add(b)
        beside[b].add(a)
    return beside


def _group_hues(
    characters: Sequence[Character], fixed: Mapping[str, Ink], used: Counter[Ink]
) -> dict[str, Ink]:
    hues = _fixed_hues(characters, fixed)
    for character in characters:
        if character.group and character.group not in hues:
            hues[character.group] = _best(palette.STRONG, set(), used)
            used[hues[character.group]] += 1
    return hues


def _candidates(character: Character, level: Prominence, hues: Mapping[str, Ink]) -> Sequence[Ink]:
    if character.group:
        return palette.shades(hues[character.group])
    if level >= Prominence.MINOR:
        return palette.MUTED
    return [ink for ink in palette.STRONG + palette.MUTED if ink not in hues.values()]


def _distinct(candidates: Sequence[Ink], near: set[Ink]) -> Sequence[Ink]:
    """The candidates that no neighbour resembles; failing that their shades, or the least alike."""

    def margin(ink: Ink) -> float:
        return min([DISTINCT, *(ink_difference(ink, other) for other in near)])

    if distinct := [ink for ink in candidates if margin(ink) == DISTINCT]:
        return distinct
    shades = [shade for ink in candidates for shade in palette.shades(ink)]
    widest = max(map(margin, shades))
    return [ink for ink in shades if margin(ink) == widest]


def _most_apart(candidates: Sequence[Ink], group_inks: set[Ink], near: set[Ink]) -> Sequence[Ink]:
    """Those that least resemble the rest of their group and their neighbours."""
    if not group_inks:
        return candidates[:1]
    others = group_inks | near
    margins = [min(palette.spread(ink, other) for other in others) for ink in candidates]
    widest = max(margins)
    return [ink for ink, margin in zip(candidates, margins, strict=True) if margin == widest]


def _best(candidates: Sequence[Ink], near: set[Ink], used: Counter[Ink]) -> Ink:
    """The least used, then the one with fewest lookalikes, then the least like its neighbours."""

    def cost(ink: Ink) -> tuple[int, int, bool, int]:
        lookalikes = sum(ink_difference(ink, other) < DISTINCT for other in used)
        return (
            used[ink],
            lookalikes,
            ink in palette.MUTED,
            sum(ink_difference(ink, other) < AMPLE for other in near),
        )

    return min(candidates, key=cost)
