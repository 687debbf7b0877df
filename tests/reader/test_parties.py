import pytest

from storysite.story import limits
from tests.story.tools import casts, clean, only_problem, problems, said

PARTIES = "parties:\n  Twins: [Ann, Ben]\n  Crew: Twins, Cy\nmeetings:\n"


def initials(meetings):
    return ["".join(name[0] for name in cast) for cast in casts(clean(PARTIES + meetings))]


def test_a_party_stands_for_its_members_and_is_no_character():
    story = clean(PARTIES + "- Di, crew\n- [Ben, Twins]\nstart_order: [Cy, Twins]")
    assert casts(story) == [["Di", "Ann", "Ben", "Cy"], ["Ben", "Ann"]]
    assert [character.name for character in story.characters] == ["Ann", "Ben", "Cy", "Di"]
    assert story.start_order == ("Cy", "Ann", "Ben")


def test_without_leaves_members_out_of_one_meeting():
    assert initials("- {with: Crew, without: Ben}\n- {with: Crew, without: Twins}\n- Crew") == [
        "AC",
        "C",
        "ABC",
    ]


def test_the_dead_are_left_out_until_they_return():
    meetings = "- {with: Crew, dies: Ben}\n- Crew\n- {with: Crew, without: Ben}\n"
    assert initials(meetings + "- {with: Crew, returns: Ben}\n- Crew") == ["ABC", "AC", "AC", "ABC", "ABC"]


def test_death_goes_by_time_not_by_the_file():
    meetings = "- {with: Crew, start: 3}\n- {with: Ben, start: 2, dies: Ben}\n- {with: Crew, start: 1}"
    assert initials(meetings) == ["AC", "B", "ABC"]


def test_a_party_leaves_dies_and_returns_as_those_of_it_who_are_there():
    meetings = "- {with: [Ann, Cy], dies: Twins}\n- {with: Crew, returns: Crew, leaves: Twins}"
    first, second = clean(PARTIES + meetings).meetings
    assert (first.dies, second.cast, second.leaves) == (("Ann",), ("Ann", "Ben", "Cy"), ("Ann", "Ben"))


def test_members_may_be_aliases():
    story = clean("characters: {Robert: {aliases: Bob}}\nparties: [Us: [Bob, Ann]]\nmeetings: [Us]")
    assert casts(story) == [["Robert", "Ann"]]


def test_a_return_that_is_meant_gets_no_warning():
    assert "'returns: [Ann]'" in only_problem("- {with: Ann, dies: Ann}\n- [Ann]").suggestion
    assert len(clean("- {with: Ann, dies: Ann}\n- {with: Ann, returns: Ann, dies: Ann}").meetings) == 2


@pytest.mark.parametrize(
    "text, words",
    [
        (PARTIES + "- Crew\n- Twinns, Cy", "6:3 warning: 'Twinns' is used only once, and is nearly 'Twins'"),
        (PARTIES + "- Twins", "3:16 warning: 'Cy' is in the cast, but in no meeting"),
        (PARTIES + "- {with: Crew, without: Di}", "5:25 error: 'Di' is left out here, but is in none"),
        (PARTIES + "- Crew\n- {with: [Twins, Ann], without: Ann}", "both in 'with' and in 'without'"),
        (PARTIES + "- {with: Crew, dies: Twins}\n- Twins", "6:3 error: Everyone in this meeting has died"),
        (PARTIES + "- Crew\n- {with: Cy, meanwhile: true}", "add 'without: [Cy]'"),
        (PARTIES + "- {with: Crew, returns: Cy}", "5:25 warning: 'Cy' returns here, but has not died"),
        (PARTIES + "- {with: Crew, returns: Di}", "'Di' returns here, but is not in this meeting"),
        (PARTIES + "- {with: Crew, carries: {Crew: Key}}", "Name the one of the party"),
        (
            "characters: [Ann]\nparties: {ann: [Ben]}\nmeetings: [[Ann]]",
            "2:11 error: 'ann' cannot be a party",
        ),
        ("parties: {Us: [Us, Ann]}\nmeetings: [[Us]]", "1:16 error: A party can take in only"),
        ("parties: {Us: }\nmeetings: [[Ann]]", "1:11 error: The party 'Us' has no members"),
        ("parties: [Ann]\nmeetings: [[Ann]]", "1:11 error: This is not a party"),
    ],
)
def test_problems_of_parties(text, words):
    assert words in said(only_problem(text))


def test_parties_written_out_count_towards_the_limit():
    members = ", ".join(f"N{number}" for number in range(1000))
    text = f"parties: {{All: [{members}]}}\nmeetings:\n" + "- All\n" * (limits.VALUES // 1000 + 1)
    assert "100,000 values" in problems(text)[-1].message
