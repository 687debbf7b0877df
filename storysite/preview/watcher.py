"""Turning the many events of a save into one reading of the site.

An event only says "look again". What changed is decided by reading the sources, so an editor's way of
saving does not matter.
"""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from storysite.preview.events import Events
from storysite.publish.sources.config import SiteConfig
from storysite.publish.sources.inputs import Inputs, SiteContext

# In seconds.
QUIET = 0.01  # ends a save
QUIET_WHEN_WRITTEN = 0.002  # is enough if the file is known to be whole
BURST = 0.15  # saves closer than this are one burst, built when it ends
LONGEST_BURST = 2.0
ABSENCE = 0.5  # for a file that is gone or empty to come back, as in a save by backup and rewrite
POLL = 0.25
LOOK_AROUND = 1.0  # for what no event tells of: a site folder that was replaced whole, or an arrangement


class Watcher:
    """Calls `on_inputs`, on its own thread, first with the site as it is and then after each save."""

    def __init__(
        self,
        directory: Path,
        read: Callable[[], Inputs],
        on_inputs: Callable[[Inputs], None],
        on_notice: Callable[[str], None],
        poll: bool,
    ) -> None:
        self._read = read
        self._on_inputs = on_inputs
        self._on_notice = on_notice
        self._stirred = threading.Event()
        self._closed = False
        self._events = None if poll else Events(directory, self._stirred.set)
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closed = True
        self._stirred.set()
        self._thread.join()
        if self._events:
            self._events.close()

    def _run(self) -> None:
        self._follow()
        last, last_time, interval = self._read(), 0.0, POLL
        self._on_inputs(last)
        while not self._closed:
            stirred = self._follow() or self._stirred.wait(LOOK_AROUND if self._events else interval)
            if self._events and not stirred:
                continue
            self._wait_for_quiet(in_burst=time.monotonic() - last_time < BURST)
            started = time.monotonic()
            inputs = self._read()
            interval = max(POLL, 5 * (time.monotonic() - started))  # go easy on a slow mount
            if stirred or inputs != last:
                inputs = self._wait_for_return(last, inputs)
                is_save = replace(inputs, arrangements=last.arrangements) != last
                last_time = time.monotonic() if is_save else last_time
                self._on_inputs(last := inputs)

    def _follow(self) -> bool:
        try:
            return self._events is not None and self._events.follow()
        except FileNotFoundError:  # a folder went as we looked
            return True
        except OSError as error:
            assert self._events
            self._events.close()
            self._events = None
            self._on_notice(
                f"Cannot watch for changes ({error.strerror}), so looking for them as --poll does"
            )
            return True

    def _wait_for_quiet(self, in_burst: bool = False) -> None:
        def quiet() -> float:
            is_written = self._events and self._events.is_written
            return BURST if in_burst else QUIET_WHEN_WRITTEN if is_written else QUIET

        end = time.monotonic() + LONGEST_BURST
        self._stirred.clear()
        while not self._closed and self._stirred.wait(quiet()) and time.monotonic() < end:
            self._stirred.clear()

    def _wait_for_return(self, last: Inputs, inputs: Inputs) -> Inputs:
        end = time.monotonic() + ABSENCE
        while _is_half_saved(last, inputs) and not self._closed and time.monotonic() < end:
            self._stirred.wait(ABSENCE / 5)
            self._wait_for_quiet()
            inputs = self._read()
        return inputs


def _is_half_saved(before: Inputs, now: Inputs) -> bool:
    """Whether a file has gone or been emptied, or is new and still empty."""
    old, new = _stories(before), _stories(now)
    if before.context and now.context:
        old |= _site_files(before.context)
        new |= _site_files(now.context)
    lost = (name for name, filled in old.items() if filled and not new.get(name))
    begun = (name for name, filled in new.items() if not filled and name not in old)
    return any(lost) or any(begun)


def _stories(inputs: Inputs) -> dict[str, bool]:
    return {source.path: bool(source.data) for source in inputs.sources or ()}


def _site_files(context: SiteContext) -> dict[str, bool]:
    theme, config = context.theme, context.config
    templates = (*theme.story.files.values(), *theme.gallery.files.values())
    return {
        **{file.path: bool(file.data) for file in templates},
        **{name: bool(data) for name, data in theme.static_files().items()},
        config.path: config != SiteConfig(path=config.path),
    }
