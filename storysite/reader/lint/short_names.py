"""Warnings about one person who goes by two names, like Elizabeth and Elizabeth Bennet."""

import re
from collections.abc import Sequence

from storysite.reader.lint.lookalikes import MARKER
from storysite.reader.meetings import Draft
from storysite.reader.roster import Entry, Roster
from storysite.reader.syntax.source import Source, cite

# Mr Darcy is Darcy, but Lady Capulet is not Capulet, nor French Soldier the Soldier.
OWN_TITLE = re.compile(r"(?:mr|dr|doctor|prof|professor|sir|captain|inspector|detective)\.?")
NO_PART_OF_A_NAME = re.compile(
    r"guards?|soldiers?|servants?|police|officer|captain|leader|chief|driver|king|queen|prince(?:ss)?|lord|lady"
    r"|mother|father|wife|son|daughter|boy|girl|junior|senior|double|clone|ghost|voice|one|two|three|four|five"
)


def warn_of_short_names(source: Source, cast: Roster, drafts: Sequence[Draft]) -> None:
    holders: dict[str, list[tuple[list[str], Entry]]] = {}
    for key, entry in cast.by_key.items():
        if len(words := key.split()) > 1:
            for word in dict.fromkeys(words):
                holders.setdefault(word, []).append((words, entry))
    pairs = []
    for word, ((words, full), *others) in holders.items():
        short = cast.by_key.get(word)
        if short and short.uses == 1 and not short.declared and not others and _is_short_for(word, words):
            pairs.append((short, full))
    meetings: dict[str, set[int]] = {entry.name: set() for pair in pairs for entry in pair}
    for index, draft in enumerate(drafts if pairs else ()):
        for name in draft.mentions.keys() & meetings.keys():
            meetings[name].add(index)
    for short, full in pairs:
        if short.doubted or full.doubted or not meetings[short.name].isdisjoint(meetings[full.name]):
            continue
        source.warn(
            short.first,
            f"{cite(short.name)} is used only once, and is a character apart from {cite(full.name)}.",
            f"Did you mean {cite(full.name)}? If the two are different, {source.to_declare()}.",
        )


def _is_short_for(word: str, words: list[str]) -> bool:
    if len(words) > 2:  # Mary is not Mary Jane Wilks
        return False
    if OWN_TITLE.fullmatch(words[0]):
        return word == words[1] and _is_proper(word)
    return word == words[0] and all(map(_is_proper, words))


def _is_proper(word: str) -> bool:
    is_word = re.sub("['-]", "", word).isalpha() and not word.endswith("'s")
    return is_word and not MARKER.fullmatch(word) and not NO_PART_OF_A_NAME.fullmatch(word)
