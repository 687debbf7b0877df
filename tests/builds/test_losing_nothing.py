import json
import re
import shutil

import pytest

from storysite.publish.build import build
from storysite.publish.output.record import RECORD, checksum
from tests.builds.tools import BROKEN, contents, messages, posix_only, run, story, write

NOT_OURS = "This file is in the way, and storysite did not write it."


def test_a_deleted_story_goes_and_other_files_stay(site):
    theirs = {"CNAME": "example.org", ".git/HEAD": "ref", "stories/films/poster.txt": "mine"}
    write(site / "site", theirs)
    shutil.rmtree(site / "stories/films")
    assert build(site).problems == ()
    left = contents(site / "site")
    assert [path for path in left if "films" in path] == ["stories/films", "stories/films/poster.txt"]
    assert {path: left[path].decode() for path in theirs} == theirs
    assert b"two.html" not in left["index.html"]


def test_only_force_overwrites_a_file_that_is_not_ours(site, tmp_path):
    out = write(tmp_path / "out", {"stories/one.svg": "my drawing", "CNAME": "example.org"})
    assert messages(build(site, output=out)) == [f"one.svg: {NOT_OURS}"]
    assert (out / "stories/one.svg").read_text() == "my drawing"
    assert not (out / "stories/one.html").exists()
    assert (out / "stories/films/two.html").exists()
    assert build(site, output=out, force=True).problems == ()
    assert contents(out) == {**contents(site / "site"), "CNAME": b"example.org"}


def test_a_built_file_that_was_edited_is_neither_overwritten_nor_deleted(site):
    write(site / "site", {"stories/one.svg": "touched up"})
    assert messages(build(site)) == ["one.svg: This file has been changed since storysite wrote it."]
    (site / "stories/one.yaml").unlink()
    assert [problem.severity for problem in build(site).problems] == ["warning"]
    assert [path.read_text() for path in (site / "site").rglob("one.*")] == ["touched up"]


@pytest.mark.parametrize(
    "damage", [lambda data: data[:100], lambda _: b"", lambda data: data.replace(b"\n", b"\r\n")]
)
def test_a_file_cut_short_or_given_other_line_ends_is_mended(site, built_site, damage):
    page = site / "site/stories/one.html"
    page.write_bytes(damage(page.read_bytes()))
    (site / "site/stories/one.svg").unlink()
    assert build(site).problems == ()
    assert contents(site / "site") == contents(built_site / "site")


@pytest.mark.parametrize(
    "record", [b"", b"\xff\x00{[", b'[1]\n{"page": 3}\n{"page": "x", "files": 1, "card": 2}']
)
def test_a_ruined_record_is_made_again_from_the_files_that_match(site, built_site, record):
    (site / "site" / RECORD).write_bytes(record)
    assert build(site).problems == ()
    assert contents(site / "site") == contents(built_site / "site")


@posix_only
def test_a_false_record_deletes_nothing(site, tmp_path):
    write(tmp_path, {"novel.txt": "precious", "demo/site/.git/HEAD": "precious", "demo/site/CNAME": "mine"})
    (site / "site/link").symlink_to(tmp_path / "elsewhere")
    write(tmp_path, {"elsewhere/draft.txt": "precious"})
    paths = ["../../novel.txt", str(tmp_path / "novel.txt"), ".git/HEAD", "link/draft.txt", "CNAME", "", "\0"]
    line = {"page": "gone.html", "files": dict.fromkeys(paths, checksum(b"precious")), "card": None}
    before = contents(tmp_path)
    with (site / "site" / RECORD).open("a") as record:
        print(json.dumps(line), file=record)
    build(site)
    assert contents(tmp_path) == before


@posix_only
def test_links_in_the_output_are_never_written_through(site, tmp_path):
    outside = write(tmp_path / "outside", {"page.html": "precious", "record": "precious"})
    for name, target in (("index.html", "page.html"), (RECORD, "record"), (".storysite-writing", "record")):
        (site / "site" / name).unlink(missing_ok=True)
        (site / "site" / name).symlink_to(outside / target)
    shutil.rmtree(site / "site/stories/films")
    (site / "site/stories/films").symlink_to(outside)
    link = "films: This is a link, and a build never writes through one."
    assert messages(build(site)) == [f"index.html: {NOT_OURS}", link]
    assert messages(build(site, force=True)) == [link]
    assert contents(outside) == {"page.html": b"precious", "record": b"precious"}


@pytest.mark.parametrize(
    "output", [".", "..", "stories", "stories/out", "templates", "site/../", ".storysite-cache"]
)
def test_an_output_folder_among_the_sources_is_refused_even_by_force(site, output):
    before = contents(site.parent)
    (problem,) = build(site, output=site / output, force=True).problems
    assert "the site's own sources" in problem.message
    assert contents(site.parent) == before


@posix_only
def test_links_do_not_hide_that_the_output_holds_sources(site, tmp_path):
    (tmp_path / "alias").symlink_to(site)
    write(tmp_path, {"drafts/three.yaml": story("Three")})
    (site / "stories/three.yaml").symlink_to(tmp_path / "drafts/three.yaml")
    for output in ("alias", "drafts"):
        assert "holds" in build(site, output=tmp_path / output).problems[0].message


@pytest.mark.parametrize(
    "files",
    [
        {"storysite.yaml": "title: [unclosed"},
        {"templates/base.html": "{% if %}"},
        {"stories/one.yaml": story("Refused", head="solver: sat\nobjective: pairwise\n")},
        {"stories/one.yaml": BROKEN, "stories/films/two.yaml": ""},
    ],
)
def test_a_mistake_leaves_the_last_good_site(site, built_site, files):
    problems = build(write(site, files), jobs=1).problems
    assert sorted({problem.path for problem in problems}) == sorted(str(site / name) for name in files)
    assert len(set(problems)) == len(problems)
    assert contents(site / "site") == contents(built_site / "site")


def test_a_missing_stories_folder_is_not_an_empty_site(site, built_site):
    (site / "stories").rename(site / "Stories (old)")
    assert messages(build(site)) == ["stories: There is no such folder."]
    assert contents(site / "site") == contents(built_site / "site")


def test_a_broken_story_stays_in_the_gallery_without_a_cache(site):
    write(site, {"stories/one.yaml": BROKEN, "stories/films/two.yaml": story("Second")})
    result = build(site, cache=False, jobs=1)
    assert [page.name for page in result.pages] == ["index.html", "two.html"]
    gallery = (site / "site/index.html").read_text(encoding="utf-8")
    assert "stories/one.html" in gallery
    assert "Second" in gallery


def test_the_record_gives_away_no_extra(site):
    build(write(site, {"stories/one.yaml": story("One", head="extra: {murderer: butler}\n")}))
    assert not any(b"butler" in data for data in contents(site / "site").values() if data)


@posix_only
def test_the_pages_of_a_linked_folder_that_has_gone_stay(site, tmp_path):
    write(tmp_path, {"drive/deep/three.yaml": story("Three")})
    (site / "stories/more").symlink_to(tmp_path / "drive")
    assert build(site, jobs=1).problems == ()
    before = contents(site / "site")
    (tmp_path / "drive").rename(tmp_path / "unplugged")
    assert messages(build(site, jobs=1)) == ["more: This link leads nowhere."]
    assert contents(site / "site") == before
    assert run("check", site).returncode == 1

    build(write(site, {"stories/one.yaml": story("Reworded")}), cache=False, jobs=1)
    assert {"Reworded", "Three"} <= set(re.findall(r"\w+", (site / "site/index.html").read_text()))
    (site / "stories/more").unlink()
    assert build(site, jobs=1).problems == ()
    assert not (site / "site/stories/more").exists()


@posix_only
@pytest.mark.parametrize("name", ["templates", "templates/static", "templates/static/logo.svg", "languages"])
def test_any_source_that_leads_nowhere_is_an_error_and_changes_nothing(site, name):
    before = contents(site / "site")
    (site / name).parent.mkdir(parents=True, exist_ok=True)
    (site / name).symlink_to("gone")
    assert [(p.path, p.severity) for p in build(site).problems] == [(str(site / name), "error")]
    assert contents(site / "site") == before


def test_a_story_that_icloud_has_taken_off_the_disk_keeps_its_page(site):
    before = contents(site / "site")
    (site / "stories/films/two.yaml").rename(site / "stories/films/.two.yaml.icloud")
    assert messages(build(site)) == ["two.yaml: Cannot read this story: iCloud has not downloaded it."]
    assert contents(site / "site") == before
