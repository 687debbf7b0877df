"""Convert charts to PNG and PDF, and save them. The libraries load only when a chart is converted."""

import errno
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import sqrt
from pathlib import Path
from typing import TYPE_CHECKING

from storysite.render.export.results import Export, ExportError, Flaw
from storysite.story.sizes import Size

if TYPE_CHECKING:
    from storysite.render.fonts.typesetting import Typesetter

PX_PER_INCH, POINTS_PER_INCH = 96, 72
STRIP_SCALE = 2  # pixels of a PNG for each of a strip
PRINT_RESOLUTION = 300  # dots an inch
LEGIBLE_SCALE = 0.7
MOST_PIXELS = 60_000_000  # nine bytes each while drawing and encoding
LONGEST_PNG = 65_000  # many viewers open no more
LONGEST_PDF = 14_400  # points, the limit of Acrobat
MOST_LETTERS_NAMED = 8


def save(
    path: str | os.PathLike[str], svg: str, pages: Sequence[str] = (), size: Size | None = None
) -> tuple[Flaw, ...]:
    """Write the format that the name ends in: `.svg`, `.png` or `.pdf`, else raise a ValueError.

    A PDF gets `pages`, if there are any, in place of `svg`. `size` is that of a chart that is no strip.
    After an OSError, a file that was there is as it was.
    """
    suffix = Path(path).suffix.lower()
    if suffix == ".svg":
        made = Export(svg.encode())
    elif suffix == ".png":
        made = to_png(svg, size)
    elif suffix == ".pdf":
        made = to_pdf(pages or [svg], size)
    else:
        raise ValueError(f"cannot save {path}: its name must end in .svg, .png or .pdf")
    _write_whole(Path(os.path.realpath(path)), made.content)
    return made.flaws


def to_png(svg: str, size: Size | None = None) -> Export:
    """Draw a canvas's markup: a strip at twice its size, paper at print resolution, else at `size`."""
    with _library_failures("PNG"):
        from storysite.render.export.display_list import read_display_list
        from storysite.render.export.png import draw_png, with_resolution
        from storysite.render.fonts.typesetting import Typesetter

        drawing = read_display_list(svg)
        width, height, paper = size or Size(drawing.width, drawing.height)
        wanted = PRINT_RESOLUTION / PX_PER_INCH if paper else 1 if size else STRIP_SCALE
        scale = min(wanted, sqrt(MOST_PIXELS / (width * height)), LONGEST_PNG / max(width, height))
        typesetter = Typesetter(drawing.text())
        png = draw_png(drawing, typesetter, max(1, round(width * scale)), max(1, round(height * scale)))
    flaws = _font_flaws(typesetter)
    if scale < (1 if size else LEGIBLE_SCALE):
        message = f"The chart is too large for a PNG and is drawn at {scale:.0%}"
        message += "." if size else ", so names are hard to read."
        advice = "choose a smaller size" if size else "thin the cast with min_meetings"
        flaws += (Flaw(message, f"Save it as .pdf or .svg, or {advice}."),)
    return Export(with_resolution(png, scale * PX_PER_INCH) if paper else png, flaws)


def to_pdf(pages: Sequence[str], size: Size | None = None) -> Export:
    """Make a page of each canvas's markup: of exactly `size`, or for a strip with a point for each pixel."""
    with _library_failures("PDF"):
        from storysite.render.export.display_list import read_display_list
        from storysite.render.export.pdf import draw_pdf
        from storysite.render.fonts.typesetting import Typesetter

        drawings = [read_display_list(page) for page in pages]
        sizes = []
        for drawing in drawings:
            width, height, _ = size or Size(drawing.width, drawing.height)
            scale = min(POINTS_PER_INCH / PX_PER_INCH if size else 1, LONGEST_PDF / max(width, height))
            sizes.append((width * scale, height * scale))
        typesetter = Typesetter("".join(drawing.text() for drawing in drawings))
        return Export(draw_pdf(drawings, typesetter, sizes), _font_flaws(typesetter))


@contextmanager
def _library_failures(kind: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        reason = str(error).partition("\n")[0].rstrip(".") or type(error).__name__
        raise ExportError(errno.EIO, f"the {kind} could not be drawn ({reason})") from error


def _font_flaws(typesetter: "Typesetter") -> tuple[Flaw, ...]:
    if typesetter.without_fonts:
        message = "No usable font is installed, so text may be missing from the picture."
    elif missing := sorted(typesetter.missing):
        listed = ", ".join(
            f"{letter} ({' '.join(f'U+{ord(point):04X}' for point in letter)})"
            for letter in missing[:MOST_LETTERS_NAMED]
        )
        if len(missing) > MOST_LETTERS_NAMED:
            listed += f" and {len(missing) - MOST_LETTERS_NAMED} more"
        message = f"No installed font has {listed}, so the picture shows boxes in their place."
    else:
        return ()
    return (Flaw(message, "Install Liberation Sans, and the Noto font for any other script or for emoji."),)


def _write_whole(path: Path, content: bytes) -> None:
    """Write beside the file and then swap, so that a full disk cannot leave half of it."""
    existing = path.exists()
    if existing and not (path.is_file() and os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)):
        path.write_bytes(content)  # a device takes it as it comes, and a protected file refuses
        return
    scratch = path.with_name(f".storysite-{os.urandom(6).hex()}.tmp")
    try:
        scratch.write_bytes(content)
        if existing:
            shutil.copymode(path, scratch)
        scratch.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        if scratch.exists():
            scratch.unlink()
