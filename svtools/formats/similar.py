"""Similar words: `word<TAB>word word ...`, the most similar first."""

from array import array
from collections.abc import Iterable
from typing import IO

import numpy as np

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.wordlist import WordList, check_length, nfc
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.variety.weighting import Similar


class _Places(dict[bytes, int]):
    """Each word's place by its bytes, so that the many repeats are never decoded."""

    def __init__(self, words: Iterable[str], unit: str, max_length: int) -> None:
        self.words = {word: place for place, word in enumerate(words)}
        self.unit, self.max_length = unit, max_length

    def __missing__(self, spelled: bytes) -> int:
        check_length(word := nfc(spelled.decode()).strip(" "), self.unit, self.max_length)
        self[spelled] = self.words.setdefault(word, len(self.words))
        return self[spelled]


def read_similar(source: Source, words: WordList, unit: str, max_length: int) -> Similar:
    """The rows for these words. Under the unit token, tabs stand between the similar words."""
    places, members, number = _Places(words, unit, max_length), array("i"), 0
    start, length = np.zeros((2, len(words)), np.int64)
    with source.blamed(lambda: number):
        for block in source.blocks():
            for number, line in enumerate(block.data.split(b"\n"), block.line):  # noqa: B007
                if not (line := line.replace(b"\xc2\xa0", b" ").rstrip()):
                    continue
                word, _, rest = line.partition(b"\t")
                has_more_cells = unit != "token" and b"\t" in rest
                if not word or not rest or has_more_cells or rest.replace(b".", b"").isdigit():
                    raise SvtoolsError(
                        f"{quote(line.decode())} is not word<TAB>similar words; "
                        "make the file with sv-similar"
                    )
                if (place := places[word]) >= len(words):
                    continue
                if length[place]:
                    raise SvtoolsError(f"a second row for {quote(word.decode())}; keep one")
                spelled = (
                    filter(bytes.strip, rest.split(b"\t")) if unit == "token" else rest.split()
                )
                others = set(map(places.__getitem__, spelled))
                start[place], length[place] = len(members), len(others)
                members.extend(others)
    if words and not length.any():
        raise source.error(
            "it has no word of the list; make both from one corpus, with the same options"
        )
    if (alone := int((length == 0).sum())) > len(words) / 10:
        warn(f"{alone} of {len(words)} words have no similar words, so their plain variety is 1")
    return Similar(list(places.words), start, length, np.asarray(members))


def write_similar(out: IO[bytes], rows: Iterable[tuple[str, str]]) -> None:
    write_rows(out, rows)
