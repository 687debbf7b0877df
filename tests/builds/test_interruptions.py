import errno
import os
import shutil
import signal
import subprocess
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from storysite.publish.build import build
from storysite.publish.output import disk
from storysite.publish.output.record import RECORD
from storysite.publish.scheduler import tasks
from storysite.solvers import dispatch
from storysite.solvers.solution import Solution
from tests.builds.tools import COMMAND, contents, is_running, posix_only, run, story, until, write


@pytest.fixture(scope="module")
def later_sites(tmp_path_factory):
    """Two later jobs of the built site, with warm caches. Each changes, adds and drops a story."""
    first = {"stories/one.yaml": story("Changed", "[Ann, Eve]"), "stories/plays/three.yaml": story("Three")}
    second = {"stories/one.yaml": story("Changed again"), "stories/four.yaml": story("Four")}
    sites = [write(tmp_path_factory.mktemp("later"), files) for files in (first, second)]
    assert [build(site).problems for site in sites] == [(), ()]
    return sites


@contextmanager
def around_each_change(folder, hook):
    """Call `hook` before and after each step that can change something in the folder."""

    def wrap(real):
        def method(path, *arguments, **keywords):
            mode = keywords.get("mode", arguments[0] if arguments else "r")
            if not path.is_relative_to(folder) or (real.__name__ == "open" and "r" in mode):
                return real(path, *arguments, **keywords)
            hook(real.__name__)
            result = real(path, *arguments, **keywords)
            hook("done")
            return result

        return method

    with pytest.MonkeyPatch.context() as patch:
        for name in ("open", "replace", "unlink", "mkdir", "rmdir"):
            patch.setattr(Path, name, wrap(getattr(Path, name)))
        yield


def test_after_a_kill_at_any_point_the_next_build_is_complete(site, later_sites, tmp_path):
    dying, following = later_sites
    whole = [contents(version / "site") for version in (site, dying)]
    jobs = []

    def remember(_):
        if (state := contents(site / "site")) not in jobs:
            shutil.copytree(site / "site", tmp_path / str(len(jobs)))
            jobs.append(state)

    with around_each_change(site / "site", remember):
        build(dying, output=site / "site")
    assert len(jobs) > 30
    for number, state in enumerate(jobs):
        published = {path: data for path, data in state.items() if not path.startswith(".")}
        assert all(data in (whole[0].get(path), whole[1].get(path)) for path, data in published.items())
        with (tmp_path / str(number) / RECORD).open("a") as record:
            record.write('{"card": null, "files": {"half a li')
        assert build(following, output=tmp_path / str(number)).problems == ()
        assert contents(tmp_path / str(number)) == contents(following / "site")


def test_after_a_full_disk_at_any_point_the_next_build_is_complete(site, later_sites, tmp_path, monkeypatch):
    failing, following = later_sites
    for room in count():
        out = shutil.copytree(site / "site", tmp_path / str(room))
        steps = count()

        def fill(step, room=room, steps=steps):
            if step in ("open", "mkdir", "replace") and next(steps) >= room:
                raise OSError(errno.ENOSPC, "No space left on device")

        with around_each_change(out, fill):
            problems = build(failing if room % 2 else following, output=out).problems
        if not problems:
            break
        assert {problem.message for problem in problems} == {"Cannot write here: No space left on device."}
        assert build(following, output=out).problems == ()
        assert contents(out) == contents(following / "site")
    assert room > 20


@posix_only
def test_a_write_that_stops_halfway_leaves_the_old_page(site, built_site, later_sites):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (7000, 7000))

    changed = later_sites[0]
    assert (changed / "site/stories/one.html").stat().st_size > 7000
    result = run("build", changed, "-o", site / "site", preexec_fn=limit)
    assert (result.returncode, "Cannot write here" in result.stderr) == (1, True)
    assert (site / "site/stories/one.html").read_bytes() == (
        built_site / "site/stories/one.html"
    ).read_bytes()
    assert build(changed, output=site / "site").problems == ()
    assert contents(site / "site") == contents(changed / "site")


def test_a_file_that_a_reader_holds_is_replaced_when_it_lets_go(tmp_path, monkeypatch):
    def replace(scratch, path, real=Path.replace):
        if next(attempts) < 2:
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(scratch, path)

    attempts = count()
    monkeypatch.setattr(disk, "REPLACE_PAUSES", (0, 0))
    monkeypatch.setattr(Path, "replace", replace)
    disk.replace_file(tmp_path / disk.SCRATCH, tmp_path / "page", b"new")
    assert contents(tmp_path) == {"page": b"new"}


def test_a_search_cut_short_by_ctrl_c_is_no_result(monkeypatch):
    partial = Solution("exact", "block", (0,), ((0,),), ((),), 0, "interrupt")
    monkeypatch.setattr(dispatch, "solve", lambda *_: partial)
    with pytest.raises(KeyboardInterrupt):
        tasks._solve(None, None)


@contextmanager
def held_build(site, spy):
    """A build that is in the middle of solving a story, and the worker that is doing it."""
    spy.hold("slow")
    write(site, {"stories/slow.yaml": story("Slow", "[Eve, Ann]")})
    options = {"env": spy.environment, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen([*COMMAND, "build", site], **options) as process:
        try:
            yield process, int(until(lambda: spy.calls("solve", "slow"))[0].pid)
        finally:
            process.kill()


@posix_only
@pytest.mark.parametrize(
    ("stop", "status", "said"),
    [("SIGINT", 130, "Stopped. The next build will do the rest.\n"), ("SIGKILL", -9, "")],
)
def test_a_stopped_build_leaves_no_worker_and_no_lock(site, spy, stop, status, said):
    with held_build(site, spy) as (process, worker):
        os.killpg(process.pid, getattr(signal, stop))
        assert process.communicate(timeout=60)[1] == said
    assert process.returncode == status
    until(lambda: not is_running(worker))
    spy.release("slow")
    assert len(build(site).pages) == 4


@posix_only
def test_a_worker_that_dies_fails_only_its_story(site, spy):
    with held_build(site, spy) as (process, worker):
        os.kill(worker, signal.SIGKILL)
        errors = process.communicate(timeout=60)[1]
    assert process.returncode == 1
    assert errors.startswith(f"{site / 'stories/slow.yaml'}:1:1: error: This could not be built")
    assert "stories/one.html" in (site / "site/index.html").read_text(encoding="utf-8")


def test_a_second_build_waits_for_the_first(site, spy):
    waits = []
    with held_build(site, spy) as (process, _):
        result = build(site, on_wait=lambda: waits.append(spy.release("slow")))
        assert process.wait(60) == 0
    assert (len(waits), result.problems, len(result.pages)) == (1, (), 4)
