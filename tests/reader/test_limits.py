import pytest
from hypothesis import given, settings

from storysite.publish.sources.config import read_config
from storysite.story import limits
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve
from tests.reader.test_format import FULL
from tests.story.damage import assert_only_our_own_problems, damaged
from tests.story.tools import clean, problems, read

TIMED = """\
scenes:
- &first {with: [Ann, "B, C"], start: 2021-04-03 10:00, end: 18 June 2021, note: 'it''s'}
- <<: *first
  start: 2021-07-01
  end:
  title: >
    Two
    lines
"""
CONFIG = "title: Tales\nurl: https://example.org/\neffort: 1\ntime_limit: 1,5\nextra: {a: [1, b]}\n"


def to_columns(text):
    story = read(text)
    make_timeline(story, resolve(story.settings))
    return story


def pairs(meetings, cast):
    return "".join(f"- [N{2 * n % cast}, N{(2 * n + 1) % cast}]\n" for n in range(meetings))


def alias_bomb():
    return "- &l0 [a]\n" + "".join(f"- &l{n} [{f'*l{n - 1},' * 9}]\n" for n in range(1, 20))


@pytest.mark.parametrize(
    "words, make",
    [
        ("limit of 5 MB", lambda: "#" * (limits.FILE_BYTES + 1)),
        ("nested more than 32", lambda: "[" * 100_000),
        ("nested more than 32", lambda: "- " * 40 + "a"),
        ("100,000 values, counting each copy", alias_bomb),
        ("5 MB of text, counting each copy", lambda: f"- &a {'x' * 10**6}\n- [{'*a,' * 9}]"),
        ("not above it", lambda: "&a [*a]"),
        ("5,000 characters", lambda: pairs(2501, 5002)),
        ("5,000 characters", lambda: "- " + "a," * 6000),
        ("200 items", lambda: "".join(f"- {{with: a, carries: {{a: {n}}}}}\n" for n in range(201))),
        ("20,001 meetings", lambda: "- [a]\n" * 20_001),
        ("lines times columns", lambda: pairs(2500, 5000)),
        ("more problems than the 100", lambda: "- {with: a, x: 1}\n" * 200),
    ],
)
def test_past_a_limit_the_refusal_names_it(words, make):
    refusal = problems(make(), to_columns)[-1]
    assert refusal.severity == "error" and words in refusal.message


def test_an_epic_is_well_within_the_limits():
    story = clean(pairs(3033, 1683))
    assert len(make_timeline(story, resolve({"lifespans": "full"})).columns) == 3033


@settings(max_examples=600)
@given(damaged(FULL.encode()) | damaged(TIMED.encode()) | damaged(FULL.encode("utf-16")))
def test_a_damaged_story_gives_only_our_own_errors(data):
    assert_only_our_own_problems(data, to_columns)


@settings(max_examples=150)
@given(data=damaged(CONFIG.encode()))
def test_a_damaged_configuration_gives_only_our_own_errors(tmp_path_factory, data):
    (path := tmp_path_factory.getbasetemp() / "damaged.yaml").write_bytes(data)
    assert_only_our_own_problems(path, read_config)
