"""Text of any script in PNG and PDF."""

import re
import shutil
import sys

import pytest

from storysite.layout.labels import hand_font
from storysite.layout.labels.text import shorten, wrap
from storysite.render import export
from storysite.render.fonts import bidi, face, folders, typesetting
from storysite.render.fonts.typesetting import FontStyle, Typesetter
from tests.exports.pictures import (
    PAIR,
    chart_of,
    in_browser,
    in_poppler,
    pixels_of,
    require_fonts,
    sheet_of,
    text_of,
    unless_in_ci,
    unlikeness,
)

LEFT_TO_RIGHT = [
    "AVATAR office",
    "Nguyễn Ёж",
    "क्षत्रिय कीर्ति",
    "কালিদাস",
    "น้ำฝน",
    "கோவலன்",
    "ひかる源氏",
    "홍길동",
]
RIGHT_TO_LEFT = ["דוד (King) 12!", "لا علي بابا ٤٠"]
WORDS = LEFT_TO_RIGHT + RIGHT_TO_LEFT
ASTRONAUT = "👩🏽‍🚀"


@pytest.fixture
def without_harfbuzz(monkeypatch):
    monkeypatch.setitem(sys.modules, "uharfbuzz", None)
    for module in (face, typesetting):
        monkeypatch.setattr(module, "has_harfbuzz", lambda: False)


@pytest.fixture
def only_fonts(tmp_path, monkeypatch):
    """A folder that stands for all of the machine's."""
    monkeypatch.setattr(folders, "font_folders", lambda: [tmp_path])
    return tmp_path


def ink_box(pixels):
    ys, xs = (pixels.min(axis=2) < 150).nonzero()
    return xs.min(), ys.min(), xs.max(), ys.max()


@pytest.mark.parametrize("whole", [ASTRONAUT, "🇩🇪", "1️⃣", "क्षि", "น้ำ", "e\u0301", "\u1112\u1161\u11ab"])
def test_cuts_fall_between_whole_graphemes(whole):
    for width in range(60, 130, 7):
        for text in (shorten(whole * 40, 12, width), wrap(whole * 40, 12, width, 2)):
            assert whole in text.rows[0]
            assert {row.replace(whole, "") for row in text.rows} <= {"", "…"}


@pytest.mark.parametrize(
    ("row", "right_to_left", "shown"),
    [
        ("ab אב גד cd", False, "ab דג בא cd"),
        ("אב ab cd!", True, "!ab cd בא"),
        ("אב 1.5% גד", True, "דג 1.5% בא"),
        ("ab אב 12", False, "ab 12 בא"),
        ("אב ab (c)", True, "ab (c) בא"),
        ("ab (אב) c", False, "ab (בא) c"),
        ("با 1-2", True, "2-1 اب"),
        ("אב 1-2", True, "1-2 בא"),
    ],
)
def test_letters_are_ordered_as_unicode_says(row, right_to_left, shown):
    ordered = bidi.in_visual_order(list(zip(bidi.levels(row, right_to_left), row, strict=True)))
    assert "".join(letter for _, letter in ordered) == shown


def test_png_and_pdf_draw_each_script_as_the_browser_does(page):
    require_fonts(*(word[0] for word in WORDS))
    svg = sheet_of(WORDS)
    made = export.to_pdf([svg])
    assert not made.flaws
    browser, pdf = in_browser(page, svg), in_poppler(made.content)
    for row, word in enumerate(WORDS):
        rows = slice(40 * row, 40 * row + 40)
        assert unlikeness(browser[rows], pdf[rows], block=8) < 0.2, word
    assert unlikeness(pixels_of(export.to_png(svg).content), in_poppler(made.content, 2), block=8) < 0.2


def test_text_can_be_copied_from_a_pdf():
    words = [*LEFT_TO_RIGHT, f"Fox 🦊 {ASTRONAUT}", "שלום"]
    require_fonts(*(word[0] for word in words), "🦊")
    copied = text_of(export.to_pdf([sheet_of(words)]).content)
    assert [line.strip("\u202b\u202c") for line in copied.strip().splitlines()] == words


def test_one_letter_from_another_font_leaves_the_others_as_they_are():
    require_fonts("a", "☂")
    typesetter = Typesetter("")
    (alone,) = typesetter.runs("Größe ", FontStyle(italic=True))
    mixed = typesetter.runs("Größe ☂", FontStyle(italic=True))
    assert [run.text for run in mixed] == ["Größe ", "☂"]
    assert mixed[0] == alone


def test_kana_anywhere_make_han_letters_japanese():
    require_fonts("ひ")
    faces = [Typesetter(context).runs("直", FontStyle())[0].face for context in ("直", "ひ直")]
    assert faces[0].family != faces[1].family


@pytest.mark.parametrize("harfbuzz", [True, False], ids=["shaped", "without HarfBuzz"])
def test_emoji_are_drawn_in_colour(request, harfbuzz):
    require_fonts("🦊")
    if not Typesetter("").runs("🦊", FontStyle())[0].face.color:
        unless_in_ci("needs a colour emoji font")
    if not harfbuzz:
        request.getfixturevalue("without_harfbuzz")
    svg = sheet_of(["🦊", ASTRONAUT + "I"])
    as_png, as_pdf = export.to_png(svg), export.to_pdf([svg])
    assert as_png.flaws == as_pdf.flaws == ()
    for pixels in (pixels_of(as_png.content), in_poppler(as_pdf.content, 2)):
        assert (pixels[:80, :, 0] - pixels[:80, :, 2] > 120).sum() > 300  # orange
        assert ink_box(pixels[80:])[2] < 2 * 55  # one picture, not three


def test_without_harfbuzz_scripts_are_still_shaped_and_can_be_copied(request):
    words = ["Alice", "क्षत्रिय", "น้ำฝน", "شهرزاد"]
    require_fonts(*(word[0] for word in words))
    svg = sheet_of(words)
    shaped = in_poppler(export.to_pdf([svg]).content, 2)
    request.getfixturevalue("without_harfbuzz")
    made = export.to_pdf([svg])
    assert not made.flaws
    assert unlikeness(shaped, in_poppler(made.content, 2), block=8) < 0.2
    assert unlikeness(shaped, pixels_of(export.to_png(svg).content), block=8) < 0.2
    assert re.sub("[\u202b\u202c]", "", text_of(made.content)).split() == words


@pytest.mark.parametrize("suffix", ["png", "pdf"])
def test_having_no_font_gives_a_warning(only_fonts, suffix):
    (warning,) = chart_of(PAIR).save(only_fonts / f"chart.{suffix}")
    assert (warning.severity, warning.message[:14]) == ("warning", "No usable font")


@pytest.mark.parametrize("convert", [export.to_png, lambda svg: export.to_pdf([svg])], ids=["png", "pdf"])
def test_letters_that_no_font_has_are_named_until_one_is_installed(request, convert):
    require_fonts("Ж")
    cyrillic = Typesetter("").runs("Ж", FontStyle())[0].face.path
    folder, svg = request.getfixturevalue("only_fonts"), sheet_of(["Bob Ж"])
    shutil.copy(hand_font.font_file(False), folder / "any name.TTF")
    (folder / "Arial.ttf").write_bytes(cyrillic.read_bytes()[:500])  # damaged
    before = export.fonts_signature()
    assert re.findall(r"U\+\w+", convert(svg).flaws[0].message) == ["U+0416"]
    assert export.fonts_signature() == before
    shutil.copy(cyrillic, folder)
    assert export.fonts_signature() != before
    assert not convert(svg).flaws
