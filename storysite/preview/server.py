"""Listening for the preview's requests."""

import errno
import ipaddress
import os
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from socketserver import ThreadingTCPServer
from typing import Any
from urllib.parse import urlsplit

from storysite.preview.handler import Handler
from storysite.preview.memory import MemorySite

USUAL_PORT = 8000
PORTS_TRIED = 100
# Windows refuses the ports that it has reserved, and those that another program holds exclusively.
TAKEN = (errno.EADDRINUSE, errno.EACCES)


class Server(ThreadingTCPServer):
    """An HTTP server for a site in memory, with a thread for each connection."""

    daemon_threads = True
    request_queue_size = 128  # every tab reloads at once
    # For a restart on the same port. On Windows it would share a port that is in use.
    allow_reuse_address = os.name != "nt"

    def __init__(self, host: str, port: int, site: MemorySite) -> None:
        found = socket.getaddrinfo(host or None, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        self.address_family, *_, address = min(found, key=lambda info: info[0] != socket.AF_INET)
        self.editor = ""  # a pattern from `editor_pattern`
        self.on_rearrange: Callable[[str], None] = lambda page: None
        self._host = host.lower()
        self._address = ipaddress.ip_address(address[0])
        super().__init__(address[:2], partial(Handler, site))  # type: ignore[arg-type]

    @property
    def port(self) -> int:
        return self.server_address[1]

    @property
    def is_private(self) -> bool:
        """Whether only this computer can connect."""
        return self._address.is_loopback

    @property
    def url(self) -> str:
        host = "localhost" if self._address.is_unspecified else self._host
        return f"http://[{host}]:{self.port}/" if ":" in host else f"http://{host}:{self.port}/"

    def answers_to(self, header: str) -> bool:
        """Another name is a web page that has pointed its own at this computer, to read the drafts."""
        return not self.is_private or self._names_this_computer(header)

    def is_from_here(self, connection: socket.socket, header: str) -> bool:
        """Whether a request comes from this computer, and was addressed to it by a name of its own."""
        theirs, ours = (_address(end[0]) for end in (connection.getpeername(), connection.getsockname()))
        return (theirs.is_loopback or theirs == ours) and self._names_this_computer(header, str(ours))

    def _names_this_computer(self, header: str, *addresses: str) -> bool:
        with suppress(ValueError):
            name = (urlsplit(f"//{header}").hostname or "").rstrip(".")
            is_local = name in (self._host or "localhost", "localhost", *addresses) or name.endswith(
                ".localhost"
            )
            return is_local or ipaddress.ip_address(name).is_loopback
        return False

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # a browser hangs up whenever it likes
            super().handle_error(request, client_address)


def _address(text: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    address = ipaddress.ip_address(text)
    return getattr(address, "ipv4_mapped", None) or address


@contextmanager
def serving(server: Server) -> Iterator[None]:
    """Answer requests on another thread, and close the server afterwards."""
    with server:
        threading.Thread(target=server.serve_forever, args=(0.2,), daemon=True).start()
        try:
            yield
        finally:
            server.shutdown()


def listen(host: str, port: int | None, site: MemorySite) -> Server:
    """On the port asked for, else on the first free one from the usual. Raises OSError."""
    *earlier, last = range(USUAL_PORT, USUAL_PORT + PORTS_TRIED) if port is None else [port]
    for candidate in earlier:
        try:
            return Server(host, candidate, site)
        except OSError as error:
            if error.errno not in TAKEN:
                raise
    return Server(host, last, site)
