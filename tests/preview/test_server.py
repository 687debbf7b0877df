import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from wsproto.events import CloseConnection, Ping, Pong

from storysite.preview import memory, server
from storysite.preview.injection import for_preview
from storysite.preview.memory import MemorySite
from storysite.preview.status import Status
from storysite.publish.bundle import Bundle
from tests.builds.tools import contents, run, story, until, write
from tests.preview.running import Tab, serve

HANDSHAKE = {
    "Upgrade": "websocket",
    "Connection": "Upgrade",
    "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==",
    "Sec-WebSocket-Version": "13",
}


@pytest.mark.parametrize(
    "target",
    [
        "/stories/one.yaml",
        "/../stories/one.yaml",
        "/%2e%2e/stories/one.yaml",
        "/.storysite-cache/.gitignore",
        "/stories/",
        "/%00",
    ],
)
def test_only_the_built_site_is_served(preview, target):
    response = preview.request(target)
    assert response.status == 404
    assert "Ann" not in response.text


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *[(host, 200) for host in ("localhost:8000", "LOCALHOST", "127.0.0.1:1", "[::1]:80", "a.localhost")],
        *[
            (host, 403)
            for host in (
                "example.org",
                "localhost.example.org",
                "127.0.0.1.example.org:80",
                "192.0.2.1",
                "",
                "[",
            )
        ],
    ],
)
def test_a_foreign_host_header_is_refused(preview, host, status):
    assert preview.request("/", {"Host": host}).status == status


def test_only_the_previews_own_pages_may_open_a_websocket(preview):
    assert preview.request("/", {**HANDSHAKE, "Origin": "http://example.org"}).status == 403
    assert preview.request("/", {**HANDSHAKE, "Host": "example.org"}).status == 403
    accepted = preview.request("/", {**HANDSHAKE, "Origin": preview.url().rstrip("/")})
    # The example in RFC 6455.
    assert (accepted.status, accepted.headers["Sec-WebSocket-Accept"]) == (
        101,
        "s3pPLMBiTxaQ9kYGzzhZRbK+xOo=",
    )


@pytest.mark.parametrize(
    ("method", "changes", "status"),
    [
        ("GET", {"Sec-WebSocket-Key": None}, 400),
        ("GET", {"Sec-WebSocket-Key": "short"}, 400),
        ("GET", {"Sec-WebSocket-Version": "8"}, 426),
        ("GET", {"Connection": "keep-alive"}, 400),
        ("GET", {"Origin": "http://["}, 403),
        ("GET", {"Origin": "null"}, 403),
        ("HEAD", {}, 400),
    ],
)
def test_a_faulty_handshake_is_refused(preview, method, changes, status):
    response = preview.request("/", {k: v for k, v in (HANDSHAKE | changes).items() if v}, method)
    assert response.status == status
    assert response.headers["Sec-WebSocket-Version"] == ("13" if status == 426 else None)


def test_a_ping_gets_its_pong_and_a_goodbye_its_answer(preview):
    with Tab(preview, "stories/one.html") as tab:
        tab.send(Ping(b"there?"))
        assert tab.next(Pong).payload == b"there?"
        tab.send(CloseConnection(1001))
        assert tab.next(CloseConnection).code == 1001


def test_the_server_is_on_loopback_unless_told_otherwise(preview):
    preview.said(r"^Previewing at http://127\.0\.0\.1:")
    with server.listen("localhost", 0, MemorySite()) as named:
        assert (named.is_private, named.answers_to("example.org")) == (True, False)
    with server.listen("0.0.0.0", 0, MemorySite()) as public:
        assert (public.is_private, public.answers_to("laptop.local")) == (False, True)
        assert public.url == f"http://localhost:{public.port}/"


@pytest.mark.parametrize(
    ("peer", "host", "is_author"),
    [
        ("127.0.0.1", "localhost:8000", True),
        ("::ffff:127.0.0.1", "127.0.0.1:8000", True),
        ("192.0.2.1", "192.0.2.1:8000", True),
        ("192.0.2.7", "192.0.2.1:8000", False),
        ("192.0.2.7", "localhost:8000", False),
        ("127.0.0.1", "example.org", False),
    ],
)
def test_only_this_computer_under_its_own_name_counts_as_the_author(peer, host, is_author):
    connection = SimpleNamespace(getpeername=lambda: (peer, 1), getsockname=lambda: ("192.0.2.1", 8000))
    with server.listen("127.0.0.1", 0, MemorySite()) as listening:
        assert listening.is_from_here(connection, host) == is_author


def test_a_busy_port_is_passed_over_unless_it_was_asked_for(site, monkeypatch):
    with ExitStack() as stack:
        busy = stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
        monkeypatch.setattr(server, "USUAL_PORT", busy)
        assert busy < stack.enter_context(server.listen("127.0.0.1", None, MemorySite())).port < busy + 100
        refused = run("serve", site, "--port", busy)
    assert refused.returncode == 1
    assert refused.stderr.startswith(f"Error: port {busy} is in use.")


def test_files_have_their_types_and_are_sent_only_when_changed(preview):
    preview.save("stories/Война #1 100%.yaml", story("War"))
    kinds = {
        "stories/Война #1 100%.html": "text/html; charset=utf-8",
        "stories/one.svg": "image/svg+xml",
        "static/base.css": "text/css; charset=utf-8",
    }
    assert {path: preview.get(path).headers["Content-Type"] for path in kinds} == kinds
    known = {"If-None-Match": preview.get("stories/one.html").headers["ETag"]}
    assert preview.request("/stories/one.html?pin=Ann", known).status == 304
    preview.save("stories/one.yaml", story("Changed"))
    assert preview.request("/stories/one.html", known).status == 200


def test_a_page_is_there_at_every_moment_of_a_build(preview):
    def save_often():
        for number in range(5):
            preview.save("stories/one.yaml", story(f"Save {number}", *["[Ann, Eve]"] * number))

    with ThreadPoolExecutor() as threads:
        saving = threads.submit(save_often)
        while not saving.done():
            assert preview.get("stories/one.html").text.rstrip().endswith("</html>")
            assert [preview.get(path).status for path in ("", "stories/one.svg")] == [200, 200]
        saving.result()


def test_a_tab_is_sent_a_new_page_with_its_version_but_no_page_that_it_must_reload(preview):
    preview.save("stories/sent.yaml", story("Before"))
    with Tab(preview, "stories/sent.html") as tab, Tab(preview, "index.html") as gallery:
        first, listed = tab.told(), gallery.told()
        assert first["page"] is None
        preview.save("stories/sent.yaml", story("Après"))
        state = tab.told(lambda state: state["version"] != first["version"])
        assert state["page"] == preview.get("stories/sent.html").text
        assert f'data-version="{state["version"]}"' in state["page"]
        assert gallery.told(lambda state: state["version"] != listed["version"])["page"] is None


def test_a_tab_hears_of_work_only_if_it_lasts(monkeypatch):
    site, page = MemorySite(), "stories/one.html"
    site.show(Status(started=True), round_ended=True)
    known = site.state(page, None, None, patience=0)
    site.show(Status(started=True, work={page: "Drawing"}), round_ended=False)
    monkeypatch.setattr(memory, "QUICK_WORK", 0)
    assert site.state(page, None, known, patience=0)["work"] == "Drawing"
    monkeypatch.setattr(memory, "QUICK_WORK", 60)
    threading.Timer(0.1, site.publish, [page, Bundle({page: b"drawn"})]).start()
    assert site.state(page, None, known, patience=0)["version"] != known["version"]


def test_serving_never_writes_into_the_output_folder(site, spy):
    before = contents(site / "site")
    write(site, {"stories/one.yaml": story("Unpublished")})
    with serve(site, spy) as preview:
        first = preview.get("stories/one.html")
        assert first.status == 200
        until(lambda: "Unpublished" in preview.get("stories/one.html").text)
    assert "preview.js" in first.text
    assert contents(site / "site") == before
    assert not any(b"preview.js" in data for data in before.values() if data)


@pytest.mark.parametrize(
    ("start", "rest"),
    [
        (b"<!-- <head> -->\n<!DOCTYPE html>\n<html lang=en>\n<head>", b"<title>unclosed"),
        (b"<!doctype html>", b"<header>"),
        (b"", b"no markup"),
    ],
)
def test_the_script_goes_where_no_template_can_swallow_it(start, rest):
    before, _, after = for_preview(start + rest, "1", "2").partition(b"<script")
    assert (before, after.partition(b"</script>")[2]) == (start, rest)


def test_deferred_scripts_hold_up_painting_in_their_order():
    first, second, unused = (f'<script defer src="{name}.js"></script>' for name in "abc")
    page = f"<head>{first}</head><body><!-- {unused} -->{second}</body>"
    held = (first + second).replace("<script", '<script blocking="render"')
    assert (
        for_preview(page.encode(), "1", "2").decode().endswith(f"{held}</head><body><!-- {unused} --></body>")
    )
