"""Charts as other programs show them."""

import os
import shutil
import subprocess

import numpy as np
import png
import pytest

from storysite.layout.geometry import Label
from storysite.layout.labels.text import shorten
from storysite.render.canvas import Canvas
from storysite.render.colors.palette import TEXT
from storysite.render.fonts.fallback import FontChooser
from storysite.story.settings import Settings
from tests.chart.stories import drawn

PAIR = {"meetings": [["Alice", "Bob"]]}


def chart_of(story, **settings):
    return drawn(story | settings).chart


def sheet_of(texts, style="clean", anchor="start"):
    """Large rows of text, 40 px apart, and nothing else."""
    canvas = Canvas(400, 40 * len(texts), "Words", Settings(scheme="light", style=style))
    canvas.paper()
    layer = canvas.layer("names", fill=TEXT)
    for row, text in enumerate(texts):
        fitted = shorten(text, 24, 380, typeface="hand" if style == "sketch" else "sans")
        canvas.text(layer, Label(fitted, 10, 40 * row + 20, anchor))
    return canvas.markup()


def unless_in_ci(reason):
    if os.environ.get("CI") or os.environ.get("STORYSITE_REQUIRE_BROWSER") == "1":
        pytest.fail(reason)
    pytest.skip(reason)


def require_fonts(*letters):
    chooser = FontChooser("".join(letters))
    if missing := [letter for letter in letters if not chooser.face_for(letter, False, False)]:
        unless_in_ci(f"needs a font that has {missing}")


def run(tool, *arguments, given=b""):
    if not shutil.which(tool):
        unless_in_ci(f"needs {tool} on PATH")
    done = subprocess.run([tool, *map(str, arguments)], input=given, capture_output=True, check=True)
    assert tool == "soffice" or not done.stderr  # poppler reports a malformed file there
    return done.stdout


def pixels_of(content):
    width, height, rows, _ = png.Reader(bytes=content).asRGBA8()
    return np.array(list(rows), dtype=int).reshape(height, width, 4)[..., :3]


def in_poppler(pdf, scale=1):
    return pixels_of(run("pdftoppm", "-png", "-r", 72 * scale, "-singlefile", "-", given=pdf))


def in_browser(page, svg):
    page.set_content(f'<body style="margin:0">{svg}')
    page.evaluate("document.fonts.ready")
    return pixels_of(page.locator("svg").screenshot())


def text_of(pdf):
    return run("pdftotext", "-raw", "-", "-", given=pdf).decode()


def unlikeness(a, b, block=4):
    """The largest difference in colour, from 0 to 1, after averaging away how edges are smoothed."""
    height, width = (min(a.shape[axis], b.shape[axis]) // block for axis in (0, 1))
    a, b = (
        each[: height * block, : width * block].reshape(height, block, width, block, 3).mean(axis=(1, 3))
        for each in (a, b)
    )
    return abs(a - b).max() / 255
