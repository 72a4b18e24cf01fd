"""SentencePiece's output, in which ▁ marks the start of each word.

>>> list(words_of([(1, "▁walk ing"), (2, "▁ z <0xC3> <0xA9> ro")]))
[(1, 'walking', ['walk', 'ing']), (2, 'zéro', ['z', 'é', 'ro'])]
"""

import re
from collections.abc import Iterator

from svtools.files.sheet import PADDING, Lines, most

_WORD_START = "▁"
_BYTES = re.compile(r"<0x[0-9A-F]{2}>(?: <0x[0-9A-F]{2}>)*")


def is_encoded(line: str) -> bool:
    text = line.strip(PADDING + "\t")
    return text.startswith(_WORD_START) and "\t" not in text


def are_pieces(lines: Lines) -> bool:
    return most(is_encoded(line) for _, line in lines)


def _letters(byte_pieces: re.Match[str]) -> str:
    """A letter that the vocabulary lacks may be written as its bytes. It is one piece here."""
    data = bytes.fromhex(byte_pieces[0].replace("<0x", "").replace(">", ""))
    return " ".join(data.decode(errors="replace"))


def _pieces(text: str) -> list[str]:
    return list(filter(None, _BYTES.sub(_letters, text).split(" ")))


def words_of(lines: Lines) -> Iterator[tuple[int, str, list[str]]]:
    """Each word with the number of its line and its pieces.

    If most lines have several words, the file is of running text. Otherwise it is of a word list,
    and such a line is one entry with a space in it.
    """
    is_text = most(line.count(_WORD_START) > 1 for _, line in lines)
    for number, line in lines:
        words = list(filter(None, map(_pieces, line.strip(PADDING + "\t").split(_WORD_START))))
        if is_text:
            yield from ((number, "".join(word), word) for word in words)
        elif words:
            yield number, " ".join(map("".join, words)), [piece for w in words for piece in w]
