"""Warnings about two names that are probably one: misspelt, or cut short."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from storysite.reader.meetings import ParsedMeeting
from storysite.reader.roster import Roster, RosterEntry
from storysite.reader.schema.names import fold, unquoted
from storysite.reader.syntax.source import Source, cite

LONGEST = 48  # letters compared; the index grows with the square of this
# Words that tell two people apart on purpose: Raptor 1, Guard B, Henry IV, Mrs Bennet.
MARKER = re.compile(r".|.*\d.*|[ivx]+|mrs?|ms|miss|mme|mlle|[js]r|s?he|his|her|(?:wo)?m[ae]n")
# Mr Darcy is Darcy, but Lady Capulet is not Capulet, nor French Soldier the Soldier.
OWN_TITLE = re.compile(r"(?:mr|dr|doctor|prof|professor|sir|captain|inspector|detective)\.?")
NO_PART_OF_A_NAME = re.compile(
    r"guards?|soldiers?|servants?|police|officer|captain|leader|chief|driver|king|queen|prince(?:ss)?|lord|lady"
    r"|mother|father|wife|son|daughter|boy|girl|junior|senior|double|clone|ghost|voice|one|two|three|four|five"
)


def warn_of_misspellings(source: Source, roster: Roster, if_different: str) -> None:
    """Warn of undeclared names that are nearly others. `if_different` says how to silence that."""
    _warn_of_quotes(source, roster)
    _warn_of_punctuation(source, roster, if_different)
    suspects = [entry for entry in roster.entries if entry.uses == 1 and not (entry.declared or entry.warned)]
    if not suspects:
        return
    # Two words one typo apart become equal when each loses at most one letter.
    index: dict[str, list[tuple[str, RosterEntry]]] = {}
    for key, entry in roster.by_key.items():
        bare = _bare(key)
        for variant in _shortened(bare):
            index.setdefault(variant, []).append((bare, entry))
    for entry in suspects:
        bare = _bare(fold(entry.name))
        alike = [
            other
            for variant in _shortened(bare)
            for spelling, other in index[variant][:30]
            if not other.warned and _precedence(other) > _precedence(entry) and _one_typo(bare, spelling)
        ]
        if alike:
            meant = cite(max(alike, key=_precedence).name)
            source.warn(
                entry.first,
                f"{cite(entry.name)} is used only once, and is nearly {meant}.",
                f"Did you mean {meant}? If the two are different, {if_different}.",
            )


def _warn_of_quotes(source: Source, roster: Roster) -> None:
    """Of “Ann” and Ann, the one in quotes is the mistake, even if it is the declared or the commoner."""
    for key, entry in roster.by_key.items():
        other = roster.by_key.get(unquoted(key))
        if other and other is not entry and not entry.warned and not (entry.declared and other.declared):
            entry.warned = True
            message = f"The quotes around {cite(other.name)} were read as part of another name here."
            source.warn(entry.first, message, "Remove the quotes.")


def _warn_of_punctuation(source: Source, roster: Roster, if_different: str) -> None:
    """Mr Darcy and Mr. Darcy are one man, however often each is typed."""
    best: dict[str, RosterEntry] = {}
    for entry in sorted(roster.entries, key=_precedence, reverse=True):
        other = best.setdefault(" ".join(re.sub("[-.]", " ", fold(entry.name)).split()), entry)
        if other is not entry and not entry.declared and entry.uses > 1:
            source.warn(
                entry.first,
                f"{cite(entry.name)} differs from {cite(other.name)} only in punctuation.",
                f"Use one spelling. If the two are different, {if_different}.",
            )


def _precedence(entry: RosterEntry) -> tuple[bool, int, int, int]:
    """Of two spellings, the declared, the commoner or the earlier is taken for the right one."""
    return entry.declared, entry.uses, -entry.first.line, -entry.first.column


def _bare(key: str) -> str:
    """Without accents and punctuation."""
    unaccented = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", key[: 4 * LONGEST]))
    words = re.sub(r"""[-_.,;:'"“”()\[\]]""", " ", unicodedata.normalize("NFC", unaccented)).split()
    return " ".join(words) or key


def _shortened(word: str) -> Iterator[str]:
    yield word
    if 3 <= len(word) <= LONGEST:
        yield from dict.fromkeys(word[:index] + word[index + 1 :] for index in range(len(word)))


def _one_typo(first: str, second: str) -> bool:
    if first == second:
        return True
    if first.replace(" ", "") == second.replace(" ", ""):
        return not re.search(r"\d \d", f"{first}|{second}")
    if all(MARKER.fullmatch(word) for word in set(first.split()) ^ set(second.split())):
        return False
    same = next(index for index, (a, b) in enumerate(zip_longest(first, second)) if a != b)
    a, b = first[same:], second[same:]
    if a[:1].isdigit() or b[:1].isdigit():
        return False
    if len(a) != len(b):  # a letter too many or too few
        return max(len(first), len(second)) >= 4 and (a[1:] == b or a == b[1:])
    swapped = a[:2] == b[1::-1] and a[2:] == b[2:]
    return swapped or (len(first) >= 5 and a[1:] == b[1:])  # short names differ by a letter on purpose


def warn_of_short_names(source: Source, cast: Roster, meetings: Sequence[ParsedMeeting]) -> None:
    """Warn of one person who goes by two names, like Elizabeth and Elizabeth Bennet."""
    holders: dict[str, list[tuple[list[str], RosterEntry]]] = {}
    for key, entry in cast.by_key.items():
        if len(words := key.split()) > 1:
            for word in dict.fromkeys(words):
                holders.setdefault(word, []).append((words, entry))
    pairs = []
    for word, ((words, full), *others) in holders.items():
        short = cast.by_key.get(word)
        if short and short.uses == 1 and not short.declared and not others and _is_short_for(word, words):
            pairs.append((short, full))
    numbers: dict[str, set[int]] = {entry.name: set() for pair in pairs for entry in pair}
    for index, parsed in enumerate(meetings if pairs else ()):
        for name in parsed.mentions.keys() & numbers.keys():
            numbers[name].add(index)
    for short, full in pairs:
        if short.warned or full.warned or not numbers[short.name].isdisjoint(numbers[full.name]):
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
