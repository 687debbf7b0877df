import csv
import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storysite.importers.convert import convert_bytes
from storysite.story import limits
from tests.importers.samples import TABLE, TEXTS, imported, workbook
from tests.story.damage import assert_only_our_own_problems, damaged
from tests.story.tools import content, examples, only_problem, problems, run

BOOK = workbook(csv.reader(io.StringIO(TABLE)))
SHEET = "xl/worksheets/sheet1.xml"
with zipfile.ZipFile(io.BytesIO(BOOK)) as archive:
    PARTS = {name: archive.read(name) for name in archive.namelist()}


def with_sheet(sheet):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in (PARTS | {SHEET: sheet}).items():
            archive.writestr(name, part)
    return data.getvalue()


@pytest.fixture
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my-book.csv").write_text("who,Mood\nAnn;Ben,glum")
    return "my-book.csv"


def test_the_story_is_printed_and_warnings_are_kept_apart(table):
    result = run("import", table)
    assert (result.exit_code, result.stdout) == (0, "title: My book\n\nmeetings:\n  - [Ann, Ben]\n")
    assert result.stderr.startswith("my-book.csv:1:5: warning:")


def test_nothing_is_overwritten_without_force(table):
    target = Path("stories/a.yaml")
    assert run("import", table, "-o", target).exit_code == 0
    target.write_text("edited")
    refused = run("import", table, "-o", target)
    assert (refused.exit_code, target.read_text()) == (1, "edited") and "--force" in refused.stderr
    assert run("import", "gone.csv", "-o", target, "--force").exit_code == 1
    assert target.read_text() == "edited"
    assert run("import", table, "-o", target, "--force").exit_code == 0
    assert "[Ann, Ben]" in target.read_text()


def test_the_input_is_never_overwritten(table):
    assert run("import", table, "-o", table, "--force").exit_code == 1
    assert Path(table).read_text().startswith("who")


def test_the_manual_s_examples_give_the_yaml_that_follows_them():
    blocks = examples("importing.md")
    inputs = [index for index, (language, _) in enumerate(blocks) if language in ("csv", "fountain", "json")]
    assert len(inputs) == 7
    for index in inputs:
        shown = next(text for language, text in blocks[index:] if language == "yaml")
        assert convert_bytes(blocks[index][1].encode(), "a")[1] == f"title: A\n\n{shown}"


@pytest.mark.parametrize("kind", TEXTS)
@pytest.mark.parametrize("code, line_end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_every_format_is_decoded_alike(kind, code, line_end):
    saved = TEXTS[kind].replace("\n", line_end).encode(code)
    assert content(imported(saved)) == content(imported(TEXTS[kind]))


@pytest.mark.parametrize(
    "data, words",
    [
        ("", "empty"),
        ("Once upon a time.", "neither a table"),
        ("meetings:\n  - [Ann]", "a story already"),
        ("<html/>", "neither TEI, Final Draft nor"),
        (b"\xd0\xcf\x11\xe0", "older Office file"),
        (BOOK[:500], "damaged"),
        ('<!DOCTYPE TEI [<!ENTITY a "b">]><TEI>&a;</TEI>', "never expanded"),
        ('<!DOCTYPE TEI [<!ENTITY a SYSTEM "other.txt">]><TEI>&a;</TEI>', "never expanded"),
        (with_sheet('<!DOCTYPE a [<!ENTITY a "b">]><a>&a;</a>'.encode("utf-16")), "never expanded"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_imported_is_named(data, words):
    problem = only_problem(data, imported)
    assert problem.severity == "error" and words in problem.message


@pytest.mark.parametrize(
    "words, make",
    [
        ("limit of 10 MB", lambda: " " * (limits.IMPORT_BYTES + 1)),
        ("Unpacked", lambda: with_sheet(b" " * limits.IMPORT_BYTES)),
        ("nested", lambda: "<a>" * 1000),
        ("nested", lambda: '{"Story":' + "[" * 1000),
        ("200,000 elements", lambda: "<TEI>" + "<a/>" * limits.XML_ELEMENTS),
        ("20,000 meetings", lambda: "who\n" + "a\n" * (limits.MEETINGS + 1)),
        ("100,000 rows", lambda: "scene,speaker\n" + "1,a\n" * (limits.TABLE_ROWS + 100)),
        ("200,000 values", lambda: '{"a":[' + "1," * limits.JSON_VALUES),
        ("1,000,000 cells", lambda: "a,b\nx,x\n" + "x," * limits.TABLE_CELLS),
        ("100,000 lines", lambda: "INT. A\n\n" + "B\nHi\n\n" * 40_000),
    ],
)
def test_past_a_limit_the_refusal_names_it(words, make):
    assert words in problems(make(), imported)[-1].message


@pytest.mark.parametrize(
    "text", [*TEXTS.values(), "Scene,Ann,Ben,Cy\n1,x,✓,\n2,,x,1\n"], ids=[*TEXTS, "marks"]
)
@settings(max_examples=100)
@given(st.data())
def test_a_damaged_file_gives_only_our_own_errors(text, data):
    assert_only_our_own_problems(data.draw(damaged(text.encode())), imported)


@settings(max_examples=150)
@given(damaged(with_sheet(PARTS[SHEET])) | damaged(PARTS[SHEET]).map(with_sheet))
def test_a_damaged_workbook_gives_only_our_own_errors(data):
    assert_only_our_own_problems(data, imported)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"aé1 \n\t:#-'\"\\[]{},&*!|>%@`?~.", "No", "😀"]), max_size=8).map("".join))
def test_any_text_survives_the_yaml(text):
    csv.writer(table := io.StringIO()).writerows(
        [["who", "title", "note"], [f"Ann,{text}", f"{text}x", f"x{text}"]]
    )
    assert imported(table.getvalue()).meetings[0].note == f"x{text}".strip()
