"""The `start` and `end` of a meeting: a number, a date, or a time on a clock."""

import re
from datetime import date
from typing import NamedTuple

from storysite.reader.schema.numbers import PLAIN_SIGNS, Unreadable, parse_number
from storysite.reader.syntax.source import cite

NUMBER, CLOCK, DATE, ZONED = "a number", "a time on a clock", "a date", "a date with a time zone"
DAY = 86_400
MONTHS = "january february march april may june july august september october november december"
WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "

HOUR = r"(?P<h>\d{1,6})(?::(?P<m>\d\d)(?::(?P<s>\d\d(?:[.,]\d+)?))?|(?= ?[ap]))(?: ?(?P<half>[ap])\.?m\.?)?"
ZONE = r"(?: ?(?P<zone>z|utc|gmt|(?:utc|gmt)?(?P<sign>[+-])(?P<zh>[01]?\d)(?::?(?P<zm>[0-5]\d))?))?"
DATE_AND_HOUR = rf"(?P<date>.+?)(?:t|,? (?:at )?){HOUR}{ZONE}"
YEAR_FIRST = r"(-?\d{4})([-/.]) ?(\d\d?)(?:\2 ?(\d\d?)\.?)?"
YEAR_LAST = r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)"
DAY_OF_MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
MONTH = r"(?P<month>[a-z]{3,9})"
IN_WORDS = (
    rf"(?:{DAY_OF_MONTH}[ ./-]+(?:of )?)?{MONTH}[ .,/-]+(?P<year>\d{{3,4}})",
    rf"{MONTH}[ ./-]+{DAY_OF_MONTH}[ ,/-]+(?P<year>\d{{3,4}})",
    rf"(?P<year>\d{{4}})[ /-]{MONTH}[ /-]{DAY_OF_MONTH}",
)


class Moment(NamedTuple):
    kind: str  # only moments of one kind can be compared
    value: float


def parse_time(typed: str) -> Moment:
    text = " ".join(typed.translate(PLAIN_SIGNS).lower().split())
    if len(text) <= 60:
        if (number := parse_number(text)) is not None:
            return Moment(NUMBER, number)
        if clock := re.fullmatch(HOUR, text):
            return Moment(CLOCK, _seconds(clock, typed, longest=None))
        timed = re.fullmatch(DATE_AND_HOUR, text)
        if (day := _day(re.sub(WEEKDAY, "", timed["date"] if timed else text), typed)) is not None:
            if not timed:
                return Moment(DATE, day * DAY)
            value = day * DAY + _seconds(timed, typed, longest=DAY) - _offset(timed)
            return Moment(ZONED if timed["zone"] else DATE, value)
    raise Unreadable(
        f"{cite(typed)} is not a number, a date or a time.",
        "Write it like 12, 1815-06-18, 1815-06-18 11:30 or 11:30. For free text, use 'when'.",
    )


def month_after(typed: str) -> str | None:
    """`1901-07-01` for `June 1901`, and None for a time that is more than a year and a month."""
    text = " ".join(typed.translate(PLAIN_SIGNS).lower().split())
    if (found := re.fullmatch(YEAR_FIRST, text)) and not found[4] and parse_number(text) is None:
        year, month = int(found[1]), int(found[3])
    elif (found := re.fullmatch(IN_WORDS[0], text)) and not found["day"]:
        year, month = int(found["year"]), _month(found["month"])
    else:
        return None
    year += month // 12
    return f"{'-' * (year < 0)}{abs(year):04}-{month % 12 + 1:02}-01" if year <= 9999 else None


def _month(word: str) -> int:
    return next((month for month, name in enumerate(MONTHS.split(), 1) if name.startswith(word)), 0)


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


def _day(text: str, typed: str) -> int | None:
    if found := re.fullmatch(YEAR_FIRST, text):
        return _ordinal(int(found[1]), int(found[3]), int(found[4] or 1), typed)
    if found := re.fullmatch(YEAR_LAST, text):
        return _year_last(int(found[1]), int(found[3]), found[4], typed)
    for pattern in IN_WORDS:
        if (found := re.fullmatch(pattern, text)) and (month := _month(found["month"])):
            return _ordinal(int(found["year"]), month, int(found["day"] or 1), typed)
    return None


def _year_last(first: int, second: int, year: str, typed: str) -> int:
    if len(year) == 2:
        message = f"{cite(typed)} does not say its year in full."
        raise Unreadable(message, "Write the year, the month and the day, like 1815-06-18.")
    if first != second and 1 <= first <= 12 and 1 <= second <= 12:
        day_first, month_first = (
            f"{year}-{month:02}-{day:02} for {day} {MONTHS.split()[month - 1].title()}"
            for day, month in ((first, second), (second, first))
        )
        message = f"{cite(typed)} could have the day or the month first."
        raise Unreadable(message, f"Write {day_first}, or {month_first}.")
    return _ordinal(int(year), min(first, second), max(first, second), typed)


def _ordinal(year: int, month: int, day: int, typed: str) -> int:
    # The calendar repeats every 400 years, which takes `date` to years before 1.
    cycles, year = divmod(year - 1, 400)
    try:
        return date(year + 1, month, day).toordinal() + 146_097 * cycles
    except ValueError:
        message = f"There is no such date as {cite(typed)}."
        raise Unreadable(message, "Write the year, the month and the day, like 1815-06-18.") from None
