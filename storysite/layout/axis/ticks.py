"""The round times on the axis of a story that is drawn to scale."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil, floor, log10
from typing import NamedTuple

from storysite.layout.axis.time_scale import Interval
from storysite.story.dates import DAY, DateFormat, calendar_date, clock_text, midnight
from storysite.story.model import Precision, Time

YEAR = 365.2425 * DAY
MONTH = YEAR / 12
HALF_MONTH = 15 * DAY
HOUR = 3600
CLOCK_STEPS = (12 * HOUR, 6 * HOUR, 3 * HOUR, HOUR, 1800, 900, 300, 60, 30, 15, 5, 1)
USUAL = 0.2  # the share of its dates that a story must give to the day, say, to get ticks for days
ROUNDING = 2  # by which the width of an interval may be off
SLACK = 1e-9  # of a step, for a decimal fraction that a float misses


class Unit(NamedTuple):
    """A step between round times. Those of a coarser unit are round in the finer ones too."""

    length: float
    between: Callable[[float, float], Iterator[Time]]  # the round times from one value to another


class RoundTime(NamedTuple):
    x: int
    time: Time


def find_units(times: Sequence[Time], dates: DateFormat) -> list[Unit]:
    """The units for a story with these times, coarsest first, and none finer than its times usually are."""
    first = times[0]
    if first.kind == "number":
        return _number_units([time.value for time in times], dates.language.say("dates.decimal_mark"))
    zone = first.zone or 0
    finest = 1 if any((time.value + zone) % 60 for time in times) else 60
    if first.kind == "clock":
        steps = (*(DAY * days for days in _round_numbers(4, 0)), *CLOCK_STEPS)
        return [Unit(step, partial(_clock_times, step)) for step in steps if step >= finest]
    counts = Counter(time.precision for time in times)
    precisions = {precision for precision, count in counts.items() if count >= USUAL * len(times)}
    units = [Unit(YEAR * step, partial(_years, int(step), dates.eras)) for step in _round_numbers(5, 0)]
    if precisions - {"year"}:
        units += [Unit(MONTH * step, partial(_months, step)) for step in (6, 3, 1)]
    if precisions & {"day", "time"}:
        weeks = [(HALF_MONTH, (1, 15)), (7 * DAY, (1, 8, 15, 22)), (DAY, range(1, 32))]
        units += [Unit(step, partial(_days, days)) for step, days in weeks]
    if "time" in precisions:
        units += [Unit(step, partial(_times_of_day, step)) for step in CLOCK_STEPS if step >= finest]
    return [Unit(unit.length, partial(_in_zone, unit, first.zone)) for unit in units]


def round_times(units: Sequence[Unit], intervals: Sequence[Interval], pitch: float) -> Iterator[RoundTime]:
    """The round times of a row, the roundest first, of each unit only where it is `pitch` wide or more."""
    base = _base_scale(intervals)
    scales = [max(base, (right - left - ROUNDING) / (end - start)) for start, end, left, right in intervals]
    for unit in units:
        for interval, per_time in zip(intervals, scales, strict=True):
            if unit.length * per_time >= pitch:
                among_days = units[-1].length <= DAY and HALF_MONTH * per_time >= pitch
                for time in unit.between(interval.start, interval.end):
                    as_day = among_days and time.precision == "month"
                    yield RoundTime(
                        interval.x(time.value), replace(time, precision="day") if as_day else time
                    )


def minor_ticks(units: Sequence[Unit], intervals: Sequence[Interval], pitch: int) -> tuple[int, ...]:
    """The x of every round time of one unit: the finest that is `pitch` wide all along the row."""
    base = _base_scale(intervals)
    fitting = [unit for unit in units if unit.length * base >= pitch]
    return tuple(sorted({each.x for each in round_times(fitting[-1:], intervals, pitch)}))


def _base_scale(intervals: Sequence[Interval]) -> float:
    """The width of a unit of time where nothing is drawn longer. All such intervals get the same ticks."""
    return min(
        ((right - left + ROUNDING) / (end - start) for start, end, left, right in intervals), default=0
    )


def _round_numbers(highest: int, lowest: int) -> list[float]:
    """Like 500, 100, 50, 10, between two powers of ten."""
    return [factor * 10.0**power for power in range(highest, lowest - 1, -1) for factor in (5, 1)]


def _multiples(step: float, start: float, end: float) -> range:
    return range(ceil(start / step - SLACK), floor(end / step + SLACK) + 1)


def _number_units(values: Sequence[float], decimal_mark: str) -> list[Unit]:
    def between(step: float, start: float, end: float) -> Iterator[Time]:
        for count in _multiples(step, start, end):
            text = f"{count * step:.{places}f}"
            text = text.rstrip("0").removesuffix(".") if places else text
            yield Time(count * step, text.replace(".", decimal_mark).replace("-", "−"))

    places = next((places for places in range(9) if all(round(x, places) == x for x in values)), 9)
    highest = ceil(log10(max(*map(abs, values), 1)))
    return [Unit(step, partial(between, step)) for step in _round_numbers(highest, -places)]


def _clock_times(step: float, start: float, end: float) -> Iterator[Time]:
    return (Time(count * step, clock_text(count * step), "clock") for count in _multiples(step, start, end))


def _in_zone(unit: Unit, zone: int | None, start: float, end: float) -> Iterator[Time]:
    for time in unit.between(start + (zone or 0), end + (zone or 0)):
        if start <= (value := time.value - (zone or 0)) <= end:
            yield Time(value, "", "date", time.precision, zone=zone)


def _years(step: int, eras: bool, start: float, end: float) -> Iterator[Time]:
    """Years BC are round as they are written, and AD 1 stands in for the year 0 that there is not."""
    for count in _multiples(step, calendar_date(start).year - 1, calendar_date(end).year):
        yield _day(count * step + (eras and count <= 0), 1, 1)


def _months(step: int, start: float, end: float) -> Iterator[Time]:
    first, last = (12 * at.year + at.month - 1 for at in map(calendar_date, (start, end)))
    return (_day(count * step // 12, count * step % 12 + 1, 1) for count in _multiples(step, first, last))


def _days(days: Sequence[int], start: float, end: float) -> Iterator[Time]:
    dates = (calendar_date(count * DAY) for count in _multiples(DAY, start, end))
    return (_day(at.year, at.month, at.day) for at in dates if at.day in days)


def _times_of_day(step: int, start: float, end: float) -> Iterator[Time]:
    for count in _multiples(step, start, end):
        yield Time(count * step, "", "date", "time" if count * step % DAY else "day")


def _day(year: int, month: int, day: int) -> Time:
    precision: Precision = "day" if day > 1 else "month" if month > 1 else "year"
    return Time(midnight(year, month, day), "", "date", precision)
