import os
import re
from html import unescape
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

import pytest

from storysite.publish.build import build
from storysite.publish.sources.stories import misnamed_files, story_paths
from tests.builds.tools import contents, messages, posix_only, run, story, write


def test_any_name_gives_links_that_work(tmp_path):
    names = ["a b", "#1", "100% & more", "%20", "Война/и мир", "物語", "v1.2", "it's", "index"]
    result = build(write(tmp_path, {f"stories/{name}.yaml": story("Title") for name in names}))
    assert (result.problems, len(result.pages)) == ((), len(names) + 1)
    reached = set()
    for page in result.pages:
        for link in re.findall(r'(?:href|src)="([^"#][^"]*)"', page.read_text(encoding="utf-8")):
            target = urlsplit(urljoin(page.as_uri(), unescape(link))).path
            assert os.path.isfile(url2pathname(target)), link  # noqa: PTH113
            reached.add(unquote(target).rpartition("/site/")[2])
    assert reached >= {f"stories/{name}.{suffix}" for name in names for suffix in ("html", "svg")}


@pytest.mark.parametrize("rival", ["one.yml", "One.yml", "FILMS/two.yml"])
def test_two_stories_for_one_page_are_an_error_and_the_page_stays(site, built_site, rival):
    (problem,) = build(write(site, {f"stories/{rival}": story("Rival")})).problems
    assert "would have the same page" in problem.message
    assert os.path.basename(rival) in str(problem)  # noqa: PTH119
    assert contents(site / "site") == contents(built_site / "site")


def test_composed_and_decomposed_accents_are_one_name(site):
    write(site, {"stories/caf\u00e9.yaml": story("One"), "stories/cafe\u0301.yml": story("Other")})
    assert "would have the same page" in build(site).problems[0].message


def test_litter_is_no_story(tmp_path):
    litter = [
        ".a.yaml.swp",
        "a.yaml~",
        "#a.yaml#",
        "._a.yaml",
        "a.yaml.bak",
        "~$a.yaml",
        ".trash/a.yaml",
        "4913",
    ]
    write(tmp_path, dict.fromkeys([*litter, "a.yaml", "b/C.YML"], ""))
    assert story_paths(tmp_path) == [tmp_path / "a.yaml", tmp_path / "b/C.YML"]


@pytest.mark.parametrize("name", ["stories/new.yaml.txt", "stories/films/new.YML.rtf", "storysite.yaml.txt"])
def test_a_file_with_an_ending_too_many_gets_a_warning(site, name):
    write(site, {name: story("New"), "stories/notes.txt": "", "stories/one.yaml.bak": ""})
    (problem,) = build(site).problems
    assert (problem.path, problem.severity) == (str(site / name), "warning")
    checked = run("check", site)
    assert checked.returncode == 0 and str(problem) in checked.stdout + checked.stderr


@posix_only
def test_links_are_followed_but_not_in_circles(site, tmp_path):
    write(tmp_path, {"shared/three.yaml": story("Three")})
    (site / "stories/shared").symlink_to(tmp_path / "shared")
    (site / "stories/films/up").symlink_to("..")
    (site / "stories/.#one.yaml").symlink_to("author@laptop.1234")
    (site / "stories/lost.yaml").symlink_to("lost.yaml")
    os.mkfifo(site / "stories/pipe.yaml")
    result = build(site)
    assert [page.name for page in result.pages] == ["index.html", "two.html", "one.html", "three.html"]
    reason = "Cannot read this story: it is not a file, or is a link to nothing."
    assert messages(result) == [f"lost.yaml: {reason}", f"pipe.yaml: {reason}"]


@pytest.mark.skipif(not os.path.exists("/proc"), reason="only Linux allows such a name")  # noqa: PTH110
def test_a_name_that_is_not_unicode_is_an_error(site):
    write(site, {os.fsdecode(b"stories/caf\xe9.yaml"): story("Latin")})
    assert messages(build(site)) == ["caf\ufffd.yaml: This file's name is not valid Unicode."]


@pytest.mark.parametrize(
    ("name", "is_copy"),
    [
        ("a (conflicted copy 2026-01-02).yaml", True),
        ("a (Ann's conflicted copy 2026-01-02) (1).yaml", True),
        ("a (In Konflikt stehende Kopie von Ann 2026-01-02).yaml", True),
        ("a.sync-conflict-20260102-101010-ABCDEFG.yaml", True),
        ("a_conflict-20260102-101010.yaml", True),
        ("a [Conflict].yaml", True),
        ("a-DESKTOP-4F7K2LM.yaml", True),
        ("a (conflict).yaml", False),
        ("a 2.yaml", False),
        ("b (conflicted copy 2026-01-02).yaml", False),
    ],
)
def test_a_sync_services_copy_gets_a_warning_that_names_the_original(tmp_path, name, is_copy):
    found = misnamed_files(write(tmp_path, {"a.yaml": "", name: ""}))
    told = [(problem.path, problem.severity, "copy of a.yaml " in problem.message) for problem in found]
    assert told == [(str(tmp_path / name), "warning", True)] * is_copy
