"""The words that the student learns from, with the teacher's output at each of their gaps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints, offsets
from svtools.morphology.stems.keys import KeyScores, chances
from svtools.segmenter.runtime.standalone import stem_lengths
from svtools.variety.gaps import Gaps

_TEMPERATURE = 2.5
"""The stemmer's scores are divided by this, so that its second choices teach something too."""
_SPLICES_OFF_CUTS = 0.04


class Examples(NamedTuple):
    gaps: Gaps
    cut: Floats
    """The probability of a cut."""
    stem: Floats
    """The probability that the gap is the edge of the stem, or 0 if there is no stemmer."""


def stem_targets(gaps: Gaps, scored: KeyScores, places: Ints, is_prefixing: bool) -> Floats:
    """Carry the stemmer's scores over to `gaps`, whose words are at `places` among its own.

    The stemmer always divides by characters, and may read backwards. So gaps are matched by the
    length of the stem that they leave.
    """
    lengths = stem_lengths(scored.gaps, is_prefixing=False)
    starts = offsets(lengths[scored.gaps.last] + 1)
    by_length = np.full(starts[-1], -1e3, np.float32)
    by_length[scored.gaps.spread(starts[:-1]) + lengths] = np.maximum(scored.scores, -1e3)
    wanted = stem_lengths(gaps, is_prefixing)
    scores = by_length.take(gaps.spread(starts[places]) + wanted, mode="clip") / _TEMPERATURE
    return chances(np.where(wanted > 0, scores, -np.inf), gaps)


def splice_words(gaps: Gaps, prob: Floats, number: int) -> Sequence[str]:
    """Invent up to `number` plausible words, each the start of one word and the end of another.

    Most are joined at cuts, which gives known morphs in new company. The rest give new stems. The
    two words agree in the unit before the join, and half of the time in two units.
    """
    inner, generator = np.flatnonzero(gaps.inner), np.random.default_rng(0)
    if not len(inner) or number <= 0:
        return []
    weights = prob[inner] + _SPLICES_OFF_CUTS
    heads = generator.choice(inner, 3 * number, p=weights / weights.sum())
    second_unit = gaps.unit[heads - 2] * (generator.random(len(heads)) < 0.5)
    order = np.lexsort((second_unit, prob[heads] > 0.5, gaps.unit[heads - 1]))
    tails = np.empty_like(heads)
    tails[order] = np.roll(heads[order], 1)
    columns = (
        per_gap[rows].tolist() for rows in (heads, tails) for per_gap in (gaps.word, gaps.at)
    )
    words, listed = gaps.words, set(gaps.words)
    spliced = (
        words[a][:stop] + words[b][start:] for a, stop, b, start in zip(*columns, strict=True)
    )
    return [word for word in dict.fromkeys(spliced) if word not in listed][:number]
