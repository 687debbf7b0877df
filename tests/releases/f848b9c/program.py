"""All that the release's manual promises a program. Run it in a folder that has a copy of `site/`."""

import json
import re
import subprocess
import sys
import time
import warnings
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener
from xml.etree import ElementTree

import storysite
from storysite import StoryError, build, draw, load, loads, solve

COMMAND = [sys.executable, "-m", "storysite"]
TRIANGLE = json.dumps({"meetings": [["A", "B"], ["B", "C"], ["C", "A"]]})
SETTINGS = "--solver exact --objective pairwise --effort 1 --time-limit 20 --lifespans full --min-meetings 1"


def run(line, status=0):
    done = subprocess.run([*COMMAND, *line.split()], capture_output=True, encoding="utf-8")
    assert done.returncode == status, (line, done.stderr)
    return done


def raised(kind, call):
    try:
        call()
    except kind as error:
        return error
    raise AssertionError(f"no {kind}")


def functions():
    assert {"StoryError", "build", "draw", "load", "loads", "solve"} <= set(storysite.__all__)
    story = load(path=Path("site/stories/crossing.yaml"))
    assert (story.title, story.warnings) == ("The Crossing", ())
    triangle = loads(text=TRIANGLE)
    for solver in ("greedy", "exact", "auto", "fpt", "deepening", "sat", "approx"):
        found = solve(triangle, solver=solver, lifespans="full", effort=3, time_limit=20, min_meetings=1)
        assert (found.block_crossings, found.lower_bound, found.optimal) == (1, 1, True), solver
    found = solve(story=triangle, objective="pairwise", lifespans="full")
    assert found.pairwise_crossings == 1
    reworded = loads(TRIANGLE.replace("A", "Ann"))
    assert 'data-character="Ann"' in draw(story=reworded, solution=found).svg
    chart = draw(story)
    assert chart._repr_svg_() == chart.svg
    for name, start in (("a.svg", b"<"), ("a.png", b"\x89PNG"), ("a.pdf", b"%PDF")):
        with warnings.catch_warnings(action="ignore"):  # a machine may have no font
            chart.save(path=name)
        assert Path(name).read_bytes().startswith(start)


def errors():
    (problem,) = raised(StoryError, lambda: loads("meetings: [[A, B]]\ntitel: x")).problems
    assert (problem.line, problem.column, problem.severity) == (2, 1, "error")
    assert problem.path and "titel" in problem.message
    (warning,) = loads("meetings: [[Hermione, Ron], [Hermione, Ron], [Hermoine, Ron]]").warnings
    assert warning.severity == "warning"
    raised(TypeError, lambda: solve(loads(TRIANGLE), speed=1))
    raised(ValueError, lambda: solve(loads(TRIANGLE), solver="best"))


def hooks():
    root = ElementTree.fromstring(draw(load("site/stories/crossing.yaml")).svg)

    def values(attribute, tag=""):
        return {each.get(attribute) for each in root.iter() if each.tag.endswith(tag)} - {None}

    cast = {"Alice", "Robert", "Carol", "Sammy Davis, Jr."}
    assert "storyline" in root.get("class").split() and not values("id")
    assert values("data-character", "path") == values("data-character", "text") == values("data-of") == cast
    assert values("data-meeting") == set("123456")
    assert values("data-title-of") == {"1"}
    assert "--storyline-paper" in "".join(root.itertext())


def builds():
    result = build(directory="site", output="out", effort=0)
    assert not result.problems
    assert {Path(page).name for page in result.pages} >= {"index.html", "crossing.html", "dates.html"}
    run(f"build site -o flags --jobs 1 --strict --force --no-cache {SETTINGS}")
    run("build site")
    for folder in ("out", "flags", "site/site"):
        assert Path(folder, "index.html").is_file() and Path(folder, "sitemap.xml").is_file()
        for ending in ("html", "svg", "json"):
            assert Path(folder, f"stories/timed/dates.{ending}").is_file()


def commands():
    Path("triangle.yaml").write_text(TRIANGLE)
    found = json.loads(run(f"solve triangle.yaml --json {SETTINGS}").stdout)
    figures = {"block_crossings": 1, "pairwise_crossings": 1, "lower_bound": 1, "optimal": True}
    assert found.items() >= {"format": 1, "solver": "exact", "objective": "pairwise", **figures}.items()
    order = found["start"]
    for column in found["columns"]:
        for a, b, c in column["crossings"]:
            order = order[: a - 1] + order[b:c] + order[a - 1 : b] + order[c:]
        assert column["order"] == order
    assert len(found["columns"]) == 3 and sorted(order) == ["A", "B", "C"]
    assert run("solve triangle.yaml").stdout
    run(f"render triangle.yaml -o b.svg {SETTINGS}")
    run("render triangle.yaml --output b.pdf")
    assert Path("b.svg").is_file() and Path("b.pdf").is_file()

    run("new book")
    assert all(Path("book", name).is_file() for name in ("stories/first-story.yaml", "schemas/story.json"))
    run("check book site triangle.yaml --strict")
    Path("bad.yaml").write_text("meetings: [[A, B]]\ntitel: x")
    assert run("check bad.yaml", 1).stderr.startswith("bad.yaml:2:1:")
    run("solve triangle.yaml --speed", 2)

    Path("table.csv").write_text('Scene,Characters\nThe ball,"Ann, Ben"\nThe duel,"Ben, Cy"\n')
    run("import table.csv -o table.yaml")
    run("import table.csv -o table.yaml --force")
    assert 'data-character="Cy"' in draw(load("table.yaml")).svg
    assert all(flag in run("build --help").stdout for flag in ("--watch", "--poll"))
    assert "--open" in run("serve --help").stdout


def fetched(address):
    """The server answers before its stories are drawn, so a caller tries again."""
    time.sleep(0.1)
    try:
        with build_opener(ProxyHandler({})).open(address, timeout=60) as response:
            return response.read()
    except HTTPError as error:
        error.close()
        return b""


def routes():
    line = f"serve site -p 0 --host 127.0.0.1 --poll {SETTINGS}"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([*COMMAND, *line.split()], encoding="utf-8", **pipes) as server:
        try:
            address = next(m[0] for said in server.stdout if (m := re.search(r"http://127[\d.:]+/", said)))
            for route in ("", "stories/crossing.html", "stories/crossing.svg", "stories/crossing.json"):
                assert any(b"Alice" in fetched(address + route) for _ in range(600)), route
        finally:
            server.kill()


if __name__ == "__main__":
    for part in (functions, errors, hooks, builds, commands, routes):
        part()
        print(part.__name__)
