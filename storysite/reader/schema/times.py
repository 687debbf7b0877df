"""The `start` and `end` of a meeting: a number, a date, or a time on a clock."""

import re
from collections.abc import Iterator
from dataclasses import replace

from storysite.languages.catalogue import ENGLISH, Language
from storysite.reader.schema.date_words import MONTHS, DateWords
from storysite.reader.schema.numbers import PLAIN_SIGNS, Unreadable, parse_number
from storysite.reader.syntax.source import cite
from storysite.story.dates import DAY, calendar_date, midnight
from storysite.story.model import Precision, Time

LONGEST = 60  # letters of a time
IN_FULL = "Write the year, the month and the day, like 1815-06-18."
WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "
CIRCA = r"^(?:(?:circa|about|around|approx|ca?)(?:\. ?| |(?=\d))|~ ?)(?!e\b)"
ERA = r",? ?(?<![a-z])(?:(?P<bc>b\.? ?c(?:\.? ?e)?)|a\.? ?d|c\.? ?e)(?![a-z])\.?"

HOUR = r"(?P<h>\d{1,6})(?::(?P<m>\d\d)(?::(?P<s>\d\d(?:[.,]\d+)?))?|(?= ?[ap]))(?: ?(?P<half>[ap])\.?m\.?)?"
ZONE = r"(?: ?(?P<zone>z|utc|gmt|(?:utc|gmt)?(?P<sign>[+-])(?P<zh>[01]?\d)(?::?(?P<zm>[0-5]\d))?))?"
DATE_AND_HOUR = rf"(?P<date>.+?)(?:t|,? (?:at )?){HOUR}{ZONE}"
YEAR_FIRST = r"(?P<year>-?{year})(?P<sign>[-/.]) ?(?P<month>\d\d?)(?:(?P=sign) ?(?P<day>\d\d?)\.?)?"
YEAR_LAST = r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{1,4})"
DAY_OF_MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
MONTH = r"(?P<month>[a-z]{3,9})"
IN_WORDS = (
    rf"(?:{DAY_OF_MONTH}[ ./-]+(?:of )?)?{MONTH}[ .,/-]+(?P<year>{{year}})",
    rf"{MONTH}[ ./-]+{DAY_OF_MONTH}[ ,/-]+(?P<year>{{year}})",
    rf"(?P<year>{{year}})[ ./-]+{MONTH}(?:[ /-]{DAY_OF_MONTH}\.?)?",
)
# Without BC or AD, two digits could be a day, or a year cut short.
YEAR, YEAR_WITH_ERA = r"\d{3,4}", r"\d{1,6}"


class TimeParser:
    """Reads times in a story's language, or else in English, or else in any language of its catalogue.

    The last is for a story whose language is given by its site or by a flag.
    """

    def __init__(self, language: Language) -> None:
        self._language = language
        self._words: dict[str, DateWords] = {}

    def parse(self, typed: str) -> Time:
        """Raises Unreadable if the text is no time, or has two readings."""
        text = " ".join(typed.translate(PLAIN_SIGNS).lower().split())
        typed, tag = " ".join(typed.split()), self._language.tag
        if len(text) <= LONGEST:
            is_own = tag != ENGLISH and re.search(r"[^\W\d]", text)
            if time := (is_own and _time(self._in_english(tag, text), typed)) or _time(text, typed):
                return time
            if readings := {time.value: time for time in self._other_readings(text, typed)}:
                if len(readings) == 1:
                    return readings.popitem()[1]
                message = f"{cite(typed)} means different dates in different languages."
                raise Unreadable(message, "Give the story a 'language'.")
        raise Unreadable(
            f"{cite(typed)} is not a number, a date or a time.",
            "Write it like 12, 1815-06-18, 18 June 1815, 44 BC or 11:30. For free text, use 'when'.",
        )

    def _other_readings(self, text: str, typed: str) -> Iterator[Time]:
        for tag in self._language.catalogue.tags:
            if time := _time(self._in_english(tag, text), typed):
                yield time

    def _in_english(self, tag: str, text: str) -> str:
        if tag not in self._words:
            self._words[tag] = DateWords(self._language.catalogue.language(tag))
        return self._words[tag].in_english(text)


def parse_time(typed: str) -> Time:
    """A time by itself, in any built-in language. Raises Unreadable."""
    return _ANY_LANGUAGE.parse(typed)


_ANY_LANGUAGE = TimeParser(Language())


def as_year(number: Time, signed: bool) -> Time | None:
    """A whole number as a year among dates, or None if it can be none.

    -44 is 44 BC, unless the story's dates are `signed`, as in ISO 8601, which has a year 0.
    """
    year = int(number.value)
    if year != number.value or not -999_999 <= year <= 9999 or not (year or signed):
        return None
    is_bc = year < 0 and not signed
    return replace(number, value=midnight(year + is_bc), kind="date", precision="year", era=is_bc)


def following(time: Time) -> Time | None:
    """The start of the next year or month after one that is typed alone, spelt as a suggestion."""
    if time.kind != "date" or time.precision not in ("year", "month"):
        return None
    at = calendar_date(time.value)
    year, month = divmod(12 * at.year + at.month - 1 + (12 if time.precision == "year" else 1), 12)
    if time.era:
        text = f"{MONTHS[month].title()} " * (time.precision == "month")
        text += f"{1 - year} BC" if year < 1 else f"AD {year}"
    else:
        text = f"{'-' * (year < 0)}{abs(year):04}-{month + 1:02}-01"
    return Time(midnight(year, month + 1), text, "date") if year <= 9999 else None


def _time(text: str, typed: str) -> Time | None:
    text, circa = re.subn(CIRCA, "", text)
    if (number := parse_number(text)) is not None:
        return Time(number, typed, circa=bool(circa))
    if clock := re.fullmatch(HOUR, text):
        return Time(_seconds(clock, typed, longest=None), typed, "clock", circa=bool(circa))
    era = ""
    if found := re.search(ERA, text):
        era = "bc" if found["bc"] else "ad"
        text = f"{text[: found.start()]} {text[found.end() :].lstrip(', ')}".strip()
    timed = re.fullmatch(DATE_AND_HOUR, text)
    if not (day := _date(re.sub(WEEKDAY, "", timed["date"] if timed else text), era, typed)):
        return None
    time = Time(day[0], typed, "date", day[1], bool(circa), bool(era))
    if not timed:
        return time
    value = time.value + _seconds(timed, typed, longest=DAY) - _offset(timed)
    return replace(time, value=value, precision="time", zone=_offset(timed) if timed["zone"] else None)


def _seconds(clock: re.Match[str], typed: str, longest: int | None) -> float:
    hours, minutes = int(clock["h"]), int(clock["m"] or 0)
    seconds = float((clock["s"] or "0").replace(",", "."))
    sound = minutes < 60 and seconds < 60
    if clock["half"]:
        sound = sound and 1 <= hours <= 12
        hours = hours % 12 + 12 * (clock["half"] == "p")
    total = 3600 * hours + 60 * minutes + seconds
    if not sound or (longest and total > longest):
        raise Unreadable(f"No clock shows {cite(typed)}.", "Write hours and minutes, like 9:05 or 21:30.")
    return total


def _offset(timed: re.Match[str]) -> int:
    seconds = 3600 * int(timed["zh"] or 0) + 60 * int(timed["zm"] or 0)
    return -seconds if timed["sign"] == "-" else seconds


def _date(text: str, era: str, typed: str) -> tuple[int, Precision] | None:
    """`era` is "bc", "ad" or empty, and has been taken out of the text."""
    if era and re.fullmatch(r"\d{1,6}|\d{1,3}[,. ]\d{3}", text):
        return _midnight(int(re.sub(r"\D", "", text)), 1, 1, era, typed), "year"
    if (found := re.fullmatch(YEAR_LAST, text)) and not (era and found[2] == "-" and int(found[4]) <= 31):
        return _year_last(int(found[1]), int(found[3]), found[4], era, typed), "day"
    for pattern in (YEAR_FIRST, *IN_WORDS):
        found = re.fullmatch(pattern.replace("{year}", YEAR_WITH_ERA if era else YEAR), text)
        if found and (month := _month(found["month"])) is not None:
            value = _midnight(int(found["year"]), month, int(found["day"] or 1), era, typed)
            return value, "day" if found["day"] else "month"
    found = re.fullmatch(IN_WORDS[0].replace("{year}", r"\d\d?"), text)
    if found and found["day"] and _month(found["month"]):
        raise _year_cut_short(typed)
    return None


def _month(word: str) -> int | None:
    if word.isdecimal():
        return int(word)
    return next((month for month, name in enumerate(MONTHS, 1) if name.startswith(word)), None)


def _year_last(first: int, second: int, year: str, era: str, typed: str) -> int:
    if len(year) <= 2 and not era:
        raise _year_cut_short(typed)
    if first != second and 1 <= first <= 12 and 1 <= second <= 12:
        day_first, month_first = (
            f"{year}-{month:02}-{day:02}{f' {era.upper()}' * bool(era)} for {day} {MONTHS[month - 1].title()}"
            for day, month in ((first, second), (second, first))
        )
        message = f"{cite(typed)} could have the day or the month first."
        raise Unreadable(message, f"Write {day_first}, or {month_first}.")
    return _midnight(int(year), min(first, second), max(first, second), era, typed)


def _year_cut_short(typed: str) -> Unreadable:
    hint = f"{IN_FULL} Before the year 100, add AD or BC: 24 August AD 79."
    return Unreadable(f"{cite(typed)} does not say its year in full.", hint)


def _midnight(year: int, month: int, day: int, era: str, typed: str) -> int:
    if era and year < 1:
        raise Unreadable(f"There is no such year as in {cite(typed)}.", "The year after 1 BC is AD 1.")
    try:
        return midnight(1 - year if era == "bc" else year, month, day)
    except ValueError:
        raise Unreadable(f"There is no such date as {cite(typed)}.", IN_FULL) from None
