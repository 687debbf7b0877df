"""The calendar, and a story's times as people write them.

The calendar is the Gregorian one, carried back. Years are astronomical here: 0 is 1 BC, and -43 is 44 BC.
"""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from storysite.languages.catalogue import Language
from storysite.story.model import Meeting, Precision, Time

DAY = 86_400
DAYS_IN_400_YEARS = 146_097  # after which the calendar repeats; that takes `date` to any year
LAST_YEAR_WITH_AD = 999  # in a story that also has years BC


class CalendarDate(NamedTuple):
    year: int
    month: int
    day: int
    seconds: float  # since midnight


def midnight(year: int, month: int = 1, day: int = 1) -> int:
    """The `Time.value` at which a day starts. Raises ValueError if there is no such day."""
    cycles, year = divmod(year - 1, 400)
    return (date(year + 1, month, day).toordinal() + DAYS_IN_400_YEARS * cycles) * DAY


def calendar_date(value: float) -> CalendarDate:
    """The date and the time of day of a `Time.value`."""
    days, seconds = divmod(value, DAY)
    cycles, days = divmod(int(days) - 1, DAYS_IN_400_YEARS)
    day = date.fromordinal(days + 1)
    return CalendarDate(day.year + 400 * cycles, day.month, day.day, seconds)


def clock_text(seconds: float) -> str:
    """`9:05`, or `9:05:30` if there are seconds. The hours may pass 24."""
    minutes, rest = divmod(round(seconds, 3), 60)
    text = f"{minutes // 60:.0f}:{minutes % 60:02.0f}"
    return f"{text}:{rest:06.3f}".rstrip("0").removesuffix(".") if rest else text


class DateFormat(NamedTuple):
    """Writes one story's times: dates in the language, numbers and clock times as typed."""

    language: Language
    eras: bool = False  # the story has years BC or AD; else a year before 1 keeps its minus sign
    has_bc: bool = False
    zones: bool = False  # the story's times are in several zones

    @classmethod
    def of(cls, meetings: Iterable[Meeting], language: Language) -> "DateFormat":
        times = [time for meeting in meetings for time in (meeting.start, meeting.end) if time]
        eras = any(time.era for time in times)
        has_bc = eras and any(time.value < midnight(1) for time in times)
        return cls(language, eras, has_bc, len({time.zone for time in times}) > 1)

    def time(self, time: Time, short: bool = False, beside: Time | None = None) -> str:
        """As exact as it was typed, but without the year or the day that it shares with one `beside` it.

        `short` abbreviates the month, and names a zone only among several.
        """
        if time.kind != "date":
            return time.text
        at, other = _local(time), beside and _local(beside)
        if other and at[:3] == other[:3] and time.precision == "time":
            text = clock_text(at.seconds)
        else:
            with_year = not other or at.year != other.year
            text = self.date(at, time.precision, short, with_year, time.era)
        if time.zone is not None and time.precision == "time" and (self.zones or not short):
            offset = clock_text(abs(time.zone)).removesuffix(":00")
            text += f" UTC{'−' if time.zone < 0 else '+'}{offset}" if time.zone else " UTC"
        return self.language.say("dates.circa", date=text) if time.circa else text

    def period(self, start: Time | None, end: Time | None) -> str:
        """A meeting's start and end, with what they share said once; empty for an untimed meeting."""
        if not start or not end or self.time(start) == self.time(end):
            return self.time(start) if start else ""
        if start.precision == "time":
            return f"{self.time(start)} – {self.time(end, beside=start)}"
        return f"{self.time(start, beside=end)} – {self.time(end)}"

    def date(
        self,
        at: CalendarDate,
        precision: Precision,
        short: bool = False,
        with_year: bool = True,
        era: bool = False,
    ) -> str:
        """Any moment, to a given precision. `era` asks for AD where it would not be needed."""
        say = self.language.say
        year = self._year(at.year, era)
        if precision == "year":
            return year
        lists = ["dates.short_months"] * short + ["dates.months_with_day"] * (precision != "month")
        month = self.language.names(*lists, "dates.months")[at.month - 1]
        if precision == "month":
            return say("dates.month", month=month, year=year) if with_year else month
        day = say("dates.first_day") if at.day == 1 else at.day
        text = say("dates.day" if with_year else "dates.day_without_year", day=day, month=month, year=year)
        return text if precision == "day" else say("dates.with_time", date=text, time=clock_text(at.seconds))

    def _year(self, year: int, era: bool) -> str:
        if year < 1:
            return self.language.say("dates.bc", year=1 - year) if self.eras else str(year).replace("-", "−")
        needs_era = era or year < 100 or (self.has_bc and year <= LAST_YEAR_WITH_AD)
        return self.language.say("dates.ad", year=year) if needs_era and self.eras else str(year)


def _local(time: Time) -> CalendarDate:
    return calendar_date(time.value + (time.zone or 0))
