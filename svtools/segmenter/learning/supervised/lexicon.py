"""Learning how far to trust a lexicon, from how much of the list it covers.

A listed morph's factor is a likelihood ratio: how much more often the segmenter's morphs are in the
lexicon than chance substrings are. So a dictionary that has only stems does not argue against
affixes. Only a lexicon that has the commonest morphs counts against the morphs that it lacks.
"""

import zlib
from collections import Counter
from collections.abc import Container

import numpy as np

from svtools.core.arrays import Floats, offsets
from svtools.core.segmentation import Cuts, boundaries, marked_morphs
from svtools.segmenter.runtime.lexicon_decoder import PLACES, SIZES, LexiconDecoder, ListedMorphs
from svtools.segmenter.runtime.probabilities import pack_probabilities
from svtools.variety.gaps import Gaps

_ROUNDS, _PRIOR_MORPHS, _COMMONEST, _SAMPLE = 2, 10, 20, 30_000
_LISTED_WEIGHT, _UNLISTED_COST = 0.5, 1.0
_MOST_GUESSES, _FEWEST_GUESSES = 1000, 50
_FEWEST_FORMS, _LEAST_COMPLETE, _LEAST_LENGTH = 250, 0.5, 0.85


def _expected(lexicon: LexiconDecoder, gaps: Gaps, prob: Floats) -> Floats:
    """The expected number of morphs of each class, if the gaps are cut independently."""
    classes, cut = lexicon.classifier(gaps), np.where(gaps.inner, prob, 1.0)
    counts, rows, chance = np.zeros(lexicon.factors.size), np.arange(len(gaps)), cut
    for size in range(1, int(gaps.length.max()) + 1):
        fits = gaps.rpos[rows] >= size
        rows, chance = rows[fits], chance[fits]
        counts += np.bincount(classes(rows, size), chance * cut[rows + size], len(counts))
        chance = chance * (1 - cut[rows + size])
    return counts.reshape(lexicon.factors.shape)


def _analyses(gaps: Gaps, prob: Floats) -> list[tuple[str, ...]]:
    return list(map(marked_morphs, pack_probabilities(gaps, prob).divided(0.5).split("\n")[:-1]))


def _completeness(forms: Container[str], gaps: Gaps, prob: Floats) -> float:
    """The share of the uses of the commonest morphs for which the lexicon has an entry."""
    top = Counter(m for morphs in _analyses(gaps, prob) for m in morphs).most_common(_COMMONEST)
    return sum(count for morph, count in top if morph in forms) / sum(count for _, count in top)


def trusted_lexicon(morphs: ListedMorphs, gaps: Gaps, prob: Floats) -> LexiconDecoder:
    """For a list that is too short to say much. Its cuts then come from the lexicon.

    A lexicon that lacks most of the morphs that the list does show is not trusted so far.
    """
    if np.count_nonzero(prob[gaps.inner] >= 0.5) >= _COMMONEST:
        forms = {form for form, _ in morphs}
        if _completeness(forms, gaps, prob) < _LEAST_COMPLETE:
            return weigh_lexicon(morphs, gaps, prob)
    by_size = [[-7.0, -5, -2.5, -2, -2, -2], [1.0, 2.5, 3, 3.5, 4, 4.5]]
    return LexiconDecoder(morphs, np.repeat(np.array(by_size)[:, None], PLACES, axis=1), floor=0.12)


def weigh_lexicon(morphs: ListedMorphs, gaps: Gaps, prob: Floats) -> LexiconDecoder:
    """Estimate the factors by expectation maximization, from cuts that were made without them."""
    if len(gaps.words) > _SAMPLE:
        places = np.linspace(0, len(gaps.words) - 1, _SAMPLE).astype(np.intp)
        rows, words = gaps.rows(places), [gaps.words[at] for at in places.tolist()]
        first = offsets(gaps.length[places] + 1)
        gaps, prob = Gaps(words, gaps.alphabet, gaps.unit[rows], gaps.at[rows], first), prob[rows]
    lexicon = LexiconDecoder(morphs, np.zeros((2, PLACES, SIZES)))
    rate = prob[gaps.inner].sum() / max(gaps.inner.sum(), 1)
    spans = _expected(lexicon, gaps, np.full(len(gaps), rate))
    chance = (spans[1] + 0.1) / (spans.sum(axis=0) + _PRIOR_MORPHS)
    cost = _UNLISTED_COST * _completeness({form for form, _ in morphs}, gaps, prob) ** 2
    for round_number in range(_ROUNDS):
        found = _expected(lexicon, gaps, lexicon.adjust(gaps, prob) if round_number else prob)
        covered = (found[1] + _PRIOR_MORPHS * chance) / (found.sum(axis=0) + _PRIOR_MORPHS)
        covered = np.maximum(covered, chance)
        unlisted, listed = np.log((1 - covered) / (1 - chance)), np.log(covered / chance)
        lexicon = LexiconDecoder(
            morphs, np.stack([unlisted - cost, _LISTED_WEIGHT * listed]).round(3)
        )
    return lexicon


def guess_labels(morphs: ListedMorphs, gaps: Gaps, prob: Floats) -> Cuts:
    """Some words that the lexicon covers whole, to be learned from as if they were labelled.

    There are none if the lexicon is small, lacks the common morphs or covers only short words, as
    it would then teach a biased sample.
    """
    forms = {form for form, _ in morphs}
    if len(forms) < _FEWEST_FORMS or _completeness(forms, gaps, prob) < _LEAST_COMPLETE:
        return {}
    analyses = _analyses(gaps, weigh_lexicon(morphs, gaps, prob).adjust(gaps, prob))
    covered = {w: a for w, a in zip(gaps.words, analyses, strict=True) if forms.issuperset(a)}
    lengths = [np.mean(list(map(len, words or [""]))) for words in (covered, gaps.words)]
    if len(covered) < _FEWEST_GUESSES or lengths[0] < _LEAST_LENGTH * lengths[1]:
        return {}
    chosen = sorted(covered, key=lambda word: zlib.crc32(word.encode()))[:_MOST_GUESSES]
    return {word: boundaries(word, covered[word]) or () for word in chosen}
