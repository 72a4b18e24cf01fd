"""The two passes that need no labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints, sigmoid
from svtools.core.network import FeatureRows, Network, scaled
from svtools.segmenter.contexts import Contexts
from svtools.segmenter.count_features import (
    Commonness,
    commonness,
    count_rows,
    list_rows,
    token_rows,
)
from svtools.segmenter.cut_rule import USUAL_CUT, CutRule, describe
from svtools.segmenter.features import (
    Unlabelled,
    made_in_threads,
    morph_rows,
    score_rows,
    variety_rows,
)
from svtools.segmenter.habit_features import backing_rows, habit_rows
from svtools.segmenter.known_languages import KnownLanguage, recognize
from svtools.segmenter.paradigm_features import side_rows
from svtools.segmenter.piece_features import piece_rows
from svtools.segmenter.shape_features import size_rows

_HYPHENS = frozenset("-\u2010\u2011\u05be")
_AT_A_HYPHEN = 2


def first_rows(contexts: Contexts, counts: Ints, common: Commonness) -> FeatureRows:
    """What the list says by itself. Words that it lacks have equal counts, and so are rare."""
    gaps = contexts.gaps
    mean_length = contexts.memory.keep("length", lambda: float(gaps.length.mean()))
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
        *(partial(side_rows, contexts, name, common.level) for name in contexts.sides),
        partial(count_rows, contexts, counts, common),
        *(partial(token_rows, contexts, name, common.level) for name in contexts.sides),
        partial(size_rows, contexts),
        partial(list_rows, contexts, counts),
    ]
    return rows | made_in_threads(makers)


def cut_rows(
    contexts: Contexts, level: Floats, stage: str, prob: Floats, guessed: Bools
) -> FeatureRows:
    """What an earlier pass's cuts in the other words say. `prob` is its belief in each.

    A gap's pieces end at the cuts that are `guessed` in its own word. Were those its label's, the
    pieces would look more telling in the labelled words than they are in the rest.
    """
    inner = contexts.gaps.inner
    inside = (prob * inner).astype(np.float32, copy=False)
    makers: list[Callable[[], FeatureRows]] = [
        partial(piece_rows, contexts, stage, guessed | ~inner),
        *(partial(backing_rows, contexts, stage, name, inside, level) for name in contexts.sides),
        partial(habit_rows, contexts, stage, inside),
    ]
    return morph_rows(contexts, stage, prob) | made_in_threads(makers)


def second_rows(contexts: Contexts, level: Floats, first_scores: Floats) -> FeatureRows:
    centred = first_scores - USUAL_CUT
    rows = cut_rows(contexts, level, "base", sigmoid(1.3 * centred), centred > 0)
    return rows | score_rows(contexts.gaps, centred)


def _beside_hyphen(contexts: Contexts, rows: FeatureRows) -> Bools:
    """A hyphen within a word is a morph, however little the list says about its neighbours."""
    sides = contexts.sides.items()
    left, right = ((rows[f"{name}.hyphen"] > 0) & (side.distance > 1) for name, side in sides)
    beside: Bools = left | right
    return beside


@dataclass(frozen=True)
class Base:
    first: Network
    second: Network
    cut: CutRule
    known: Sequence[KnownLanguage] = ()

    def score(self, contexts: Contexts, counts: Ints) -> Unlabelled:
        gaps, memory, common = contexts.gaps, contexts.memory, commonness(counts)
        listed = first_rows(contexts, counts, common)
        morphs = second_rows(contexts, common.level, self.first.log_odds(listed, gaps.inner))
        if language := memory.keep("language", lambda: recognize(self.known, gaps)):
            scores = language.adapt(self.second).log_odds(listed | morphs, gaps.inner)
        else:
            scores = self.second.log_odds(listed | morphs, gaps.inner)
            traits = memory.keep("traits", lambda: describe(contexts, scores))
            scores -= self.cut(traits, listed["both.rank"])
        np.maximum(scores, _AT_A_HYPHEN, out=scores, where=_beside_hyphen(contexts, listed))
        return Unlabelled(scores, listed, morphs, partial(cut_rows, contexts, common.level))
