"""A tab's WebSocket, on wsproto.

Browsers allow six HTTP connections to a host, which six tabs with event streams would use up.
WebSockets do not count towards that.
"""

import re
import socket
import threading
from collections.abc import Iterable, Iterator
from contextlib import suppress

from wsproto import ConnectionType, WSConnection
from wsproto.connection import ConnectionState
from wsproto.events import AcceptConnection, CloseConnection, Event, Ping, RejectConnection, TextMessage
from wsproto.utilities import RemoteProtocolError

KEY = re.compile(rb"[A-Za-z0-9+/]{22}==")  # 16 bytes in base64
LONGEST_MESSAGE = 1000  # characters; a tab sends only single words
TOO_BIG = 1009


class WebSocket:
    """The server's end. One thread reads `messages`, and any may `send`."""

    def __init__(self, connection: socket.socket) -> None:
        self._socket = connection
        self._protocol = WSConnection(ConnectionType.SERVER)
        self._lock = threading.RLock()

    def accept(self, method: str, headers: Iterable[tuple[str, str]]) -> bool:
        """Answer an upgrade request whose head has been read. False if it had to be refused."""
        fields = "".join(f"{name}: {value}\r\n" for name, value in headers)
        refusal: Event = RejectConnection()
        try:
            self._protocol.receive_data(f"{method} / HTTP/1.1\r\n{fields}\r\n".encode("latin-1"))
            sent = getattr(next(self._protocol.events(), None), "extra_headers", ())
            if KEY.fullmatch(dict(sent).get(b"sec-websocket-key", b"")):
                self._send(AcceptConnection())
                return True
        except RemoteProtocolError as error:
            refusal = error.event_hint or refusal
        except UnicodeError:
            pass  # a Host that is no name
        self._send(refusal)
        return False

    def send(self, text: str) -> None:
        """Does nothing once the tab has gone."""
        with self._lock, suppress(OSError):
            if self._protocol.state is ConnectionState.OPEN:
                self._send(TextMessage(text))

    def messages(self) -> Iterator[str]:
        """The tab's texts, until it goes. Pings and the goodbye are answered on the way."""
        text = ""
        while data := self._socket.recv(4096):
            with self._lock:
                self._protocol.receive_data(data)
                events = list(self._protocol.events())
            for event in events:
                if isinstance(event, CloseConnection):
                    self._send(event.response())
                    return
                if isinstance(event, Ping) and self._protocol.state is ConnectionState.OPEN:
                    self._send(event.response())
                elif isinstance(event, TextMessage):
                    text += event.data
                    if len(text) > LONGEST_MESSAGE:
                        self._send(CloseConnection(TOO_BIG))
                        return
                    if event.message_finished:
                        yield text
                        text = ""

    def _send(self, event: Event) -> None:
        with self._lock:
            self._socket.sendall(self._protocol.send(event))
