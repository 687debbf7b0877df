"""Warnings about undeclared names that are probably misspelt."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import zip_longest

from storysite.reader.roster import Entry, Roster
from storysite.reader.schema.names import fold, unquoted
from storysite.reader.syntax.source import Source, cite

LONGEST = 48  # letters compared; the index grows with the square of this
# Words that tell two people apart on purpose: Raptor 1, Guard B, Henry IV, Mrs Bennet.
MARKER = re.compile(r".|.*\d.*|[ivx]+|mrs?|ms|miss|mme|mlle|[js]r|s?he|his|her|(?:wo)?m[ae]n")


def warn_of_misspellings(source: Source, roster: Roster, if_different: str) -> None:
    _warn_of_quotes(source, roster)
    _warn_of_punctuation(source, roster, if_different)
    suspects = [
        entry for entry in roster.entries if entry.uses == 1 and not (entry.declared or entry.doubted)
    ]
    if not suspects:
        return
    # Two words one slip apart become equal when each loses at most one letter.
    index: dict[str, list[tuple[str, Entry]]] = {}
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
            if not other.doubted and _standing(other) > _standing(entry) and _one_slip(bare, spelling)
        ]
        if alike:
            meant = cite(max(alike, key=_standing).name)
            source.warn(
                entry.first,
                f"{cite(entry.name)} is used only once, and is nearly {meant}.",
                f"Did you mean {meant}? If the two are different, {if_different}.",
            )


def _warn_of_quotes(source: Source, roster: Roster) -> None:
    """Of “Ann” and Ann, the one in quotes is the slip, even if it is the declared or the commoner."""
    for key, entry in roster.by_key.items():
        other = roster.by_key.get(unquoted(key))
        if other and other is not entry and not entry.doubted and not (entry.declared and other.declared):
            entry.doubted = True
            message = f"The quotes around {cite(other.name)} were read as part of another name here."
            source.warn(entry.first, message, "Remove the quotes.")


def _warn_of_punctuation(source: Source, roster: Roster, if_different: str) -> None:
    """Mr Darcy and Mr. Darcy are one man, however often each is typed."""
    best: dict[str, Entry] = {}
    for entry in sorted(roster.entries, key=_standing, reverse=True):
        other = best.setdefault(" ".join(re.sub("[-.]", " ", fold(entry.name)).split()), entry)
        if other is not entry and not entry.declared and entry.uses > 1:
            source.warn(
                entry.first,
                f"{cite(entry.name)} differs from {cite(other.name)} only in punctuation.",
                f"Use one spelling. If the two are different, {if_different}.",
            )


def _standing(entry: Entry) -> tuple[bool, int, int, int]:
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


def _one_slip(first: str, second: str) -> bool:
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
