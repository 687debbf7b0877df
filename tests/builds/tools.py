"""Small sites, and ways to see what a build does with them."""

import os
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

import pytest

import storysite

COMMAND = (sys.executable, "-m", "storysite")
CHECKOUT = Path(storysite.__file__).parents[1]
BROKEN = "title: Broken\nmeetings:\n  - with: [Ann, Ben]\n    titel: Oops\n"
Call = namedtuple("Call", "action story solver pid")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, signals or limits")


def story(title, *more_meetings, head=""):
    meetings = ("[Ann, Ben]", "[Cy, Di]", "[Ann, Cy]", "[Ben, Di]", "[Ann, Di]", *more_meetings)
    return f"title: {title}\n{head}meetings:\n" + "".join(f"  - {meeting}\n" for meeting in meetings)


def write(folder, files):
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder


def contents(folder):
    """Everything in a folder, empty folders too."""
    paths = sorted(folder.rglob("*"))
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in paths}


def messages(result):
    return [f"{Path(problem.path).name}: {problem.message}" for problem in result.problems]


def until(condition, seconds=60):
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "waited in vain"
        time.sleep(0.01)
    return value


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def run(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options
    )


class Spy:
    """Sees into the workers of any command that is given `environment`."""

    def __init__(self, folder):
        self.folder = write(folder, {"log": ""})
        self.path = str(Path(__file__).parent / "spy")
        search_path = os.pathsep.join((self.path, str(CHECKOUT)))
        self.environment = {**os.environ, "SPY_FOLDER": str(folder), "PYTHONPATH": search_path}

    def calls(self, action, story=None):
        lines = (self.folder / "log").read_text(encoding="utf-8").splitlines()
        calls = (Call(*line.split("\t")) for line in lines)
        return [call for call in calls if call.action == action and story in (None, call.story)]

    def stories(self, action):
        return sorted(call.story for call in self.calls(action))

    def forget(self):
        write(self.folder, {"log": ""})

    def hold(self, story, solver="greedy"):
        """Make solving this story last until `release`."""
        (self.folder / f"hold-{solver}-{story}").touch()

    def release(self, story, solver="greedy"):
        (self.folder / f"hold-{solver}-{story}").unlink()
