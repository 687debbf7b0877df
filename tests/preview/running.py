"""`serve` and `build --watch` as an author runs them: real processes, with a real watcher."""

import http.client
import re
import subprocess
import threading
from contextlib import closing
from urllib.parse import quote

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
