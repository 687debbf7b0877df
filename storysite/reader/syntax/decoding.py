"""A file's bytes to clean text, whichever program saved it. Every format is read through here."""

import codecs
import re
import stat
from pathlib import Path

from storysite.reader.syntax.source import TOP, At, Located, Source
from storysite.story import limits

# UTF-32 comes first because its mark begins like UTF-16's.
MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
DOCUMENTS = (b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")
CONTROL = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
STRAY = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
OTHER_SCRIPT = re.compile("[\xa1-\xff]{5}|(?:[ƒ‚].){3}")
FENCED = re.compile(r"(\s*+)```\w*+ *+(\n.*\n)```\s*+", re.DOTALL)  # as copied from a chat or a manual
NO_BREAK_SPACES = "\u00a0\u2007\u202f"
SEPARATORS = "\x85\u2028\u2029"  # they end a line for YAML, but not in an editor
SAVE_AS_UTF8 = "Save the file as plain text with the UTF-8 encoding."


def read_file(source: Source, limit: int = limits.FILE_BYTES) -> bytes:
    """The bytes at the source's path. Of a file past the limit, just enough to tell."""
    path = Path(source.path)
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            source.refuse(TOP, "This is a folder, where a file is needed.", "Name one of the files in it.")
        with path.open("rb") as file:
            return file.read(limit + 1)
    except (FileNotFoundError, ValueError):
        source.refuse(TOP, "There is no such file.", "Check the spelling of its name and folder.")
    except OSError as error:
        source.refuse(TOP, f"The file cannot be read: {error.strerror}.", "Check that you can open it.")


def check_size(source: Source, size: int, limit: int = limits.FILE_BYTES) -> None:
    """Refuse a file of more bytes than the limit."""
    if size > limit:
        message = f"The file is larger than the limit of {limit // limits.MEGABYTE} MB."
        source.refuse(TOP, message, limits.SPLIT_ADVICE)


def decode(source: Source, data: bytes, declared: str = "") -> str:
    """The clean text of a file. `declared` is an encoding that the file names for itself, as XML can."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), "") or _unmarked_utf16(data)
    if not encoding and (data.startswith(DOCUMENTS) or data.count(0, 0, 1000) > 10):
        source.refuse(TOP, "This is not a plain text file.", SAVE_AS_UTF8)
    if encoding or declared:
        try:
            return clean(source, data.decode(encoding or declared))
        except (UnicodeError, LookupError):
            message = f"The file is marked as {encoding or declared}, but cannot be read as that."
            source.refuse(TOP, message, SAVE_AS_UTF8)
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode()
    except UnicodeDecodeError as error:
        return _guess(source, data, _end_of(data[: error.start].decode()))
    return clean(source, text)


def clean(source: Source, text: str) -> str:
    """Make line ends and spaces plain and drop control characters. Gives the source its lines."""
    source.line_starts = _line_starts(text)
    text = plain_spacing(text)
    if fenced := FENCED.fullmatch(text):
        text = fenced[1] + fenced[2]
    control = CONTROL.search(text)
    cleaned, count = CONTROL.subn("", text) if control else (text, 0)
    source.lines = cleaned.split("\n")
    if control:
        _warn_of_control(source, _end_of(text[: control.start()]), control[0], count)
    return cleaned


def plain_spacing(text: str) -> str:
    """The text with one kind of line end, and without non-breaking spaces or byte-order marks."""
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    for space in NO_BREAK_SPACES:
        text = text.replace(space, " ")
    for line_end in "\r" + SEPARATORS:
        text = text.replace(line_end, "\n")
    return text


def _line_starts(text: str) -> list[At]:
    if not any(separator in text for separator in SEPARATORS):
        return []
    starts = []
    for number, line in enumerate(re.split("\r{0,2}\n|\r", text.replace("\ufeff", "")), 1):
        starts.append(At(number, 1))
        starts += (At(number, found.end() + 1) for found in re.finditer(f"[{SEPARATORS}]", line))
    return starts


def drop_controls(source: Source, at: Located, value: str) -> str:
    """For a value in which an escape, such as "\\a", may have put a control character."""
    if control := CONTROL.search(value):
        value, count = CONTROL.subn("", value)
        _warn_of_control(source, at, control[0], count)
    return value


def _warn_of_control(source: Source, at: Located, first: str, count: int) -> None:
    others = f", and {count - 1:,} more after it" if count > 1 else ""
    source.warn(
        at,
        f"An invisible control character (U+{ord(first[0]):04X}) was dropped here{others}.",
        "Such characters come with pasted text. Retype this part to be rid of it.",
    )


def _unmarked_utf16(data: bytes) -> str:
    """In UTF-16, every other byte of punctuation and Latin letters is zero."""
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) < max(3, len(data[:400]) // 16) or 4 * min(even, odd) > max(even, odd):
        return ""
    return "UTF-16-BE" if even > odd else "UTF-16-LE"


def _guess(source: Source, data: bytes, at: At) -> str:
    """Read what is not UTF-8 as Windows-1252: the whole file, or the bytes pasted into a UTF-8 one."""
    sound = data.decode(errors="ignore")
    stray = len(data) - len(sound.encode())
    mixed = len(sound) - len(sound.encode("ascii", errors="ignore")) >= stray
    text = (
        data.decode(errors="surrogateescape").translate(STRAY) if mixed else data.decode("cp1252", "replace")
    )
    # Western text has an accent here and there. Runs of them are Cyrillic or East Asian text, misread.
    if "\ufffd" in text or (not mixed and OTHER_SCRIPT.search(text)):
        source.refuse(at, "The file is in neither the UTF-8 nor the Windows-1252 encoding.", SAVE_AS_UTF8)
    text = clean(source, text)
    what = "Part of the file" if mixed else "The file"
    source.warn(
        at,
        f"{what} is not in the UTF-8 encoding, so it was read as Windows-1252.",
        "Check the accented letters, and save the file as UTF-8.",
    )
    return text


def _end_of(text: str) -> At:
    text = plain_spacing(text)
    return At(text.count("\n") + 1, len(text) - text.rfind("\n"))
