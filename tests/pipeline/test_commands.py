import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.solvers.stories import large_story
from tests.story.tools import run as invoke

ROOT = Path(__file__).parents[2]
TRIANGLE = "meetings: [[A, B], [B, C], [C, A]]\n"


def run(*arguments, cwd=None, **environment):
    command = [sys.executable, "-m", "storysite", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, cwd=cwd, env=os.environ | environment)


@pytest.fixture
def story(tmp_path):
    (tmp_path / "stories").mkdir()
    (path := tmp_path / "stories/triangle.yaml").write_text(TRIANGLE)
    return path


def test_solve_prints_the_crossings_and_the_verdict(story):
    assert invoke("solve", story, "--lifespans", "full").stdout.splitlines() == [
        "Block crossings:    1",
        "Pairwise crossings: 1",
        "Lower bound:        1 (block)",
        "Result:             proven optimal (solver: greedy)",
    ]


def test_solve_prints_json(story):
    story.write_text("lifespans: full\nstart_order: [A, B, C]\nmeetings: [[A, B], [B, C], [A, B]]")
    figures = {"block_crossings": 0, "pairwise_crossings": 0, "lower_bound": 0, "optimal": True}
    assert json.loads(invoke("solve", story, "--json", "--solver", "exact").stdout) == {
        **{"format": 1, "solver": "exact", "objective": "block", **figures},
        "start": ["A", "B", "C"],
        "columns": [{"crossings": [], "order": ["A", "B", "C"]}] * 3,
    }


def test_a_flag_beats_the_story_and_the_story_beats_the_site(story):
    def solver(*flags):
        return json.loads(invoke("solve", story, "--json", *flags).stdout)["solver"]

    (story.parents[1] / "storysite.yaml").write_text("solver: sat")
    assert solver() == "sat"
    story.write_text(TRIANGLE + "solver: fpt")
    assert (solver(), solver("--solver", "auto")) == ("fpt", "auto")


def test_out_of_time_is_a_warning_and_no_failure(story):
    story.write_text(json.dumps({"meetings": [m.cast for m in large_story().story.meetings]}))
    result = invoke("solve", story, "--json", "--solver", "exact", "--effort", 0, "--time-limit", 0.001)
    assert (result.exit_code, json.loads(result.stdout)["optimal"]) == (0, False)
    assert f"{story}:1:1: warning: The time limit of 0.001 s ran out." in result.stderr


@pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")
@pytest.mark.parametrize("objective", ["block", "pairwise"])
def test_ctrl_c_in_a_compiled_solver_gives_the_best_drawing_and_status_130(story, objective):
    story.write_text(json.dumps({"meetings": [m.cast for m in large_story().story.meetings]}))
    code = (
        "import signal; from storysite.cli import main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler); main()"
    )
    flags = ["--json", "--solver=exact", "--effort=0", "--time-limit=600", f"--objective={objective}"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen([sys.executable, "-c", code, "solve", story, *flags], **pipes) as process:
        try:
            assert process.stderr.readline().startswith("Searching: ")
            os.killpg(process.pid, signal.SIGINT)
            out, err = process.communicate(timeout=100)
        finally:
            process.kill()
    assert (process.returncode, json.loads(out)["optimal"]) == (130, False)
    assert "warning: The search was interrupted." in err


def test_ctrl_c_at_any_other_time_has_status_130_too(story, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("storysite.solvers.dispatch.solve", interrupted)
    assert invoke("solve", story).exit_code == 130


@pytest.mark.parametrize("command", [["solve"], ["render", "-o", "chart.svg"], ["check"]])
def test_bad_input_has_a_position_and_status_1(story, command):
    story.write_text(TRIANGLE + "effort: lots\n")
    result = invoke(*command, story)
    assert result.exit_code == 1
    assert result.stderr.startswith(f"{story}:2:9: error: ")


@pytest.mark.parametrize(
    "arguments",
    [["solve", "--effort", "7"], ["solve", "--time-limit", "nan"], ["render", "-o", "chart.gif"], ["draw"]],
)
def test_bad_usage_has_status_2(story, arguments):
    assert invoke(*arguments, story).exit_code == 2


def test_render_makes_the_folder_that_it_needs(story, tmp_path):
    assert invoke("render", story, "-o", tmp_path / "new/chart.svg").exit_code == 0
    assert 'data-character="A"' in (tmp_path / "new/chart.svg").read_text(encoding="utf-8")


def test_a_name_that_the_terminal_cannot_show_does_no_harm(tmp_path):
    assert b"\\u0417" in run("new", "Зоя", cwd=tmp_path, PYTHONIOENCODING="cp1252").stdout


def test_the_example_gallery_builds_cleanly_to_the_same_bytes_whatever_the_hash_seed(tmp_path):
    sites = []
    for seed in ("1", "2"):
        shutil.copytree(ROOT / "stories", tmp_path / seed / "stories")
        shutil.copy(ROOT / "storysite.yaml", tmp_path / seed)
        run("build", tmp_path / seed, "--strict", PYTHONHASHSEED=seed)
        site = tmp_path / seed / "site"
        sites.append(
            {path.relative_to(site): path.read_bytes() for path in site.rglob("*.*") if path.is_file()}
        )
    assert Path("stories/classics/dracula.svg") in sites[0]
    assert sites[0] == sites[1]
