"""Who speaks in a play, and by what name."""

import re
import unicodedata
from collections import Counter, defaultdict
from itertools import takewhile

from storysite.importers.names import distinct
from storysite.importers.tei.words import words_in
from storysite.importers.tree import check_count, warn_left_out
from storysite.importers.vocabulary import EVERYONE
from storysite.importers.xml_tree import XmlElement
from storysite.reader.schema.names import fold
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

PARTICLES = {"of", "the", "de", "du", "la", "le", "des", "von", "van", "der", "di", "da", "del"}
JOINING = {"and", "to", "from", "at", "with", "who", "his", "her", "their"}
SMALL_WORDS = PARTICLES | JOINING | {"et", "und"}
SEVERAL = re.compile(r", | ?/ ?| (?:and|et|und|y|&) ", re.IGNORECASE)
ROMAN = re.compile(r"X{0,2}(?:IX|IV|V?I{0,3})")
LIKE_AN_ID = re.compile(r"\S*_\S*|[A-Za-z]+(?:[.-]?\d+|\.[A-Za-z]{2,})+")
GROUP_ID = re.compile(r"[A-Z]{4,}[\w.]*_\w{2,3}")  # as the Folger Shakespeare has them: SAILORS.1_Ham


class CastList:
    """A play's list of persons. Ask for the `speakers` of every division, and then for their `names`."""

    def __init__(self, root: XmlElement) -> None:
        self.listed: dict[str, tuple[XmlElement, str]] = {}  # by id
        for person in root.descendants("person", "persongrp", "role", "castitem"):
            named = person.children("persname", "name", "role") or [person]
            own = [name for name in named if name.get("xml:lang") in ("", root.get("xml:lang"))]
            if key := person.get("xml:id") or person.get("id"):
                self.listed.setdefault(key, (person, words_in((own or named)[0]).rstrip(",")))
        for item in root.descendants("castitem"):
            # A program that made the list ran a role's two names together.
            key, names = item.get("sameas").lstrip("#"), list(item.descendants("name"))
            if key in self.listed and len(names) > 1 and self.listed[key][1] == words_in(*names):
                first = words_in(names[0])
                is_whole = any(words_in(role) == first for role in item.children("role"))
                self.listed[key] = self.listed[key][0], first if is_whole else self.listed[key][1]
        entries = list(reversed(self.listed.items()))
        self.by_letters = {_letters(name): key for key, (_, name) in entries}
        self.by_letters |= {_letters(key): key for key, _ in entries}
        self.by_letters.pop("", None)
        self.unlisted: dict[str, str] = {}  # the first spelling of each, by its letters
        self.speaking: dict[str, XmlElement] = {}  # by id, with the first speech
        self.labels: dict[str, Counter[str]] = defaultdict(Counter)  # over the speeches that one has alone
        self.nameless: list[XmlElement] = []
        self.choruses: list[XmlElement] = []  # speeches of `ALL` and the like
        self.relabelled: list[str] = []  # the names that stand in for those of the list

    def speakers(self, speeches: list[XmlElement]) -> dict[str, XmlElement]:
        """The ids of those who speak, each with the first of their speeches."""
        found: dict[str, XmlElement] = {}
        for speech in speeches:
            label = words_in(*speech.children("speaker"), without=("stage",)).rstrip(".:, ")
            who = speech.get("who").strip()
            keys = self._referred_to(who, label) if who.strip("#") else self._labelled(label)
            if who and len(keys) == 1 and (own := _own_label(label)):
                self.labels[keys[0]][own] += 1
            if not keys:
                self.nameless.append(speech)
            for key in keys:
                if EVERYONE.fullmatch(fold(self.listed[key][1] if key in self.listed else key)):
                    self.choruses.append(speech)
                else:
                    found.setdefault(key, speech)
                    self.speaking.setdefault(key, speech)
        return found

    def _referred_to(self, who: str, label: str) -> list[str]:
        """The ids in a `who`. Without `#`, it may hold names as they are written: `LE ROI, LA REINE`."""
        if "#" in who or all(ref in self.listed for ref in who.split()):
            return [key for ref in who.split() if (key := ref.lstrip("#"))]
        if _letters(who) in self.by_letters:
            return [self._key(who)]
        names = [name for name in map(str.strip, re.split(r"[,;/]", who)) if name]
        if len(names) == 1:
            parts = re.split(r"[\s_]+", who)
            is_list = all(_letters(part) in self.by_letters for part in parts)
            if is_list or not (who.isupper() or _letters(who) == _letters(_own_label(label))):
                names = parts if is_list else who.split()
        return [self._key(name) for name in names]

    def _labelled(self, label: str) -> list[str]:
        """The ids of those whom a speech's label names."""
        parts = SEVERAL.split(label, maxsplit=20)
        if _letters(label) in self.by_letters or not all(_letters(part) in self.by_letters for part in parts):
            parts = [label if _letters(label) in self.by_letters else _own_label(label) or label]
        return [self._key(part) for part in parts if fold(part)]

    def _key(self, name: str) -> str:
        letters = _letters(name) or name
        if name in self.listed:
            return name
        return self.by_letters.get(letters) or self.unlisted.setdefault(letters, name)

    def names(self, source: Source) -> dict[str, str]:
        """The speakers' names by id, all different, with warnings about whoever is left out or unlisted."""
        check_count(source, TOP, len(self.speaking), "characters", limits.CHARACTERS)
        self._warn(source)
        listed = {key: self.listed[key][1] if key in self.listed else "" for key in self.speaking}
        uses = Counter(fold(name) for _, name in self.listed.values())
        # A list that has ids for names was made by a program, from whatever the printed one said.
        is_rough = any(_is_id(name, key) or GROUP_ID.fullmatch(key) for key, (_, name) in self.listed.items())
        kept, made = {}, {}
        for key, name in listed.items():
            label = self.labels[key].most_common(1)[0][0] if self.labels[key] else ""
            is_unfit = not name or _is_id(name, key) or _is_phrase(name, is_rough or uses[fold(name)] > 1)
            # The speeches have a better name than `Le-choeur`, or than a group's for one of its members.
            is_vague = _is_spelt_from_id(name, key, label) or (
                is_rough and ("." in key or uses[fold(name)] > 1)
            )
            if label and fold(label) != fold(name) and (is_unfit or is_vague):
                made[key] = _in_title_case(label)
            elif is_unfit and LIKE_AN_ID.fullmatch(key) and fold(label) != fold(name or key):
                made[key] = _from_id(key)
            else:
                kept[key] = name or key
        names = dict(zip([*kept, *made], distinct([*kept.values(), *made.values()]), strict=True))
        self.relabelled = [names[key] for key in made if key in self.listed]
        return {key: names[key] for key in self.speaking}

    def _warn(self, source: Source) -> None:
        mute = [
            at
            for key, (at, name) in self.listed.items()
            if key not in self.speaking and at.tag.startswith("pers") and not EVERYONE.fullmatch(fold(name))
        ]
        one = "This character never speaks, and was left out."
        many = "{} characters never speak, and were left out"
        warn_left_out(source, mute, one, many, "Add them to the meetings where they are present.")
        one = "This speech names no speaker, and was left out."
        many = "{} speeches name no speaker, and were left out"
        warn_left_out(source, self.nameless, one, many, "Check the cast of those scenes in the story.")
        one = "This speech is given to everyone, which is no character, and was left out."
        many = "{} speeches are given to everyone, which is no character, and were left out"
        warn_left_out(source, self.choruses, one, many, "Add those who are there in silence to the story.")
        unlisted = [speech for key, speech in self.speaking.items() if key not in self.listed]
        one, many = "This speaker is not in the cast list.", "{} speakers are not in the cast list"
        warn_left_out(source, unlisted, one, many, "They are named as in their speeches; check those names.")


def _own_label(label: str) -> str:
    """A speech's label without its aside; empty if it could be anyone's."""
    label = re.split(r"[,(\[]", label[:200], maxsplit=1)[0].rstrip(".: ")
    words = label.split()
    capitals = list(takewhile(lambda word: word == word.upper(), words))
    if len("".join(capitals)) > 3 and len(capitals) < len(words) and words[len(capitals)].islower():
        rest = words[len(capitals) :]  # `ANN alone`, but not `DUKE of BRIE`
        label = label if any(word.isupper() for word in rest) or rest[0] in PARTICLES else " ".join(capitals)
    return "" if EVERYONE.fullmatch(fold(label)) or fold(label) in ("other", "another") else label


def _letters(name: str) -> str:
    """What stays the same however a name or an id is spelt: `lhiver` for `L'HIVER` and `l-hiver`."""
    plain = unicodedata.normalize("NFKD", fold(name[:200]).replace("œ", "oe"))
    return unicodedata.normalize("NFC", re.sub(r"[\u0300-\u0305\u0307-\u036f\s'’.,_-]", "", plain))


def _is_spelt_from_id(name: str, key: str, label: str) -> bool:
    """Like `Le-choeur`; or like `L Hiver` and `Helene`, where the label has the apostrophe or the accents."""
    if "-" in name and name == key.capitalize():
        return True
    return name == key.replace("-", " ").title() and _letters(name) == _letters(label)


def _is_id(name: str, key: str) -> bool:
    return bool(LIKE_AN_ID.fullmatch(name)) and ("_" in name or (name == key and not name.isalnum()))


def _is_phrase(name: str, doubted: bool) -> bool:
    """Whether a cast list's entry describes someone, like `Envoys from the north`, or lists several."""
    words = name.split()
    if len(words) > 7 or name.count(",") > 1 or (len(words) > 3 and name[0].islower()):
        return True
    small = [
        word for index, word in enumerate(words) if word[0].islower() and (not index or word not in PARTICLES)
    ]
    return bool(set(small) & JOINING) or (
        doubted and len(words) > 1 and (bool(small) or len(words) > 4 or "," in name)
    )


def _in_title_case(label: str) -> str:
    def cased(index: int, word: str) -> str:
        if index and ROMAN.fullmatch(word):
            return word
        if index and word.lower() in SMALL_WORDS:
            return word.lower()
        return re.sub(r"(?:^|(?<=[-/])|(?<=^\w['’]))[^\W\d]", lambda letter: letter[0].upper(), word.lower())

    is_in_capitals = "".join(word for word in label.split() if word not in SMALL_WORDS).isupper()
    return " ".join(cased(*each) for each in enumerate(label.split())) if is_in_capitals else label


def _from_id(key: str) -> str:
    """`Captain` for `SOLDIERS.NORWAY.Captain_Ham`, and `Old Servants` for `OldServants.0.1_Ham`."""
    stem = key.rpartition("_")[0] if re.search(r"_[A-Z\d]\w{0,2}$", key) else key
    parts = [part for part in stem.split(".") if len(part) > 1 and not part.isdigit()] or [key]
    words = re.sub(r"(?<=[a-z])(?=[A-Z\d])|[_-]", " ", parts[0] if parts[-1].isupper() else parts[-1])
    return _in_title_case(words.upper()) or key
