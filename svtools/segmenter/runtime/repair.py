"""Correcting plain errors in cuts: within a number, beside a hyphen, and at an apostrophe."""

import re

import numpy as np

from svtools.morphology.apostrophes import base_of
from svtools.morphology.stems.repair import NUMBER
from svtools.segmenter.runtime.probabilities import CERTAIN, CutProbabilities

_ODD = re.compile(r"[\d'’‘\-\u2010\u2011\u05be]")
_HYPHEN = re.compile(r"(?<=.)[\-\u2010\u2011\u05be](?=.)")
_NEVER, _AT_A_HYPHEN = 1, round(0.88 * CERTAIN)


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
