"""The two pretrained networks, which score a list without labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints, sigmoid
from svtools.core.network import FeatureRows, Network, scaled
from svtools.segmenter.learning.features.adjacent_morphs import piece_rows
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.counts import (
    Commonness,
    commonness,
    count_rows,
    list_rows,
    token_rows,
)
from svtools.segmenter.learning.features.habits import backing_rows, habit_rows
from svtools.segmenter.learning.features.paradigms import paradigm_rows
from svtools.segmenter.learning.features.rows import (
    PretrainedScores,
    made_in_threads,
    morph_model_rows,
    score_rows,
    variety_rows,
)
from svtools.segmenter.learning.features.shapes import size_rows
from svtools.segmenter.learning.pretrained.cut_rule import USUAL_CUT, CutRule, describe
from svtools.segmenter.learning.pretrained.known_languages import KnownLanguage, recognize

_HYPHENS = frozenset("-\u2010\u2011\u05be")
_AT_A_HYPHEN = 2


def first_rows(contexts: Contexts, counts: Ints, common: Commonness) -> FeatureRows:
    """The first pass's features. Words that the list lacks are given equal counts, and so count as
    rare.
    """
    gaps = contexts.gaps
    mean_length = contexts.stats.of_list("length", lambda: float(gaps.length.mean()))
    rows = variety_rows(contexts) | {
        "both.length": gaps.spread(scaled(np.log(gaps.length) - 2, 50)),
        "both.length_in_list": gaps.spread(scaled(np.log(gaps.length / mean_length), 60)),
        "both.doubled": (gaps.inner & (gaps.unit == np.roll(gaps.unit, 1))) * np.int8(90),
        "both.edge": ~gaps.inner * np.int8(60),
    }
    is_hyphen = np.array([unit in _HYPHENS for unit in [*gaps.alphabet, ""]]) * np.int8(90)
    for name, side in contexts.sides.items():
        rows[f"{name}.hyphen"] = is_hyphen.take(side.runs[0].member)
    makers: list[Callable[[], FeatureRows]] = [
        *(partial(paradigm_rows, contexts, name, common.level) for name in contexts.sides),
        partial(count_rows, contexts, counts, common),
        *(partial(token_rows, contexts, name, common.level) for name in contexts.sides),
        partial(size_rows, contexts),
        partial(list_rows, contexts, counts),
    ]
    return rows | made_in_threads(makers)


def cut_rows(
    contexts: Contexts, level: Floats, stage: str, prob: Floats, guessed: Bools
) -> FeatureRows:
    """Features from an earlier pass's cuts in the other words. `prob` is its probability of each
    cut.

    The pieces beside a gap end at the cuts that were `guessed` in its own word. Using a label's
    cuts there would leak the label, and make these features look better in training than they are.
    """
    inner = contexts.gaps.inner
    inside = (prob * inner).astype(np.float32, copy=False)
    makers: list[Callable[[], FeatureRows]] = [
        partial(piece_rows, contexts, stage, guessed | ~inner),
        *(partial(backing_rows, contexts, stage, name, inside, level) for name in contexts.sides),
        partial(habit_rows, contexts, stage, inside),
    ]
    return morph_model_rows(contexts, stage, prob) | made_in_threads(makers)


def second_rows(contexts: Contexts, level: Floats, first_scores: Floats) -> FeatureRows:
    centred = first_scores - USUAL_CUT
    rows = cut_rows(contexts, level, "base", sigmoid(1.3 * centred), centred > 0)
    return rows | score_rows(contexts.gaps, centred)


def _beside_hyphen(contexts: Contexts, rows: FeatureRows) -> Bools:
    """Find the gaps next to a hyphen inside a word. They are always cut."""
    sides = contexts.sides.items()
    left, right = ((rows[f"{name}.hyphen"] > 0) & (side.distance > 1) for name, side in sides)
    beside: Bools = left | right
    return beside


@dataclass(frozen=True)
class Pretrained:
    first: Network
    second: Network
    cut: CutRule
    known: Sequence[KnownLanguage] = ()

    def score(self, contexts: Contexts, counts: Ints) -> PretrainedScores:
        gaps, stats, common = contexts.gaps, contexts.stats, commonness(counts)
        listed = first_rows(contexts, counts, common)
        morphs = second_rows(contexts, common.level, self.first.log_odds(listed, gaps.inner))
        if language := stats.of_list("language", lambda: recognize(self.known, gaps)):
            scores = language.adapt(self.second).log_odds(listed | morphs, gaps.inner)
        else:
            scores = self.second.log_odds(listed | morphs, gaps.inner)
            traits = stats.of_list("traits", lambda: describe(contexts, scores))
            scores -= self.cut(traits, listed["both.rank"])
        np.maximum(scores, _AT_A_HYPHEN, out=scores, where=_beside_hyphen(contexts, listed))
        return PretrainedScores(scores, listed, morphs, partial(cut_rows, contexts, common.level))
