"""Warnings about undeclared names that are probably slips: misspelt, or two names run together."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import zip_longest

from storysite.story.names import COMMAS, fold
from storysite.story.roster import Entry, Roster
from storysite.story.source import Source, cite, listed

LONGEST = 48  # letters compared; the index grows with the square of this
JOINERS = re.compile(rf"(?:^| )(?:and|&|\+) |[;{COMMAS}]")
# Words that tell two people apart on purpose: Raptor 1, Guard B, Henry IV, Mrs Bennet.
MARKER = re.compile(r".|.*\d.*|[ivx]+|mrs?|ms|miss|mme|mlle|[js]r|s?he|his|her|(?:wo)?m[ae]n")


def warn_of_misspellings(source: Source, roster: Roster, section: str) -> None:
    suspects = [entry for entry in roster.entries if not entry.declared and entry.uses == 1]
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
            if other is not entry and _standing(other) > _standing(entry) and _one_slip(bare, spelling)
        ]
        if alike:
            meant = cite(max(alike, key=_standing).name)
            source.warn(
                entry.first,
                f"{cite(entry.name)} is used only once, and is nearly {meant}.",
                f"Did you mean {meant}? If the two are different, list this one under '{section}'.",
            )


def warn_of_joined_names(source: Source, roster: Roster) -> None:
    for entry in roster.entries:
        if entry.declared:
            continue
        key = fold(entry.name)
        parts = [part.strip() for part in JOINERS.split(key, maxsplit=20) if part.strip()]
        known = [roster.by_key[part].name for part in parts if part in roster.by_key and part != key]
        commas_only = "," in key and not JOINERS.search(key.replace(",", ""))
        if key.rstrip(".") in ("jr", "sr"):
            message = f"{cite(entry.name)} was read as a character, because a comma comes before it."
            source.warn(entry.first, message, 'Put a name with a comma in quotes and brackets: ["Sam, Jr."]')
        elif key == "meanwhile":
            cure = "Put 'meanwhile: true' on a line of its own, under 'with'."
            source.warn(entry.first, f"{cite(entry.name)} was read as a character.", cure)
        elif key.count("[") != key.count("]"):
            message = f"{cite(entry.name)} was read as a name, bracket and all."
            source.warn(entry.first, message, "Give the list both its brackets, or neither.")
        elif (len(known) == len(parts) > 1) if commas_only else (known or key.startswith("and ")):
            _warn_joined(source, entry, known)
        elif entry.first.last_line > entry.first.line and entry.uses == 1:
            above = source.lines[entry.first.line - 1][entry.first.column - 1 :]
            halves = (roster.find(above), roster.find(entry.first.value[len(above.rstrip()) :]))
            if any(halves):
                _warn_joined(source, entry, [half.name for half in halves if half])


def _warn_joined(source: Source, entry: Entry, known: list[str]) -> None:
    also = f", apart from {listed([cite(name) for name in known], 'and')}" if known else ""
    source.warn(
        entry.first,
        f"{cite(entry.name)} was read as one character{also}.",
        "Separate names with commas alone, like [Alice, Bob]. If it is one name, list it under 'characters'.",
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
