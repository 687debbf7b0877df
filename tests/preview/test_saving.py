"""The ways in which editors and people change files."""

import os
import queue
import shutil
import sys
import threading
import time
from contextlib import closing
from types import SimpleNamespace

import pytest

from storysite.preview import watcher
from storysite.publish import cache
from storysite.publish.build import build
from storysite.publish.sources.inputs import read_inputs
from storysite.publish.sources.stories import StoryFile, follow_moves
from tests.builds.tools import BROKEN, posix_only, story, until, write
from tests.preview.running import Running, serve


def test_saving_by_rename(preview):
    def save():
        write(preview.site, {"stories/.one.yaml.tmp1234": story("By rename")})
        (preview.site / "stories/.one.yaml.tmp1234").replace(preview.site / "stories/one.yaml")

    assert preview.after(save, "Updated") == ["Updated one"]
    assert "By rename" in preview.get("stories/one.html").text


def test_new_renamed_and_deleted_stories_and_folders(preview):
    stories = preview.site / "stories"

    def pages():
        names = ("a/b/new", "a/b/renamed", "c/b/renamed")
        served = [name for name in names if preview.get(f"stories/{name}.html").status == 200]
        assert served == [name for name in names if f"stories/{name}.html" in preview.get("").text]
        return served

    preview.save("stories/a/b/new.yaml", story("New"))
    assert pages() == ["a/b/new"]
    preview.after(lambda: (stories / "a/b/new.yaml").rename(stories / "a/b/renamed.yml"), "Removed")
    assert pages() == ["a/b/renamed"]
    preview.after(lambda: (stories / "a").rename(stories / "c"), "Removed")
    assert preview.save("stories/c/b/renamed.yml", story("Still watched")) == ["Updated c/b/renamed"]
    assert pages() == ["c/b/renamed"]
    preview.after(lambda: shutil.rmtree(stories / "c"), "Removed")
    assert pages() == []


def test_the_stories_folder_can_be_replaced_whole(preview):
    lines = preview.after(lambda: shutil.rmtree(preview.site / "stories"), "1 error")
    assert any(line.startswith("stories:1:1: error: There is no such folder.") for line in lines)
    preview.save("stories/one.yaml", story("Back"))
    assert preview.save("stories/one.yaml", story("And watched")) == ["Updated one"]


def test_templates_and_configuration_made_later_are_watched(preview):
    preview.save("templates/static/custom.css", "p { color: red }")
    preview.spy.forget()
    assert preview.save("templates/static/custom.css", "p { color: teal }") == ["Updated the site"]
    assert "teal" in preview.get("static/custom.css").text
    assert preview.spy.calls("draw") == []
    preview.save("storysite.yaml", "title: A new name")
    assert "A new name" in preview.get("").text
    assert preview.spy.calls("solve") == []


@posix_only
def test_a_linked_story_is_watched_where_it_really_is(preview, tmp_path):
    write(tmp_path, {"draft.txt": story("Linked")})
    preview.after(
        lambda: (preview.site / "stories/linked.yaml").symlink_to(tmp_path / "draft.txt"), "Updated"
    )
    preview.after(lambda: write(tmp_path, {"draft.txt": story("Far away")}), "Updated linked")
    assert "Far away" in preview.get("stories/linked.html").text


@posix_only
@pytest.mark.parametrize(("link", "rest"), [("draft.txt", ""), ("", "draft.txt")], ids=["file", "folder"])
def test_a_link_to_a_link_is_followed_when_the_second_changes(preview, tmp_path, link, rest):
    write(tmp_path, {"old/draft.txt": story("Old"), "new/draft.txt": story("Newer"), "links/notes": ""})
    second, first = tmp_path / "links/current", preview.site / f"stories/chain{len(link)}.yaml"
    second.symlink_to(tmp_path / "old" / link)
    preview.after(lambda: first.symlink_to(second / rest), "Updated")
    second.with_name("next").symlink_to(tmp_path / "new" / link)
    time.sleep(watcher.LOOK_AROUND / 2)  # until the new link is watched
    preview.after(lambda: second.with_name("next").replace(second), "Updated chain")
    assert "Newer" in preview.get(f"stories/{first.stem}.html").text


def test_polling_needs_no_events(site, spy, tmp_path):
    # A write through a hard link sends no event to the folder of the other name. Size and time stay, too.
    os.link(site / "stories/one.yaml", tmp_path / "twin")
    before = (tmp_path / "twin").stat()

    def save():
        write(tmp_path, {"twin": story("Uno")})
        os.utime(tmp_path / "twin", ns=(before.st_atime_ns, before.st_mtime_ns))

    with serve(site, spy, "--poll") as preview:
        preview.said("2 unchanged")
        assert preview.after(save, "Updated") == ["Updated one"]
        assert "Uno" in preview.get("stories/one.html").text


def test_build_watch_keeps_the_output_folder_in_step(site, spy):
    page = site / "site/stories/one.html"
    with Running(site, spy, "build", "--watch", "--no-cache") as watching:
        watching.said("Built 2 stories")
        spy.forget()
        assert watching.save("stories/one.yaml", story("Reworded")) == ["Updated one"]
        watching.save("stories/one.yaml", BROKEN, "1 error")
        assert "Reworded" in page.read_text(encoding="utf-8")
        shutil.rmtree(site / "site")
        watching.save("stories/one.yaml", story("Mended"), "No errors now")
        assert (site / "site/stories/films/two.html").exists()
        assert (site / "site/static/base.css").exists()
        assert "Mended" in page.read_text(encoding="utf-8")
        assert ".storysite" not in page.read_text(encoding="utf-8")
        assert spy.calls("solve") == []


@pytest.fixture
def watched(site, monkeypatch):
    """A watcher alone. Its waits are long, so that no pause of a busy machine splits a save in two."""
    monkeypatch.setattr(watcher, "ABSENCE", 60)
    seen = SimpleNamespace(reads=0, saves=queue.SimpleQueue(), notices=[])

    def read():
        inputs = read_inputs(site, {})
        seen.reads += 1
        return inputs

    def next_text():
        return next(
            source.data.decode() for source in seen.saves.get(timeout=60).sources if source.stem == "one"
        )

    seen.next_text = next_text
    with closing(
        watcher.Watcher(site, read, seen.saves.put, seen.notices.append, poll=False)
    ) as seen.watcher:
        next_text()
        yield seen


def test_saving_by_backup_and_rewrite_never_looks_like_a_deletion(site, watched):
    path = site / "stories/one.yaml"
    for step in (lambda: path.rename(path.with_name("one.yaml~")), path.touch):
        reads = watched.reads
        step()
        until(lambda reads=reads: watched.reads > reads)
    path.write_text("rewritten")
    assert watched.next_text() == "rewritten"


@pytest.mark.skipif(sys.platform != "linux", reason="no other system says when a file is closed")
def test_a_file_that_is_still_open_is_waited_for_and_a_closed_one_is_not(site, watched, monkeypatch):
    monkeypatch.setattr(watcher, "QUIET", 3600)
    monkeypatch.setattr(watcher, "BURST", 0)
    monkeypatch.setattr(watcher, "LONGEST_BURST", 3600)
    with (site / "stories/one.yaml").open("wb", buffering=0) as file:
        file.write(b"half")
        threading.Event().wait(0.1)
        file.write(b" and the rest")
    assert watched.next_text() == "half and the rest"


def test_a_new_file_is_not_built_before_its_text_is_there(site, watched):
    reads = watched.reads
    (site / "stories/new.yaml").touch()
    until(lambda: watched.reads > reads)
    write(site, {"stories/new.yaml": "text"})
    assert b"text" in [source.data for source in watched.saves.get(timeout=60).sources]


@pytest.mark.parametrize(
    ("earlier", "gone", "come", "moves"),
    [
        ({}, {"a": b"1", "b": b"2"}, {"c": b"1", "d": b"3"}, {"a": "c"}),
        ({}, {"a": b"1"}, {"b": b"1", "c": b"1"}, {}),
        ({"a": "b"}, {"b": b"1"}, {"c": b"1"}, {"a": "c", "b": "c"}),
        ({"a": "b"}, {"b": b"1"}, {"a": b"1"}, {"b": "a"}),
        ({"a": "b"}, {"b": b"1"}, {}, {}),
        ({"a": "b"}, {}, {"a": b"2"}, {}),
    ],
)
def test_a_move_is_known_by_the_text(earlier, gone, come, moves):
    def sources(texts):
        return {page: StoryFile(page, page, text) for page, text in texts.items()}

    assert follow_moves(earlier, sources(gone), sources(come)) == moves


def test_a_burst_of_saves_is_one_build(site, watched, monkeypatch):
    for name in ("BURST", "LONGEST_BURST"):
        monkeypatch.setattr(watcher, name, 1.5)
    write(site, {"stories/one.yaml": "first"})
    assert watched.next_text() == "first"
    for number in range(20):
        write(site, {"stories/one.yaml": f"save {number}"})
        threading.Event().wait(0.02)  # longer than the quiet that ends a single save
    assert watched.next_text() == "save 19"


@posix_only
def test_litter_reading_and_output_stir_nothing(site, monkeypatch):
    from storysite.preview.events import Events

    heard = []
    events = Events(site, lambda: heard.append(current))
    real_dispatch = events.dispatch

    def dispatch(event):
        nonlocal current
        current = os.path.basename(event.src_path)  # noqa: PTH119
        real_dispatch(event)

    current = None
    monkeypatch.setattr(events, "dispatch", dispatch)
    with closing(events):
        events.follow()
        write(
            site / "stories", dict.fromkeys([".one.yaml.swp", "one.yaml~", "#one.yaml#", ".git/index"], "x")
        )
        (site / "stories/.#one.yaml").symlink_to("author@laptop.1234")
        shutil.rmtree(site / "site")
        assert build(site).problems == ()
        write(site, {"notes.txt": "x"})
        write(site, {"stories/last.yaml": "x", "storysite.yaml": "x"})
        until(lambda: {"last.yaml", "storysite.yaml"} <= set(heard))
    assert set(heard) == {"last.yaml", "storysite.yaml"}


def test_an_arrangement_stirs_nothing_at_once_and_is_not_missed(site):
    from storysite.preview.events import Events

    heard = []
    write(site, {"arrangements/one.json": "old"})
    with closing(Events(site, lambda: heard.append(True))) as events:
        events.follow()
        assert not events.follow()
        write(site, {"arrangements/one.json": "new"})
        until(events.follow)
        assert heard == []


def test_a_change_of_attributes_builds_nothing(preview):
    def fiddle():
        (preview.site / "stories/one.yaml").touch()
        (preview.site / "stories/one.yaml").chmod(0o600)
        write(preview.site, {"stories/witness.yaml": story("Witness")})

    assert preview.after(fiddle, "Updated") == ["Updated witness"]


def test_when_the_system_will_not_watch_it_polls(site, watched, monkeypatch):
    def refuse(_):
        raise OSError(28, "inotify watch limit reached")

    monkeypatch.setattr(watcher.Events, "follow", refuse)
    write(site, {"stories/one.yaml": "first"})
    assert "inotify watch limit reached" in until(lambda: watched.notices)[0]
    write(site, {"stories/one.yaml": "polled"})
    until(lambda: watched.next_text() == "polled")


def test_views_are_drawn_when_asked_for_or_beside_the_page_and_as_a_build_draws_them(site, spy):
    path, meetings = "views/saga.whole.js", ["[Ann, Ben]", "[Cy, Di]"] * 40
    write(site, {"stories/saga.yaml": story("Saga", *meetings, head="steady: true\n")})
    with serve(site, spy) as preview:
        preview.said("Built")
        assert cache.Cache(site / cache.CACHE).last_bundle("stories/saga.html").deferred[0] == path
        assert "Eve" not in preview.get(path).text
        spy.forget()
        preview.save("stories/saga.yaml", story("Saga", *meetings, "[Eve, Ann]", head="steady: true\n"))
        until(lambda: len(spy.calls("draw")) == 2)  # before anybody asks
        first = preview.get(path).text
        assert (len(spy.calls("draw")), "Eve" in first) == (2, True)
    with serve(site, spy) as preview:  # from the cache, with the story broken since
        preview.said("Built")
        preview.save(
            "stories/saga.yaml", (text := (site / "stories/saga.yaml").read_text()) + "  - [", "error"
        )
        assert preview.get(path).text == first
    assert build(write(site, {"stories/saga.yaml": text}), jobs=1).problems == ()
    assert (site / "site" / path).read_text() == first
