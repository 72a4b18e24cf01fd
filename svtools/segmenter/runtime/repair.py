"""Correcting plain errors in cuts: within a number, beside a hyphen, and at an apostrophe."""

import re
from collections.abc import Sequence

import numpy as np

from svtools.morphology.apostrophes import base_of
from svtools.morphology.stems.repair import NUMBER
from svtools.segmenter.runtime.probabilities import CERTAIN, CutProbabilities

_ODD = re.compile(r"[\d'’‘\-\u2010\u2011\u05be]")
_HYPHEN = re.compile(r"(?<=.)[\-\u2010\u2011\u05be](?=.)")
_NEVER, _AT_A_HYPHEN = 1, round(0.88 * CERTAIN)
_SHARED, _WORD_ODDS, _NAME_ODDS, _LONGEST_NAME = 0.8, 2, 1 / 6, 11


def repair_cuts(scored: CutProbabilities, apostrophes: str, has_labels: bool) -> None:
    """Change the probabilities in place. Labels teach their own way with hyphens and
    apostrophes.
    """
    for place, word in enumerate(scored.words):
        if not _ODD.search(word):
            continue
        levels = scored.levels[scored.starts[place] : scored.starts[place + 1]]
        wanted = levels.copy()
        for number in NUMBER.finditer(word):
            wanted[number.start() + 1 : number.end()] = _NEVER
        for hyphen in () if has_labels else _HYPHEN.finditer(word):
            around = wanted[hyphen.start() : hyphen.end() + 1]
            np.maximum(around, _AT_A_HYPHEN, out=around)
        if not has_labels and (span := base_of(word, apostrophes)):
            # The apostrophe goes with the clitic, so the cut is at the edge of the base.
            edge, other = (span[0], span[0] - 1) if span[0] else (span[1], span[1] + 1)
            wanted[edge], wanted[other] = max(wanted[edge], wanted[other]), _NEVER
        # Only gaps between units can be cut.
        np.copyto(levels, wanted, where=levels > 0)


def settle_split_cuts(scored: CutProbabilities) -> None:
    """Where two neighbouring gaps share the probability of one cut, give it all to the likelier.

    Otherwise neither would be cut, as in `cities` with 0.46 and 0.38. It changes them in place.
    """
    levels = np.pad(scored.levels.astype(np.int32), 2)
    before, after = levels[1:-3], levels[3:-1]
    own, other = levels[2:-2], np.maximum(before, after)
    is_best = (own > before) & (own >= after)
    is_split = is_best & (own <= CERTAIN // 2) & (own + other >= _SHARED * CERTAIN)
    scored.levels[is_split] = (own + other)[is_split] - 1


def weigh_unlisted(
    scored: CutProbabilities, words: Sequence[str], capitals_mark_names: bool
) -> None:
    """Change the odds of the cuts in some words that a ready-made list lacks, in place.

    The rarest listed words, which teach the cuts of new ones, are largely names. A new word in
    small letters is seldom one, and a short one with a capital mostly is.
    """
    odds = [
        _NAME_ODDS
        if capitals_mark_names and w.istitle() and len(w) <= _LONGEST_NAME
        else _WORD_ODDS
        for w in words
    ]
    is_gap = scored.levels > 0
    prob = (scored.levels[is_gap] - 1) / (CERTAIN - 1)
    weighed = prob * np.repeat(odds, np.diff(scored.starts))[is_gap]
    scored.levels[is_gap] = np.rint(weighed / (weighed + 1 - prob) * (CERTAIN - 1)) + 1
