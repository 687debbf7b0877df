"""Fountain, TEI and iStoryline."""

import pytest

from tests.importers.samples import PLAY, SCRIPT, SESSIONS_JSON, SESSIONS_XML, imported
from tests.story.tools import casts, columns, only_problem, said

SCENE = "INT. INN - DAY\n\nANN\nHi.\n\n"


def test_a_screenplay_s_speakers_meet():
    story = imported(SCRIPT)
    assert (story.title, story.source, story.warnings) == ("The Café", "Screenplay by Anonymous", ())
    assert casts(story) == [["ÉLODIE", "McCoy"], ["R2D2", "ÉLODIE"]]
    assert [(m.chapter, m.title, m.place, m.note) for m in story.meetings] == [
        ("Act One", "INT. CAFÉ - DAY", "CAFÉ", "They meet."),
        ("Act Two", "THE BRIDGE", "THE BRIDGE", ""),
    ]


@pytest.mark.parametrize(
    "heading, place",
    [
        ("ext. road - night\n", "road"),
        ("INT./EXT. CAR - LATER THAT NIGHT\n", "CAR"),
        ("I/E HOUSE - HALL - DAY\n", "HOUSE - HALL"),
        ("12A  EXT. ROAD - DAY  12A\n", "ROAD"),
        ("**EXT. ROAD - DAY**\n", "ROAD"),
        ("EXT. ROAD - DAY\nAction right under it.\n", "ROAD"),
    ],
)
def test_scene_headings(heading, place):
    story = imported(f"{SCENE}{heading}\nBEN\nHo.")
    assert casts(story) == [["ANN"], ["BEN"]] and story.meetings[1].place == place


@pytest.mark.parametrize(
    "lines, others",
    [
        ("   BEN (on the radio) (CONT’D)\n  Ho.", ["BEN"]),
        ("BEN V.O.\nHo.", ["BEN"]),
        ("COP #1\nHo.\n  \nSTOP!\nI said.", ["COP #1"]),
        ("INTERN\nHo.", ["INTERN"]),
        ("BEN\nHo.\n\nANN & BEN\nYes.\n\nBEN'S VOICE\nNo.", ["BEN"]),
        ("@ALL\nHo.", ["ALL"]),
        *((lines, []) for lines in ("BANG\n\nIt falls.", "> THE END <\nx", "~LA LA\n~LA", "23\nx", "===")),
        ("FADE OUT.\nTHE END", []),
        *((lines, []) for lines in ("KITCHEN\n\nDishes everywhere.", "SUPER: Paris, 1901", "SFX: A bell.")),
        *((lines, []) for lines in ("She sees\nBEN\nat the door.", "!DI: Bye.", "ANN: Heard already.")),
        ("...AND SO\nit ends.", []),
    ],
)
def test_who_counts_as_a_speaker(lines, others):
    story = imported(SCENE + lines)
    assert casts(story) == [["ANN", *others]] and not story.warnings


def test_a_play_s_speakers_meet_by_innermost_division():
    story = imported(PLAY)
    assert (story.title, story.source, story.warnings) == ("The Café", "Anonymous", ())
    assert casts(story) == [["Zoë", "Servant"], ["Servant", "Servant (2)"], ["Smith, Jones & Co.", "Zoë"]]
    headings = [(meeting.chapter, meeting.title) for meeting in story.meetings]
    assert headings == [("Act I", "Scene 1"), ("Act I", "Scene 2"), ("Act 2", "")]


def test_xml_is_read_in_the_encoding_that_it_declares():
    play = PLAY.replace("UTF-8", "windows-1251").replace("Zoë", "Зоя").replace("é", "e")
    assert imported(play.encode("cp1251")).characters[0].name == "Зоя"


@pytest.mark.parametrize("script", [SESSIONS_XML, SESSIONS_JSON, "// Exported\n" + SESSIONS_JSON])
def test_sessions_become_timed_meetings_with_places_and_absences(script):
    story = imported(script)
    assert columns(story) == "A AB A A|B" and not story.warnings
    assert [(m.start.text, m.end.text, m.place, m.leaves) for m in story.meetings] == [
        ("1", "3", "Café", ()),
        ("3", "5", "Café", ("B",)),
        ("5", "9", "Café", ()),
        ("7", "9", "", ()),
    ]


def test_istoryline_colours_are_kept():
    story = imported(SESSIONS_XML)
    assert [item.color for item in (*story.characters, *story.places)] == ["#ff0000", None, "#ffc0cb"]


@pytest.mark.parametrize(
    "script, words",
    [
        (SCENE + "EXT. ROAD - DAY\n\nRain.", "6:1 warning: This scene has no speaker"),
        (SCENE + "McCOY\nHo.", "6:1 warning: 'McCOY' is not in capitals"),
        (SCENE + "小明\n你好", "6:1 warning: '小明' is not in capitals"),
        (SCENE + "CLOSE ON THE DOOR\nIt opens.", "6:1 warning: 'CLOSE ON THE DOOR' stands where a speaker"),
        (SCENE + "INTERIOR SHED\n\nBEN\nHo.", "6:1 warning: This looks like a scene heading"),
        (SCENE + "INT. SHED\n\nBEN\nHo.\n\nAnn\nHi.", "11:1 warning: This looks like a speaker's name"),
        (SCENE + "INT. SHED\n\nBEN\nHo.\nANN\nHi.", "10:1 warning: This looks like a speaker's name"),
        *(
            (SCENE + lines, f"{line}:1 warning: This looks like a speaker's name")
            for lines, line in (
                ("HALE\n\nSit down.", 6),
                ("HALE (V.O.)\n\nThe rain fell.", 6),
                ("ANN\nWell.\nBEN\nHello.", 8),
                ("A door opens.\nDR. VOSS\nNobody move.", 7),
                ("Ben\nWho is it?", 6),
                ("DI: Bye.", 6),
                ("INT. SHED\n\nBEN\nHo.\n\nAnn (softly): Bye.", 11),
            )
        ),
        (SCENE + "/* Later", "6:1 warning: This '/*' is never closed"),
        ("ANN\nHi.\n\nBEN\nHo.", "1:1 warning: The script has no scene headings"),
        ("INT. INN - DAY\n\n/*\nANN\nHi.\n*/", "1:1 error: No scene has a speaker"),
        (PLAY.replace('<sp who="#s1 #s2"/>', '<sp who="#s1"/>'), "6:3 warning: This character never speaks"),
        (PLAY.replace("#s1 #s2", "#s2 #cook"), "12:43 warning: This speaker is not in the cast list"),
        (PLAY.replace("</body>", ""), "15:3 error: The XML is broken"),
        (SESSIONS_XML.replace("Red", "Rouge"), "4:3 warning: 'Rouge' is not a colour"),
        (SESSIONS_XML.replace('End="5"', 'End="8"'), "5:60 warning: 'B' is in two sessions at 7"),
        (SESSIONS_JSON.replace('"End": 5', '"End": 2'), "3:9 error: This span ends at 2, before it starts"),
        (SESSIONS_JSON.replace('"End": 5', '"End": null'), "3:9 error: This span lacks a number"),
        ('{"name": "a package"}', "1:1 error: This JSON lists no scenes"),
    ],
    ids=lambda value: value[-40:],
)
def test_what_is_left_out_or_unclear_is_reported_at_its_line(script, words):
    assert said(only_problem(script, imported)).startswith(words)
