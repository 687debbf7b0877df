"""How long, and how much memory, it takes to refuse an input past each limit.

    python -m benchmarks.limits

The target is under 2 s and 500 MB for the whole command. Each input is within the other limits, and as near
to them as makes the refusal slowest.
"""

import io
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.measure import run, table
from storysite.story import limits

SECONDS, MEGABYTES = 2, 500
ROOM = limits.FILE_BYTES - 100
IMPORT_ROOM = limits.IMPORT_BYTES - 1000


def meetings(count: int, cast: int, size: int = 2, form: str = "  - [{names}]\n") -> str:
    def names(number: int) -> str:
        return ", ".join(f"Name {(number * size + index) % cast}" for index in range(size))

    return "meetings:\n" + "".join(form.format(names=names(n), n=n, next=n + 1) for n in range(count))


def alias_bomb() -> str:
    levels = [f"  l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * 9)}]\n" for n in range(1, 20)]
    return "extra:\n  l0: &l0 [a]\n" + "".join(levels)


def entity_bomb() -> str:
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 9}">' for n in range(1, 20))
    return f'<!DOCTYPE TEI [<!ENTITY e0 "a">{entities}]><TEI>&e19;</TEI>'


def workbook(rows: int, columns: int = 2) -> bytes:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["characters", "note"])
    for number in range(rows):
        sheet.append([f"Name {number}, Ann", *range(columns - 1)])
    book.save(data := io.BytesIO())
    return data.getvalue()


def zip_bomb() -> bytes:
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 60 * limits.IMPORT_BYTES)
    return data.getvalue()


def staggered_session(people: int) -> str:
    spans = (
        f'<Character Name="N{n}"><Span Start="{n}" End="9999" Session="1"/></Character>'
        for n in range(people)
    )
    return f"<Story>{''.join(spans)}</Story>"


TIMED = "  - {{with: [{names}], start: {n}, end: {next}}}\n"
# What is passed, the file's ending, words of the refusal, and the file.
CASES: tuple[tuple[str, str, str, Callable[[], str | bytes]], ...] = (
    ("file size", "yaml", "5 MB", lambda: "#" * 120 * limits.FILE_BYTES),
    ("nesting", "yaml", "nested", lambda: "[" * ROOM),
    ("values", "yaml", "values", lambda: "meetings: [[" + "a," * (ROOM // 2) + "]]"),
    ("alias expansion: values", "yaml", "each copy", alias_bomb),
    (
        "alias expansion: text",
        "yaml",
        "each copy",
        lambda: f"title: &a {'x' * 10**6}\ntags: [{'*a,' * 10**5}]",
    ),
    ("characters", "yaml", "characters", lambda: meetings(19_000, 5_000, 4) + "  - [One too many]"),
    ("characters on one line", "yaml", "characters", lambda: "meetings:\n  - " + "a," * (ROOM // 2)),
    ("names between commas", "yaml", "values", lambda: meetings(19_000, 50, 20, "  - {names}\n")),
    ("meetings", "yaml", "meetings", lambda: meetings(limits.MEETINGS + 1, 50, 3)),
    ("lines times columns", "yaml", "lines times", lambda: meetings(limits.MEETINGS - 10, 5_000, 4)),
    ("lines times columns, timed", "yaml", "lines times", lambda: meetings(9_900, 5_000, 3, TIMED)),
    ("problems", "yaml", "more problems", lambda: meetings(14_000, 50, 2, "  - {{with: [{names}], x: 1}}\n")),
    ("slips of syntax", "yaml", "colon", lambda: meetings(19_000, 50, 4) + "  - title: a: b\n" * 500),
    ("CSV: rows", "csv", "meetings", lambda: "who,note\n" + "a,b\n" * 450_000),
    ("CSV: spoken lines", "csv", "rows", lambda: "scene,speaker,line\n" + "1,a,b\n" * 450_000),
    ("CSV: cells", "csv", "cells", lambda: "a,b\nx,x\n" + "x," * (IMPORT_ROOM // 2)),
    (
        "CSV: marks",
        "csv",
        "values",
        lambda: ",".join(f"N{n}" for n in range(50)) + ("\n" + "x," * 49 + "x") * 19_900,
    ),
    ("xlsx: unpacked size", "xlsx", "Unpacked", zip_bomb),
    ("xlsx: rows", "xlsx", "meetings", lambda: workbook(limits.MEETINGS + 100)),
    ("xlsx: characters", "xlsx", "characters", lambda: workbook(limits.CHARACTERS, 19)),
    ("XML: entities", "xml", "never expanded", entity_bomb),
    ("XML: nesting", "xml", "nested", lambda: "<a>" * (IMPORT_ROOM // 3)),
    ("XML: elements", "xml", "elements", lambda: "<TEI>" + '<a b="c"/>' * (IMPORT_ROOM // 10)),
    ("JSON: nesting", "json", "nested", lambda: '{"Story":' + "[" * IMPORT_ROOM),
    ("JSON: values", "json", "values", lambda: '{"scenes":[' + '{"a":1},' * (IMPORT_ROOM // 8)),
    ("iStoryline: values", "xml", "values", lambda: staggered_session(limits.CHARACTERS)),
    ("Fountain: lines", "fountain", "lines", lambda: "INT. A\n\n" + "B\nHi\n\n" * (IMPORT_ROOM // 6)),
    ("Fountain: scenes", "fountain", "meetings", lambda: "INT. A\nB\nHi\n\n" * (limits.VALUES // 4 - 1)),
)


def write_case(index: int, path: Path) -> None:
    content = CASES[index][3]()
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def rows(folder: Path) -> Iterator[tuple[object, ...]]:
    for index, (name, suffix, words, _) in enumerate(CASES):
        path = folder / f"input.{suffix}"
        # Made elsewhere, since a command's peak memory starts from that of the process that runs it.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_case, index, path).result()
        result = run("check" if suffix == "yaml" else "import", path, status=1)
        if words not in result.stderr:
            raise RuntimeError(f"{name} was refused for another reason:\n{result.stderr[:1000]}")
        met = result.seconds < SECONDS and result.megabytes < MEGABYTES
        yield name, result.seconds, round(result.megabytes), "yes" if met else "NO"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table(("Limit passed", "Seconds", "MB", "Within the target"), rows(Path(scratch)))
