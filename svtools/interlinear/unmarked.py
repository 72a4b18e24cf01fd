"""Glossed examples as they are printed: blocks of lines with no markers.

    (1) tamuki  lepona        tamu-ki lepo-na
        tamu-ki lepo-na       dog-PL  run-PST
        dog-PL  run-PST       'The dogs ran.'

They are learned from, and are never added to.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from svtools.files.source import with_plain_lines
from svtools.glossing.passages.signs import MARKS
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.kind import Kind
from svtools.interlinear.reading.pairing import Pair, grouped, likeness, paired, within
from svtools.interlinear.reading.taken import Taken

_NUMBER = re.compile(r"^\s*(?:\(\d+[a-z]?\)|\d+[.)])?\s*(?:[a-z][.)]\s)?")
_MARK = re.compile(f"[{MARKS}]")
_LABEL = re.compile(rf"[{MARKS}.][0-9]*[A-Z]{{2}}|[A-Z]{{2}}[{MARKS}.]\w")
_OPENING_QUOTES = ("'", '"', "‘", "“", "`", "«", "„")
_MOST_LINES, _ALIKE = 8, 0.5


class _Block(NamedTuple):
    line: int
    lines: list[str]


def _blocks(text: str) -> Iterator[_Block]:
    numbered = enumerate(with_plain_lines(text).split("\n"), 1)
    for is_filled, group in groupby(numbered, lambda pair: bool(pair[1].strip())):
        if is_filled:
            numbers, lines = zip(*group, strict=True)
            yield _Block(numbers[0], [_NUMBER.sub("", line).strip() for line in lines])


def _glosses(morphs: str, glosses: str) -> bool:
    """Whether the second line has a cell for each cell of the first, and is unlike it."""
    above, below = morphs.split(), glosses.split()
    if len(above) != len(below) or glosses.startswith(_OPENING_QUOTES) and not _MARK.search(morphs):
        return False
    pairs = zip(above, below, strict=True)
    agreeing = sum(len(_MARK.findall(a)) == len(_MARK.findall(b)) for a, b in pairs)
    return agreeing > 0.75 * len(above) and likeness(morphs, [glosses]) < _ALIKE


def _morph_line(lines: Sequence[str]) -> int | None:
    """The place of the first line that has its glosses below it."""
    pairs = enumerate(pairwise(lines[:_MOST_LINES]))
    return next((at for at, pair in pairs if _glosses(*pair)), None)


def _has_labels(morphs: str, glosses: str) -> bool:
    """Whether the lines have their hyphens in the same words, and one has a label such as -PL."""
    above, below = ([len(_MARK.findall(cell)) for cell in own.split()] for own in (morphs, glosses))
    return any(above) and above == below and bool(_LABEL.search(glosses))


def is_unmarked(text: str, is_expected: bool) -> bool:
    """Unless glossed text is expected, labels must show that it is no verse."""
    blocks = [block.lines for block in _blocks(text) if len(block.lines) > 1]
    pairs = [lines[at : at + 2] for lines in blocks if (at := _morph_line(lines)) is not None]
    if is_expected:
        return 2 * len(pairs) > len(blocks) and any(_MARK.search(glosses) for _, glosses in pairs)
    return 2 * sum(_has_labels(*pair) for pair in pairs) > len(blocks)


def _sentence(line: int, lines: Sequence[str]) -> Sentence[None, None]:
    if (at := _morph_line(lines)) is None:
        words = [WrittenWord(None, word) for word in lines[0].split()]
        return Sentence(None, line, lines[0], words, glosses_pair=len(lines) < 2)
    parts, glosses = lines[at].split(), lines[at + 1].split()
    spans, pairs = grouped(parts), None
    if at and likeness(lines[at - 1], parts) > _ALIKE:
        pairs = paired(lines[at - 1].split(), parts, spans)
    if pairs is None:
        analyses = [within(parts, span) for span in spans]
        pairs = list(map(Pair, [_MARK.sub("", "".join(own)) for own in analyses], analyses, spans))
    words = [WrittenWord(None, word, own, within(glosses, span)) for word, own, span in pairs]
    text = " ".join(word.text for word in words)
    return Sentence(None, line, text, words, " ".join(lines[at + 2 :]))


class UnmarkedDocument(Document[None, None]):
    usual = Style("unmarked")

    @property
    def taken(self) -> Taken:
        return Taken(morphs="the line above the glosses", gloss="the line that matches its hyphens")

    def read(self) -> Iterator[Sentence[None, None]]:
        for line, lines in _blocks(self.text):
            # A long example is wrapped, so its lines of morphs and of glosses come in turns.
            while (at := _morph_line(lines)) is not None and len(lines) > 2 * at + 3:
                if _morph_line(lines[at + 2 :]) != at:
                    break
                yield _sentence(line, lines[: at + 2])
                line, lines = line + at + 2, lines[at + 2 :]
            yield _sentence(line, lines)

    def edits(
        self, sentences: Sequence[Sentence[None, None]], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        return ()


KIND = Kind("unmarked", "unmarked lines of glossed examples", lambda start: False, UnmarkedDocument)
"""Only sv-gloss looks for it, with `is_unmarked`."""
