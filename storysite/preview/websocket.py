"""As much of RFC 6455 as a server needs that only sends text.

Browsers allow six HTTP connections to a host, which six tabs with event streams would use up.
WebSockets do not count towards that.
"""

import base64
import hashlib

GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
WHOLE_TEXT = b"\x81"
CLOSE = b"\x88\x00"


def accept_key(key: str) -> str:
    return base64.b64encode(hashlib.sha1((key + GUID).encode(), usedforsecurity=False).digest()).decode()


def text_frame(text: str) -> bytes:
    data = text.encode()
    size = len(data)
    if size < 126:
        return WHOLE_TEXT + size.to_bytes(1) + data
    if size < 1 << 16:
        return WHOLE_TEXT + b"\x7e" + size.to_bytes(2) + data
    return WHOLE_TEXT + b"\x7f" + size.to_bytes(8) + data
