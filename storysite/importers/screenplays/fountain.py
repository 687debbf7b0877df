"""The lines of a Fountain screenplay that say who speaks where (Fountain 1.1).

screenplain would bring a PDF library with it, fountain-py takes ÉLODIE's speeches for action, and
fountain-parser takes forced action for a speaker and keeps no line numbers.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from storysite.importers.screenplays.near_cues import RUN_IN, could_be_name, opens_speech
from storysite.importers.tree import check_count
from storysite.reader.syntax.source import TOP, At, Source, cite

PREFIX = r"(?:INT\.? ?/ ?EXT|EXT\.? ?/ ?INT|INT|EXT|EST|I/E)[. ]"
HEADING = re.compile(rf"{PREFIX}|\.(?=[^\W_])", re.IGNORECASE)
CLEAR_HEADING = re.compile(r"(?:INT|EXT)[./][^a-z]*$")
# A shooting script numbers its headings in both margins.
MARGIN_NUMBERS = re.compile(r"([A-Z]?\d{1,4}[A-Z]{0,2})\.?\s++((?:INT|EXT|I/E)[./ ][^a-z]*+)")
NEARLY_HEADING = re.compile(
    rf"(?i:{PREFIX})|(?:INTERIOR|EXTERIOR)\b|(?:SCENE|Scene) [\dIVX]+\b|[^a-z]+ [-–—] (?:DAY|NIGHT)$"
)
DIRECTION = re.compile(
    r"(?:CLOSE|ANGLE|TIGHT|WIDE) (?:ON|UP|SHOT)\b|BACK TO |FADE (?:IN|OUT|TO)\b|CUT TO\b"
    r"|(?:SUPER|TITLE|INSERT) ?[:-]"
    r"|(?:CONTINUED|MONTAGE|INTERCUT|THE END|(?:MOMENTS )?LATER|ALL|BOTH|EVERYONE)\.?$"
)
EXTENSION = re.compile(r"(?: (?:CONT['’]?D|V\.O|O\.[SC])\.?){1,3}$")
SCENE_NUMBER = re.compile(r"#[\w.-]+#$")
ASIDES = re.compile(r"/\*.*?(?P<close>\*/|\Z)|\[\[(?:(?!\]\]|\[\[|\n\n).)*+\]\]", re.DOTALL)
EMPHASIS = re.compile(r"\\([*_])|(\*{1,3}|(?<!\w)_)(?=\S)([^\n]{1,200}?)(?<=[^\s\\])\2")
TITLE_KEY = re.compile(
    r"(title|credit|authors?|source|draft date|date|contact|notes|copyright) ?:", re.IGNORECASE
)
CUT = "\0"  # marks where a note or the boneyard was


class ScriptLine(NamedTuple):
    line: int
    column: int
    # What is "nearly" a heading or a cue is action or dialogue by the specification. So is a "likely" cue,
    # which looks like a speech whether or not anyone of that name speaks elsewhere.
    kind: Literal[
        "title page", "heading", "cue", "section", "synopsis", "nearly heading", "nearly cue", "likely cue"
    ]
    text: str


def fountain_lines(source: Source, script: str) -> Iterator[ScriptLine]:
    """The lines that bear on who meets, in order. Action and dialogue are passed over."""
    check_count(source, TOP, len(source.lines), "lines")
    lines = _without_asides(source, script)
    on_title_page = _has_title_page(lines)
    after_blank, speaking = True, False
    for index, (number, raw) in enumerate(lines):
        text = raw.strip()
        if not text:
            # Two spaces keep a speech going over an empty line.
            if not (speaking and raw == "  " and not _resumes(lines, index + 1)):
                on_title_page = on_title_page and index == 0
                after_blank, speaking = True, False
            continue
        at = number, len(raw) - len(raw.lstrip()) + 1
        followed = _is_followed(lines, index)
        if on_title_page and not CLEAR_HEADING.match(text):
            yield ScriptLine(*at, "title page", raw)
        elif text[0] in "#=" and not speaking:
            if text.strip("#="):
                yield ScriptLine(*at, "section" if text[0] == "#" else "synopsis", text)
            after_blank = True
        elif _is_heading(bare := _undressed(text), after_blank, followed, speaking):
            yield ScriptLine(*at, "heading", plain(SCENE_NUMBER.sub("", bare.removeprefix("."))))
            after_blank, speaking, on_title_page = True, False, False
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


def _has_title_page(lines: list[tuple[int, str]]) -> bool:
    for _, line in lines:
        if not line.strip() or ":" not in lines[0][1]:
            break
        if TITLE_KEY.match(line.strip()):
            return True
    return False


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
        and not DIRECTION.match(name)
        and not NEARLY_HEADING.match(name)
    )


def _resumes(lines: list[tuple[int, str]], index: int) -> bool:
    """Whether a new speech or scene starts here, so that the spaces above were an editor's leftovers."""
    text = lines[index][1].strip() if index < len(lines) else ""
    is_cue = text.startswith("@") or (text.partition("(")[0].isupper() and text[-1] not in ".!?")
    return bool(HEADING.match(text)) or text.startswith("#") or (is_cue and _is_followed(lines, index))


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
    name = plain(re.split(r"[(（]", plain(cue.removeprefix("@").removesuffix("^")), maxsplit=1)[0])
    return EXTENSION.sub("", name).rstrip(": ")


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
    if DIRECTION.match(name):
        message = f"{cite(name)} stands where a speaker does, but names no one, so it was left out."
        source.warn(at, message, f"If it is a character, write @{name[:60]}")
        return ""
    if name.endswith(("...", "…", "!", "--")):
        message = f"{cite(name)} was read as a speaker, because it is in capitals with text right under it."
        source.warn(at, message, "If it is action, start the line with '!'.")
    return name
