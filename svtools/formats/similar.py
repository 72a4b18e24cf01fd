"""Similar words: `word<TAB>word word ...`, the most similar first."""

from array import array
from collections.abc import Iterable
from typing import IO

import numpy as np

from svtools.errors import SvtoolsError, quote, warn
from svtools.formats import sheet
from svtools.formats.sink import write_rows
from svtools.formats.source import Source
from svtools.weighting import Similar
from svtools.wordlist import WordList, check_length


class _Places(dict[str, int]):
    def __init__(self, words: Iterable[str], unit: str, max_length: int) -> None:
        super().__init__((word, place) for place, word in enumerate(words))
        self.unit, self.max_length = unit, max_length

    def __missing__(self, word: str) -> int:
        check_length(word, self.unit, self.max_length)
        return self.setdefault(word, len(self))


def read_similar(source: Source, words: WordList, unit: str, max_length: int) -> Similar:
    """The rows for these words. Under the unit token, tabs stand between the similar words."""
    places, members, number = _Places(words, unit, max_length), array("i"), 0
    start, length = np.zeros((2, len(words)), np.int64)
    with source.blamed(lambda: number):
        for block in source.blocks():
            for number, line in block.lines():  # noqa: B007
                word, *cells = sheet.TSV.cells(line)
                if not word or not cells or cells[-1].replace(".", "").isdigit():
                    raise SvtoolsError(
                        f"{quote(line)} is not word<TAB>similar words; make the file with sv-similar"
                    )
                if word not in words:
                    continue
                if length[place := places[word]]:
                    raise SvtoolsError(f"a second row for {quote(word)}; keep one")
                others = dict.fromkeys(
                    filter(None, cells if unit == "token" else " ".join(cells).split(" "))
                )
                start[place], length[place] = len(members), len(others)
                members.extend(map(places.__getitem__, others))
    if words and not length.any():
        raise source.error(
            "it has no word of the list; make both from one corpus, with the same options"
        )
    if (alone := int((length == 0).sum())) > len(words) / 10:
        warn(f"{alone} of {len(words)} words have no similar words, so their plain variety is 1")
    return Similar(list(places), start, length, np.asarray(members))


def write_similar(out: IO[bytes], rows: Iterable[tuple[str, str]]) -> None:
    write_rows(out, rows)
