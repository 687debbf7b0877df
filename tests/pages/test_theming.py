import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import storysite
from storysite.publish.pages.theme import Theme
from storysite.render.colors.arithmetic import contrast
from storysite.story.problems import StoryError
from tests.pages import sites
from tests.pages.looking import expect_undimmed

MANUAL = (Path(__file__).parents[2] / "docs/theming.md").read_text("utf-8")


def test_a_site_overrides_one_file_and_keeps_the_rest(tmp_path):
    own = {
        "partials/card.html": "<li>{{ story.title }}!</li>",
        "static/custom.css": "a{}",
        "static/f/g.bin": "g",
    }
    sites.write(tmp_path / "templates", own)
    output = sites.publish(tmp_path, {"stories/a.yaml": sites.TALE})
    assert "<li>The ferry!</li>" in (output / "index.html").read_text("utf-8")
    assert (output / "static/custom.css").read_text() == "a{}"
    assert (output / "static/f/g.bin").read_text() == "g"
    assert "--paper" in (output / "static/base.css").read_text("utf-8")


def test_the_manuals_templates_extend_the_originals(tmp_path):
    examples = dict(re.findall(r"```jinja\n\{# templates/(\S+) #\}\n(.*?)```", MANUAL, re.DOTALL))
    page, _ = sites.pages(tmp_path, templates=examples)
    assert all(part in page for part in ("../static/ferry.jpg", "All rights reserved", "<h1", "<svg"))
    assert "<img" not in sites.pages(tmp_path, "meetings: [[A, B]]")[0]


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("site", "site"),
        ("story", "story"),
        ("solution", "solution"),
        ("chart", "chart"),
        ("character", "story.characters[0]"),
        ("chapter", "story.chapters[0]"),
        ("meeting", "story.chapters[0].meetings[0]"),
    ],
)
def test_templates_get_exactly_the_documented_fields(tmp_path, variable, value):
    template = f"{{{{ {value}.__dict__ | join(' ') }}}}"
    page, _ = sites.pages(tmp_path, templates={"story.html": template})
    documented = set(re.findall(rf"`{variable}\.(\w+)`", MANUAL)) - {"html", "css", "js"}
    assert set(page.split()) == documented


@pytest.mark.parametrize(
    ("name", "text", "position", "message"),
    [
        ("story.html", "ok\n  {% if %}", (2, 3), "Expected an expression"),
        ("partials/facts.html", "\n\n{{ story.titel }}", (3, 1), "there is no field 'titel' here"),
        ("story.html", "{{ story.extra.map }}", (1, 1), "there is no field 'map' here"),
        ("story.html", "{{ stroy.title }}", (1, 1), "'stroy' is undefined"),
        ("partials/card.html", "\n{{ story.title | nope }}", (2, 1), "nope"),
        ("index.html", "\n{% include 'gone.html' %}", (2, 1), 'there is no template "gone.html"'),
        ("base.html", "{% extends 'base.html' %}", (1, 1), "extends or includes itself"),
        ("story.html", "\n{{ 1 / 0 }}", (2, 1), "division by zero"),
        ("story.html", b"ok\ncaf\xe9", (2, 1), "not UTF-8"),
    ],
)
def test_a_fault_in_a_template_is_reported_where_it_is(tmp_path, name, text, position, message):
    with pytest.raises(StoryError) as raised:
        sites.pages(tmp_path, templates={name: text})
    (problem,) = raised.value.problems
    assert Path(problem.path) == tmp_path / "templates" / name
    assert (problem.line, problem.column) == position
    assert message in problem.message


def test_a_misspelt_field_gets_the_nearest_one(tmp_path):
    with pytest.raises(StoryError) as raised:
        sites.pages(tmp_path, templates={"story.html": "{{ story.titel }}"})
    assert raised.value.problems[0].suggestion == "Did you mean 'title'?"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_template_may_have_a_byte_order_mark(tmp_path, encoding):
    assert sites.pages(tmp_path, templates={"index.html": "café".encode(encoding)})[1] == "café"


@pytest.mark.parametrize(
    ("name", "affects"),
    [
        ("story.html", (True, False)),
        ("index.html", (False, True)),
        ("base.html", (True, True)),
        ("static/custom.css", (False, False)),
        (".base.html.swp", (False, False)),
    ],
)
def test_an_edit_affects_only_the_pages_that_can_load_the_file(tmp_path, name, affects):
    before = Theme(tmp_path)
    sites.write(tmp_path / "templates", {name: "new"})
    after = Theme(tmp_path)
    assert (before.story != after.story, before.gallery != after.gallery) == affects


@pytest.mark.parametrize(("scheme", "paper"), [("light", "#fdf0d5"), ("dark", "#201a10")])
def test_the_manuals_paper_is_legible_in_both_schemes(visit, scheme, paper):
    page = visit("stories/tale.html", color_scheme=scheme)
    page.add_style_tag(content=re.search(r"```css\n(.*?)```", MANUAL, re.DOTALL)[1])
    read = "name => getComputedStyle(document.body).getPropertyValue(name)"
    assert page.evaluate(read, "--storyline-paper") == paper
    assert all(contrast(page.evaluate(read, name), paper) > 4.5 for name in ("--ink", "--muted", "--accent"))


def test_a_block_that_the_original_lacks_gets_a_warning(tmp_path):
    text = '{% extends "builtin/story.html" %}\n{# a\nb #} {% block intro %}Hi{% endblock %}'
    sites.write(tmp_path / "templates", {"story.html": text})
    sites.write(tmp_path / "stories", {"one.yaml": "meetings: [[Ann, Ben]]"})
    (problem,) = storysite.build(tmp_path).problems
    assert (Path(problem.path).name, problem.line, problem.column) == ("story.html", 3, 6)
    assert (problem.severity, problem.suggestion) == ("warning", "Did you mean 'introduction'?")


@pytest.mark.parametrize(
    "text",
    [
        '{% extends "builtin/story.html" %}{% block footer %}{% block new %}{% endblock %}{% endblock %}',
        '{% extends "builtin/story.html" %}{# {% block old %}{% endblock %} #}',
        '{% extends "base.html" %}{% block a %}{% endblock %}{% block head %}{{ self.a() }}{% endblock %}',
        '{% extends "story.html" %}{% block a %}{% endblock %}',
        "{% block own %}{% endblock %}",
    ],
)
def test_other_blocks_get_no_warning(tmp_path, text):
    sites.write(tmp_path / "templates", {"story.html": text})
    assert Theme(tmp_path).warnings == ()


def test_a_theme_with_its_own_base_and_page_can_include_the_chart(visit, tmp_path):
    base = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Mine</title>
        <link rel="stylesheet" href="{{ root }}static/base.css">{% block assets %}{% endblock %}
        <main>{% block content %}{% endblock %}</main>"""
    story = """{% extends "base.html" %}
        {% block assets %}{% for name in ["story", "chart", "meetings"] %}
        <link rel="stylesheet" href="{{ root }}static/{{ name }}.css">{% endfor %}{% endblock %}
        {% block content %}{% for part in ["facts", "chart", "meetings"] %}
        {% include "partials/" ~ part ~ ".html" %}{% endfor %}{% endblock %}"""
    files = {"templates/base.html": base, "templates/story.html": story, "stories/a.yaml": sites.SAGA}
    site = sites.publish(tmp_path, files).as_uri()
    for path in ("stories/a.html", "embed/a.html"):
        page = visit(path, "?pin=Bo", base=site)
        expect(page.locator(".is-whole")).to_be_visible()
        expect_undimmed(page, "Bo")
