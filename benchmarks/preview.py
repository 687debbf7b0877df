"""The preview: the time from a save to the changed page in Chromium, and memory over many saves.

python -m benchmarks.preview FOLDER

The clock starts before the file is written, and stops in the browser, at the first frame after the new
page is in place and its scripts have run. The first save is counted like any other.
"""

import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from playwright.sync_api import Page, sync_playwright

from benchmarks.galleries import films, make_gallery, parser, variant
from benchmarks.measure import COMMAND, ENVIRONMENT, table
from tests.browser import DESKTOP, FLAGS, find_chromium

REPEATS = 9
PAUSE = 0.7  # seconds between saves, as no author is quicker
STOPWATCH = """
const shown = () => requestAnimationFrame(() => setTimeout(() =>
  console.log(`shown ${Date.now()} ${document.querySelector("h1").textContent.trim()}`)));
addEventListener("DOMContentLoaded", () => {
  shown();
  new MutationObserver(shown).observe(document.documentElement, { childList: true });
});
"""


@contextmanager
def previewing(site: Path) -> Iterator[tuple[str, int, IO[str]]]:
    """The address, process id and log of a preview that has built the site."""
    command = [*COMMAND, "serve", site, "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, env=ENVIRONMENT, text=True, **pipes) as server:
        try:
            url = re.search(r"http://\S+", server.stdout.readline())[0]
            wait_for(server.stdout, "Built")
            yield url, server.pid, server.stdout
        finally:
            server.terminate()


def wait_for(log: IO[str], word: str) -> None:
    for line in log:
        if "error" in line:
            raise RuntimeError(line)
        if word in line:
            return
    raise RuntimeError("the preview ended")


def save_to_screen(page: Page, path: Path, title: str, text: str, pause: float = PAUSE) -> float:
    page.wait_for_timeout(pause * 1000)
    with page.expect_console_message(lambda message: message.text.endswith(f" {title}")) as shown:
        saved = time.time()
        path.write_text(text, encoding="utf-8")
    return int(shown.value.text.split()[1]) / 1000 - saved


def median_and_worst(page: Page, path: Path, film: Path, variants: Iterable[int]) -> tuple[float, float]:
    saves = [(f"Save {count}.{number}", number) for count, number in enumerate(variants)]
    times = [save_to_screen(page, path, title, variant(film, title, number)) for title, number in saves]
    return statistics.median(times), max(times)


def latencies(page: Page, site: Path, folder: Path, others: int) -> Iterator[tuple[object, ...]]:
    make_gallery(site, folder, others)
    path = site / "stories/draft.yaml"
    path.parent.mkdir(parents=True, exist_ok=True)
    unused = others // len(films(folder)) + 2  # the cache has the solutions of the gallery's variants
    for film in films(folder):
        path.write_text(variant(film, "Draft"), encoding="utf-8")
        with previewing(site) as (url, _, _):
            page.goto(f"{url}stories/draft.html")
            wording = median_and_worst(page, path, film, [0] * REPEATS)
            meetings = median_and_worst(page, path, film, range(unused, unused + REPEATS))
        yield film.stem, others + 1, *wording, *meetings


def megabytes(server: int) -> tuple[int, float, float]:
    """The number of workers, and the resident memory of the server and of all workers together."""
    listing = subprocess.run(
        ["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True, check=True
    )
    processes = [tuple(map(int, line.split())) for line in listing.stdout.splitlines()]
    workers = [size / 1000 for _, parent, size in processes if parent == server]
    return len(workers), next(size / 1000 for pid, _, size in processes if pid == server), sum(workers)


def memory(page: Page, site: Path, film: Path, saves: int) -> Iterator[tuple[object, ...]]:
    """Every other save changes the meetings, and a tab reloads each time."""
    path = site / "stories/draft.yaml"
    path.parent.mkdir(parents=True)
    path.write_text(variant(film, "Draft"), encoding="utf-8")
    with previewing(site) as (url, pid, log):
        page.goto(f"{url}stories/draft.html")
        for count in range(1, saves + 1):
            save_to_screen(page, path, f"Save {count}", variant(film, f"Save {count}", count // 2), pause=0)
            wait_for(log, "Updated")
            if count % max(saves // 5, 1) == 0 or count == saves // 25:
                yield count, *megabytes(pid)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--saves", type=int, default=500, help="over which memory is watched")
    arguments = options.parse_args()
    folder = arguments.folder
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=list(FLAGS))
        page = browser.new_page(viewport=DESKTOP)
        page.add_init_script(STOPWATCH)
        sizes = dict.fromkeys((1, arguments.stories))
        table(
            [
                "Film",
                "Stories in the site",
                "Wording: median (s)",
                "worst",
                "New meeting: median (s)",
                "worst",
            ],
            (row for size in sizes for row in latencies(page, Path(scratch, str(size)), folder, size - 1)),
        )
        table(
            ["Saves", "Workers", "Server (MB)", "Workers together (MB)"],
            memory(page, Path(scratch, "memory"), films(folder)[0], arguments.saves),
        )


if __name__ == "__main__":
    main()
