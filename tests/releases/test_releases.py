"""What was written for a release still works.

Each folder here is named for a release's commit, passed these tests under that release, and is never edited:

site/          stories and a configuration that use every key
theme/         templates that extend every block
replacement/   templates that print every variable
built.zip      what the release built from site/ and replacement/, with its record
program.py     a program that uses every function, command, flag, JSON key, hook and route
"""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import storysite

CHECKSUMS = {"f848b9c": "be29f433251d76a4f7c71e5e37700f51a9fc465a066a0fa0e7ff065ed0e510fc"}
# Results that a release had wrong, as a file, its text then and the right text.
CORRECTED = {
    # The names in `start_order` were not above all others, which costs this story a crossing.
    "f848b9c": [
        ("stories/crossing.json", '"block_crossings": 0', '"block_crossings": 1'),
        ("stories/crossing.html", "block | 0 | 0 | 0 | True", "block | 1 | 1 | 1 | True"),
    ]
}


@pytest.fixture(params=CHECKSUMS)
def release(request):
    return Path(__file__).parent / request.param


@pytest.fixture
def site(release, tmp_path):
    return shutil.copytree(release / "site", tmp_path / "site")


def read(path):
    return path.read_text(encoding="utf-8")


def test_a_release_s_fixtures_are_unedited(release):
    files = (path for path in release.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(release).as_posix() for path in files):
        digest.update(name.encode() + (release / name).read_bytes())
    assert digest.hexdigest() == CHECKSUMS[release.name]


def test_its_program_runs(release, site):
    done = subprocess.run([sys.executable, release / "program.py"], cwd=site.parent, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    assert done.stdout.split() == b"functions errors hooks builds commands routes".split()


def test_its_theme_fills_every_block(release, site):
    shutil.copytree(release / "theme", site / "templates")
    assert storysite.build(site).problems == ()
    everywhere = {"head", "header", "introduction", "footer"}
    for page, own in {
        "index.html": {"title", "stories"},
        "stories/crossing.html": {"content", "chart", "meetings"},
    }.items():
        html = read(site / "site" / page)
        assert set(re.findall(r"block:(\w+)", html)) >= everywhere | own
        assert 'lang="en-GB"' in html and "static/custom.css" in html
    assert 'src="../static/ferry.svg"' in read(site / "site/stories/crossing.html")
    custom = read(release / "theme/static/custom.css")
    assert read(site / "site/static/custom.css") == custom
    styles = "".join(map(read, (site / "site/static").rglob("*.css")))
    assert all(f"var({name}" in styles for name in re.findall(r"--\w+", custom))


def test_its_site_builds_to_the_same_paths_variables_and_columns(release, site, tmp_path):
    shutil.copytree(release / "replacement", site / "templates")
    shutil.unpack_archive(release / "built.zip", then := tmp_path / "then")
    for name, wrong, right in CORRECTED[release.name]:
        (then / name).write_text(read(then / name).replace(wrong, right), encoding="utf-8")
    assert storysite.build(site, output=(now := tmp_path / "now")).problems == ()

    def meaning(path):
        if path.suffix == ".json":
            solution = json.loads(read(path))
            columns = [set(column["order"]) for column in solution["columns"]]
            return solution["solver"], solution[f"{solution['objective']}_crossings"], columns
        return read(path).split("</pre>")[0] if path.suffix in (".html", ".xml") else path.is_file()

    names = [path.relative_to(then) for path in then.rglob("*.*") if path.parent.name != "static"]
    assert len(names) > 40
    for name in names:
        assert meaning(now / name) == meaning(then / name), name


def test_its_record_says_which_files_a_build_may_change(release, site):
    shutil.unpack_archive(release / "built.zip", output := site / "site")
    (output / "CNAME").write_text("example.org")
    (site / "stories/settings.yaml").unlink()
    assert storysite.build(site).problems == ()
    assert read(output / "CNAME") == "example.org"
    assert not list(output.rglob("settings.*"))
    assert "<pre>" not in read(output / "index.html")
