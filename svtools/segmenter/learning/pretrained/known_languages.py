"""Recognizing a language that the weights were trained on, so as to cut it as its gold does.

How deep an analysis goes is a convention, which no list reveals. So each such language has a small
correction to the second network. Like the network, it weighs features and names no letters.
"""

import unicodedata
import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.network import Network
from svtools.segmenter.learning.features.counts import has_counts, script_size
from svtools.variety.gaps import END, Gaps

SKETCH = 512
_UNITS, _COMMONEST = 3, 4000
SAME_LANGUAGE = 0.73
"""Of wordfreq's lists, Dutch comes nearest to a language that it is not: 0.70 to German."""
_MIXED_SHARE = 0.2
"""Unmixed lists reach 0.15, as wordfreq's Ukrainian does for Russian."""
_COMMON_WORDS, _SAME_COMMON_WORDS = 1000, 0.4
"""The commonest words of an unmixed list have a likeness of 0.56 or more."""
NAMES = {
    "arp": "Arapaho", "azd": "Mexicanero", "bam": "Bambara", "ces": "Czech", "deu": "German",
    "eng": "English", "epo": "Esperanto", "ess": "St. Lawrence Island Yupik", "fas": "Persian",
    "fin": "Finnish", "hch": "Wixarika", "kor": "Korean", "lez": "Lezgi", "nhn": "Nahuatl",
    "ntu": "Natügu", "ots": "Otomi", "quc": "K'iche'", "rus": "Russian", "see": "Seneca",
    "tau": "Upper Tanana", "trg": "Lishán Didán", "tur": "Turkish", "ukr": "Ukrainian",
    "zul": "Zulu",
}  # fmt: skip


class KnownLanguage(NamedTuple):
    name: str
    sketches: Ints
    """One sketch for each list of this language that was trained on."""
    votes: Ints
    """The correction to the second network's skip connections. With it, the cut is at log-odds 0.
    """

    def adapt(self, network: Network) -> Network:
        return replace(
            network, first=np.vstack([network.first[:-3], network.first[-3:] + self.votes])
        )


def _in_main_script(gaps: Gaps) -> Bools:
    """Find the words in the list's main script. In a large script, Latin loans would swamp the
    sketch.
    """
    scripts = [unicodedata.name(unit[:1] or " ", "").partition(" ")[0] for unit in gaps.alphabet]
    script = np.unique(scripts, return_inverse=True)[1][gaps.unit[gaps.first[:-1]]]
    is_main: Bools = script == np.bincount(script).argmax()
    return is_main


def sketch(gaps: Gaps) -> Floats:
    """A count sketch (signed feature hashing) of the words' first and last trigrams, of unit
    length.
    """
    vector, width, is_main = np.zeros(SKETCH), len(gaps.alphabet), _in_main_script(gaps)
    for end, edge, step in (("first", gaps.first[:-1], 1), ("last", gaps.last - 1, -1)):
        keys = np.zeros(len(edge), np.int64)
        for k in range(_UNITS):
            unit = gaps.unit.take(edge + k * step, mode="clip")
            keys = keys * width + np.where(gaps.length > k, unit, END)
        distinct, counts = np.unique(keys[is_main], return_counts=True)
        common = np.argsort(-counts, kind="stable")[:_COMMONEST]
        units = (distinct[common, None] // width ** np.arange(_UNITS) % width).tolist()
        spelled = ("\t".join([end, *(gaps.alphabet[unit] for unit in run)]) for run in units)
        hashes = np.array([zlib.crc32(run.encode()) * 2654435761 >> 16 & 0xFFFF for run in spelled])
        signs = np.where(hashes // SKETCH % 2, 1, -1)
        vector += np.bincount(hashes % SKETCH, signs * (counts[common] - 0.5) ** 0.8, SKETCH)
    return vector / max(float(np.sqrt(np.square(vector).sum())), 1.0)


def likeness(language: KnownLanguage, found: Floats) -> float:
    lengths = np.sqrt(np.maximum(np.square(language.sketches).sum(axis=1), 1))
    return round(float(((language.sketches * found).sum(axis=1) / lengths).max()), 4)


def _nearest(languages: Sequence[KnownLanguage], found: Floats) -> KnownLanguage | None:
    best = max(languages, key=lambda language: likeness(language, found), default=None)
    return best if best and likeness(best, found) >= SAME_LANGUAGE else None


def recognize(languages: Sequence[KnownLanguage], gaps: Gaps) -> KnownLanguage | None:
    return _nearest(languages, sketch(gaps)) if languages else None


def _share_of_others(
    language: KnownLanguage, languages: Sequence[KnownLanguage], found: Floats
) -> float:
    """The largest component of another language in what this one leaves unexplained of a sketch."""
    basis = np.linalg.qr(language.sketches.T.astype(float))[0]
    others = np.vstack([one.sketches for one in languages]).astype(float)
    others -= others @ basis @ basis.T
    # A sketch of this language itself has nothing left, and the 1 keeps it from counting.
    return round(float((others @ found / (np.linalg.norm(others, axis=1) + 1)).max()), 4)


def recognize_unmixed(
    languages: Sequence[KnownLanguage], gaps: Gaps, counts: Ints
) -> KnownLanguage | None:
    """Recognize a list, unless it also holds much of another language.

    A language with many distinct words can dominate the sketch though it is a small part of the
    text. So no second known language may show in the sketch, and the same goes for the
    commonest words alone.
    """
    if not languages:
        return None
    found = sketch(gaps)
    language = _nearest(languages, found)
    if language is None or _share_of_others(language, languages, found) > _MIXED_SHARE:
        return None
    # In a large script, a thousand words share too few trigrams to be judged.
    if has_counts(counts) and script_size(gaps) < 0.5:
        common = sketch(gaps.take(np.argsort(-counts, kind="stable")[:_COMMON_WORDS]))
        is_mixed = _share_of_others(language, languages, common) > _MIXED_SHARE
        if is_mixed or likeness(language, common) < _SAME_COMMON_WORDS:
            return None
    return language
