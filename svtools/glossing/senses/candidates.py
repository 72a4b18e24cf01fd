"""The likely glosses of a word's forms, by a beam search from left to right."""

from collections.abc import Sequence
from functools import lru_cache
from heapq import nlargest
from math import log
from typing import NamedTuple

from svtools.core.segmentation import Morphs
from svtools.glossing.passages.analyses import Analysis, Morph
from svtools.glossing.senses.context import beginnings, morph_features
from svtools.glossing.senses.ranker import Choice, Weights, log_shares, scores

_BEAM, _MARGIN = 6, 7.0
_gloss_beginnings = lru_cache(1 << 16)(beginnings)


class Slot(NamedTuple):
    """The senses that one form of a word may have."""

    senses: Sequence[Morph]
    chances: Sequence[float] = ()
    """Their probabilities, if they are guesses at an unknown morph. Or else the ranker decides."""


class Glossed(NamedTuple):
    log_probability: float
    morphs: Analysis


def gloss_choice(
    features: list[str], senses: Sequence[Morph], translation: frozenset[str]
) -> Choice:
    glosses = [morph.gloss for morph in senses]
    favoured = [not translation.isdisjoint(_gloss_beginnings(gloss)) for gloss in glosses]
    found = [f"translated {gloss}" for gloss, flag in zip(glosses, favoured, strict=True) if flag]
    return Choice(features + found, glosses, favoured)


def glosses_of(morphs: Sequence[Morph]) -> Morphs:
    return tuple(morph.gloss for morph in morphs)


def search_glosses(
    weights: Weights,
    forms: Morphs,
    slots: Sequence[Slot],
    around: list[str],
    translation: frozenset[str],
    seen: Sequence[Morphs],
) -> list[Glossed]:
    """The best sequences of senses. The glosses that the word has been `seen` with always stay."""
    beam = [Glossed(0.0, ())]
    for at, (senses, chances) in enumerate(slots):
        shares = [log(chance) for chance in chances] or [0.0]
        is_ranked = len(senses) > 1 and not chances
        if is_ranked:
            choice = gloss_choice(around, senses, translation)
            by_sentence = scores(weights, choice)
        longer = []
        for so_far, morphs in beam:
            if is_ranked:
                inner = morph_features(forms, at, morphs[-1].gloss if at else "")
                by_word = scores(weights, Choice(inner, choice.labels, [False] * len(senses)))
                shares = log_shares([a + b for a, b in zip(by_sentence, by_word, strict=True)])
            pairs = zip(senses, shares, strict=True)
            longer += [Glossed(so_far + share, (*morphs, sense)) for sense, share in pairs]
        best = nlargest(_BEAM, longer, key=lambda one: one.log_probability)
        beam = [one for one in best if one.log_probability > best[0].log_probability - _MARGIN]
        starts = {glosses[: at + 1] for glosses in seen}
        beam += [one for one in longer if glosses_of(one.morphs) in starts and one not in beam]
    return beam
