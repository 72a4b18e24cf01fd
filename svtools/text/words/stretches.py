"""Dividing UTF-8 text where no word can go on: at ASCII spaces and most ASCII punctuation."""

import string
from functools import cache

_IN_TOKENS = string.ascii_letters + string.digits + "'-"
_ONLY_WITH = {"&#;": (b"&",), '"': (b"\xd7", b"\xef")}
"""More ASCII that must not divide a text which, by these bytes, may hold an entity or Hebrew."""


@cache
def _to_lines(kept: str) -> bytes:
    breaks = bytes(code for code in range(128) if chr(code) not in kept)
    return bytes.maketrans(breaks, b"\n" * len(breaks))


def on_lines(data: bytes, letters: str) -> bytes:
    """With a line feed in place of each dividing byte. The token rule can take each line alone."""
    needed = (kept for kept, signs in _ONLY_WITH.items() if any(sign in data for sign in signs))
    return data.translate(_to_lines(_IN_TOKENS + letters + "".join(needed)))
