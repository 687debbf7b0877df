"""Each case is a file, where its one problem is, and words of the cause and the hint."""

import pytest

from tests.story.tools import casts, clean, only_problem, problems, read, said

MEET = "\nmeetings: [[Ann, Ben]]"

CREW = "- &crew [Ann, Ben]\n"

ERRORS = [
    (CREW + "- with: *crew, Cy", "2:9", "Write [*crew, Cy]"),
    (CREW + "- *crew, Cy", "2:3", "Write [*crew, Cy]"),
    *(
        (f'title: "a{end}b"\nmeetings:\n- {{with: Ann, titel: x}}', "3:15", "'title'")
        for end in "\x85\u2028\u2029"
    ),
    (
        "- Ann\u2028- Ben\r\n- {with: Cy}\u2028- {with: Cy, meanwhile: true}",
        "2:23",
        "on line 2 and the one on line 2",
    ),
    ("title: Act 1: Dawn" + MEET, "1:13", 'Write it as "Act 1: Dawn"'),
    ("title: *very* good" + MEET, "1:8", 'Write it as "*very* good"'),
    ("title: 'Twas night" + MEET, "1:8", "never closed"),
    ("characters:\n- name: Ann\n  color: #ff0000" + MEET, "3:9", 'Write "#ff0000"'),
    ("characters:\n  Ann: {color: #ff0000}" + MEET, "2:16", 'Write "#ff0000"'),
    ("characters:\n  Ann: {color: gren}" + MEET, "2:16", "Did you mean 'green'?"),
    ("characters:\n  Ann: red" + MEET, "2:8", '{color: "red"}'),
    ("characters: [Ann, ann]" + MEET, "1:19", "listed twice"),
    ("characters:\n  Ann: {aliases: X}\n  Ben: {aliases: x}" + MEET, "3:18", "already stands for 'Ann'"),
    ("meetings:\n\t- [Ann]\n\t- [Ben]", "2:1", "indented with a tab"),
    ("title: A\nTitle: B" + MEET, "2:1", "given twice: here and on line 1"),
    ("scenes: [[Cy]]" + MEET, "2:1", "given twice"),
    ("titel: A" + MEET, "1:1", "Did you mean 'title'?"),
    ("- with: Ann\n  location: Inn", "2:3", "Did you mean 'place'?"),
    ("solver: exakt" + MEET, "1:9", "Did you mean 'exact'?"),
    ("effort: 4" + MEET, "1:9", "from 0 to 3"),
    ("time_limit: 0" + MEET, "1:13", "above 0"),
    ("format: 2\nnovelty: x" + MEET, "1:9", "Upgrade"),
    ("", "1:1", "no meetings"),
    ("title: A\nmeetings:", "2:1", "no meetings"),
    ("Once upon a time", "1:1", "storysite import"),
    (b"%PDF-1.7", "1:1", "not a plain text file"),
    ("- [Ann]\n---\n- [Ben]", "3:1", "second document"),
    ("- Ann, Ben\n-Ben, Cy", "2:1", "Write: - Ben, Cy"),
    ("- with:Ann, Ben", "1:3", "Write: with: Ann, Ben"),
    ("- [Ann, Ben\n- [Ben, Cy]", "1:3", "never closed"),
    ("- Ann, Ben\n  - Ben, Cy", "2:3", "Line up the dashes"),
    ("- [Ann, Ben]\n  place: Inn", "2:3", "- with: [Ann, Ben]"),
    ("- Chapter 1:\n  - Ann, Ben", "1:3", 'chapter: "Chapter 1"'),
    ("- title: Empty", "1:3", "nobody in it. Say who"),
    ("- with: Ann\n- title: Hello", "2:3", "meeting above, remove this dash"),
    ("- Ann, Ben\n- title: Hello", "2:3", "put 'with: ' before that one's names, remove this dash"),
    ("- title: Hello\n- with: Ann", "1:3", "remove their dashes"),
    ("- {with: Ann, title: A}\n- title: B", "2:3", "nobody in it. Say who"),
    ("characters:\n- name: Ann\n- color: red" + MEET, "3:3", "remove this dash"),
    ("- {with: Ann, dies: “Ann”}", "1:21", "Remove the quotes"),
    ("- {with: Ann, start: 5 June 1901, end: June 1901}", "1:40", "whole month, end at 1901-07-01"),
    ("- {with: Ann, start: 5 July 1901, end: June 1901}", "1:40", "Correct one of the two"),
    ("- {with: Ann, start: 1901-05-01}\n- {with: Ann, start: 12}", "2:22", "For the year, write AD 12"),
    ("- {with: Ann, start: 1 BC}\n- {with: Ann, start: 0}", "2:22", "no year 0"),
    ("- {with: Ann, start: 1901-05-01}\n- {with: Ann, start: 1902.5}", "2:22", "one kind of time"),
    ("- {with: Ann, start: 5 June 44 BC, end: 44 BC}", "1:41", "whole year, end at 43 BC"),
    ("- {with: Ann, dies: Ben}", "1:21", "not in this meeting"),
    ("- {with: Ann, dies: no}", "1:21", "If nobody dies"),
    ("- {with: Ann, meanwhile: [Ben]}", "1:26", "Start a new meeting"),
    ("- {with: Ann, start: 2021-13-01}", "1:22", "no such date"),
    ("- {with: Ann, start: 03/04/2021}", "1:22", "day or the month first"),
    ("- {with: Ann, start: 1,500}", "1:22", "1500 or 1.5"),
    ("- {with: Ann, start: 5, end: 3}", "1:30", "ends at 3, before it starts at 5"),
    ("- {with: Ann, end: 3}", "1:15", "no start"),
    ("- {with: Ann, start: 1}\n- [Ben]", "2:3", "no start, but the one on line 1 has"),
    ("- {with: Ann, start: 1, end: 2:00}", "1:30", "one kind of time"),
    ("- {with: Ann, start: 2021-04-03, end: 2021-04-04T10:00Z}", "1:39", "Give every time a zone"),
    ("- {with: Ann, start: '0,5', end: 1.200}", "1:34", "1200 or 1.2"),
    (
        "- {with: Ann, place: Inn}\n- {with: Ann, place: Road, meanwhile: yes}",
        "2:10",
        "at once: the one on line 2 (at 'Road') and the one on line 1 (at 'Inn')",
    ),
    ("- {with: Ann, start: 1, end: 5}\n- {with: Ann, start: 4}", "2:10", "line 1 (from 1 to 5)"),
]

WARNINGS = [
    (CREW + "- Cy, *crew", "2:7", "like [Ann, *crew]"),
    (CREW + '- "*crew, Cy"', "2:3", "not as a copy of '&crew'"),
    ("- {with: Ann, start: 1 June 1901, end: June 1901}", "1:40", "end at 1901-07-01"),
    ("- {with: Ann, start: 1901-05, end: 1901-12}\n- {with: Ben, start: 1901-12-31}", "1:36", "1902-01-01"),
    ("- Ann, Ben\n- dies Ben", "2:3", "'dies:' or 'leaves:'"),
    ("- Ann, Ben\n- Ann, Ben leaves", "2:8", "'dies:' or 'leaves:'"),
    ("- Ann, Ben\n- place Home", "2:3", "colon right after 'place'"),
    ("characters: {Ann: {group: Family}}\nmeetings: [[Ann, Family]]", "2:18", "name its members"),
    ("characters:\n  Ann: {group: Family}\n  Ben: {group: Famly}" + MEET, "3:16", "Did you mean 'Family'?"),
    ("- Elizabeth Bennet, Jane\n- Elizabeth, Jane", "2:3", "Did you mean 'Elizabeth Bennet'?"),
    ("- Mr Darcy, Jane\n- Darcy, Jane", "2:3", "Did you mean 'Mr Darcy'?"),
    *(
        (f"- Ben, {name}\n- Ann, Ben", "1:8", "Remove the quotes")
        for name in ("“Ann”", "‘Ann’", "«Ann»", '"Ann"')
    ),
    ("characters: [“Ann”]\nmeetings: [[“Ann”], [Ann, Ben]]", "1:14", "Remove the quotes"),
    ("- {with: Ann, place: “Inn”}\n- {with: Ann, place: Inn}", "1:22", "Remove the quotes"),
    ("- [Ron, Hermione]\n- [Hermione]\n- [Hermoine]", "3:4", "Did you mean 'Hermione'?"),
    ("- {with: Ann, place: Castle}\n- {with: Ann, place: Castel}", "2:22", "Did you mean 'Castle'?"),
    ("- [Mr. Darcy]\n- [Mr. Darcy]\n- [Mr Darcy]\n- [Mr Darcy]", "3:4", "only in punctuation"),
    ("title: Room #3" + MEET, "1:13", 'write "Room #3"'),
    ("- Ann, Guard # 1, Ben", "1:14", "'# 1, Ben' was left out"),
    ("- [Ann, Ben, ann]", "1:14", "in this meeting twice"),
    ("- {with: Ann, dies: Ann}\n- [Ann]", "2:4", "after dying in the meeting on line 1"),
    ("characters: [Zed]" + MEET, "1:14", "in no meeting"),
    ("start_order: [Zed]" + MEET, "1:15", "not in the story"),
    ("- [An\x07n]", "1:6", "U+0007"),
    ('- ["An\\an"]', "1:4", "U+0007"),
    ("- Ann and Ben", "1:3", "read as one character"),
    ("- Ann, Ben\n- Ann meets Ben", "2:3", "apart from 'Ann' and 'Ben'"),
    ("- Ann, Ben\n- Ann Ben, Cy", "2:3", "apart from 'Ann' and 'Ben'"),
    ("- Ann, Ben\n- Ann / Cy", "2:3", "apart from 'Ann'"),
    ("- Ann, Ben\n- Ann, Ben (dies)", "2:8", "'leaves' or 'dies'"),
    ("- with:\n  - Ann, Ben", "2:5", "read as one character"),
    ("characters:\n- Ann, Ben\nmeetings:\n- Ann, Ben\n- Ben, Ann", "2:3", "Give each character a dash"),
    ("- Chapter 1\n- Ann, Ben", "1:3", "give its first meeting a 'chapter'"),
    ("- Ann, Ben\n- everyone", "2:3", "Name those who are there"),
    ("- with Ann, Ben", "1:3", "colon right after 'with'"),
    ("- Ann, Ben]", "1:8", "half a pair"),
    ("- Sam, Jr.", "1:8", '["Sam, Jr."]'),
    ("meetings: [Ann, Ben]", "1:11", "nobody meets"),
    ("- Ann, Ben\n  Cy, Di", "2:3", "joined to the name"),
    ("- with: Ann\n  note: Rain\n    - Ann, Ben", "3:5", "more of that text"),
    ('- with: Ann\n  title: "Run\n- with: Ben\n  title: Stop"', "2:10", "not closed until line 4"),
    ("- {with: Ann, start: 12:30}\n- {with: Ann, start: 1:15}", "2:22", "13:15"),
    ("- {with: Ann, start: 23:30}\n- {with: Ann, start: 0:15}", "2:22", "24:15"),
    ("- {with: Ann, start: 1.9}\n- {with: Ann, start: 1.10}", "2:22", "1.09"),
    ("- {with: Ann, start: 900}\n- {with: Ann, start: 1.200}", "2:22", "1200"),
]


@pytest.mark.parametrize(
    "severity, text, at, words", [*(("error", *c) for c in ERRORS), *(("warning", *c) for c in WARNINGS)]
)
def test_a_problem_has_its_place_its_cause_and_its_hint(severity, text, at, words):
    problem = only_problem(text)
    assert said(problem).startswith(f"{at} {severity}:") and words in said(problem)
    assert problem.suggestion


@pytest.mark.parametrize(
    "text",
    [
        "- [Raptor 1, Raptor 2, Henry IV, Henry V, Mr Bennet, Mrs Bennet, Tom, Tim]",
        "characters: [Hermoine]\nmeetings: [[Hermione, Hermoine], [Hermione]]",
        "characters: [Simon and Garfunkel, Everyone]\nmeetings: [[Simon and Garfunkel], [Everyone]]",
        "- [Nobody, Tom & Jerry, Servant, Servant (2), 'Hector, son of Priam', Hector]",
        "- Ann, Ben  # a remark",
        "- [Raptor, Capulet, Guard, Mary, Soldier]\n- [Raptor 1, Lady Capulet, Guard Dog, Mary Jane Wilks]",
        "- [Jim, Tom]\n- [Jim, Tom Sawyer, Tom Canty]\n- [Jim Turner, Ann, Ann Lee]",
        "- [Dies Irae, Autumn Leaves, Dwayne “Rock” Lee, O'Hara]",
        "- {with: Ann, start: May 1901, end: June 1901}\n- {with: Ann, start: June 1901, end: July 1901}",
        '- with: Ann\n  note: "Two\n    lines: quoted"',
        "- with: Ann\n  note: |\n    - a list\n    - in Markdown",
        "- {with: Ann, start: 9:00}\n- {with: Ann, start: 11:00}\n- {with: Ben, start: 9:00}",
        "- {with: Ann, start: 1.25}\n- {with: Ben, start: 1.5}\n- {with: Cy, start: 1.1}",
    ],
)
def test_what_is_right_gets_no_warning(text):
    assert clean(text).meetings


def test_control_characters_are_dropped():
    assert casts(read('- [An\x07n, "B\\x01en"]')) == [["Ann", "Ben"]]


def test_problems_come_all_at_once_in_order_with_their_lines():
    lines = [
        "title: A: B",
        "effort: 9",
        "meetings:",
        "  - with: [Hermione, Ron]",
        "    note: She said: no",
        "    plase: Inn",
        "  - [Hermoine, Ron]",
    ]
    found = problems("\n".join(lines))
    assert [problem.line for problem in found] == [1, 2, 5, 6, 7]
    assert [problem.source_line for problem in found] == [lines[problem.line - 1] for problem in found]


def test_pyyaml_without_libyaml_is_refused_rather_than_reading_differently(monkeypatch):
    monkeypatch.setattr("yaml.__with_libyaml__", False)
    assert "LibYAML" in only_problem("- [Ann]").message
