"""Put the words of a date in another language into English, which is what `times.py` reads."""

import re
import unicodedata
from collections.abc import Iterable

from storysite.languages.catalogue import PLACEHOLDER, Language

MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
LETTER = r"[^\W\d_\u2e80-\ud7ff]"  # of a script that puts spaces between words, so not East Asian
# Spellings that are read besides those which a built-in language writes.
OTHER_SPELLINGS = {
    "de": {
        "bc": ["v. u. Z.", "vor Christus"],
        "ad": ["n. u. Z.", "u. Z.", "nach Christus"],
        "circa": ["etwa"],
    },
    "fr": {"bc": ["avant J.-C."], "ad": ["ap. J.-C.", "après J.-C."], "circa": ["v.", "env."]},
    "es": {"bc": ["a. de C.", "a. e. c."], "ad": ["d. de C."], "circa": ["h."]},
}


class DateWords:
    """One language's months, eras and small words, taken from how it writes dates."""

    def __init__(self, language: Language) -> None:
        def beside_placeholders(*keys: str) -> list[str]:
            return [part for key in keys for part in PLACEHOLDER.split(language.say(f"dates.{key}"))[::2]]

        other = OTHER_SPELLINGS.get(language.tag.partition("-")[0], {})
        self._markers = {
            key: _any_of([*beside_placeholders(key), *other.get(key, ())]) for key in ("bc", "ad", "circa")
        }
        self._fillers = _any_of(beside_placeholders("day", "month", "with_time"))
        self._year_first = PLACEHOLDER.findall(language.say("dates.day"))[:1] == ["year"]
        self._first_day = re.compile(rf"(?<!\w){re.escape(_plain(language.say('dates.first_day')))}(?!\w)")
        self._months = {
            _plain(name).rstrip("."): english
            for key in ("short_months", "months_with_day", "months")
            for name, english in zip(language.names(f"dates.{key}", "dates.months"), MONTHS, strict=True)
        }
        names = "|".join(map(re.escape, sorted(self._months, key=len, reverse=True)))
        self._month = re.compile(rf"(?<!\w)(?:{names})(?!{LETTER})|{LETTER}{{3,}}")

    def in_english(self, typed: str) -> str:
        """`15. März 44 v. Chr.` becomes `15. march 44 bc`. What is not known stays."""
        text, found = _plain(typed), []
        for english, pattern in self._markers.items():
            text, count = pattern.subn(" ", text)
            found += [english] * count
        text = self._first_day.sub("1", self._fillers.sub(" ", text))
        text = self._month.sub(lambda word: f" {self._english_month(word[0])} ", text)
        if self._year_first and found:  # else the 14 of AD 14 would be taken for the day
            text = re.sub(r"^ *(\d+)[ .]+([a-z]+) +(\d\d?)\b(?!:)\.?", r"\3 \2 \1", text)
        words = ["circa"] * ("circa" in found) + text.split() + [era for era in found if era != "circa"]
        return " ".join(words).replace(" ,", ",")

    def _english_month(self, word: str) -> str:
        if word in self._months:
            return self._months[word]
        begun = {english for name, english in self._months.items() if name.startswith(word)}
        return begun.pop() if len(begun) == 1 else word


def _plain(text: str) -> str:
    """In lower case and without accents, which are often not typed."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", bare)


def _any_of(phrases: Iterable[str]) -> re.Pattern[str]:
    """Matches each phrase as whole words, however it is spaced and dotted."""
    spelt = (re.findall(r"[^\s.,\-]+", _plain(phrase)) for phrase in phrases)
    patterns = sorted(
        ("[ .-]*".join(map(re.escape, words)) for words in spelt if words), key=len, reverse=True
    )
    return re.compile(rf"(?<!{LETTER})(?:{'|'.join(patterns) or '(?!)'})(?!{LETTER})\.?")
