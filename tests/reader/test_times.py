import pytest

from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.times import parse_time
from storysite.story.dates import DAY
from tests.story.tools import clean


def at(*starts, more=()):
    keys = [*more, *[""] * len(starts)]
    return clean(
        "\n".join(f"- {{with: N{n}, start: '{at}', {keys[n]}}}" for n, at in enumerate(starts))
    ).meetings


@pytest.mark.parametrize(
    "spellings",
    [
        ("2.5", "2,5", "+2.50", "２.５"),
        ("1200000", "1,200,000", "1.200.000", "1 200 000", "1.2e6"),
        ("21:00", "21:00:00", "9 pm", "9:00 P.M."),
        ("0:30", "12:30 am"),
        ("1815-06-18", "1815/6/18", "18/06/1815", "6/18/1815", "18.6.1815", "Sunday, 18th June 1815"),
        ("1815-06-18 11:30", "1815-06-18T11:30:00", "Jun 18, 1815 at 11:30 am"),
        ("15 March 44 BC", "March 15, 44 B.C.E.", "15 mar 44bc", "44-03-15 BC", "15/03/44 BC", "-0043-03-15"),
        ("-0043-03-15", "15. März 44 v. Chr.", "15 mars 44 av. J.-C.", "15 de marzo de 44 a.C."),
        ("15 March 44 BC 11:30", "15 March 44 BC, 11:30", "15 mars 44 avant J.-C. à 11:30"),
        ("800-12-25", "0800-12-25", "25 December 800", "25 Dec AD 800", "25.12.800", "25. Dez. 800 n. Chr."),
        ("AD 800", "800 CE", "A.D. 800", "C.E. 800", "c. AD 800", "800-01-01", "um 800 u. Z.", "800 d. C."),
        ("10000 BC", "10,000 BC", "10.000 v. Chr.", "~10 000 BCE"),
        ("24 August AD 79", "AD 79-08-24", "24 août 79 ap. J.-C.", "0079-08-24"),
        ("1 February 1960", "1er février 1960", "1 fevrier 1960", "1 févr. 1960", "1 de febrero de 1960"),
        ("1960", "c. 1960", "c.1960", "ca 1960", "circa 1960", "um 1960", "vers 1960", "hacia 1960"),
        ("2021-04-04", "04/04/2021"),
        ("2021-04-03T08:00Z", "2021-04-03 10:00+02:00", "2021-04-02 23:00 -0900"),
    ],
)
def test_spellings_of_one_time(spellings):
    assert len({(time.kind, time.value) for time in map(parse_time, spellings)}) == 1


@pytest.mark.parametrize(
    "times", [("-44", "9", "10"), ("9:59", "10:00", "25:30"), ("-0043-03-15", "0800-12-25", "June 1815")]
)
def test_times_are_ordered_by_value(times):
    first, second, third = (parse_time(time).value for time in times)
    assert first < second < third


@pytest.mark.parametrize(
    "time, hint",
    [
        ("1,500", "1500 or 1.5"),
        ("03/04/2021", "2021-04-03 for 3 April, or 2021-03-04 for 4 March"),
        ("18/06/15", "1815-06-18"),
        ("2021-02-30", "1815-06-18"),
        ("24 August 79", "24 August AD 79"),
        ("0 BC", "after 1 BC is AD 1"),
        ("-44 BC", "'when'"),
        ("1 jui 1960", "'when'"),
        ("3/4/44 BC", "44-04-03 BC for 3 April"),
        ("9:75", "9:05"),
        ("Day 1", "'when'"),
        ("nan", "'when'"),
        ("1e99", "15 digits"),
    ],
)
def test_a_time_with_two_readings_or_none_says_how_to_write_it(time, hint):
    with pytest.raises(Unreadable) as raised:
        parse_time(time)
    assert hint in raised.value.suggestion


def test_there_is_no_year_between_1_bc_and_ad_1():
    assert parse_time("1 January AD 1").value - parse_time("31 December 1 BC").value == DAY


@pytest.mark.parametrize(
    "year, date, same",
    [
        ("1902", "1901-05-01", "1902-01-01"),
        ("c. 476", "May 480", "476-01-01"),
        ("14", "27 BC", "AD 14"),
        ("-44", "AD 14", "44 BC"),
        ("-44", "-0044-03-15", "-0044-01-01"),
    ],
)
def test_among_dates_a_whole_number_is_a_year(year, date, same):
    assert at(year, date)[0].start.value == parse_time(same).value


def test_among_numbers_a_year_stays_a_number():
    assert [meeting.start.value for meeting in at("-44", "c. 1960")] == [-44, 1960]


@pytest.mark.parametrize(
    "starts, named, expected",
    [
        ((1, 3, 2, 4), "A-B-", "ABBB"),
        ((1, 5, 2, 6), "AB--", "ABAB"),
        ((1, 5, 2, 4), "ABAB", "ABAB"),
        ((5, 6, 1, 2), "B-A-", "BBAA"),
        ((2, 1, 3), "A-B", "AAB"),
        ((1, 3, 2), "-A-", "-AA"),
        ((1, 2, 3), "ABA", "ABA"),
    ],
)
def test_in_a_timed_story_chapters_follow_time(starts, named, expected):
    meetings = at(*starts, more=[f"chapter: {name}" * (name != "-") for name in named])
    assert "".join(meeting.chapter or "-" for meeting in meetings) == expected
