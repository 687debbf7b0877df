"""Final Draft, JSON lists of scenes, and the habits of real plays and screenplays."""

import json

import pytest

from tests.importers.samples import FINAL_DRAFT, converted, imported, messages, outline
from tests.story.tools import casts, only_problem, said

TWO = [["Ann", "Ben"], ["Ben", "Cy"]]


def test_final_draft():
    story = imported(FINAL_DRAFT)
    assert outline(story) == [
        "ACT ONE / INT. CAFÉ - DAY @CAFÉ: ANN, BEN",
        "ACT TWO / EXT. PIER @PIER: BEN, CY",
    ]
    assert (story.title, story.source, story.meetings[0].note) == (
        "RAIN",
        "Screenplay by Anonymous",
        "They meet.",
    )
    assert said(only_problem(FINAL_DRAFT, imported)).startswith("17:3 warning: 'ALL' stands where a speaker")


@pytest.mark.parametrize(
    "heading, place",
    [
        *(
            (f"HALL{tail}", "HALL")
            for tail in (" - NIGHT [FLASHBACK]", " - PRESENT DAY", ", A FEW DAYS LATER", "--DUSK")
        ),
        *(
            (f"HALL{tail}", "HALL")
            for tail in (" (FLASHBACK)", " - 3 A.M.", " - DAY - 1985", ". NIGHT.", " - DAY 2 - RAIN")
        ),
        *(
            (f"HALL{tail}", "HALL")
            for tail in (" - DAY (1999)", " - (MOVING)", " - HALF AN HOUR LATER", " – SAME TIME")
        ),
        *(
            (place, place)
            for place in ("HOTEL - ROOM 12", "PARIS, TEXAS", "ST. ANN'S - DAY ROOM", "CAR (MOVING)", "DAY")
        ),
        ("INN - 2 - NIGHT", "INN - 2"),
        ("HOME OF MR. DAY - NIGHT", "HOME OF MR. DAY"),
    ],
)
def test_a_heading_s_place_is_without_its_time(heading, place):
    assert imported(f"INT. {heading}\n\nANN\nHi.").meetings[0].place == place


@pytest.mark.parametrize(
    "opening, first",
    [
        ("SERIES: HARBOUR\nEPISODE: 101", "ANN"),
        ("SHOW:\n    Harbour\n    Pilot", "ANN"),
        ("FADE IN:", "ANN"),
        ("BEN:\nHo.", "BEN"),
    ],
)
def test_a_title_page_may_have_any_keys(opening, first):
    assert casts(imported(f"{opening}\n\nEXT. PIER - DAY\n\nANN\nHi."))[0] == [first]


@pytest.mark.parametrize(
    "script, cast",
    [
        ("INT. HALL\n\nANN\nOne.\n  \nTWO AND THREE\nand four.\n\nBEN\nFive.", ["ANN", "BEN"]),
        ("INT. HALL\n\nANN\nOne.\n  \nBEN\nTwo.\n\nINT. YARD\n\nBEN\nThree.", ["ANN", "BEN"]),
        ("INT. HALL\n  \nANN\nOne.\n  \nBEN\nTwo.", ["ANN", "BEN"]),
    ],
)
def test_two_spaces_continue_a_speech_unless_an_editor_left_them(script, cast):
    story = imported(script)
    assert casts(story)[0] == cast and not story.warnings


def play(body, **persons):
    listed = "".join(
        f'<person xml:id="{key}"><persName>{name}</persName></person>' for key, name in persons.items()
    )
    return f"<TEI><teiHeader>{listed}</teiHeader><text><body>{body}</body></text></TEI>"


def speech(who, label=""):
    return f'<sp who="#{who.replace(" ", " #")}"><speaker>{label}</speaker><p>So.</p></sp>'


def division(kind, *content, head=""):
    return f'<div type="{kind}"><head>{head}</head>{"".join(content)}</div>'


def test_ids_and_phrases_give_way_to_the_speeches_labels():
    cast = {
        "COOKS.1_Pie": ("COOKS.1_Pie", "FIRST COOK", "First Cook"),
        "Digger_Pie": ("Digger_Pie", "KING’S DIGGER <stage>, aside</stage>", "King’s Digger"),
        "King_Pie": ("King_Pie", "HENRY VI OF GAUL", "Henry VI of Gaul"),
        "a": ("Two Maids, a Groom", "MAID", "Maid"),
        "b": ("Two Maids, a Groom", "GROOM", "Groom"),
        "c": ("lords at the court", "LORD", "Lord"),
        "d": ("Envoys to Gaul", "MAID", "Maid (2)"),
        "e": ("Duke of Brie", "DUKE", "Duke of Brie"),
        "GUARDS.GAUL.0.1_Pie": ("GUARDS.GAUL.0.1_Pie", "ALL", "Guards"),
        "DiggersFriend_Pie": ("DiggersFriend_Pie", "OTHER", "Diggers Friend"),
    }
    body = division("scene", *(speech(key, label) for key, (_, label, _) in cast.items()))
    result = converted(play(body, **{key: listed for key, (listed, _, _) in cast.items()}))
    assert casts(result.story) == [[name for _, _, name in cast.values()]]
    assert "'First Cook'" in result.remarks[0].message


def test_a_sound_cast_list_outranks_the_labels():
    names = {"a": "Hettore Gonzaga, Prinz von Guastalla", "b": "le vieux roi", "c": "R2.D2", "d": "Jean-Luc"}
    result = converted(play("".join(speech(key, "WER") for key in names), **names))
    assert casts(result.story) == [list(names.values())] and not result.remarks


def test_an_entry_that_is_plainly_no_name_gives_way_in_any_cast_list():
    persons = {"le-choeur": "Le-choeur", "a": "Envoys from Gaul", "b": "Bürger", "c": "Bürger"}
    body = (
        speech("le-choeur", "LE CHŒUR.")
        + speech("a", "ENVOY")
        + speech("b", "ERSTER")
        + speech("c", "ZWEITER")
    )
    assert casts(imported(play(body, **persons))) == [["Le Chœur", "Envoy", "Bürger", "Bürger (2)"]]


@pytest.mark.parametrize(
    "kind, head", [("acte", "ACTE"), ("Akt", "Aufzug"), ("", "ACTO"), ("tableau", "Tableau")]
)
def test_acts_in_any_language_are_chapters(kind, head):
    acts = (division(kind, division("scene", speech("a b")), head=f"{head} {number}") for number in "12")
    story = imported(play("".join(acts), a="Ann", b="Ben"))
    assert [meeting.chapter for meeting in story.meetings] == [f"{head} 1", f"{head} 2"]


@pytest.mark.parametrize(
    "around", ['<div type="choral">{}</div>', '<div type="textpart" subtype="episode">{}</div>', "{}"]
)
def test_the_strophes_of_a_song_are_one_meeting(around):
    song = (
        division("strophe", speech("a"))
        + division("antistrophe", speech("b"))
        + division("epode", speech("a"))
    )
    story = imported(play(around.format(song) + division("episode", speech("b c")), a="Ann", b="Ben", c="Cy"))
    assert casts(story) == TWO


def scenes(make):
    return [make(cast) for cast in TWO]


@pytest.mark.parametrize(
    "value",
    [
        {"scenes": scenes(lambda cast: {"characters": cast})},
        scenes(lambda cast: {"Cast": ", ".join(cast)}),
        scenes(lambda cast: {"participants": [{"name": name} for name in cast]}),
        {
            "film": {
                "sequence": scenes(lambda cast: {"characters": dict.fromkeys(cast, True) | {"Di": False}})
            }
        },
        {
            "characters": [{"id": n[0], "name": n} for n in ("Ann", "Ben", "Cy", "Di")],
            "scenes": [["A", "B"], ["B", "C"]],
        },
        {"characters": ["Ann", "Ben", "Cy"], "scenes": [{"chars": [0, 1]}, {"chars": [1, 2]}]},
        {
            "cast": [{"id": "a", "name": "Ann"}],
            "segments": [{"speakers": ["a", "Ben"]}, {"speakers": TWO[1]}],
        },
        {
            "scenes": scenes(
                lambda cast: {"utterances": [{"speakers": [n], "transcript": "Hm"} for n in [*cast, "#ALL#"]]}
            )
        },
        scenes(lambda cast: {"dialogue": [{"character": name, "text": "Hm"} for name in cast * 2]}),
        {"characters": {"a": {"name": "Ann"}, "b": "Ben"}, "scenes": {"1": ["a", "b"], "2": ["b", "Cy"]}},
        {"story": {"scenes": TWO}},
        TWO,
    ],
    ids=range(12),
)
def test_json_that_lists_scenes(value):
    for indent in (None, 2):
        story = imported(json.dumps(value, indent=indent))
        assert casts(story) == TWO and not story.warnings


@pytest.mark.parametrize(
    "value, chapters",
    [
        ({"acts": [{"scenes": [cast]} for cast in TWO]}, ["Act 1", "Act 2"]),
        ({"acts": {"One": {"scenes": TWO[:1]}, "Two": {"scenes": TWO[1:]}}}, ["One", "Two"]),
        ({"chapters": [{"title": cast[0], "scenes": [cast]} for cast in TWO]}, ["Ann", "Ben"]),
        ({"scenes": [{"act": n, "who": cast} for n, cast in enumerate(TWO, 4)]}, ["Act 4", "Act 5"]),
        (
            {"seasons": [{"episodes": [{"scenes": [cast]}]} for cast in TWO]},
            ["Season 1, Episode 1", "Season 2, Episode 1"],
        ),
    ],
)
def test_what_holds_the_scenes_is_their_chapter(value, chapters):
    assert outline(imported(json.dumps(value))) == [f"{chapters[0]}: Ann, Ben", f"{chapters[1]}: Ben, Cy"]


def test_episodes_with_running_times_places_and_deaths():
    def scene(start, *cast):
        return {
            "sceneStart": start,
            "location": "North",
            "subLocation": "Keep",
            "mood": "grim",
            "characters": cast,
        }

    ann, ben, dead = {"name": "Ann"}, {"name": "Ben"}, {"name": "Ben", "alive": False}
    first = {
        "episodeNum": 1,
        "episodeTitle": "Frost",
        "scenes": [scene("0:01:00", ann, ben), scene("0:02:00")],
    }
    second = {"episodeNum": 2, "episodeTitle": "Thaw", "scenes": [scene("0:00:30", ann, dead)]}
    story = imported(json.dumps({"episodes": [first, second]}, indent=1))
    assert outline(story) == ["Frost @Keep: Ann, Ben", "Thaw @Keep: Ann, Ben"]
    assert [(m.when, m.dies) for m in story.meetings] == [("0:01:00", ()), ("0:00:30", ("Ben",))]
    for message, words in zip(messages(story), ("'mood'", "no character", "start again"), strict=True):
        assert words in message


def test_json_lines_with_a_line_of_speech_each():
    rows = [
        {"scene": number, "speaker": name, "text": "Hm"} for number, cast in enumerate(TWO) for name in cast
    ]
    assert casts(imported("\n".join(map(json.dumps, rows)))) == TWO


@pytest.mark.parametrize(
    "text, words",
    [
        ('{"meetings": [["Ann", "Ben"]]}', "1:1 error: This is a story already"),
        ('{"scenes": [{"title": "Dawn"}]}', "1:13 error: This JSON lists no scenes with their characters"),
        ('{"scenes": [\n["Ann" "Ben"]]}', "2:8 error: The JSON is broken here"),
        ('{"scenes": [["Ann\\x"]]}', "1:14 error: The JSON is broken here"),
        ("episodes:\n  - scenes:\n      - [Ann]", "1:1 error: This is neither a table"),
    ],
)
def test_a_refusal_gives_a_true_reason(text, words):
    assert said(only_problem(text, imported)).startswith(words)


@pytest.mark.parametrize(
    "text", ["who\nAnn\nBen", "INT. HALL\n\nANN\nHi.", '{"scenes": [["Ann"]]}', play(speech("a"), a="Ann")]
)
def test_a_result_in_which_nobody_meets_gets_a_warning(text):
    assert messages(converted(text).story) == ["Every meeting has just one character, so nobody meets."]


@pytest.mark.parametrize(
    "cast, length, offstage", [(30, 100, 25), (29, 100, None), (30, 99, None), (200, 100, None)]
)
def test_a_long_story_with_a_large_cast_gets_offstage_if_lines_are_idle(cast, length, offstage):
    result = converted(json.dumps([[f"N{n % cast}", f"N{(n + 1) % cast}"] for n in range(length)]))
    assert result.story.settings.get("offstage") == offstage and bool(result.remarks) == bool(offstage)


def test_flags_for_columns_are_refused_for_a_script():
    problem = only_problem(FINAL_DRAFT, lambda text: imported(text, characters=("who",)))
    assert problem.message == "This was read as Final Draft, and has no columns to name."


SPOKEN = [
    {"scene": number, "speaker": name, "text": "Hm"} for number, cast in enumerate(TWO) for name in cast
]


@pytest.mark.parametrize(
    "value",
    [
        {"title": "Rain", "lines": SPOKEN},
        [line | {"tokens": ["Hm"]} for line in SPOKEN],
        [each for line in SPOKEN for each in ({"index": {"id": 1}}, line)],
        {"columns": list(SPOKEN[0]), "data": [list(line.values()) for line in SPOKEN]},
        {"scenes": TWO, "quotes": [{"speaker": "", "text": "Hm"}]},
        [{"speaker": cast[0], "text": "Hm", "present": cast} for cast in TWO],
    ],
    ids=range(6),
)
def test_json_with_spoken_lines(value):
    assert casts(imported(json.dumps(value))) == TWO


def test_spoken_lines_keep_their_title_and_say_what_was_left_out():
    story = imported(json.dumps({"title": "Rain", "lines": [line | {"tokens": []} for line in SPOKEN]}))
    assert (story.title, messages(story)) == ("Rain", ["The column 'tokens' was left out."])


@pytest.mark.parametrize(
    "who, label, cast",
    [
        ("LE ROI", "LE ROI.", ["LE ROI"]),
        ("LE-ROI", "SIRE", ["LE ROI"]),
        ("ZOE", "ZOÉ, bas.", ["ZOÉ"]),
        ("ZOÉ,LE ROI", "ENSEMBLE", ["ZOÉ", "LE ROI"]),
        ("ZOÉ_LUC", "ENSEMBLE", ["ZOÉ", "LUC"]),
        ("ZOÉ LUC", "ENSEMBLE", ["ZOÉ", "LUC"]),
        ("UN GARDE", "UN GARDE seul.", ["Un Garde"]),
        ("", "ZOÉ, à part.", ["ZOÉ"]),
        ("", "LE ROI et LUC.", ["LE ROI", "LUC"]),
    ],
)
def test_a_speech_may_name_its_speakers_instead_of_pointing_to_them(who, label, cast):
    roles = "".join(
        f'<castItem><role id="{name}">{name}</role></castItem>' for name in ("LE ROI", "ZOÉ", "LUC")
    )
    body = f'<sp who="{who}"><speaker>{label}</speaker></sp>'
    story = imported(f"<TEI><text><front>{roles}</front><body>{body}</body></text></TEI>")
    assert casts(story) == [cast] and bool(story.warnings) == (who == "UN GARDE")


def test_a_name_that_was_spelt_from_an_id_gets_its_accents_from_the_label():
    persons = {"l-ete": "L Ete", "zoe": "Zoe", "luc": "Luc"}
    body = speech("l-ete", "L'ÉTÉ seul, en nage") + speech("zoe", "ZOÉ.") + speech("luc", "LUC.")
    assert casts(imported(play(body, **persons))) == [["L'Été", "Zoé", "Luc"]]


def test_everyone_is_no_character_of_a_play():
    story = imported(play(speech("a") + speech("b") + speech("tous"), a="Ann", b="Ben", tous="Tous"))
    (message,) = messages(story)
    assert casts(story) == TWO[:1] and "given to everyone" in message


def test_two_names_that_a_list_ran_together():
    item = '<castItem sameAs="#a"><role><name>Prince Bo</name></role>, later <name>King Bo</name></castItem>'
    assert casts(imported(play(item + speech("a"), a="Prince Bo King Bo"))) == [["Prince Bo"]]
