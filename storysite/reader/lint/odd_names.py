"""Warnings about what was read as one character's name, and was probably meant as something else."""

import re

from storysite.reader.roster import Roster, RosterEntry
from storysite.reader.schema.names import COMMAS, fold, unquoted
from storysite.reader.syntax.source import Source, cite, listed

Misreading = tuple[
    str, str
]  # what was read, and the hint, which may have a place for how to {declare} a name

JOINERS = re.compile(rf"(?:^| )(?:and|&|\+|-?>) |[;/{COMMAS}]")
HEADING = re.compile(
    r"(?:chapter|act|scene|part|book|episode|session|day) (?:\d+|[ivx]+|one|two|three|four|five)\b.*"
    r"|(?:pro|epi)logue"
)
STAND_INS = re.compile(r"""every(?:one|body)|all|same|ditto|tb[ad]|none|no one|nobody|[-–—.*_="…]+""")
REMARK = re.compile(r"(.+?) ?\(\D+\)|(.+?) (?:[-–—]|//) .+")
PAIRS = {"[": "]", "(": ")", "“": "”", "«": "»"}
EXIT = re.compile(r"(?:dies|leaves|exit|exeunt)[ ;=]+(.+)|(.+) (?:dies|leaves|exits)")
KEY_WITHOUT_COLON = re.compile(r"(title|place|chapter|when|note|start|end|dies|leaves)[ ;=]+(\w)")
IF_A_NAME = "If it is one name, {declare}."


def warn_of_odd_names(source: Source, roster: Roster, groups: Roster) -> None:
    """Warn once of each such name, and mark its entry as warned of."""
    for entry in roster.entries:
        key = fold(entry.name[:200])
        if entry.declared:
            misreading = _several_declared(entry, key, roster)
        else:
            misreading = (
                _not_a_name(source, entry, key) or _key(source, entry, key, roster) or _group(key, groups)
            )
            misreading = misreading or _several(entry, key, roster) or _remark(key, roster)
            misreading = misreading or _wrapped(source, entry, roster)
        if misreading:
            entry.warned = True
            hint = misreading[1].format(declare=source.to_declare(name="it"))
            source.warn(entry.first, f"{cite(entry.name)} was read as {misreading[0]}.", hint)


def _not_a_name(source: Source, entry: RosterEntry, key: str) -> Misreading | None:
    if key.rstrip(".") in ("jr", "sr"):
        hint = 'Put a name with a comma in quotes and brackets: ["Sam, Jr."]'
        return (
            "a character, because a comma comes before it",
            "Remove the comma." if source.imported else hint,
        )
    if key.startswith("*") and entry.name[1:] in source.anchors:
        hint = "Put the names in square brackets, with no quotes, like [Ann, *crew]. " + IF_A_NAME
        return f"a character, not as a copy of {cite('&' + entry.name[1:])}", hint
    if unquoted(key) != key:
        return "a name, quotes and all", "Remove the quotes. If they belong to the name, {declare}."
    if _unpaired(key):
        hint = (
            'Put square brackets around a list, and straight quotes around a name with a comma: ["Lee, Ann"]'
        )
        return (
            "a name, with half a pair of brackets or quotes",
            "Remove that half." if source.imported else hint,
        )
    if not entry.has_company and HEADING.fullmatch(key):
        return "a character", f"To head a chapter, give its first meeting a 'chapter'. {IF_A_NAME}"
    if not entry.has_company and STAND_INS.fullmatch(key):
        return "a character", f"Name those who are there, or remove the meeting. {IF_A_NAME}"
    return None


def _key(source: Source, entry: RosterEntry, key: str, roster: Roster) -> Misreading | None:
    """A key typed among the names, like `dies Ben`."""
    if (found := EXIT.fullmatch(key)) and (found[1] or found[2]) in roster.by_key:
        where = (
            "'dies' or 'leaves' column" if source.imported else "'dies:' or 'leaves:', lined up under 'with:'"
        )
        return "a character", f"For an exit, put the name in its last meeting's {where}. {IF_A_NAME}"
    if source.imported:
        return None
    if key == "meanwhile":
        return "a character", "Put 'meanwhile: true' on a line of its own, under 'with'."
    if re.match("with[ ;=]", key):
        return "a name, 'with' and all", "Put a colon right after 'with'."
    found = KEY_WITHOUT_COLON.match(entry.name)
    if found and not found[2].islower() and not HEADING.fullmatch(key):
        hint = f"Put a colon right after '{found[1]}', and line it up under 'with', with no dash."
        return f"a name, '{found[1]}' and all", hint
    return None


def _group(key: str, groups: Roster) -> Misreading | None:
    if key in groups.by_key:
        hint = "A group only shares colours, so name its members, or list them under 'parties'."
        hint += " If it is a character too, {declare}."
        return "one character, not as the group of that name", hint
    return None


def _unpaired(key: str) -> bool:
    if key[0] == '"' or key[-1] == '"':
        return key.count('"') == 1 and len(key) > 1 and not key[-2].isdigit()  # not 6'2"
    return "„" not in key and any(key.count(opener) != key.count(closer) for opener, closer in PAIRS.items())


def _several(entry: RosterEntry, key: str, roster: Roster) -> Misreading | None:
    parts = [part.strip() for part in JOINERS.split(key) if part.strip()]
    known = [roster.by_key[part] for part in parts if part in roster.by_key and part != key]
    if parts == [key]:
        known = _at_both_ends(entry, key, roster)
        suspect = bool(known)
    elif "," in key and not JOINERS.search(key.replace(",", "")):
        suspect = entry.first.plain or len(known) == len(parts) > 1
    else:
        suspect = bool(known) or not entry.has_company or "and" in key.split()
    return _joined(known) if suspect else None


def _at_both_ends(entry: RosterEntry, key: str, roster: Roster) -> list[RosterEntry]:
    """The two in `Ann Ben`, which lacks a comma, and in `Ann meets Ben`."""
    words = key.split()
    if entry.uses == 1 and len(words) <= 8:
        for gap in (0,) if entry.has_company else (0, 1, 2):
            for cut in range(1, len(words) - gap):
                first, last = (roster.by_key.get(" ".join(w)) for w in (words[:cut], words[cut + gap :]))
                if first and last and first is not last:
                    return [first, last]
    return []


def _several_declared(entry: RosterEntry, key: str, roster: Roster) -> Misreading | None:
    known = [roster.by_key[part] for part in map(str.strip, key.split(",")) if part in roster.by_key]
    if entry.first.plain and len(known) > 1:
        return _joined(known)[0], "Give each character a dash. If it is one name, put it in quotes."
    return None


def _remark(key: str, roster: Roster) -> Misreading | None:
    found = REMARK.fullmatch(key)
    if other := found and roster.by_key.get(found[1] or found[2]):
        hint = f"A remark goes under 'note', and an exit under 'leaves' or 'dies'. {IF_A_NAME}"
        return f"a character of its own, apart from {cite(other.name)}", hint
    return None


def _wrapped(source: Source, entry: RosterEntry, roster: Roster) -> Misreading | None:
    """Two names on two lines between brackets, with no comma."""
    text = entry.first
    if text.last_line <= text.line or entry.uses > 1:
        return None
    above = source.lines[text.line - 1][text.column - 1 :]
    halves = (roster.find(above), roster.find(text.value[len(above.rstrip()) :]))
    return _joined([half for half in halves if half]) if any(halves) else None


def _joined(known: list[RosterEntry]) -> Misreading:
    also = f", apart from {listed([cite(entry.name) for entry in known[:5]], 'and')}" if known else ""
    return f"one character{also}", f"Separate names with commas alone. {IF_A_NAME}"
