"""Python imports this at start-up. In a worker it logs drawing and solving, and can hold up a search."""

import os
import sys
import time
from pathlib import Path


def spy(folder):
    from storysite.render import chart
    from storysite.solvers.steady import solver

    def log(action, timeline):
        name = Path(timeline.story.path).stem
        if name != "rehearsal":
            with (folder / "log").open("a", encoding="utf-8") as file:
                file.write(f"{action}\t{name}\t{timeline.settings.solver}\t{os.getpid()}\n")

    def solve(timeline, *rest, real=solver.solve_from):
        log("solve", timeline)
        while (folder / f"hold-{timeline.settings.solver}-{Path(timeline.story.path).stem}").exists():
            time.sleep(0.01)
        return real(timeline, *rest)

    def draw(timeline, *rest, real=chart.draw, **options):
        log("draw", timeline)
        return real(timeline, *rest, **options)

    solver.solve_from, chart.draw = solve, draw


if "storysite.workers.child" in sys.orig_argv[-1]:
    spy(Path(os.environ["SPY_FOLDER"]))
