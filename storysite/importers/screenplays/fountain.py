"""The lines of a Fountain screenplay that say who speaks where (Fountain 1.1).

screenplain would bring a PDF library with it, fountain-py takes ÉLODIE's speeches for action, and
fountain-parser takes forced action for a speaker and keeps no line numbers.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from storysite.importers.screenplays.lines import (
    DIRECTION,
    PREFIX,
    ScriptLine,
    names_no_one,
    speaker_of,
    warn_of_no_one,
)
from storysite.importers.screenplays.near_cues import RUN_IN, could_be_name, opens_speech
from storysite.importers.tree import check_count
from storysite.reader.syntax.source import TOP, At, Source, cite

HEADING = re.compile(rf"{PREFIX}|\.(?=[^\W_])", re.IGNORECASE)
CLEAR_HEADING = re.compile(r"(?:INT|EXT)[./][^a-z]*$")
# A shooting script numbers its headings in both margins.
MARGIN_NUMBERS = re.compile(r"([A-Z]?\d{1,4}[A-Z]{0,2})\.?\s++((?:INT|EXT|I/E)[./ ][^a-z]*+)")
NEARLY_HEADING = re.compile(
    rf"(?i:{PREFIX})|(?:INTERIOR|EXTERIOR)\b|(?:SCENE|Scene) [\dIVX]+\b|[^a-z]+ [-–—] (?:DAY|NIGHT)$"
)
SCENE_NUMBER = re.compile(r"#[\w.-]+#$")
ASIDES = re.compile(r"/\*.*?(?P<close>\*/|\Z)|\[\[(?:(?!\]\]|\[\[|\n\n).)*+\]\]", re.DOTALL)
EMPHASIS = re.compile(r"\\([*_])|(\*{1,3}|(?<!\w)_)(?=\S)([^\n]{1,200}?)(?<=[^\s\\])\2")
TITLE_KEY = re.compile(
    r"(title|credit|authors?|source|draft date|date|contact|notes|copyright) ?:", re.IGNORECASE
)
OTHER_KEY = re.compile(r"[^\W\d][\w #/.-]{0,30}")
CUT = "\0"  # marks where a note or the boneyard was


def fountain_lines(source: Source, script: str) -> Iterator[ScriptLine]:
    """The lines that bear on who meets, in order. Action and dialogue are passed over."""
    check_count(source, TOP, len(source.lines), "lines")
    lines = _without_asides(source, script)
    front = _title_page_length(lines)
    yield from _title_page(lines[:front])
    lines = _without_leftovers(lines[front:])
    after_blank, speaking = True, False
    for index, (number, raw) in enumerate(lines):
        text = raw.strip()
        if not text:
            if not (speaking and raw == "  "):
                after_blank, speaking = True, False
            continue
        at = number, len(raw) - len(raw.lstrip()) + 1
        followed = _is_followed(lines, index)
        if text[0] in "#=" and not speaking:
            if text[0] == "#" and (name := text.lstrip("#")).strip("="):
                yield ScriptLine(*at, "section", plain(name), depth=len(text) - len(name))
            elif text.strip("#="):
                yield ScriptLine(*at, "synopsis", text.lstrip("= "))
            after_blank = True
        elif _is_heading(bare := _undressed(text), after_blank, followed, speaking):
            yield ScriptLine(*at, "heading", plain(SCENE_NUMBER.sub("", bare.removeprefix("."))))
            after_blank, speaking = True, False
        else:
            if after_blank and followed and (name := _speaker(source, At(*at), text)):
                yield ScriptLine(*at, "cue", name)
                speaking = True
            elif (run_in := RUN_IN.match(text)) and _is_name(name := _name(run_in[1])):
                is_plain = name.isupper() and not text.isupper() and not speaking
                yield ScriptLine(*at, "likely cue" if is_plain else "nearly cue", name)
            elif len(text) < 100 and text[0] not in "!>~":
                if NEARLY_HEADING.match(text) and (after_blank or text.isupper()):
                    yield ScriptLine(*at, "nearly heading", text)
                elif _is_name(name := _name(text)) and opens_speech(name, text, *_around(lines, index)):
                    yield ScriptLine(*at, "likely cue", name)
                elif (after_blank and followed) or text.partition("(")[0].isupper():
                    yield ScriptLine(*at, "nearly cue", _name(text))
            after_blank = not speaking and _is_transition(text)


def plain(text: str) -> str:
    """The text without Fountain's marks of emphasis."""
    for _ in range(3):  # bold, italic and underlined may nest
        text = EMPHASIS.sub(lambda found: found[0] if found[1] else found[3], text)
    return re.sub(r"\\([*_])", r"\1", text).strip()


def _without_asides(source: Source, script: str) -> list[tuple[int, str]]:
    """Numbered lines. Those that held only a note or boneyard are gone, and count for no empty line."""

    def cut(aside: re.Match[str]) -> str:
        if aside["close"] == "":
            at = At(
                script.count("\n", 0, aside.start()) + 1, aside.start() - script.rfind("\n", 0, aside.start())
            )
            source.warn(at, "This '/*' is never closed, so all after it was left out.", "Close it with '*/'.")
        return CUT + f"\n{CUT}" * aside[0].count("\n")

    lines = enumerate(ASIDES.sub(cut, script.rstrip()).split("\n"), 1)
    kept = [(n, line.replace(CUT, "")) for n, line in lines if CUT not in line or line.strip(CUT + " \t")]
    return kept[next((index for index, (_, line) in enumerate(kept) if line.strip()), 0) :]


def _title_page_length(lines: list[tuple[int, str]]) -> int:
    """How many lines it has. Any key may stand there, but `FADE IN:` and `ANN:` over a speech are none."""
    block = [
        line
        for _, line in takewhile(lambda line: line[1].strip() and not CLEAR_HEADING.match(line[1]), lines)
    ]
    if not block or ":" not in block[0]:
        return 0
    key, _, value = block[0].strip().partition(":")
    has_value = value.strip() or (block[1:] and block[1].startswith(("   ", "\t")))
    is_key = (
        OTHER_KEY.fullmatch(key) and has_value and not _is_transition(f"{key}:") and not HEADING.match(key)
    )
    return len(block) if is_key or any(TITLE_KEY.match(line.strip()) for line in block) else 0


def _title_page(lines: list[tuple[int, str]]) -> Iterator[ScriptLine]:
    key = ""
    for number, line in lines:
        typed, colon, value = line.partition(":")
        if colon and not line.startswith(("   ", "\t")):
            key = typed.strip().lower().removesuffix("s")
        else:
            value = line
        if key in ("title", "author"):
            yield ScriptLine(number, 1, "title" if key == "title" else "author", plain(value))


def _is_followed(lines: list[tuple[int, str]], index: int) -> bool:
    return index + 1 < len(lines) and bool(lines[index + 1][1].strip())


def _around(lines: list[tuple[int, str]], index: int) -> tuple[str, str, str]:
    """The line above, the line under, and the first text within three lines below."""
    below = [line.strip() for _, line in lines[index + 1 : index + 4]] or [""]
    return lines[index - 1][1].strip() if index else "", below[0], next(filter(None, below), "")


def _is_name(name: str) -> bool:
    return (
        could_be_name(name)
        and not DIRECTION.match(f"{name}:")
        and not names_no_one(name)
        and not NEARLY_HEADING.match(name)
    )


def _without_leftovers(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Two spaces keep a speech going over an empty line. Here those that an editor left behind are removed.

    They are leftovers before a scene or someone who speaks elsewhere; and before any speech, if the script
    has them outside speeches too.
    """
    spaced = [index for index, (_, line) in enumerate(lines[:-1]) if line == "  " and index]
    if not spaced:
        return lines
    starts = [
        index for index in range(1, len(lines)) if not lines[index - 1][1] and _is_followed(lines, index)
    ]
    speakers = {_name(lines[index][1].strip()) for index in starts}
    is_habit = any(HEADING.match(lines[index + step][1].strip()) for index in spaced for step in (-1, 1))
    kept = list(lines)
    for index in spaced:
        text = lines[index + 1][1].strip()
        is_cue = (
            text.partition("(")[0].isupper()
            and text[-1] not in ".!?"
            and (is_habit or _name(text) in speakers)
        )
        if (
            HEADING.match(text)
            or text.startswith("#")
            or ((is_cue or text[:1] == "@") and _is_followed(lines, index + 1))
        ):
            kept[index] = lines[index][0], ""
    return kept


def _undressed(text: str) -> str:
    """A heading without the bold type or the numbers that it has in print."""
    if text[0] in "*_" and CLEAR_HEADING.match(bare := plain(text)):
        return bare
    numbered = MARGIN_NUMBERS.fullmatch(text)
    return numbered[2].removesuffix(f" {numbered[1]}") if numbered else text


def _is_heading(text: str, after_blank: bool, followed: bool, speaking: bool) -> bool:
    # By the letter, INT. HOUSE with action right under it would be a speaker. Nobody means that.
    if CLEAR_HEADING.match(text) and (after_blank or not (followed or speaking)):
        return True
    return after_blank and bool(HEADING.match(text)) and (not followed or text[0] == ".")


def _is_transition(text: str) -> bool:
    return text.isupper() and text.endswith((" TO:", " IN:", "FADE OUT.", "FADE OUT:"))


def _name(cue: str) -> str:
    return plain(speaker_of(plain(cue.removeprefix("@").removesuffix("^"))))


def _speaker(source: Source, at: At, text: str) -> str:
    name = _name(text)
    if text[0] == "@":
        return name
    if text[0] in "!>~." or _is_transition(text):
        return ""
    if not name.isupper():
        has_no_case = len(name) < 16 and name.replace(" ", "").isalpha() and not name.upper().isupper()
        if has_no_case or re.fullmatch(r"(?:[A-Z]+\.? )?[A-Z][a-z]{1,2}[A-Z]{3,}", name):
            message = f"{cite(name)} is not in capitals, so Fountain does not count this as a speech."
            source.warn(at, message, f"If it is one, write @{name}")
        return ""
    if names_no_one(name):
        warn_of_no_one(source, at, name, f"If it is a character, write @{name[:60]}")
        return ""
    if name.endswith(("...", "…", "!", "--")):
        message = f"{cite(name)} was read as a speaker, because it is in capitals with text right under it."
        source.warn(at, message, "If it is action, start the line with '!'.")
    return name
