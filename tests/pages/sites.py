"""Small sites to look at."""

import json
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from storysite.publish.build import build
from storysite.publish.pages.gallery import gallery_files
from storysite.publish.pages.story import story_files
from storysite.publish.pages.theme import Theme
from storysite.publish.sources.config import SiteConfig
from storysite.reader.loading import loads
from storysite.render.chart import draw
from storysite.solvers.dispatch import solve
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve
from tests.builds.tools import write

TALE = """\
title: The ferry
description: Three travellers and *one* boat.
source: Made up for the tests
tags: [river, short]
solver: exact
extra: {cover: ferry.jpg}
meetings:
  - with: [Ann, Ben]
    chapter: Outward
    when: Dawn
    title: A fare
    place: North bank
    note: It costs **two** coins.
  - {with: [Ben, Cy], title: Midstream}
  - {with: [Cy, Ann], title: Landing, chapter: Homeward}
  - {with: [Ben], title: Alone, note: He rows back.}
  - {with: [Ann, Ben, Cy], title: The storm, dies: [Cy], leaves: [Ann]}
"""
QUEST = """\
title: A quest
offstage: 2
characters: [{name: Orcs, role: crowd}, {name: Cy, line: dotted}]
meetings:
  - {with: [Ann, Ben], place: The inn, carries: {Ann: The key}}
  - {with: [Ben], place: The inn, carries: {Ben: The map}}
  - {with: [Ann, Orcs], title: The ambush, major: true}
  - {with: [Ann, Cy], carries: {Cy: The key}}
  - {with: [Cy, Orcs]}
  - {with: [Ann, Ben]}
"""
CREW = ["Ada", "Bo", "Cleo", "Dev", "Eve", "Finn"]
# Several windows wide, with every line present throughout.
SAGA = json.dumps(
    {
        "title": "A long misère",
        "tags": ["river"],
        "lifespans": "full",
        "effort": 0,
        "meetings": [
            {
                "with": [CREW[n % 6], CREW[(n + 1 + n // 6 % 5) % 6]],
                "chapter": f"Part {n // 35}",
                "place": "Sea",
            }
            for n in range(70)
        ],
    },
    ensure_ascii=False,
)
# Long and tall. The host is alone for a screen or two; then the only way not to cross is between the guests.
SIDES = [["Host", *(f"Guest {n}" for n in range(side, 100, 2))] for side in (0, 1)]
CROWD = json.dumps({"title": "A crowd", "meetings": [["Host"]] * 70 + SIDES * 2})
# Too long to open whole: two leads, and guests who each stay for a while.
GUESTS = 52
NOVEL = json.dumps(
    {
        "title": "A novel",
        "effort": 0,
        "meetings": [
            {
                "with": [["Hero", "Rival"][n % 2], f"Guest{(n // 5 + n % 5 * 2) % GUESTS}"],
                "chapter": f"Book {n // 65}",
            }
            for n in range(260)
        ],
    }
)
HOSTILE = [
    "<script>window.hacked=1</script>",
    "\"><img src=x onerror='window.hacked=1'>",
    "</style></title></svg>&amp; ]]> {{ 7*7 }}",
    "__proto__",
    "a&pin=b #c %41 \\",
    "שלום 李",
]
ODD_STEM = "odd & #1/100% żółć 李 +"


def hostile_story():
    meetings = [
        {"with": [text, other]} | dict.fromkeys(("title", "place", "chapter", "when", "note"), text)
        for text, other in zip(HOSTILE, HOSTILE[1:] + HOSTILE[:1], strict=True)
    ]
    description = f"{HOSTILE[1]} [run](javascript:alert(1)) ![far](http://localhost/far.png) {'w' * 120}"
    story = {"title": HOSTILE[2], "description": description, "source": HOSTILE[0], "tags": HOSTILE}
    return json.dumps(story | {"meetings": meetings}, ensure_ascii=False)


def publish(folder, files):
    """Build a site that has no errors, and give its output folder."""
    write(folder, files)
    assert [problem for problem in build(folder, jobs=1).problems if problem.severity == "error"] == []
    return folder / "site"


@contextmanager
def hosting(folder, headers=None):
    """Serve a folder on this machine, and give its address."""

    class Handler(SimpleHTTPRequestHandler):
        def end_headers(self):
            for header in (headers or {}).items():
                self.send_header(*header)
            super().end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def pages(folder, text=TALE, templates=None):
    """A story's page and its gallery, without the cost of a whole build."""
    write(folder / "templates", templates or {})
    story = loads(text)
    timeline = make_timeline(story, resolve(story.settings))
    solution = solve(timeline)
    theme, config = Theme(folder), SiteConfig()
    files, card, _ = story_files(theme, config, "a", timeline, solution, draw(timeline, solution))
    return files["stories/a.html"].decode(), gallery_files(theme, config, [card])["index.html"].decode()
