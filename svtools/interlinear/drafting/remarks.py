"""The remark on a drafted word, such as `new 0.61; or walk-s walk-PL #5c01e7`.

It gives the word's status, the confidence and the alternatives. The checksum at its end is that of
the word as it was written, and so shows later whether a person has corrected the word.
"""

import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from svtools.glossing.passages.analyses import Analysis, Draft
from svtools.glossing.passages.signs import has_letters
from svtools.interlinear.reading.document import AnyDocument, Edited, WrittenWord
from svtools.interlinear.reading.notation import Notation


class Remark(NamedTuple):
    text: str
    is_sealed: bool = False
    """Whether it gets a checksum. A word in which a person may have had a hand gets none."""


def checksum(word: WrittenWord[Any]) -> str:
    notes = sorted((name, *cells) for name, cells in (word.notes or {}).items() if any(cells))
    lines = [[word.text], word.parts, word.glosses or (), word.codes, *notes]
    return "#" + f"{zlib.crc32(chr(10).join(map(chr(9).join, lines)).encode()):08x}"


def is_sealed(word: WrittenWord[Any]) -> bool:
    """Whether the word is still as it was when it got its remark."""
    return bool(word.remark) and word.remark.endswith(checksum(word))


def _shown(analysis: Analysis) -> str:
    notation = Notation(keeps_hyphens=True)
    # Some formats separate their remarks with bars.
    return " ".join([*notation.forms(analysis), *notation.glosses(analysis)]).replace("|", "/")


def on_draft(draft: Draft, seals: bool) -> Remark:
    others = "".join(f"; or {_shown(analysis)}" for analysis in draft.alternatives)
    return Remark(f"{draft.status} {min(draft.confidence, 0.99):.2f}{others}", seals)


def on_kept(draft: Draft) -> Remark:
    return Remark(f"kept; the new draft is {_shown(draft.analysis)}")


def with_remarks(document: AnyDocument, remarks: Sequence[Sequence[Remark | None]]) -> Edited:
    """`remarks` has a place for each word with letters, in each sentence of the drafted file."""
    changed = []
    for sentence, own in zip(document.sentences, remarks, strict=True):
        words = list(sentence.words)
        places = [at for at, word in enumerate(words) if has_letters(word.text)]
        for at, remark in zip(places, own, strict=True) if len(places) == len(own) else ():
            if remark:
                seal = f" {checksum(words[at])}" * remark.is_sealed
                words[at] = words[at]._replace(remark=remark.text + seal)
        if words != list(sentence.words):
            changed.append(sentence._replace(words=words))
    with document.source.blamed():
        return document.edited(list(document.remark_edits(changed)))
