"""Solutions and finished pages, kept between builds.

An entry is a checksum, a line of JSON, then the bytes of its files. One that is missing, damaged or
cannot be written only costs time. Nothing here is unpickled, since a cache can come with a cloned site.
"""

import json
import re
import zlib
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from storysite.publish.bundle import Bundle, ShownArrangement
from storysite.publish.keys import digest, version
from storysite.publish.outline import StoryOutline
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem, Remark

CACHE = ".storysite-cache"
ENTRY = re.compile(r"(page|solution)-[0-9a-f]{64}")
# Beyond those in use, so that undoing an edit or switching a setting back solves nothing.
SPARE_SOLUTIONS = 200
DAMAGE = (OSError, ValueError, LookupError, TypeError, AttributeError)


@dataclass(frozen=True)
class Cache:
    """A page has one entry for a site with a `url` and one for a site without, as the preview builds it."""

    folder: Path | None  # None keeps nothing

    def solution(self, fingerprint: str) -> Solution | None:
        """The solution that this version of storysite kept under a fingerprint, if any."""
        with suppress(*DAMAGE):
            return Solution.from_data(self._read(_solution_name(fingerprint))[0])
        return None

    def keep_solution(self, fingerprint: str, solution: Solution) -> None:
        self._write(_solution_name(fingerprint), solution.to_data(), ())

    def bundle(self, page: str, has_url: bool, keys: Collection[str] | None) -> Bundle | None:
        """The page as it was last built, if that was under one of `keys`. None stands for any key."""
        with suppress(*DAMAGE):
            head, body = self._read(_page_name(page, has_url))
            if keys is None or head["key"] in keys:
                files = {}
                for path, size in head["sizes"].items():
                    files[path], body = bytes(body[:size]), body[size:]
                return Bundle(
                    files,
                    head["card"],
                    tuple(Problem(**fields) for fields in head["warnings"]),
                    head["solved"],
                    tuple(Remark(**fields) for fields in head["remarks"]),
                    head["outline"] and StoryOutline(**head["outline"]),
                    head["arrangement"] and ShownArrangement(**head["arrangement"]),
                    tuple(head["deferred"]),
                )
        return None

    def last_bundle(self, page: str) -> Bundle | None:
        """The page as it was last built, from whatever source."""
        return self.bundle(page, False, None) or self.bundle(page, True, None)

    def keep_bundle(self, page: str, has_url: bool, key: str, bundle: Bundle) -> None:
        """Replace the page's entry. `key` stands for all that the bundle was made from."""
        head = {
            "key": key,
            "sizes": {path: len(data) for path, data in bundle.files.items()},
            "card": bundle.card,
            "warnings": [asdict(warning) for warning in bundle.warnings],
            "solved": bundle.solved,
            "remarks": [asdict(remark) for remark in bundle.remarks],
            "outline": bundle.outline and vars(bundle.outline),
            "arrangement": bundle.arrangement and asdict(bundle.arrangement),
            "deferred": bundle.deferred,
        }
        self._write(_page_name(page, has_url), head, bundle.files.values())

    def prune(self, pages: Collection[str], fingerprints: Iterable[str]) -> None:
        """Drop other pages, and all but the newest of the other solutions."""
        if self.folder is None:
            return
        used = {_page_name(page, has_url) for page in pages for has_url in (False, True)}
        used.update(map(_solution_name, fingerprints))
        with suppress(OSError):
            unused = {p for p in self.folder.iterdir() if p.name not in used and ENTRY.fullmatch(p.name)}
            solutions = [path for path in unused if path.name.startswith("solution")]
            solutions.sort(key=lambda path: path.lstat().st_mtime_ns)
            for path in unused.difference(solutions[-SPARE_SOLUTIONS:]):
                path.unlink()

    def _read(self, name: str) -> tuple[Any, memoryview]:
        if self.folder is None:
            raise LookupError(name)
        data = (self.folder / name).read_bytes()
        view = memoryview(data)
        if data[:4] != _checksum(name, view[4:]):
            raise ValueError(name)
        end = data.index(b"\n", 4)
        return json.loads(data[4:end]), view[end + 1 :]

    def _write(self, name: str, head: object, bodies: Iterable[bytes]) -> None:
        if self.folder is None:
            return
        data = b"".join((json.dumps(head).encode(), b"\n", *bodies))
        with suppress(OSError):
            if not self.folder.exists():
                self.folder.mkdir()
                (self.folder / ".gitignore").write_bytes(b"*\n")
            path = self.folder / name
            path.unlink(missing_ok=True)  # so that a link is replaced, not written through
            with path.open("xb") as file:
                file.writelines((_checksum(name, data), data))


def _checksum(name: str, data: bytes | memoryview) -> bytes:
    return zlib.crc32(data, zlib.crc32(name.encode())).to_bytes(4)


def _page_name(page: str, has_url: bool) -> str:
    return f"page-{digest(page, str(has_url))}"


def _solution_name(fingerprint: str) -> str:
    return f"solution-{digest(version(), fingerprint)}"
