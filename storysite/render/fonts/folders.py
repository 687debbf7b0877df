"""Where this machine keeps its fonts. Nothing here opens one."""

import hashlib
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")


def font_files() -> tuple[Path, ...]:
    """Every installed font file, in a fixed order."""
    found: set[Path] = set()
    visited: set[str] = set()
    for top in font_folders():
        for folder, inner, names in os.walk(top, followlinks=True):
            if (real := os.path.realpath(folder)) in visited:
                inner.clear()
                continue
            visited.add(real)
            inner.sort()
            found.update(Path(folder, name) for name in names if name.lower().endswith(SUFFIXES))
    return tuple(sorted(found, key=lambda path: (path.name, str(path))))


def fonts_signature() -> str:
    """A text that changes when a font is installed or removed."""
    return hashlib.sha256(b"\0".join(map(os.fsencode, font_files()))).hexdigest()


def font_folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home fails for a user without one)
    if sys.platform == "win32":
        local = Path(os.environ.get("LOCALAPPDATA", home / "AppData/Local"))
        return [Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "Fonts"), local / "Microsoft/Windows/Fonts"]
    if sys.platform == "darwin":
        downloaded = Path("/System/Library").glob("Assets*/com_apple_MobileAsset_Font*")
        return [Path("/System/Library/Fonts"), Path("/Library/Fonts"), home / "Library/Fonts", *downloaded]
    data = Path(os.environ.get("XDG_DATA_HOME") or home / ".local/share")
    usual = [Path("/usr/share/fonts"), Path("/usr/local/share/fonts"), data / "fonts", home / ".fonts"]
    return usual + _configured_folders()


def _configured_folders() -> list[Path]:
    """Those that fontconfig names, for systems such as NixOS that use none of the usual ones."""
    folders: list[Path] = []
    for file in (Path("/etc/fonts/fonts.conf"), *sorted(Path("/etc/fonts/conf.d").glob("*.conf"))):
        with suppress(OSError):
            folders += map(Path, re.findall(r"<dir>(/[^<]+)</dir>", file.read_text(errors="replace")))
    return folders
