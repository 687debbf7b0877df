import json
from xml.etree import ElementTree

from hypothesis import given, settings

from storysite.reader.loading import loads
from storysite.render.chart import draw
from storysite.render.solution_json import solution_json
from storysite.solvers.dispatch import solve
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve
from tests.pipeline.stories import stories
from tests.solvers.reference import check


@settings(max_examples=150)
@given(stories())
def test_any_valid_story_gives_a_valid_solution_and_well_formed_svg(text):
    story = loads(text)
    timeline = make_timeline(story, resolve(story.settings))
    solution = solve(timeline)
    check(timeline, solution)
    assert solution.optimal or solution.solver == "greedy"

    written = json.loads(text)["meetings"]
    names = {name for meeting in written for name in meeting["with"]}
    columns = json.loads(solution_json(timeline, solution))["columns"]
    assert {name for column in columns for name in column["order"]} == names

    svg = ElementTree.fromstring(draw(timeline, solution, heading=True).svg)
    for tag in ("path", "text"):
        assert {
            each.get("data-character") for each in svg.iterfind(f".//{{*}}{tag}[@data-character]")
        } == names
    shapes = sorted(int(each.get("data-meeting")) for each in svg.iterfind(".//*[@data-meeting]"))
    assert shapes == list(range(1, len(written) + 1))
