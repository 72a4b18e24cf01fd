"""Telling what is said of a morph, such as its part of speech, from codes for its use in a text.

The first can be copied to the morph's next use. Codes for syntax or reference cannot.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

_CODE_NAME = re.compile(r"(?i)(?<![a-z])(?:graid|refind|isnref|syf|ser|ist|syntax)(?![a-z])")
_FEWEST_REPEATS, _AGREEMENT = 10, 0.75


def is_named_for_codes(name: str) -> bool:
    return bool(_CODE_NAME.search(name))


def has_codes(name: str, values: Sequence[tuple[object, str]]) -> bool:
    """`values` has each glossed morph with what a line says of it, which may be nothing."""
    filled = [(morph, value) for morph, value in values if value]
    if is_named_for_codes(name) or 0 < 2 * len(filled) <= len(values):
        return True
    seen: dict[object, Counter[str]] = defaultdict(Counter)
    for morph, value in filled:
        seen[morph][value] += 1
    repeats = len(filled) - len(seen)
    agreeing = sum(max(own.values()) - 1 for own in seen.values())
    return repeats >= _FEWEST_REPEATS and agreeing < _AGREEMENT * repeats
