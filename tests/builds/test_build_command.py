import os
import re
import subprocess
import sys
from contextlib import suppress

import storysite
from tests.builds.tools import BROKEN, COMMAND, posix_only, story, until, write
from tests.story.tools import run


def command(*arguments):
    return run("build", *arguments)


def test_one_broken_story_fails_the_build_but_not_the_others(site):
    write(site, {"stories/one.yaml": BROKEN, "stories/three.yaml": story("Three")})
    result = command(site, "--jobs", 1)
    assert result.exit_code == 1
    assert result.stderr.startswith(f"{site / 'stories/one.yaml'}:4:5: error:")
    summary = re.sub(r"[\d.]+ s\b", "T", result.stdout)
    assert summary == f"Built 1 story in T (1 unchanged, 1 failed). Open {site / 'site/index.html'}\n"


def test_only_strict_fails_on_a_warning(site):
    write(site, {"stories/one.yaml": story("One", "[Ann, Ann, Ben]")})
    lenient, strict = command(site), command(site, "--strict")
    assert (lenient.exit_code, strict.exit_code) == (0, 1)
    assert "warning" in lenient.stderr
    assert lenient.stderr == strict.stderr


def test_bad_usage_has_status_2(site):
    usages = [(site / "nowhere",), (site, "--jobs", 0), (site, "--poll")]
    assert [command(*usage).exit_code for usage in usages] == [2, 2, 2]


def test_an_output_that_is_a_file_is_an_error(site):
    result = command(site, "-o", write(site, {"out": "mine"}) / "out")
    assert (result.exit_code, (site / "out").read_text()) == (1, "mine")
    assert "Cannot write here" in result.stderr


def test_a_script_needs_no_main_guard(site):
    write(site, {"stories/one.yaml": story("Scripted")})
    script = "import storysite\nprint('once')\nprint(len(storysite.build('.').pages))"
    write(site, {"script.py": script})
    result = subprocess.run([sys.executable, "script.py"], cwd=site, capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("once\n3\n", "")


@posix_only
def test_stories_are_solved_side_by_side_under_a_progress_bar(site, spy):
    import pty

    for name, cast in (("a", "[Eve, Ann]"), ("b", "[Eve, Ben]")):
        write(site, {f"stories/{name}.yaml": story(name, cast)})
        spy.hold(name)
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, "build", site, "--jobs", "2"], env=spy.environment, stderr=terminal
    ) as build:
        os.close(terminal)
        try:
            until(lambda: len({call.pid for call in spy.calls("solve")}) == 2)
            shown = os.read(screen, 1000)
        finally:
            spy.release("a")
            spy.release("b")
        with suppress(OSError):
            while more := os.read(screen, 1000):
                shown += more
    os.close(screen)
    assert build.returncode == 0
    assert b"[############------------] 2/4" in shown
    assert shown.endswith(b"\r\x1b[K")


def test_mostly_idle_lines_get_a_note_that_is_no_problem(site):
    crowd = f"[{', '.join(f'Extra {letter * 3}' for letter in 'abcdefghijkl')}]"
    meetings = (crowd, *["[Ann, Ben]"] * 30, crowd)
    write(site, {"stories/idle.yaml": story("Idle", *meetings)})
    for _ in ("drawn", "from the cache"):
        built = run("build", site, "--strict")
        assert built.exit_code == 0
        assert built.stderr.startswith(f"{site / 'stories/idle.yaml'}: note: This chart is mostly idle lines")
        assert "'offstage: 25'" in built.stderr
    assert storysite.build(site).problems == ()
    assert (
        run(
            "build", write(site, {"stories/idle.yaml": story("Idle", *meetings, head="offstage: 25\n")})
        ).stderr
        == ""
    )
