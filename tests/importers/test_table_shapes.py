"""Tables in the shapes of public data sets and of writing tools' exports."""

import io
import re
import zipfile
from datetime import datetime, time

import openpyxl
import pytest

from tests.importers.samples import converted, imported, messages, outline, workbook
from tests.story.tools import casts, only_problem, run, said

TWO = [["Ann", "Ben"], ["Ben", "Cy"]]
TITLED = ["The ball: Ann, Ben", "The duel: Ben, Cy"]


def lines(header, first, second):
    """A row for each of Ann and Ben, and then of Ben and Cy. `{}` is the name."""
    rows = [
        first.format("Ann"),
        first.format("Ben"),
        first.format("Ann"),
        second.format("Ben"),
        second.format("Cy"),
    ]
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "header, first, second, labels",
    [
        ("Scene,Character", "The ball,{}", "The duel,{}", ("The ball", "The duel")),
        ("chapter,speaker,line", "One,{},Hm.", "Two,{},Hm.", ("One", "Two")),
        ("chapter,dialogue,speaker,receiver", "1.1,Hm.,{},Di", "1.10,Hm.,{},Di", ("1.1", "1.10")),
        (
            "act,scene,character,dialogue",
            "Act I,Scene I,{},Hm",
            "Act II,Scene I,{},Hm",
            ("Act I / Scene I", "Act II / Scene I"),
        ),
        (
            "text,speaker,season,episode,scene,utterance",
            "Hi,{},1,1,1,1",
            "Ho,{},1,1,2,1",
            ("Episode 1 / Scene 1", "Episode 1 / Scene 2"),
        ),
        (
            "season,episode,scene,line_text,speaker,deleted",
            "1,1,1,Hi,{},FALSE",
            "2,1,1,Ho,{},TRUE",
            ("Season 1, Episode 1 / Scene 1", "Season 2, Episode 1 / Scene 1"),
        ),
        (
            "Film\tChapter\tCharacter\tRace\tWords",
            "Rise\t01: Dawn\t{}\tElf\t12",
            "Fall\t01: Dusk\t{}\tElf\t1",
            ("Rise / 01: Dawn", "Fall / 01: Dusk"),
        ),
        (
            "book,book_num,chapter,chapter_num,character,full_text",
            "Water,1,Ice,1,{},Hi",
            "Water,1,Snow,2,{},Ho",
            ("Water / Ice", "Water / Snow"),
        ),
        (
            "Play,PlayerLinenumber,ActSceneLine,Player,PlayerLine",
            "Rain,1,1.1.4,{},Hi",
            "Rain,1,1.2.1,{},Ho",
            ("Act 1 / Scene 1", "Act 1 / Scene 2"),
        ),
        (
            "episode_id,character_id,raw_character_text,raw_location_text,spoken_words",
            "7,1,{},Bar,Hi",
            "7,2,{},Yard,Ho",
            ("Episode 7 @Bar", "Episode 7 @Yard"),
        ),
        (
            "Season,Episode,Episode Title,Name,Sentence",
            "Season 1,Episode 1,Frost,{},Hi",
            "Season 1,Episode 2,Thaw,{},Ho",
            ("Season 1 / Frost", "Season 1 / Thaw"),
        ),
        (
            "season no.,episode no.,name,line",
            "1,1,{},Hi",
            "1,2,{},Ho",
            ("Season 1 / Episode 1", "Season 1 / Episode 2"),
        ),
        (
            "Character (in script),Character (actual),Off screen,Voice-over,Place,Line",
            "Man,{},x,,Bar,Hi",
            "Man,{},,x,Car,Ho",
            ("@Bar", "@Car"),
        ),
        (",char,dialog,movie", "0,{},Hi,Rise", "1,{},Ho,Fall", ("Rise", "Fall")),
        (
            "episode,title,scene,speaker",
            "1,Pilot,1,{}",
            "2,Finale,1,{}",
            ("Pilot / Scene 1", "Finale / Scene 1"),
        ),
        ("act,scene,speaker", "1.0,1.0,{}", "1.0,2.0,{}", ("Act 1 / Scene 1", "Act 1 / Scene 2")),
        ("| **Scene** | **Speaker** |", "| A | {} |", "| B | {} |", ("A", "B")),
        ("Akt;Szene;Figur;Text", "1;1;{};Ja", "1;2;{};Nein", ("Akt 1 / Szene 1", "Akt 1 / Szene 2")),
        ("chapter,speaker,text,label", "A,{0},Hi,{0}ish", "B,{0},Ho,{0}ish", ("A", "B")),
        ("scene\tspeaker\tline", 'Hall\t{}\t"Hi," I said', 'Yard\t{}\t"Ho', ("Hall", "Yard")),
    ],
)
def test_one_name_a_row_is_grouped_by_what_marks_a_scene(header, first, second, labels):
    story = imported(lines(header, first, second))
    assert outline(story) == [f"{labels[0]}: Ann, Ben", f"{labels[1]}: Ben, Cy"]


def test_the_rows_say_which_unit_holds_which():
    story = imported("Part,Book,Speaker\n1,1,Ann\n1,1,Ben\n1,2,Ben\n2,3,Cy")
    assert outline(story) == ["Part 1 / Book 1: Ann, Ben", "Part 1 / Book 2: Ben", "Part 2 / Book 3: Cy"]


@pytest.mark.parametrize(
    "last, chapters", [(3, ["1", "2", "3"]), (1, [f"Season {s}, Episode {e}" for s, e in ("11", "12", "21")])]
)
def test_a_meeting_s_chapter_names_its_season_only_if_episodes_recur(last, chapters):
    story = imported(f"Season,Episode,Who\n1,1,Ann;Ben\n1,2,Ann\n2,{last},Ben")
    assert [meeting.chapter for meeting in story.meetings] == chapters


def test_a_scene_is_named_once_and_comes_back_as_a_new_meeting():
    story = imported("Act,Scene,Who\n1,Hall,Ann\n,,Ben\n,Yard,Cy\n,,Ann\n2,Hall,Ben\n,,Cy")
    assert outline(story) == ["Act 1 / Hall: Ann, Ben", "Act 1 / Yard: Cy, Ann", "Act 2 / Hall: Ben, Cy"]


@pytest.mark.parametrize("ball, duel", [("9", "10"), ("The ball", "The duel")])
def test_appearances_sorted_by_character(ball, duel):
    story = imported(f"Character,Scene\nCy,{duel}\nBen,{ball}\nBen,{duel}\nAnn,{ball}")
    assert casts(story) == [["Ben", "Ann"], ["Cy", "Ben"]]


@pytest.mark.parametrize(
    "table",
    [
        "Chapter,POV\nOne,Ann\nOne,Ben",
        "Chapter,Title,Character\nOne,Dawn,Ann\nOne,Dusk,Ben",
        "Chapter,Character,Place\nOne,Ann,Hall\nOne,Ben,Yard",
        'Chapter,Characters\nOne,Ann\nOne,"Ben, Cy"',
    ],
)
def test_rows_that_are_meetings_stay_apart(table):
    assert [meeting.chapter for meeting in imported(table).meetings] == ["One", "One"]


@pytest.mark.parametrize(
    "cell, words",
    [
        *(
            (cell, "stage direction")
            for cell in ("[stage direction]", "Scene Directions", "Scene Description", "(Exit)")
        ),
        *((cell, "is no character") for cell in ("All", "#ALL#", "BOTH", "Everyone (shouting)")),
        *((cell, "has no character") for cell in ("NA", "")),
    ],
)
def test_rows_that_name_no_one_are_left_out_with_a_warning(cell, words):
    story = imported(f"scene,speaker\n1,Ann\n1,{cell}\n1,Ben")
    (warning,) = story.warnings
    assert casts(story) == [["Ann", "Ben"]] and words in warning.message and warning.line == 3


def test_a_speaker_s_cell_may_have_an_aside_or_a_partner():
    cells = [
        "Ann",
        "ANN:",
        "Ben (V.O.)",
        "Ann [on the phone]",
        "Ann & Cy",
        '"Ann, Di"',
        '"Duke, the elder"',
        "Cop (2)",
    ]
    story = imported("scene,speaker\n" + "\n".join(f"1,{cell}" for cell in cells))
    assert casts(story) == [["Ann", "Ben", "Cy", "Di", "Duke, the elder", "Cop (2)"]]


def test_joined_rows_keep_their_times_notes_and_deaths():
    table = "Scene,Character,Start,End,Note,Dies\nA,Ann,1,2,Waits,\nA,Ben,2,3,Falls,x\nB,Ann,3,4,,"
    first = imported(table).meetings[0]
    assert (first.start.value, first.end.value, first.note, first.dies) == (1, 3, "Waits\nFalls", ("Ben",))


def test_more_lines_than_a_story_may_have_meetings():
    table = "scene,speaker\n" + "".join(f"{line // 1000},{'AB'[line % 2]}\n" for line in range(21_000))
    assert casts(imported(table)) == [["A", "B"]] * 21


@pytest.mark.parametrize(
    "table",
    [
        "Character,Scene 1,Scene 2\nAnn,x,\nBen,x,x\nCy,,x",
        ",1.1,1.2\nAnn,1,0\nBen,1,1\nCy,0,1",
        "Name,Actor,I.i,I.ii,Total\nAnn,Jo,12,0,12\nBen,Al,3,40,43\nCy,Vi,,2,2\nTotal,,15,42,57",
        'Character,1,2\nAnn,"1,500",0.0\nBen,3,4\nCy,0,2.5',
        "Name,Ann meets a stranger,A duel at dawn\nAnn,x,\nBen,x,x\nCy,,x",
        "Role,The ball,The duel\nAnn,✓,✗\nBen,✓,✓\nCy,✗,✓",
        "Who is where\nCharacter/Scene;1;2\nAnn;x;\nBen;x;x\nCy;;x",
        'Character,Scenes\nAnn,9\nBen,9-10\nCy,"10,"',
        workbook([["Character", 1, 2], ["Ann", "x"], ["Ben", "x", "x"], ["Cy", None, "x"]]),
    ],
    ids=range(9),
)
def test_a_row_for_each_character(table):
    result = converted(table)
    assert casts(result.story) == TWO and "a row for each character:" in result.remarks[0].message


def test_rows_of_places_and_acts_among_those_of_characters():
    story = imported("Character,Scene 1,Scene 2\nAct,One,\nPlace,Hall,Yard\nAnn,x,\nBen,x,x\nCy,,x")
    assert outline(story) == ["One / Scene 1 @Hall: Ann, Ben", "One / Scene 2 @Yard: Ben, Cy"]


@pytest.mark.parametrize(
    "rest, words",
    [
        ("Cy,x,maybe,x", "4:6 error: 'maybe' does not say whether 'Cy' is there"),
        ("Cy,,,", "4:1 warning: This row marks nobody"),
        ("", "1:23 warning: This scene has no character"),
    ],
)
def test_problems_in_a_row_for_each_character_are_at_their_cells(rest, words):
    table = f"Character,Sc 1,Sc 2,  Sc 3\nAnn,x,x,{'x' * bool(rest)}\nBen,x,x,\n{rest}"
    assert said(only_problem(table, imported)).startswith(words)


def test_aeon_timeline_s_rows_go_in_narrative_order():
    story = imported(
        "Type,Label,Narrative Position,Start Date,Participant,Witness\n"
        'Event,The duel,Scene 1.10,,"Ben,Cy",Di\nCharacter,Ann,,1900-01-01,,\n'
        'Event,The ball,Scene 1.9,1933-02-07 21:00:00,"Ann,Ben",\nLocation,Hall,,,,'
    )
    assert outline(story) == TITLED and story.meetings[0].when == "1933-02-07 21:00:00"


def test_novelwriter_s_outline():
    story = imported(
        "Title,Level,Line,Chars,Words,POV,Focus,Characters,Locations,Synopsis\nRain,H1,1,4,1,,,,,\nSpring,H2,1,6,1,,,,,\n"
        'The ball,H3,1,80,9,Ann,Ben,"Ben, Ann","Hall, Yard",Dancing\nThe duel,H3,1,70,8,Ben,,Cy,Heath,'
    )
    assert outline(story) == ["Spring / The ball @Hall: Ann, Ben", "Spring / The duel @Heath: Ben, Cy"]
    assert story.meetings[0].note == "Dancing" and any("first place" in each for each in messages(story))


def test_ywriter_s_scene_list():
    story = imported(
        "Scene link|Scene title|Scene description|Scene|Tension|Humour|Viewpoint|Characters|Locations|Items\n"
        '=HYPERLINK("a.odt#1";"ScID:1")|The ball|Dancing|1|1|1|Ann|Ann,Ben|Hall|Fan\n'
        '=HYPERLINK("a.odt#2";"ScID:2")|The duel||2|1|1|Ben|Cy|Heath|'
    )
    assert outline(story) == ["The ball @Hall: Ann, Ben", "The duel @Heath: Ben, Cy"]
    assert story.meetings[0].note == "Dancing"


@pytest.mark.parametrize(
    "table",
    [
        'POV,Characters\nFirst person,"Ann, Ben"\nThird limited,"Ben, Cy"',
        "Scene,POV,Ann,Ben,Cy\nA,Ben,x,x,\nB,Cy,,x,x",
        "Scene,Characters,Ann,Ben,Cy\nA,2,x,x,\nB,2,,x,x",
        "Book,Draft,Rev,Scene,Ann,Ben,Cy\n1,1,1,A,x,x,\n1,1,1,B,,x,x",
        "Part,Page,Tension,Ann,Ben,Cy\n1,1,1,1,1,0\n1,1,2,0,1,1",
        'Type,Label,Participant\nEvent,A,"Ann,Ben"\nCharacter,Ann,\nEvent,B,"Ben,Cy"\nLocation,Hall,',
        'Title:,Rain\nScene,Characters\nA,"Ann, Ben"\nB,"Ben, Cy"',
        "Characters,Ann,Ben,Cy\nScene 1,x,x,\nScene 2,,x,x",
        "Name,Ann,Ben,Cy\nThe ball,x,x,\nThe duel,,x,x",
        ",Characters,,\nScene,Ann,Ben,Cy\nA,x,x,\nB,,x,x",
    ],
)
def test_only_names_become_characters(table):
    assert casts(imported(table)) == TWO


def test_ones_are_marks_in_a_table_that_has_no_others():
    assert casts(imported("Scene,Ann,Ben\nA,1,1\nB,1,1")) == [["Ann", "Ben"]] * 2


def test_a_character_may_have_the_name_of_a_header():
    assert casts(imported("Scene,Book,Speaker,Ann\nA,x,x,\nB,,x,x")) == [
        ["Book", "Speaker"],
        ["Speaker", "Ann"],
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Type,Label,Folk\nEvent,The ball,Ann\nCharacter,Ann,\nEvent,The duel,Ben\nLocation,Hall,",
        "said,by,a,b\nHi,Ann,1,1\nHo,Ben,1,1\nHm,Cy,1,1",
        "Book,Part,Mood\n1,1,glum\n1,1,glad",
        "Name,Gender,Alive\nAnn,1,1\nBen,0,1",
        "Scene,Character ID\n1,7\n1,8",
    ],
)
def test_without_a_column_of_names_the_columns_are_listed_and_the_flag_is_offered(table):
    problem = only_problem(table, imported)
    assert problem.severity == "error" and "--characters" in problem.suggestion
    assert f"The columns are '{table.split(',')[0]}'" in problem.suggestion


@pytest.mark.parametrize(
    "table, labels, reason",
    [
        ("who,start\nAnn,9:00\nBen,", ["9:00", ""], "This meeting has no start."),
        ("who,start,end\nAnn,1,5\nAnn,2,3", ["1", "2"], "'Ann' is in two meetings at once"),
        ("who,start\nAnn,03/04/2021", ["03/04/2021"], "could have the day or the month first"),
        ("who,day,start\nAnn,Monday,soon", ["Monday, soon"], "'soon' is not a number"),
        ("who,episode,start\nAnn,1,0:40\nBen,2,0:10", ["0:40", "0:10"], "start again with each chapter"),
    ],
)
def test_times_that_cannot_be_used_become_labels(table, labels, reason):
    story = imported(table)
    assert [meeting.when for meeting in story.meetings] == labels and not story.meetings[0].start
    (message,) = messages(story)
    assert message.startswith("The times became 'when' labels") and reason in message


def formatted(*cells):
    book = openpyxl.Workbook()
    book.active.append(["who", "when"])
    for row, (value, number_format) in enumerate(cells, 2):
        book.active.append(["Ann, Ben", value])
        book.active.cell(row, 2).number_format = number_format
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_a_workbook_s_cells_keep_their_zeros_and_their_hours_past_midnight():
    cells = {
        "1.1": (1.1, "General"),
        "1.10": (1.1, "0.00"),
        "1.125": (1.125, "0.00"),
        "007": (7, "000"),
        "23:00": (time(23), "h:mm"),
        "24:00": (1, "h:mm"),
        "25:30": (25.5 / 24, "h:mm"),
        "1900-01-01": (datetime(1900, 1, 1), "yyyy-mm-dd"),
        "2021-04-03 10:00": (datetime(2021, 4, 3, 10), "h:mm"),
    }
    assert [meeting.when for meeting in imported(formatted(*cells.values())).meetings] == list(cells)


def test_a_strict_open_xml_workbook():
    usual = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    with (
        zipfile.ZipFile(io.BytesIO(formatted((1, "0")))) as old,
        zipfile.ZipFile(data := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, re.sub(usual, rb"http://purl.oclc.org/ooxml/\1/", old.read(name)))
    assert casts(imported(data.getvalue())) == [["Ann", "Ben"]]


ODD = "Reel,Take,Voice,Room\nA,1,Ann,Hall\nA,1,Ben,Hall\nA,2,Ben,Yard\nB,2,Cy,Yard"


@pytest.mark.parametrize(
    "table, named, expected",
    [
        (ODD, {"characters": ("voice",), "scene": ("Take",)}, ["Take 1: Ann, Ben", "Take 2: Ben, Cy"]),
        (
            ODD,
            {"characters": ("Voice",), "scene": ("Reel", "Take")},
            ["A / Take 1: Ann, Ben", "A / Take 2: Ben", "B / Take 2: Cy"],
        ),
        (
            ODD,
            {"characters": ("Voice",), "chapter": "Reel", "place": "Room"},
            ["A @Hall: Ann, Ben", "A @Yard: Ben", "B @Yard: Cy"],
        ),
        ("Scene,Character\nA,Ann\nA,Ben", {"scene": ("none",)}, ["A: Ann", "A: Ben"]),
        (
            "act,scene,speaker\n1,1,Ann\n1,2,Ben\n2,1,Cy",
            {"scene": ("act",)},
            ["Act 1: Ann, Ben", "Act 2: Cy"],
        ),
        ("Scene,POV\nA,Ann\nA,Ben", {"scene": ("Scene",)}, ["A: Ann, Ben"]),
        (
            "scene,speaker,hearer\nA,Ann,Ben\nA,Ann,Cy",
            {"characters": ("speaker", "hearer")},
            ["A: Ann, Ben, Cy"],
        ),
        ("Scene,Ann,Ben,Twist\nA,x,x,x", {"characters": ("Ann", "Ben")}, ["A: Ann, Ben"]),
        ("Folk,The ball,The duel\nAnn,x,\nBen,x,x\nCy,,x", {"characters": ("Folk",)}, TITLED),
        (",The ball,The duel\nAnn,x,\nBen,x,x\nCy,,x", {"characters": ("",)}, TITLED),
        (workbook([["Voice"], ["Ann, Ben"]]), {"characters": ("Voice",)}, ["Ann, Ben"]),
        (
            '[{"k": "A", "v": "Ann"}, {"k": "A", "v": "Ben"}]',
            {"characters": ("v",), "scene": ("k",)},
            ["A: Ann, Ben"],
        ),
    ],
    ids=range(12),
)
def test_named_columns_overrule_the_guess(table, named, expected):
    assert outline(imported(table, **named)) == expected


def test_the_command_says_how_it_read_the_table_and_takes_flags(tmp_path):
    (path := tmp_path / "odd.csv").write_text(ODD)
    result = run(
        "import", path, "--characters", "Voice", "--scene", "Take", "--chapter", "Reel", "--place", "Room"
    )
    assert result.stderr.splitlines()[0] == (
        f"{path}: note: Read as a row for each character in a scene: names from 'Voice'; "
        "scenes by 'Reel' and 'Take'; chapters from 'Reel'; places from 'Room'."
    )
    refused = run("import", path, "--characters", "Vice")
    assert refused.exit_code == 1 and "No column is headed 'Vice'" in refused.stderr
    assert "The columns are 'Reel', 'Take', 'Voice' and 'Room'" in refused.stderr


def test_many_columns_that_are_left_out_get_one_warning():
    assert messages(imported("who,a,b,c\nAnn,d,e,f")) == ["3 columns were left out: 'a', 'b' and 'c'."]


@pytest.mark.parametrize("separator", " \t,")
def test_a_table_as_r_writes_it(separator):
    rows = ['"scene"|"speaker"|"line"', '"1"|1|"Ann"|"Say \\"hi\\", Ben"', '"2"|1|"Ben"|"Hi"']
    rows += ['"3"|2|"Ben"|"Ho"', '"4"|2|"Cy"|"\\"Ho\\""']
    story = imported("\n".join(rows).replace("|", separator))
    assert outline(story) == ["Scene 1: Ann, Ben", "Scene 2: Ben, Cy"] and not story.warnings


@pytest.mark.parametrize(
    "header, first, second, labels",
    [
        (
            "line_number,speaker,text_entry",
            "1.1.4,{},Hi",
            "1.2.1,{},Ho",
            ("Act 1 / Scene 1", "Act 1 / Scene 2"),
        ),
        (
            "ACTSCENELINE,PLAYER,PLAYERLINE",
            "1.1.4,{},Hi",
            "2.1.1,{},Ho",
            ("Act 1 / Scene 1", "Act 2 / Scene 1"),
        ),
        ("line,speaker,text", "1.1.4,{},Hi", "2.1.1,{},Ho", ("Act 1 / Scene 1", "Act 2 / Scene 1")),
        ("Act/Scene,Speaker", "I.ix,{}", "I.x,{}", ("Act I / Scene ix", "Act I / Scene x")),
        ("Utterance,Speaker,Dialogue_ID", "Hi,{},0", "Ho,{},1", ("Dialogue 0", "Dialogue 1")),
        ("conversation,speaker,text", "Dawn,{},Hi", "Dusk,{},Ho", ("Dawn", "Dusk")),
    ],
)
def test_other_columns_that_mark_a_scene(header, first, second, labels):
    assert outline(imported(lines(header, first, second))) == [
        f"{labels[0]}: Ann, Ben",
        f"{labels[1]}: Ben, Cy",
    ]


def test_r_s_row_numbers_without_quotes():
    assert casts(imported("scene\tspeaker\tline\n1\t7\tAnn\tHi\n2\t7\tBen\tHo")) == TWO[:1]


def test_a_header_of_spoken_lines_with_no_rows():
    assert only_problem("scene,speaker,line", imported).message == "No row under this header has a character."


def test_a_number_for_each_line_marks_no_scene():
    assert (
        casts(imported("dialogue_id,chapter,speaker,text\n1,A,Ann,Hi\n2,A,Ben,Hi\n3,B,Ben,Hi\n4,B,Cy,Hi"))
        == TWO
    )


@pytest.mark.parametrize(
    "heading", ["Scene,{}", "SETTING,{}", ",[Scene: {}]", "Scene Directions,[Scene: {}]"]
)
def test_a_row_may_head_a_scene(heading):
    ball, duel = heading.format("The ball"), heading.format("The duel")
    table = f"speaker,text\n{ball}\nAnn,Hi\n(Exit),Off\nBen,Scene: none\n{duel}\nBen,Ho\nCy,Hm"
    result = converted(table)
    assert (
        outline(result.story) == TITLED and "scenes by the rows that head them" in result.remarks[0].message
    )


def test_a_direction_that_keeps_the_last_speaker_s_name_adds_no_one():
    story = imported(
        "Play,ActSceneLine,Player,PlayerLine\nRain,1.1.1,Ann,Hi\nRain,1.1.2,Ben,Ho\n"
        "Snow,,Ben,ACT I\nSnow,1.1.1,Cy,Hi\nSnow,1.1.2,Di,Ho"
    )
    assert casts(story) == [["Ann", "Ben"], ["Cy", "Di"]] and "no line number" in messages(story)[0]


@pytest.mark.parametrize(
    "cell",
    [
        *("ANN V.O.", "Ann voice over", "Ann's Voice", "Ann [to Ben", "(Ann", "(Ben goes out"),
        *("Ann and Ben (at once)", "Both Ann and Ben"),
    ],
)
def test_what_a_transcript_adds_to_a_name_makes_no_character(cell):
    assert casts(imported(f"scene,speaker\n1,Ann\n1,Ben\n1,{cell}")) == [["Ann", "Ben"]]


def test_a_name_that_only_looks_like_a_voice_stays():
    assert casts(imported("scene,speaker\n1,Kim Vo\n1,Deep Voice")) == [["Kim Vo", "Deep Voice"]]


def test_lines_that_nothing_divides_get_a_warning():
    story = imported("movie,chapter,character,dialog\n" + "Rain,,Ann,Hi\nRain,,Ben,Ho\n" * 15)
    assert messages(story) == ["All 30 rows became one meeting, since no column divides them."]


@pytest.mark.parametrize(
    "table, labels",
    [
        ("Scene #,Cast\n1,Ann;Ben\n2A,Ben;Cy", ("Scene 1", "Scene 2A")),
        ("Act/Scene,char1,char2\n1.1,Ann,Ben\n2.1,Ben,Cy", ("Act 1 / Scene 1", "Act 2 / Scene 1")),
    ],
)
def test_a_scene_s_number_is_its_title_if_it_has_no_other(table, labels):
    story = imported(table)
    assert outline(story) == [f"{labels[0]}: Ann, Ben", f"{labels[1]}: Ben, Cy"] and not story.warnings
