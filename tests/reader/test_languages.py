"""The built-in languages, and those that a site adds."""

from pathlib import Path

import pytest
import yaml

from storysite.languages.catalogue import BUILT_IN, PLACEHOLDER, Catalogue, Language, built_in
from storysite.languages.plurals import plural_form
from storysite.publish.sources.config import load_config
from storysite.reader.loading import load_bytes
from storysite.story.columns import make_timeline
from storysite.story.dates import midnight
from storysite.story.settings import Settings
from tests.story.tools import clean, examples, only_problem, run, said

STORY, POLISH, AMERICAN = (text for _, text in examples("languages.md"))
COUNTED = next(key for key, word in built_in("en").items() if isinstance(word, dict))


@pytest.fixture(autouse=True)
def in_empty_site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("languages").mkdir()
    Path("stories").mkdir()


def site(**files):
    for name, text in files.items():
        Path("languages", f"{name}.yaml").write_text(text, encoding="utf-8")
    config = load_config(".")
    assert config.warnings == ()
    return config.catalogue


def counted(value):
    section, key = COUNTED.split(".")
    return f"{section}:\n  {key}: {value}"


def placeholders(word):
    return set(PLACEHOLDER.findall(word["other"] if isinstance(word, dict) else str(word)))


@pytest.mark.parametrize("tag", BUILT_IN)
def test_a_built_in_language_is_complete_and_passes_as_a_site_s(tag):
    text = (Path(__file__).parents[2] / f"storysite/languages/{tag}.yaml").read_text(encoding="utf-8")
    words, english = built_in(tag), built_in("en")
    assert english.keys() - words.keys() <= {"dates.months_with_day"}
    assert [key for key in words if placeholders(words[key]) != placeholders(english[key])] == []
    assert site(xx=yaml.safe_dump(yaml.load(text, yaml.BaseLoader))).added["xx"] == words
    assert ("model-translated" in text) == (tag != "en")


def test_a_word_comes_from_the_nearest_file_that_has_it():
    catalogue = site(de_at="dates: {bc: '{year} v.'}", de="dates: {circa: 'ca. {date}'}", it="")
    austrian = catalogue.language("de-AT")
    said = [austrian.say(f"dates.{key}", year=1, date=2) for key in ("bc", "circa", "ad")]
    assert said == ["1 v.", "ca. 2", "1 n. Chr."]
    assert catalogue.language("it").say("dates.bc", year=1) == "1 BC"


def test_a_word_may_be_a_space():
    assert site(sv="page: {thousands_mark: ' '}").language("sv").say("page.thousands_mark") == "\u202f"


def test_a_value_is_not_searched_for_placeholders():
    assert Language().say("dates.with_time", date="{time}", time="{0.real}") == "{time}, {0.real}"


@pytest.mark.parametrize(
    "tag, forms",
    [
        ("en", "other one other other other other other"),
        ("fr-CA", "one one other other other other other"),
        ("ru", "many one few many many one few"),
        ("pl", "many one few many many many few"),
        ("cs", "other one few other other other other"),
        ("ar", "zero one two few many many many"),
    ],
)
def test_plural_forms(tag, forms):
    assert [plural_form(tag, count) for count in (0, 1, 2, 5, 12, 21, 22)] == forms.split()


def test_plural_forms_go_by_the_language_that_gave_the_word():
    catalogue = site(ru=counted("{one: a, few: b, other: '{count} c'}"), ja=counted("'{count}個'"), uk="")
    assert [catalogue.language("ru").say(COUNTED, count=count) for count in (21, 3, 5)] == ["a", "b", "5 c"]
    assert catalogue.language("ja").say(COUNTED, count=1) == "1個"
    assert catalogue.language("uk").say(COUNTED, count=21) == Language().say(COUNTED, count=21)


@pytest.mark.parametrize(
    "tag, file, date",
    [
        ("pl", POLISH, "ok. 15 października 44 p.n.e."),
        ("en-US", AMERICAN, "c. October 15, 44 BC"),
        (
            "ja",
            f"dates:\n  months: [{', '.join(f'{n}月' for n in range(1, 13))}]\n"
            "  day: '{year}年{month}{day}日'\n  bc: 紀元前{year}\n  circa: '{date}頃'",
            "紀元前44年10月15日頃",
        ),
    ],
)
def test_dates_are_read_and_written_in_an_added_language(tag, file, date):
    story = load_bytes(f"- {{with: A, start: '{date}'}}".encode(), catalogue=site(**{tag: file}))
    start = story.meetings[0].start
    assert start.value == midnight(-43, 10, 15)
    assert make_timeline(story, Settings(language=tag)).dates.time(start) == date


def test_a_month_with_two_meanings_goes_by_the_story_s_language():
    croatian = "dates: {months: [a, b, c, d, e, f, g, h, i, listopad, k, l]}"
    catalogue, meetings = site(pl=POLISH, hr=croatian), b"meetings: [{with: A, start: listopad 1918}]"
    assert (
        "different languages" in only_problem(meetings, lambda data: load_bytes(data, "", catalogue)).message
    )
    story = load_bytes(b"language: hr\n" + meetings, catalogue=catalogue)
    assert story.meetings[0].start.value == midnight(1918, 10)


def test_a_language_without_words_gets_a_warning():
    story = clean(STORY)
    (warning,) = make_timeline(story, Settings(language="it")).warnings
    assert "1:1 warning: There are no words in the language 'it'" in said(warning)
    assert Catalogue().language("de-AT").is_known


@pytest.mark.parametrize(
    "name, text, words",
    [
        ("it", "datess: {}", "1:1 error: 'datess' is not a key of a language file. Did you mean 'dates'?"),
        ("it", "dates: {cirka: x}", "1:9 error: 'cirka' is not a key of 'dates'. Did you mean 'circa'?"),
        ("it", "dates: {months: [a, b]}", "1:17 error: 'months' has 2 names, and needs 12"),
        (
            "it",
            "dates:\n  bc: '{anno} a.C.'",
            "2:7 error: This word has no placeholder '{anno}'. It has {year}",
        ),
        ("it", "dates:\n  bc: a.C.", "2:7 warning: This leaves out {year}"),
        ("it", "dates:\n  bc: {year} a.C.", "2:7 error: A text that starts with '{' needs quotes"),
        ("it", "dates:\n  bc: {year}", "2:7 error: A text that starts with '{' needs quotes"),
        ("it", counted("{one: x}"), "lacks the form 'other'"),
        ("it", "dates: [a]", "1:8 error: 'dates' holds keys with values"),
        ("elf", "vowels: [a, e]", "1:1 warning: This file has no section"),
        ("italian", "dates: {}", "1:1 warning: This file's name is no language's"),
    ],
)
def test_problems_of_a_language_file(name, text, words):
    Path("languages", f"{name}.yaml").write_text(text)
    assert words in said(only_problem(".", load_config))


def test_an_author_s_notes_in_the_folder_are_passed_over():
    assert site(elvish="vowels: [a") == Catalogue()


def test_check_takes_a_language_file_and_uses_it_for_the_site_s_stories():
    site(pl=POLISH, it="")
    Path("stories/a.yaml").write_text("language: pl\nmeetings: [{with: A, start: 3 maja 1791}]")
    assert run("check", "--strict", ".", "stories/a.yaml", "languages/pl.yaml", "languages").exit_code == 0
    Path("languages/it.yaml").write_text("datess: y")
    assert "not a key of a language file" in run("check", "languages/it.yaml").stderr
