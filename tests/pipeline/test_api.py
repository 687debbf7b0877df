import subprocess
import sys

import pytest

import storysite

TRIANGLE = "lifespans: full\nmeetings: [[A, B], [B, C], [C, A]]\n"


def test_the_public_names():
    assert sorted(storysite.__all__) == ["StoryError", "build", "draw", "load", "loads", "solve"]


def test_importing_the_package_loads_no_library():
    libraries = ("numpy", "yaml", "jinja2", "highspy", "svgwrite", "click")
    code = f"import storysite, sys; print([name for name in {libraries} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_from_a_file_to_a_chart(tmp_path):
    (tmp_path / "triangle.yaml").write_text(TRIANGLE)
    story = storysite.load(tmp_path / "triangle.yaml")
    solution = storysite.solve(story, solver="exact", time_limit=10)
    assert repr(solution) == "Solution(block_crossings=1, pairwise_crossings=1, lower_bound=1, optimal=True)"
    chart = storysite.draw(story, solution)
    chart.save(tmp_path / "chart.svg")
    assert (tmp_path / "chart.svg").read_text(encoding="utf-8") == chart.svg == chart._repr_svg_()
    assert storysite.draw(story).svg == chart.svg


def test_keywords_beat_the_story_and_the_chart_follows_them():
    story = storysite.loads("min_meetings: 1\nmeetings: [[A, B], [A, B, Extra]]")
    assert "Extra" in storysite.draw(story).svg
    assert "Extra" not in storysite.draw(story, storysite.solve(story, min_meetings=2)).svg


def test_a_solution_serves_a_reworded_story_but_no_other():
    solution = storysite.solve(storysite.loads(TRIANGLE))
    assert "Zed" in storysite.draw(storysite.loads(TRIANGLE.replace("A", "Zed")), solution).svg
    with pytest.raises(ValueError, match="other meetings"):
        storysite.draw(storysite.loads("meetings: [[A, B]]"), solution)


def test_bad_input_raises_with_its_position():
    with pytest.raises(storysite.StoryError) as caught:
        storysite.loads("meetings: [[A, B]]\nsolver: quick\n")
    assert [(problem.line, problem.column) for problem in caught.value.problems] == [(2, 9)]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda story: storysite.solve(story, solvr="exact"), TypeError, "unknown setting 'solvr'"),
        (lambda story: storysite.solve(story, effort=9), ValueError, "effort must be from 0 to 3"),
        (lambda story: storysite.solve("story.yaml"), TypeError, "expected a story"),
        (lambda story: storysite.draw(story, "exact"), TypeError, "expected a solution"),
        (
            lambda story: storysite.solve(story, solver="sat", objective="pairwise"),
            storysite.StoryError,
            "exact",
        ),
    ],
)
def test_a_wrong_call_says_what_is_wrong(call, error, message):
    with pytest.raises(error, match=message):
        call(storysite.loads(TRIANGLE))


def test_solving_warns_the_caller():
    story = storysite.loads("start_order: [A, C]\nmeetings: [[A, B], [B, C]]")
    with pytest.warns(UserWarning, match="'C'") as caught:
        storysite.solve(story)
    assert caught[0].filename == __file__


def test_build_returns_pages_and_problems(tmp_path):
    (tmp_path / "stories").mkdir()
    (tmp_path / "stories/good.yaml").write_text(TRIANGLE)
    (tmp_path / "stories/bad.yaml").write_text("meetings: []")
    result = storysite.build(tmp_path)
    assert result.pages == (tmp_path / "site/index.html", tmp_path / "site/stories/good.html")
    assert [problem.path for problem in result.problems] == [str(tmp_path / "stories/bad.yaml")]
