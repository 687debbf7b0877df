"""`storysite serve`"""

import errno
import threading
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from storysite.cli.build import poll_flag, site_argument
from storysite.cli.options import given, setting_flags
from storysite.story.settings import Overrides

if TYPE_CHECKING:
    from storysite.publish.sources.inputs import Inputs


@click.command("serve")
@site_argument
@click.option(
    "-p",
    "--port",
    type=click.IntRange(0, 65535),
    metavar="PORT",
    help="The first free one from 8000 by default.",
)
@click.option(
    "--host", default="127.0.0.1", metavar="HOST", help="Listen here; 0.0.0.0 lets other devices in."
)
@click.option("--open", "open_browser", is_flag=True, help="Open the preview in a browser.")
@click.option(
    "--editor",
    default="vscode",
    metavar="EDITOR",
    help="Where FILE:LINE links lead: vscode, zed, sublime, none, ... or an address with {path} and {line}.",
)
@poll_flag
@setting_flags
def command(
    directory: Path, port: int | None, host: str, open_browser: bool, editor: str, poll: bool, **flags: Any
) -> None:
    """Preview the site in a browser, and update it at every save."""
    import webbrowser

    from storysite.cli.watching import watch
    from storysite.preview.editors import editor_pattern
    from storysite.preview.memory import MemorySite
    from storysite.preview.server import listen, serving
    from storysite.preview.status import Status
    from storysite.publish.scheduler.scheduler import Scheduler

    try:
        pattern = editor_pattern(editor)
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--editor") from error
    site = MemorySite()
    try:
        server = listen(host, port, site)
    except (OSError, UnicodeError) as error:
        raise click.ClickException(_cannot_listen(host, port, error)) from error
    scheduler = Scheduler(directory, site, jobs=None, cache=True, live=True, defers=True)
    scheduler.open_pages = site.open_pages
    site.on_want = scheduler.want
    server.editor, server.on_rearrange = pattern, scheduler.rearrange

    def read() -> "Inputs":
        return _without_url(directory, given(flags))

    with serving(server):
        click.echo(f"Previewing at {click.style(server.url, bold=True)}  (Ctrl-C stops)")
        if not server.is_private:
            click.echo("Anyone who can reach this computer can read the preview.", err=True)
        if open_browser:  # on a thread, as some browsers return only when closed
            threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        watch(directory, scheduler, read, poll, lambda ended: site.show(Status.of(scheduler), ended))


def _without_url(directory: Path, flags: Overrides) -> "Inputs":
    """The site's address only adds what other sites read, at the price of a PNG for every save."""
    from storysite.publish.sources.inputs import read_inputs

    inputs = read_inputs(directory, flags)
    if inputs.context is None:
        return inputs
    return replace(inputs, context=replace(inputs.context, config=replace(inputs.context.config, url="")))


def _cannot_listen(host: str, port: int | None, error: Exception) -> str:
    if getattr(error, "errno", None) == errno.EADDRINUSE and port:
        return f"port {port} is in use. Choose another, or leave out --port to take the next free one."
    where = host if port is None else f"port {port} of {host}"
    return f"cannot listen on {where}: {getattr(error, 'strerror', None) or 'that is not a host name'}"
