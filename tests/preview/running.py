"""`serve` and `build --watch` as an author runs them: real processes, with a real watcher."""

import http.client
import json
import re
import socket
import subprocess
import threading
from contextlib import closing
from urllib.parse import quote

from wsproto import ConnectionType, WSConnection
from wsproto.events import AcceptConnection, Request, TextMessage

from tests.builds.tools import COMMAND, until, write


class Running:
    def __init__(self, site, spy, *arguments):
        self.site, self.spy = site, spy
        self.lines = []  # of standard output and error
        self.process = subprocess.Popen(
            [*COMMAND, *map(str, arguments)],
            cwd=site,
            env={**spy.environment, "PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self._reader = threading.Thread(target=self._read)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
        print(*self.lines, sep="\n")
        assert not any("Traceback" in line or "The fault lies" in line for line in self.lines)

    def stop(self):
        self.process.kill()
        self.process.wait()
        self._reader.join()

    def said(self, pattern, since=0):
        """Wait for a line of output."""
        return until(
            lambda: next(filter(None, (re.search(pattern, line) for line in self.lines[since:])), None)
        )

    def after(self, action, pattern):
        """Do something and wait for a line. Returns what was printed meanwhile, less the timings."""
        since = len(self.lines)
        action()
        self.said(pattern, since)
        return [re.sub(r"^[\d:]{8}  | (in|after) [\d.]+ s", "", line) for line in self.lines[since:]]

    def save(self, name, text, pattern="Updated"):
        return self.after(lambda: write(self.site, {name: text}), pattern)

    @property
    def port(self):
        return int(self.said(r"http://.*:(\d+)/")[1])

    def url(self, path=""):
        return f"http://127.0.0.1:{self.port}/{quote(path)}"

    def request(self, target, headers=None, method="GET"):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, target, headers=headers or {})
            response = connection.getresponse()
            response.text = response.read().decode()
            return response

    def get(self, path):
        return self.request(f"/{quote(path)}")

    def _read(self):
        with self.process.stdout as output:
            for line in output:
                self.lines.append(line.rstrip("\n"))


def serve(site, spy, *flags):
    return Running(site, spy, "serve", "--port", 0, *flags)


class Tab:
    """The WebSocket of an open page, without a browser."""

    def __init__(self, preview, page, headers=None, host=None):
        host = host or f"127.0.0.1:{preview.port}"
        headers = {"Origin": f"http://{host}"} if headers is None else headers
        self._socket = socket.create_connection(("127.0.0.1", preview.port), timeout=60)
        self._protocol = WSConnection(ConnectionType.CLIENT)
        self.send(Request(host, f"/{quote(page)}", extra_headers=list(headers.items())))
        self.next(AcceptConnection)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._socket.close()

    def send(self, event):
        self._socket.sendall(self._protocol.send(TextMessage(event) if isinstance(event, str) else event))

    def next(self, kind):
        while True:
            for event in self._protocol.events():
                if isinstance(event, kind):
                    return event
            data = self._socket.recv(1 << 16)
            assert data, "the server hung up"
            self._protocol.receive_data(data)

    def told(self, condition=lambda state: True):
        """Wait for a state of the page."""
        while True:
            parts = [self.next(TextMessage)]
            while not parts[-1].message_finished:
                parts.append(self.next(TextMessage))
            if condition(state := json.loads("".join(part.data for part in parts))):
                return state
