"""Python imports this at start-up. In a worker it logs drawing and solving, and can hold up a search."""

import os
import sys
import time
from pathlib import Path


def spy(folder):
    from storysite.render import chart
    from storysite.solvers import dispatch

    def log(action, timeline):
        name = Path(timeline.story.path).stem
        if name != "rehearsal":
            with (folder / "log").open("a", encoding="utf-8") as file:
                file.write(f"{action}\t{name}\t{timeline.settings.solver}\t{os.getpid()}\n")

    def solve(timeline, progress=None, real=dispatch.solve):
        log("solve", timeline)
        while (folder / f"hold-{timeline.settings.solver}-{Path(timeline.story.path).stem}").exists():
            time.sleep(0.01)
        return real(timeline, progress)

    def draw(timeline, solution, real=chart.draw):
        log("draw", timeline)
        return real(timeline, solution)

    dispatch.solve, chart.draw = solve, draw


if "storysite.workers.child" in sys.orig_argv[-1]:
    spy(Path(os.environ["SPY_FOLDER"]))
