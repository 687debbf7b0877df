"""Answering a browser, from memory alone: no path of a request ever reaches the disk."""

import json
import mimetypes
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from storysite.preview.injection import SCRIPT, for_preview, script, stand_in
from storysite.preview.memory import MemorySite, ServedFile
from storysite.preview.websocket import WebSocket
from storysite.publish.keys import digest

if TYPE_CHECKING:
    from storysite.preview.server import Server

# Seconds for which a request waits for a first build, before a stand-in page takes over the waiting.
PATIENCE = 5.0
# Python's own table: the system's is often wrong about scripts and style sheets on Windows.
TYPES = {**mimetypes.types_map, ".webp": "image/webp", ".woff2": "font/woff2", ".woff": "font/woff"}


class Handler(BaseHTTPRequestHandler):
    """One connection."""

    server: "Server"
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def __init__(self, site: MemorySite, *arguments: Any) -> None:
        self._site = site
        super().__init__(*arguments)

    def do_GET(self) -> None:
        path = unquote(self.path.partition("?")[0]).removeprefix("/")
        if not path or path.endswith("/"):
            path += "index.html"
        if not self.server.answers_to(self.headers.get("Host", "")):
            self.send_error(HTTPStatus.FORBIDDEN, explain="Open the address that `storysite serve` printed")
        elif self.headers.get("Upgrade", "").lower() == "websocket":
            self._keep_informed(path)
        elif path == SCRIPT:
            self._send(HTTPStatus.OK, path, script(), digest(script()))
        else:
            self._send_file(path)

    do_HEAD = do_GET

    def log_message(self, format: str, *arguments: Any) -> None:
        """The terminal is for the author's problems."""

    def _send_file(self, path: str) -> None:
        file = self._site.get(path, PATIENCE)
        is_page = path.endswith(".html")
        if file:
            self._send(HTTPStatus.OK, path, self._page(path, file) if is_page else file.data, file.version)
            return
        is_awaited = is_page and (self._site.expects(path) or self._site.is_broken(path))
        self._send(HTTPStatus.OK if is_awaited else HTTPStatus.NOT_FOUND, "stand-in.html", stand_in(), "")

    def _page(self, path: str, file: ServedFile) -> bytes:
        return for_preview(file.data, file.version, self._site.static_version, self._site.can_swap(path))

    def _text_to_swap(self, page: str, version: str | None) -> str | None:
        """A new page goes with the word of it, which saves the tab a request. Not if it has changed again."""
        file = self._site.get(page)
        if file and file.version == version and self._site.can_swap(page):
            return self._page(page, file).decode(errors="replace")
        return None

    def _send(self, status: HTTPStatus, name: str, data: bytes, version: str) -> None:
        kind = TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        is_known = bool(version) and self.headers.get("If-None-Match") == f'"{version}"'
        is_lasting = bool(version) and self.path.endswith(f"?{self._site.static_version}")
        self.send_response(HTTPStatus.NOT_MODIFIED if is_known else status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8" if kind.startswith("text/") else kind)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "max-age=86400, immutable" if is_lasting else "no-cache")
        self.send_header("X-Content-Type-Options", "nosniff")
        if version:
            self.send_header("ETag", f'"{version}"')
        self.end_headers()
        if self.command == "GET" and not is_known:
            self.wfile.write(data)

    def _keep_informed(self, page: str) -> None:
        """Send the page's state now and whenever it changes, and take the author's request to rearrange."""
        # A browser lets any site open a WebSocket to any other.
        host = self.headers.get("Host", "")
        if self.headers.get("Origin", f"http://{host}") not in (f"http://{host}", f"https://{host}"):
            self.send_error(HTTPStatus.FORBIDDEN)
            return
        self.close_connection = True
        tab, gone = WebSocket(self.connection), threading.Event()
        if not tab.accept(self.command, self.headers.items()):
            return
        # A browser always names the page that opens a WebSocket, and that has been checked.
        is_author = "Origin" in self.headers and self.server.is_from_here(self.connection, host)
        editor = self.server.editor if is_author else None

        def inform() -> None:
            known: dict[str, Any] | None = None
            while not gone.is_set():
                if (state := self._site.state(page, editor, known, patience=1.0)) != known:
                    is_new = known and known["version"] != state["version"]
                    text = self._text_to_swap(page, state["version"]) if is_new else None
                    tab.send(json.dumps({**(known := state), "page": text}))

        with self._site.opened(page):
            threading.Thread(target=inform, daemon=True).start()
            try:
                for message in tab.messages():
                    if message == "rearrange" and is_author:
                        self.server.on_rearrange(page)
            finally:
                gone.set()
