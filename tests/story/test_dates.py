import pytest
from hypothesis import given
from hypothesis import strategies as st

from storysite.languages.catalogue import BUILT_IN, Language
from storysite.reader.schema.times import TimeParser
from storysite.story.columns import make_timeline
from storysite.story.dates import DAY, DateFormat, calendar_date, midnight
from storysite.story.settings import Settings
from tests.story.tools import clean


def written(start, end="", language="en", other=""):
    meetings = f"- {{with: A, start: '{start}', end: '{end}'}}\n" + f"- {{with: B, start: {other}}}" * bool(
        other
    )
    timeline = make_timeline(clean(meetings), Settings(language=language))
    entry = timeline.meetings[0].entry
    return timeline.dates.period(entry.start, entry.end)


@pytest.mark.parametrize(
    "start, end, language, expected",
    [
        ("1911-10-19", "", "en", "19 October 1911"),
        ("1911-10-19", "1911-10-19", "de-AT", "19. Oktober 1911"),
        ("1911-10-01", "1911-11-21", "fr", "1er octobre – 21 novembre 1911"),
        ("1911-12-17", "1912-01-25", "es", "17 de diciembre de 1911 – 25 de enero de 1912"),
        ("1957-03", "1957-07", "en", "March – July 1957"),
        ("1815-06-18 9:05", "1815-06-18 21:30:15", "en", "18 June 1815, 9:05 – 21:30:15"),
        ("2021-04-03 23:30-03:30", "", "en", "3 April 2021, 23:30 UTC−3:30"),
        ("c. 27 BC", "14", "en", "c. 27 BC – AD 14"),
        ("15 March 44 BCE", "", "de", "15. März 44 v. Chr."),
        ("800-12-25", "814", "en", "25 December 800 – 814"),
        ("AD 800", "", "fr", "800 apr. J.-C."),
        ("-0044-03-15", "", "en", "15 March −44"),
        ("2,5", "1e3", "en", "2,5 – 1e3"),
        ("9:05 pm", "25:30", "de", "9:05 pm – 25:30"),
    ],
)
def test_times_are_written_as_people_write_them(start, end, language, expected):
    assert written(start, end, language) == expected


def test_among_years_bc_early_years_have_their_era():
    assert [written(year, other="44 BC") for year in ("476", "1453")] == ["AD 476", "1453"]


@given(st.integers(midnight(-9000) // DAY, midnight(9999) // DAY), st.sampled_from(BUILT_IN), st.booleans())
def test_a_date_that_is_written_reads_back_the_same(day, tag, short):
    assert midnight(*calendar_date(day * DAY)[:3]) == day * DAY
    text = DateFormat(Language(tag), eras=True).date(calendar_date(day * DAY), "day", short)
    assert TimeParser(Language(tag)).parse(text).value == day * DAY
