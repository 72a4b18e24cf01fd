"""The data on lemmas and roles, and segmentations of its lists by held-out weights."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from svtools.core.segmentation import Morphs, Roles, Segmentation
from svtools.core.wordlist import WordList
from svtools.evaluation.metrics import Score, pooled
from svtools.models.shipped import morphology_from
from svtools.morphology.analysis import MorphologyWeights
from svtools.segmenter.learning.fitting import fit_model
from svtools.segmenter.learning.pretrained.networks import Pretrained

WITH_LEMMAS = ("eng", "fin", "tur", "ces", "rus", "deu")
LEMMA_DEVELOPMENT = ("eng", "tur", "ces")
"""The stemmer's features and settings were chosen on these. The rest give only a final score."""
LEMMA_CODES = {
    "eng": "en", "tur": "tr", "fin": "fi", "deu": "de", "ind": "id",
    "ces": "cs", "rus": "ru", "spa": "es", "ell": "el", "nld": "nl",
}  # fmt: skip
"""Every language that has lemmas, with its code as a ready-made language."""
RANKER_DEVELOPMENT = tuple(LEMMA_CODES)[:5]
"""The lemma rankers were trained, and their settings chosen, on these. The rest are for testing."""
WITH_ROLES = ("eng", "rus", "deu")


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


def read_lemmas(data: Path, name: str) -> dict[str, str]:
    return {row[0]: row[1] for row in _rows(data / "lemmas" / name / "lemmas.tsv")}


def read_roles(data: Path, name: str) -> dict[str, tuple[Morphs, Roles]]:
    rows = _rows(data / name / "roles.tsv")
    return {word: (tuple(morphs.split()), tuple(roles.split())) for word, morphs, roles in rows}


def segmented(words: WordList, pretrained: Pretrained) -> Segmentation:
    model = fit_model(words, pretrained, {})
    return model.segment(model.listed.words)


def morphology_without(build: Path, name: str) -> MorphologyWeights:
    return morphology_from(json.loads((build / "morphology" / f"without-{name}.json").read_text()))


def pairwise_score(stems: Mapping[str, str], lemmas: Mapping[str, str]) -> Score:
    """Of "same stem" against "same lemma", over the pairs of words that have lemmas."""

    def pairs(keys: Iterable[object]) -> int:
        return sum(size * (size - 1) for size in Counter(keys).values())

    found = [stems[word] for word in lemmas]
    hits = pairs(zip(found, lemmas.values(), strict=True))
    return pooled("pairs", hits, pairs(found), pairs(lemmas.values()))
