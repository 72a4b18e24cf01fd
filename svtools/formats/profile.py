"""A word's profile as aligned text."""

import unicodedata
from collections.abc import Sequence

from wcwidth import wcswidth

from svtools.core.errors import printable
from svtools.core.segmentation import split_at
from svtools.display.evidence import Evidence
from svtools.display.profiles import Profile, visible

# Keeps a terminal from reordering the columns of a right-to-left script.
_LEFT_TO_RIGHT = "\u200e"
_VIRAMA = 9


def _order_mark(text: str) -> str:
    is_backwards = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text)
    return _LEFT_TO_RIGHT * is_backwards


def is_spacing_mark(letter: str) -> bool:
    """Such as most Indic vowel signs. Terminals give one a column, but wcwidth gives it none."""
    return unicodedata.category(letter) == "Mc"


def _width(text: str) -> int:
    if any(is_spacing_mark(letter) or unicodedata.combining(letter) == _VIRAMA for letter in text):
        return sum(is_spacing_mark(letter) or max(int(wcswidth(letter)), 0) for letter in text)
    return max(int(wcswidth(text)), 0)


def padded(text: str, columns: int) -> str:
    """To so many columns of a terminal, where a letter may fill two, one or none."""
    return text + " " * (columns - _width(text))


def in_place(text: str) -> str:
    """Visible, and kept in its own column even if it runs from right to left."""
    return visible(text) + _order_mark(text)


def _numbers(values: Sequence[float]) -> list[str]:
    places = 0 if all(value.is_integer() or value != value for value in values) else 2
    return ["-" if value != value else f"{value:.{places}f}" for value in values]


def lay_out(profile: Profile) -> list[str]:
    mark = _order_mark(profile.word)
    pieces = [visible(piece) + mark for piece in profile.pieces]
    rows = {"": ["|" if cut else "" for cut in profile.is_cut]}
    rows |= {visible(name): _numbers(values) for name, values in profile.scores.items()}
    margin = max(map(_width, rows)) + 1
    cell = max(len(text) for texts in rows.values() for text in texts)
    morphs = split_at(profile.word, profile.cuts)
    lines = [
        f"{visible(profile.word)}: {' + '.join(map(visible, morphs))}   ({printable(profile.rule)})"
    ]
    for name, texts in rows.items():
        between = [piece if not name else " " * _width(piece) for piece in pieces]
        cells = (f"{before} {text:^{cell}} " for before, text in zip(between, texts, strict=False))
        lines.append((padded(name, margin) + "".join(cells) + between[-1]).rstrip(" "))
    return lines


def lay_out_evidence(found: Sequence[Evidence]) -> list[str]:
    """Two lines for each cut: the words with its left part, and those with its right part."""

    def divided(left: str, right: str) -> str:
        return in_place("|".join(map(visible, filter(None, (left, right)))))

    rows = []
    for cut in found:
        rows.append((in_place(cut.left + "-"), [divided(*pair) for pair in cut.same_left]))
        rows.append((in_place("-" + visible(cut.right)), [divided(*p) for p in cut.same_right]))
    margin = max((_width(part) for part, _ in rows), default=0)
    return [
        f"  {padded(part, margin)}  {', '.join(words) or '(no other word)'}" for part, words in rows
    ]
