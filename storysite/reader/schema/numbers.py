"""Numbers as people type them. One with two readings is refused."""

import re

from storysite.reader.syntax.source import cite

PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?")
TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(?:[eE][+-]?\d{1,3})?")
GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ ,.'’_\u2009])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
PLAIN_SIGNS = {0xFF01 + code: 0x21 + code for code in range(94)} | {ord("−"): ord("-")}  # from full-width
LARGEST = 2.0**53  # beyond it, neighbouring whole numbers become one


class Unreadable(Exception):
    """A value's error and its hint, raised to a caller that knows where the value stands."""

    def __init__(self, message: str, suggestion: str) -> None:
        self.message = message
        self.suggestion = suggestion


def parse_number(typed: str) -> float | None:
    """None if the text does not look like a number."""
    text = typed.translate(PLAIN_SIGNS)
    if PLAIN.fullmatch(text):
        value = float(text)
    elif TWO_READINGS.fullmatch(text):
        whole, fraction = text.replace(",", ""), f"{float(text.replace(',', '.')):g}"
        raise Unreadable(f"{cite(typed)} could mean {whole} or {fraction}.", f"Write {whole} or {fraction}.")
    elif DECIMAL_COMMA.fullmatch(text):
        value = float(text.replace(",", "."))
    elif grouped := GROUPED.fullmatch(text):
        value = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    else:
        return None
    if abs(value) > LARGEST:
        raise Unreadable(f"{cite(typed)} is too large a number.", "Use at most 15 digits.")
    return value
