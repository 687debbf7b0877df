from datetime import date, datetime, time

import pytest

from tests.importers.samples import TABLE, imported, workbook
from tests.story.tools import casts, content, only_problem, said

ROWS = [
    ["Scene", "Characters", "Place", "Chapter", "When", "Start", "End", "Note"],
    ["Arrival", "Ann, Zoë", "Café", "One", "Dawn", 1, 2.5, "It rains"],
    ["Quarrel", "Zoë, Cy", "Bridge", None, "Noon", 2.5, 4, None],
]
TWO = [["Ann", "Ben"], ["Ben", "Cy"]]


def joined(separator):
    return "\n".join(separator.join(str(cell or "") for cell in row) for row in ROWS)


def marked(yes, no):
    return f"Scene,Ann,Ben,Cy\nOne,{yes},{yes},{no}\nTwo,{no},{yes},{yes}"


def test_columns_are_matched_by_name():
    story = imported(TABLE)
    first, second = story.meetings
    assert casts(story) == [["Ann", "Zoë"], ["Zoë", "Cy"]] and not story.warnings
    assert (first.title, first.place, first.when, first.note) == ("Arrival", "Café", "Dawn", "It rains")
    assert (second.chapter, second.start.value, second.end.value) == ("One", 2.5, 4)


@pytest.mark.parametrize(
    "data",
    [
        *map(joined, ("\t", ";", "|", " ; ", "~")),
        "sep=;\n" + joined(";"),
        TABLE.replace("\n", "\n,,,,,,,\n\n"),
        TABLE + TABLE.splitlines()[0],
        *(TABLE.replace("Characters", header) for header in ("with", "WHO", "Cast", "Characters present")),
        TABLE.replace("Place", "Setting").replace("Note", "Summary").replace("Start", "Start time"),
        workbook(ROWS),
        workbook([[], *([None, *row] for row in ROWS)]),
    ],
    ids=lambda _: "",
)
def test_the_same_table_saved_another_way(data):
    story = imported(data)
    assert content(story) == content(imported(TABLE)) and not story.warnings


def test_a_title_above_the_header_is_the_story_s():
    assert imported("The cast, at last\n\n" + joined(";")).title == "The cast, at last"


@pytest.mark.parametrize(
    "table",
    [
        *(marked(*pair) for pair in (("x", ""), ("1", "0"), ("Yes", "no"), ("TRUE", "FALSE"), ("❌", ""))),
        *(marked(*pair) for pair in (("✅", "❌"), ("✓", "x"), ("✔️", "✗"), ("●", "○"), ("○", "-"))),
        "Ann,Ben,Cy\nx,x,\n,x,x",
        "Character 1,Character 2\nAnn,Ben\nBen,Cy",
        'POV character,Characters\nAnn,"Ann, Ben"\nBen,Cy',
        'who\n"- Ann\n- Ben"\nBen; Cy',
        "who\n\"['Ann', 'Ben']\"\n\"[[Ben]], and [[Cy]]\"",
        "who\nAnn, Ben\nBen, Cy",
        "| Scene | Who |\n|---|---|\n| 1 | Ann, Ben |\n| 2 | Ben, Cy |",
        'who,dies,place\n"Ann, Ben",no,-\n"Ben, Cy",,N/A',
    ],
)
def test_ways_to_say_who_is_there(table):
    story = imported(table)
    assert casts(story) == TWO and not story.warnings and not story.places


@pytest.mark.parametrize(
    "cell, names",
    [
        ("Smith, Ann; Jones, Ben", ["Smith, Ann", "Jones, Ben"]),
        ("Sam, Jr., Di (young, scared)", ["Sam, Jr.", "Di (young, scared)"]),
        ("No, 007, #1 Fan, *, Act: Two", ["No", "007", "#1 Fan", "*", "Act: Two"]),
    ],
)
def test_names_with_signs_in_them(cell, names):
    assert casts(imported(f'who\n"{cell}"')) == [names]


def test_and_joins_two_who_are_also_named_alone():
    assert casts(imported('who\n"Ann, Ben"\nAnn and Ben')) == [["Ann", "Ben"]] * 2


def test_and_joins_two_if_either_is_known_or_has_another_partner():
    story = imported('who,dies\nAnn and Ben,\nCy & Di,\nAnn + Di,\nBen/Cy,\n"Ann, Ben and Eve",Ann & Eve')
    assert casts(story) == [["Ann", "Ben"], ["Cy", "Di"], ["Ann", "Di"], ["Ben", "Cy"], ["Ann", "Ben", "Eve"]]
    assert story.meetings[-1].dies == ("Ann", "Eve") and not story.warnings


@pytest.mark.parametrize(
    "name", ["Mr and Mrs Lee", "Ann & Sons", "Ann/Batgirl", "Di (tall and Ann)", "Tom & Jerry"]
)
def test_a_name_that_joins_no_known_people_stays_whole(name):
    assert casts(imported(f"who\nAnn; Mrs Lee\n{name}"))[1] == [name]


@pytest.mark.parametrize(
    "table, hint",
    [
        (
            "who,Date,Time\nAnn,1 May,9pm",
            "'Date' already gives the 'when'. To keep both, join them in that column.",
        ),
        ("who,Scene,Day,Mood\nAnn,A,Monday,glum", "head it characters, place, chapter, start, end or note."),
        (
            "who\nAnn and Ben",
            "commas alone. If it is one name, list it under 'characters' in the imported story.",
        ),
        ("who,dies\nAnn,Cy", "Add the name to this row's characters, or correct its spelling."),
        ("who,dies\nAnn,nobody", "leave this cell empty."),
    ],
)
def test_advice_can_be_followed_in_a_table(table, hint):
    assert only_problem(table, imported).suggestion.endswith(hint)


def test_a_character_may_be_called_time():
    assert casts(imported("Scene,Time,Ann\nOne,x,x\nTwo,,x")) == [["Time", "Ann"], ["Ann"]]


def test_hours_are_on_their_row_s_date():
    first, second = imported("Date,Start,Who\n2021-01-02,10:00,Ann\n2021-01-03,9:00,Ann").meetings
    assert second.start.value - first.start.value == 23 * 3600


def test_a_workbook_s_dates_times_and_merged_cells():
    rows = [
        ["who", "place", "start", "end", "when"],
        ["Ann", "Inn", date(2021, 4, 3), datetime(2021, 4, 3, 10, 30), time(9, 5)],
        ["Ben", None, date(2021, 4, 4)],
    ]
    first, second = imported(workbook(rows, merged=["B2:B3"])).meetings
    assert (first.start.text, first.end.text, first.when) == ("2021-04-03", "2021-04-03 10:30", "9:05")
    assert second.place == "Inn"


@pytest.mark.parametrize(
    "table, words",
    [
        ("who,Mood\nAnn,glum", "1:5 warning: The column 'Mood' was left out"),
        ("Ann,Ben,Done\nx,x,yes", "1:9 warning: The column 'Done' was left out"),
        ("Characters,Cast\nAnn,An actor", "1:12 warning: The column 'Cast' was left out"),
        ("scene,who\nOne,Ann\nTwo,", "3:1 warning: This row has no character"),
        ("scene,who\nOne,Ann,Ben", "2:9 warning: This row has 3 cells"),
        (
            "# Exported: 2021-04-03\nscene,who\nOne,Ann",
            "1:1 warning: This text above the header was left out",
        ),
        (",People\nscene,who\nOne,Ann", "1:2 warning: This text above the header was left out"),
        ("who,start\nAnn,44289", "2:5 warning: These times were read as numbers"),
        ("Ann,Ben\n✓,✗\n,✓", "2:3 warning: The table has several kinds of mark, and '✗' was read as absent"),
        ("Ann,Ben\nx,o\n,x", "2:3 warning: The table has several kinds of mark, and 'o' was read as present"),
        (workbook([["Notes"]], ROWS), "1:1 warning: The sheet 'Sheet 1' was left out"),
        (marked("x", "o"), "2:9 error: Every cell has a cross or a ring"),
        (marked("x", "") + "\nThree,x,maybe,", "4:9 error: 'maybe' does not say whether 'Ben' is there"),
        ("who,place\nAnn,Inn\nAnn,Ben,Inn", "3:1 error: This row has 3 cells"),
        ('who,place\n"Ann,Inn\nBen,Inn', "2:1 error: A quotation mark"),
        ("who,place\nAnn,#REF!", "2:5 error: '#REF!' is what a spreadsheet shows"),
        ("scene,who", "1:1 error: No row under this header"),
    ],
    ids=lambda value: value if isinstance(value, str) else "workbook",
)
def test_what_is_left_out_or_unclear_is_reported_at_its_cell(table, words):
    assert said(only_problem(table, imported)).startswith(words)
