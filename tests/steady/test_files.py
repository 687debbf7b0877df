"""The arrangement file, as the commands read and write it."""

import json
import shutil

import pytest

import storysite
from storysite.publish.arrangements.format import Unusable, read_text, write_text
from storysite.publish.build import build
from tests.builds.tools import contents, messages, until, write
from tests.pipeline.test_commands import invoke
from tests.pipeline.test_project import block
from tests.preview.running import Running, Tab, serve
from tests.steady.tools import Saved, meetings, text

STORY = meetings(24)
FILE = "arrangements/tale.json"
CONFLICT = b'{\n<<<<<<< HEAD\n"format": 1\n=======\n>>>>>>> theirs\n}\n'


@pytest.fixture(scope="module")
def poor():
    """An arrangement that no fresh solve would give."""
    return Saved(STORY, effort=0)


@pytest.fixture
def site(tmp_path, poor):
    return write(tmp_path / "demo", {"stories/tale.yaml": text(STORY), FILE: poor.file})


def crossings(text):
    return json.loads(text)["block_crossings"]


def test_every_command_reads_it_and_none_of_these_writes(site, poor, tmp_path):
    path = site / "stories/tale.yaml"
    write(site, {"stories/tale.yaml": text([*STORY, STORY[-1]])})
    assert Saved(STORY).solution.cost < poor.solution.cost
    solved = invoke("solve", path, "--json").stdout
    invoke("render", path, "-o", tmp_path / "tale.svg")
    assert build(site).problems == ()
    assert (site / "site/stories/tale.json").read_text() == solved
    assert storysite.solve(storysite.load(path)).block_crossings == crossings(solved)
    assert storysite.draw(storysite.load(path)).svg == (tmp_path / "tale.svg").read_text(encoding="utf-8")
    assert crossings(solved) != storysite.solve(storysite.load(path), steady=False).block_crossings
    assert contents(site / "arrangements") == {"tale.json": poor.file}


def test_a_changed_arrangement_is_not_answered_from_the_cache(site, poor):
    build(site)
    assert crossings((site / "site/stories/tale.json").read_text()) == poor.solution.cost
    (site / FILE).unlink()
    build(site)
    assert crossings((site / "site/stories/tale.json").read_text()) == Saved(STORY).solution.cost
    assert not (site / FILE).exists()


def test_a_story_that_was_renamed_meanwhile_finds_its_file_and_no_other_story_does(site, poor):
    (site / "stories/tale.yaml").unlink()
    other = meetings(24, seed=5)
    write(site, {"stories/old/yarn.yaml": text(STORY), "stories/other.yaml": text(other)})
    assert crossings(invoke("solve", site / "stories/old/yarn.yaml", "--json").stdout) == poor.solution.cost
    assert (
        storysite.draw(storysite.load(site / "stories/other.yaml")).svg
        == storysite.draw(storysite.loads(text(other, title="Other"))).svg
    )


@pytest.mark.parametrize(
    ("data", "reason"),
    [(CONFLICT, "has a merge conflict"), (b"", "is damaged"), (b'{"format": 2}', "was written by a later")],
)
def test_an_unusable_file_costs_a_warning_and_a_fresh_solve(site, data, reason):
    write(site, {FILE: data})
    for _ in ("drawn", "from the cache"):
        (problem,) = build(site).problems
        assert (problem.path, problem.severity, reason in problem.message) == (
            str(site / FILE),
            "warning",
            True,
        )
    solved = invoke("solve", site / "stories/tale.yaml", "--json")
    assert (crossings(solved.stdout), reason in solved.stderr) == (Saved(STORY).solution.cost, True)
    assert reason in invoke("check", site).stderr
    assert (site / FILE).read_bytes() == data
    assert messages(build(site, settings={"steady": False})) == []


def test_whatever_is_done_to_a_line_of_the_file_it_is_refused_or_usable(poor):
    class Edited:
        file = b""

    lines = poor.file.splitlines()
    assert write_text(read_text(poor.file)) == poor.file
    assert read_text(b"\xef\xbb\xbf" + b"\r\n".join(lines)) == read_text(poor.file)
    outcomes = set()
    for at in range(0, len(lines), 2):
        wrong = (b"", lines[at] * 2, lines[at].replace(b'"A"', b"1"), lines[at].replace(b'"B"', b'"C"'))
        for line in set(wrong) - {lines[at]}:
            Edited.file = b"\n".join([*lines[:at], line, *lines[at + 1 :]])
            try:
                read_text(Edited.file)
            except Unusable:
                outcomes.add("refused")
            else:
                outcomes.add(Saved(STORY, Edited, effort=0).solution.solver)
    assert outcomes == {"refused", "greedy"}


def test_a_build_without_the_cache_gives_the_chart_that_the_preview_showed(tmp_path, spy):
    site = tmp_path / "new"
    assert invoke("new", site).exit_code == 0
    (site / "stories/first-story.yaml").unlink()

    def plain(story, **keys):
        return json.dumps({**keys, "meetings": story})

    with serve(write(site, {"stories/tale.yaml": plain(STORY[:12], effort=0)}), spy) as preview:
        preview.said("Built 1 story")
        for story in (STORY[:16], STORY[:5] + STORY[6:16], [["Z", "A"], *STORY]):
            assert preview.save("stories/tale.yaml", plain(story)) == ["Updated tale"]
        # Its own writing sets off nothing, and a new wording needs no solving.
        assert preview.save("stories/tale.yaml", plain(story, title="Last")) == ["Updated tale"]
        assert (len(spy.calls("solve")), len(spy.calls("draw"))) == (4, 5)

        before = (site / FILE).read_bytes()
        (site / "stories/book").mkdir()
        preview.after(lambda: (site / "stories/tale.yaml").rename(site / "stories/book/one.yaml"), "Removed")
        assert contents(site / "arrangements") == {"book": False, "book/one.json": before}
        shown = [preview.get(f"stories/book/one.{kind}").text for kind in ("svg", "json")]
    elsewhere = shutil.copytree(site, tmp_path / "elsewhere")
    assert build(elsewhere, cache=False).problems == ()
    assert [
        (elsewhere / f"site/stories/book/one.{kind}").read_bytes().decode() for kind in ("svg", "json")
    ] == shown


def test_an_exact_search_is_kept_and_runs_on_through_a_new_wording(site, spy):
    story = meetings(24, "ABCDEF", seed=3)
    write(site, {"stories/tale.yaml": text(story, solver="exact"), FILE: Saved(story, effort=0).file})
    spy.hold("tale", "exact")
    with Running(site, spy, "build", "--watch") as watch:
        until(lambda: spy.calls("solve")[1:])
        watch.save("stories/tale.yaml", text(story, solver="exact", title="Reworded"))
        watch.after(lambda: spy.release("tale", "exact"), "Finished the search")
        watch.save("stories/tale.yaml", text(story, solver="exact", title="Again"))
    assert [call.solver for call in spy.calls("solve")] == ["greedy", "exact"]
    assert build(site, output=site.parent / "clean", cache=False).problems == ()
    assert contents(site.parent / "clean") == contents(site / "site")
    assert json.loads((site / "site/stories/tale.json").read_text())["optimal"]


def test_the_preview_replaces_a_conflicted_file_only_at_a_save_and_follows_a_checkout(site, spy, poor):
    with serve(write(site, {FILE: CONFLICT}), spy) as preview:
        preview.said("merge conflict")
        preview.said("Built 1 story")
        assert (site / FILE).read_bytes() == CONFLICT
        assert preview.save("stories/tale.yaml", text(STORY, title="Saved")) == ["Updated tale"]
        assert (site / FILE).read_bytes() == Saved(STORY).file
        preview.save(FILE, poor.file)
        assert crossings(preview.get("stories/tale.json").text) == poor.solution.cost


def test_a_folder_that_cannot_be_written_costs_a_warning_and_the_chart_still_holds(tmp_path, spy, poor):
    site = write(tmp_path / "demo", {"stories/tale.yaml": text(STORY, effort=0), "arrangements": "a file"})
    with serve(site, spy) as preview:
        preview.said("Built 1 story")
        said = preview.save("stories/tale.yaml", text(STORY))
        assert "tale.json:1:1: warning: Cannot write this" in said[0]
        assert crossings(preview.get("stories/tale.json").text) == poor.solution.cost


def test_only_a_page_of_the_preview_itself_can_rearrange(site, spy, poor):
    page, fresh = "stories/tale.html", Saved(STORY).solution.cost
    with serve(site, spy) as preview, Tab(preview, page) as tab:
        offer = tab.told(lambda state: state["offer"])["offer"]
        assert offer == {"shown": poor.solution.cost, "fresh": fresh, "objective": "block"}
        with Tab(preview, page, headers={}) as program:
            state = program.told()
            assert (state["offer"], str(site) in json.dumps(state)) == (None, False)
            program.send("rearrange")
            preview.save("stories/tale.yaml", text(STORY, title="Not yet"))
        assert (site / FILE).read_bytes() == poor.file
        preview.after(lambda: tab.send("rearrange"), "Updated tale")
        assert crossings(preview.get("stories/tale.json").text) == fresh
    assert crossings(invoke("solve", site / "stories/tale.yaml", "--json").stdout) == fresh
    assert read_text((site / FILE).read_bytes()).colors == read_text(poor.file).colors


def test_the_manuals_example_is_an_arrangement():
    saved = read_text(block("docs/steady.md", "json").encode())
    assert [" ".join(column.order) for column in saved.arrangement.columns] == [
        "Ann Ben",
        "Ann Ben Cy",
        "Ann Cy Ben",
        "Cy Ben",
    ]
