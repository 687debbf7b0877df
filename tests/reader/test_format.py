import pytest

from storysite.reader.loading import load
from storysite.story.model import Character, Item, Place
from storysite.story.settings import resolve
from tests.story.tools import casts, clean, content, only_problem, read

FULL = """\
title: The Café
description: Three travellers and *one* boat.
source: Hearsay
tags: [example, river]
format: 1
effort: 1
time_limit: 2.5
start_order: [Bob, Alice]
extra: {cover: ferry.jpg}
characters:
  - Alice
  - name: Robert
    aliases: [Bob]
    color: "#1F77B4"
    group: Ferrymen
    role: protagonist
    line: dotted
    extra: {age: 40}
parties:
  The two: [Alice, Bob]
items:
  Oar: {color: tan}
places:
  North bank: {color: lightyellow}
meetings:
  - with: [Alice, Bob]
    chapter: The river
    when: Day 1
    title: A fare is agreed
    place: North bank
    note: Shown on hover.
    major: true
    carries: {Bob: Oar}
  - with: [Carol]
    meanwhile: true
  - with: [The two, Carol]
    drops: [Oar]
    leaves: [Carol]
    dies: [Bob]
    extra: {mood: grim}
"""


def test_every_key_is_read():
    story = clean(FULL)
    assert (story.title, story.source, story.tags) == ("The Café", "Hearsay", ("example", "river"))
    assert story.description == "Three travellers and *one* boat."
    assert story.settings == {"effort": 1, "time_limit": 2.5}
    assert (story.start_order, story.extra) == (("Robert", "Alice"), {"cover": "ferry.jpg"})
    robert = Character(
        "Robert", ("Bob",), "#1f77b4", "Ferrymen", extra={"age": 40}, role="protagonist", line="dotted"
    )
    assert story.characters == (Character("Alice"), robert, Character("Carol"))
    assert story.places == (Place("North bank", "#ffffe0"),)
    first, second, third = story.meetings
    assert casts(story) == [["Alice", "Robert"], ["Carol"], ["Alice", "Robert", "Carol"]]
    assert (first.when, first.title, first.place) == ("Day 1", "A fare is agreed", "North bank")
    assert (first.note, first.meanwhile, second.meanwhile) == ("Shown on hover.", False, True)
    assert (third.chapter, third.leaves, third.dies) == ("The river", ("Carol",), ("Robert",))
    assert third.extra == {"mood": "grim"}
    assert (first.major, second.major, story.items) == (True, False, (Item("Oar", "#d2b48c"),))
    assert (first.carries, third.drops) == ((("Robert", "Oar"),), ("Oar",))


def test_meetings_and_characters_know_their_positions():
    story = clean("characters:\n  - name: Ann\nmeetings:\n  - with: [Ann]\n\n  - Ann, Ben")
    found = [(each.position.line, each.position.column) for each in (*story.characters, *story.meetings)]
    assert found == [(2, 11), (6, 10), (4, 5), (6, 5)]


@pytest.mark.parametrize(
    "saved",
    [
        *(FULL.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(FULL.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "  \n", "\n\n", "\t\n")),
        FULL.replace(" ", "\u00a0"),
        f"---\n{FULL}...\n",
        f"---\n{FULL}---\n",
        f"```yaml\n{FULL}```\n",
        FULL.rstrip(),
        FULL.replace("meetings:", "Scenes:").replace("color", "COLOUR").replace("time_limit", "Time limit"),
        FULL.replace("  - with: [Carol]", "  -\n  - with: Carol"),
        FULL.replace("[Alice, Bob]", "[Alice, , Bob,]").replace("[example, river]", "example, river"),
        FULL.replace("dies: [Bob]", "dies: bob").replace("2.5", "2,5"),
        *(FULL.replace("true", truth) for truth in ("yes", "True", "on", "'TRUE'", "ｔｒｕｅ")),
        FULL.replace("dotted", "Ｄｏｔｔｅｄ"),
    ],
    ids=lambda _: "",
)
def test_an_ordinary_file_is_the_same_story_as_a_clean_one(saved):
    assert content(clean(saved)) == content(clean(FULL))


def test_windows_1252_is_read_with_a_warning_that_names_it():
    story = read(FULL.encode("cp1252"))
    (warning,) = story.warnings
    assert content(story) == content(clean(FULL))
    assert (warning.line, warning.column) == (1, 15) and "Windows-1252" in warning.message


@pytest.mark.parametrize("name, code", [("Наташа", "cp1251"), ("孙悟空", "gbk"), ("さくら", "cp932")])
def test_other_code_pages_are_refused(name, code):
    problem = only_problem(f"- [{name}, Ann]".encode(code))
    assert problem.severity == "error" and "UTF-8" in problem.suggestion


@pytest.mark.parametrize(
    "meeting, cast",
    [
        ("[No, Null, 007, 1.10, 10:30, true]", ["No", "Null", "007", "1.10", "10:30", "true"]),
        ("[Who?, Me]", ["Who?", "Me"]),
        ("Ann,Ben , Cy,", ["Ann", "Ben", "Cy"]),
        ("小明，小红、老王", ["小明", "小红", "老王"]),
        ('["Bond, James", M]', ["Bond, James", "M"]),
        ("with: Ann", ["Ann"]),
        ("with:\n  - Ann\n  -\n  - Ben", ["Ann", "Ben"]),
    ],
)
def test_names_stay_as_typed(meeting, cast):
    assert casts(clean(f"- {meeting}")) == [cast]


def test_spellings_of_one_name_match_and_the_declared_or_first_is_shown():
    story = clean("characters: [STRASSE]\nmeetings:\n- [straße, Zoë O'Day]\n- [Strasse, zoe\u0308   o’day]")
    assert casts(story) == [["STRASSE", "Zoë O'Day"]] * 2


def test_a_declared_name_is_not_split_at_its_comma():
    story = clean("characters: ['Sam, Jr.']\nmeetings:\n- Sam, Jr.\n- Ann, Sam, Jr., Ben")
    assert casts(story) == [["Sam, Jr."], ["Ann", "Sam, Jr.", "Ben"]]


@pytest.mark.parametrize(
    "characters",
    ["{Ann: {color: red}, Ben: }", "[{Ann: {color: '#f00'}}, Ben]", "[{name: Ann, color: Red}, Ben]"],
)
def test_the_cast_is_a_list_or_a_mapping(characters):
    story = clean(f"characters: {characters}\nmeetings: [[Ann, Ben]]")
    assert story.characters == (Character("Ann", color="#ff0000"), Character("Ben"))


@pytest.mark.parametrize("keys", ["{color: red}", "", "null"])
def test_a_character_may_be_called_line(keys):
    assert clean(f"characters:\n- Line: {keys}\nmeetings: [[Line]]").characters[0].name == "Line"


def test_anchors_and_merge_keys():
    story = clean(
        "- &inn {with: &crew [Ann, Ben], place: Inn, title: Old}\n- {<<: *inn, title: New}\n- [*crew, Cy]"
    )
    assert casts(story) == [["Ann", "Ben"], ["Ann", "Ben"], ["Ann", "Ben", "Cy"]]
    assert (story.meetings[1].place, story.meetings[1].title) == ("Inn", "New")


def test_extra_keeps_text_as_typed():
    story = clean("extra: {Id: 007, n: 7, v: 1.10, on: true, no: [No, {x: 1.5}]}\nmeetings: [[Ann]]")
    assert story.extra == {"Id": "007", "n": 7, "v": "1.10", "on": True, "no": ["No", {"x": 1.5}]}


def test_the_title_comes_from_the_file_name(tmp_path):
    (path := tmp_path / "the-long_road.yml").write_text("meetings: [[Ann]]")
    assert load(path).title == "The long road"


def test_a_flag_beats_the_story_and_the_story_beats_the_site():
    story = clean("effort: 1\nsolver: Exact\nmeetings: [[Ann]]")
    settings = resolve({"effort": 0, "solver": "sat", "min_meetings": 2}, story.settings, {"effort": 3})
    assert (settings.effort, settings.solver, settings.min_meetings) == (3, "exact", 2)
