import random
import shutil
import sys

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from storysite.publish import cache, keys
from storysite.publish.build import build
from storysite.publish.sources import inputs
from storysite.solvers.solution import Solution
from tests.builds.tools import contents, messages, posix_only, story, write


def test_an_unchanged_build_draws_nothing_and_touches_no_file(site, spy):
    def stamps():
        return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in (site / "site").rglob("*")}

    (site / "stories/one.yaml").touch()
    before = stamps()
    result = build(site)
    assert [page.name for page in result.pages] == ["index.html", "two.html", "one.html"]
    assert spy.calls("draw") == []
    assert stamps() == before


@pytest.mark.parametrize(
    ("name", "text", "drawn", "solved"),
    [
        ("stories/one.yaml", story("Reworded", head="characters: {Di: {color: red}}\n"), ["one"], []),
        ("stories/one.yaml", story("One").replace("Ann", "Zoe"), ["one"], []),
        ("stories/one.yaml", story("One", "[Ann, Ben, Cy]"), ["one"], ["one"]),
        ("storysite.yaml", "title: Renamed", ["one", "two"], []),
        ("storysite.yaml", "objective: pairwise", ["one", "two"], ["one", "two"]),
        ("templates/story.html", "{{ story.title }}", ["one", "two"], []),
        ("templates/index.html", "{{ site.title }}", [], []),
        ("templates/static/custom.css", "p { color: red }", [], []),
    ],
)
def test_a_change_redoes_only_what_it_affects(site, spy, name, text, drawn, solved):
    before = contents(site / "site")
    assert build(write(site, {name: text}), jobs=1).problems == ()
    assert (spy.stories("draw"), spy.stories("solve")) == (drawn, solved)
    assert contents(site / "site") != before


def test_flags_are_part_of_the_key(site):
    build(site, settings={"objective": "pairwise"}, jobs=1)
    assert '"pairwise"' in (site / "site/stories/one.json").read_text()


def test_a_search_that_ran_out_of_time_is_kept_under_its_limit(site, spy):
    def warning(title, limit):
        text = story(title, *meetings, head=f"solver: exact\neffort: 0\ntime_limit: {limit}\n")
        (problem,) = build(write(site, {"stories/one.yaml": text}), jobs=1).problems
        return problem.severity, problem.line, problem.message.partition(" ran out")[0]

    chance = random.Random(1)
    meetings = [chance.sample("ABCDEFGHIJKL", 2) for _ in range(40)]
    assert warning("One", 0.001) == warning("Reworded", 0.001) == ("warning", 4, "The time limit of 0.001 s")
    assert spy.stories("solve") == ["one"]
    assert warning("Reworded", 0.002) == ("warning", 4, "The time limit of 0.002 s")
    assert spy.stories("solve") == ["one", "one"]


def test_a_new_version_draws_again(site, spy, monkeypatch):
    monkeypatch.setattr(inputs, "version", lambda: "the next")
    build(site, jobs=1)
    assert spy.stories("draw") == ["one", "two"]


def test_a_new_version_takes_no_solution_of_the_old(tmp_path, monkeypatch):
    kept, solution = cache.Cache(tmp_path), Solution("greedy", "block", (0,), ((0,),), ((),), 0)
    kept.keep_solution("shape", solution)
    assert (kept.solution("shape"), kept.solution("other shape")) == (solution, None)
    monkeypatch.setattr(cache, "version", lambda: "the next")
    assert kept.solution("shape") is None


@pytest.mark.parametrize("name", ["solvers/deep/module.py", "languages/de.yaml"])
def test_the_version_follows_the_code_and_its_wording(tmp_path, monkeypatch, name):
    monkeypatch.setattr(keys, "PACKAGE", write(tmp_path, {name: "1"}))
    before = keys.version.__wrapped__()
    write(tmp_path, {name: "2"})
    assert keys.version.__wrapped__() != before


@pytest.mark.parametrize(
    "config", ["title: A", "description: A", "url: https://example.org/", "extra: {a: 1}", "effort: 0"]
)
def test_all_of_the_configuration_is_in_the_keys(tmp_path, config):
    write(tmp_path, {"stories/one.yaml": story("One")})
    before = inputs.read_inputs(tmp_path, {}).context
    after = inputs.read_inputs(write(tmp_path, {"storysite.yaml": config}), {}).context
    assert after.story_key != before.story_key
    assert (after.gallery_key == before.gallery_key) == config.startswith("effort")


def test_parts_of_a_key_do_not_run_together():
    assert keys.digest("ab", "c") != keys.digest("a", "bc")


def test_the_version_follows_libraries_but_not_the_way_of_starting(tmp_path, monkeypatch):
    version = keys.version.__wrapped__
    before = version()
    # The `storysite` command has its own folder on the path, and `python -m storysite` has the site's.
    monkeypatch.syspath_prepend(write(tmp_path, {"numpy-config": "", "jinja2-notes.txt": ""}))
    assert version() == before
    (tmp_path / "numpy-99.0.dist-info").mkdir()
    assert version() != before


def test_an_incremental_build_gives_the_bytes_of_a_clean_one(site, tmp_path):
    write(site, {"templates/static/old.css": "", "storysite.yaml": "url: https://example.org/"})
    build(site)
    (site / "storysite.yaml").unlink()
    shutil.rmtree(site / "templates")
    (site / "stories/films").rename(site / "stories/plays")
    write(site, {"stories/one.yaml": story("Again", "[Ben, Eve]"), "stories/new.yml": story("New")})
    assert build(site, jobs=2).problems == ()
    assert build(site, output=tmp_path / "clean", cache=False, jobs=1).problems == ()
    assert contents(site / "site") == contents(tmp_path / "clean")


def test_a_damaged_cache_is_harmless(site, built_site):
    def flip(data):
        return data[:-9] + bytes([data[-9] ^ 1]) + data[-8:]

    entries = sorted((site / cache.CACHE).glob("*-*"), key=lambda path: (path.name[0], -path.stat().st_size))
    other = entries[0].read_bytes()
    damages = (flip, lambda _: other, lambda data: data[: len(data) // 2], flip, lambda _: b"")
    for path, damage in zip(entries, damages, strict=True):
        path.write_bytes(damage(path.read_bytes()))
    shutil.rmtree(site / "site")
    assert build(site, jobs=1).problems == ()
    assert contents(site / "site") == contents(built_site / "site")


def test_a_cache_that_cannot_be_written_is_harmless(site, built_site):
    shutil.rmtree(site / cache.CACHE)
    write(site, {cache.CACHE: "a file of the author's"})
    assert build(site, jobs=1).problems == ()
    assert contents(site / "site") == contents(built_site / "site")
    assert (site / cache.CACHE).read_text() == "a file of the author's"


def test_without_the_cache_none_is_read_or_written(site, spy):
    before = contents(site / cache.CACHE)
    build(write(site, {"stories/one.yaml": story("Changed")}), cache=False, jobs=1)
    assert spy.stories("solve") == ["one", "two"]
    assert contents(site / cache.CACHE) == before


def test_warnings_come_back_from_the_cache_under_the_new_path(site, spy):
    first = build(write(site, {"stories/one.yaml": story("One", "[Ann, Ann, Ben]")}))
    spy.forget()
    again = build(moved := site.rename(site.with_name("moved")))
    assert messages(again) == messages(first)
    assert [problem.path for problem in again.problems] == [str(moved / "stories/one.yaml")]
    assert spy.calls("draw") == []


def test_the_cache_keeps_solutions_in_use_and_only_so_many_others(tmp_path):
    kept = cache.Cache(tmp_path)
    for number in range(cache.SPARE_SOLUTIONS + 50):
        kept.keep_solution(str(number), Solution("greedy", "block", (0,), ((0,),), ((),), 0))
    write(tmp_path, {"notes.txt": "not ours"})
    kept.prune([], ["0"])
    assert kept.solution("0")
    assert len(list(tmp_path.glob("solution-*"))) == cache.SPARE_SOLUTIONS + 1
    assert (tmp_path / "notes.txt").exists()


@posix_only
def test_the_cache_never_writes_through_a_link(site, tmp_path):
    write(tmp_path, {"novel.txt": "precious"})
    for entry in list((site / cache.CACHE).glob("*-*")):
        entry.unlink()
        entry.symlink_to(tmp_path / "novel.txt")
    assert build(site, jobs=1).problems == ()
    assert (tmp_path / "novel.txt").read_text() == "precious"


def install_font(folder, letter):
    """A font whose one letter is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((400, 700))
    pen.lineTo((800, 0))
    pen.closePath()
    glyphs = {".notdef": TTGlyphPen(None).glyph(), "triangle": pen.glyph()}
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(letter): "triangle"})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (800, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangle", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    folder.mkdir(parents=True)
    font.save(folder / "triangle.ttf")


@pytest.mark.skipif(sys.platform != "linux", reason="installs a font by XDG_DATA_HOME")
def test_a_link_preview_that_lacks_a_font_gets_a_warning_until_the_font_is_there(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    letter = "\U0003134a"  # a Chinese character too rare for the usual fonts
    site = write(
        tmp_path / "demo", {"stories/one.yaml": story(letter), "storysite.yaml": "url: https://example.org/"}
    )
    (problem,) = build(site, jobs=1).problems
    assert (problem.severity, problem.message.startswith("In the picture for link previews")) == (
        "warning",
        True,
    )
    boxes = (site / "site/thumbnails/one.png").read_bytes()
    install_font(tmp_path / "data/fonts", letter)
    assert build(site, jobs=1).problems == ()
    assert (site / "site/thumbnails/one.png").read_bytes() != boxes
