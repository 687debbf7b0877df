"""The packages keep their order, and the manual says what is so."""

import re
from collections import Counter
from pathlib import Path

import pytest

import storysite
from tests.pipeline.test_commands import invoke

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LAYERS = [
    "version",
    "languages",
    "story",
    "workers",
    "reader",
    "importers",
    "solvers",
    "layout",
    "render",
    "publish",
    "preview",
    "api",
    "cli",
]


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)[1]


@pytest.mark.parametrize("layer", LAYERS[1:])
def test_a_package_imports_only_from_those_before_it(layer):
    sources = [*ROOT.glob(f"storysite/{layer}/**/*.py"), *ROOT.glob(f"storysite/{layer}.py")]
    text = "".join(source.read_text(encoding="utf-8") for source in sources)
    imported = set(re.findall(r"^ *(?:from|import) storysite\.(\w+)", text, re.M))
    assert imported
    assert imported <= set(LAYERS[: LAYERS.index(layer) + 1])


@pytest.mark.parametrize("layer", ["solvers", "layout", "render"])
def test_the_chart_s_stages_cannot_see_the_reader(layer):
    sources = list(ROOT.glob(f"storysite/{layer}/**/*.py"))
    assert sources
    assert not [
        s for s in sources if re.search(r"storysite\.(reader|importers)", s.read_text(encoding="utf-8"))
    ]


def test_no_type_name_stands_twice():
    text = "".join(source.read_text(encoding="utf-8") for source in ROOT.glob("storysite/**/*.py"))
    counts = Counter(re.findall(r"^class (\w+)", text, re.M))
    assert counts
    assert [name for name, count in counts.items() if count > 1] == []


def test_the_files_that_the_architecture_names_exist():
    names = re.findall(r"`(\w+/[\w/.]*)`", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"))
    missing = {name for name in names if not any((top / name).exists() for top in (ROOT, ROOT / "storysite"))}
    assert missing == {"storysite/theme/"}  # only in the wheel


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub("```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_readme_shows_the_story_behind_its_chart():
    story = (ROOT / "stories/little-red-riding-hood.yaml").read_text(encoding="utf-8")
    assert set(block("README.md", "yaml").splitlines()) <= set(story.splitlines())
    picture = (ROOT / "docs/images/little-red-riding-hood.svg").read_text(encoding="utf-8")
    drawn = storysite.draw(storysite.loads(block("README.md", "yaml"))).svg
    hooks = 'data-(?:character|meeting)="[^"]*"'
    assert set(re.findall(hooks, drawn)) == set(re.findall(hooks, picture))


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(block("docs/api.md", "python"))
    assert capsys.readouterr().out == "1 True\n"
    assert (tmp_path / "chart.svg").stat().st_size


def test_the_json_example_is_what_solve_prints(tmp_path):
    (tmp_path / "story.yaml").write_text("lifespans: full\nmeetings: [[A, B], [B, C], [C, A]]")
    assert invoke("solve", tmp_path / "story.yaml", "--json").stdout == block("docs/commands.md", "json")
