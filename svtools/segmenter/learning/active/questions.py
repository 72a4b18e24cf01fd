"""Choosing the next question by expected variance reduction.

The list is scored once. Each round then fits one logistic regression to a few thousand words, so
its time does not depend on the size of the list. Under a Laplace approximation, the best word is
the one whose label would most reduce the variance of the log-odds at a sample of the list's gaps.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np
from scipy.linalg import solve_triangular

from svtools.core.arrays import Floats, Ints, offsets, ranges, sigmoid
from svtools.core.casing import fold
from svtools.core.leave_one_out import CountingStats
from svtools.core.lexicon import Entry
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import Label
from svtools.core.wordlist import WordList, by_frequency
from svtools.segmenter.learning.active.labelling import Answers, Question
from svtools.segmenter.learning.features.contexts import find_contexts
from svtools.segmenter.learning.features.morphs import log_odds
from svtools.segmenter.learning.features.rows import score_rows
from svtools.segmenter.learning.fitting import fit_lexicon, listed_morphs, prepare, with_labels
from svtools.segmenter.learning.passes import labelled_gaps
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.learning.supervised.labelled_pass import (
    PRIOR_GAPS,
    STRENGTH,
    Inputs,
    lean,
    targets,
)
from svtools.segmenter.learning.supervised.regression import Design, regress
from svtools.variety.gaps import Gaps

_CANDIDATES, _SHORTLIST, _WEIGHED, _TRIED = 4000, 300, 6, 15
_LONG = 0.99
_TOKEN_GAPS, _TOKEN_SHARE = 500, 0.2
"""A second sample of gaps is drawn by word frequency, so that common words matter more."""
_MOST_LABELLED_GAPS = 1500
_LABELLED_DOUBT, _LEAST_DOUBT = 0.12, 0.01


def _candidates(gaps: Gaps, counts: Ints, places: Ints) -> Ints:
    """Sample the words to ask about, favouring common ones and avoiding very long ones
    and numbers.
    """
    if len(places) > _CANDIDATES:
        is_odd = np.array([any(map(str.isdigit, gaps.words[at])) for at in places.tolist()])
        is_odd |= gaps.length[places] > np.quantile(gaps.length, _LONG)
        luck = np.random.default_rng(0).gumbel(size=len(places))
        ranked = np.lexsort((-np.log1p(counts[places]) - luck, is_odd))
        places = np.sort(places[ranked[:_CANDIDATES]])
    return places


def _covariance(one: Design, other: Design) -> Floats:
    """The prior covariance of the log-odds at two sets of gaps. The constant is the intercept's."""
    return np.float32(STRENGTH) * one.products(other) + np.float32(1)


def _whitened(covariance: Floats, noise: Floats, *others: Floats) -> list[Floats]:
    """Multiply each of `others` by the inverse Cholesky factor of the noisy labels' covariance."""
    if not len(noise):  # SciPy 1.13 refuses an empty system.
        return list(others)
    factor = np.linalg.cholesky(covariance + np.diag(noise.astype(float))).astype(np.float32)
    return [solve_triangular(factor, other, lower=True, check_finite=False) for other in others]


def _best_first(
    asked: Design, starts: Ints, doubt: Floats, labelled: Design, aimed: Design, worth: Floats
) -> Iterator[int]:
    """Yield the `asked` words greedily, each chosen as if those before it had been labelled."""
    noise = 1 / np.maximum(doubt, _LEAST_DOUBT)
    known, known_aimed = _whitened(
        _covariance(labelled, labelled),
        np.full(len(labelled.dense), 1 / _LABELLED_DOUBT),
        _covariance(labelled, asked),
        _covariance(labelled, aimed),
    )
    shared = (_covariance(asked, aimed) - known.T @ known_aimed) * np.sqrt(worth, dtype=np.float32)
    inner = _covariance(asked, asked) - known.T @ known
    left = np.ones(len(starts) - 1, bool)

    def explained(word: int, of: Floats) -> Floats:
        rows = slice(starts[word], starts[word + 1])
        return _whitened(inner[rows, rows], noise[rows], of[rows])[0]

    while left.any():
        # Gap by gap is quick, but counts twice what two gaps of a word both tell.
        alone = np.einsum("ij,ij->i", shared, shared) / (inner.diagonal() + noise)
        ranked = np.argsort(-np.add.reduceat(alone, starts[:-1]), kind="stable")
        tried = ranked[left[ranked]][:_TRIED].tolist()
        best = max(tried, key=lambda word: float(np.square(explained(word, shared)).sum()))
        yield best
        left[best], told = False, explained(best, inner)
        shared -= told.T @ explained(best, shared)
        inner -= told.T @ told


class Examiner:
    """Proposes words from `pool`, or from the whole list, each in its commonest spelling."""

    def __init__(
        self,
        words: WordList,
        pretrained: Pretrained,
        labels: Mapping[str, Label],
        unit: str = "char",
        progress: Progress = silent,
        pool: Sequence[str] | None = None,
        lexicon: Sequence[Entry] = (),
    ) -> None:
        prepared = prepare(words, pretrained, labels, unit, warns=not lexicon)
        _, self._recipe, (gaps, counts, labelled), self.language = prepared
        contexts = find_contexts(gaps, CountingStats())
        progress(0.3)
        scores, features, morphs, _ = self._recipe.pretrained.score(contexts, counts)
        if gaps.words and (listed := listed_morphs(lexicon, self._recipe)):
            prob = sigmoid(scores)
            scores = log_odds(fit_lexicon(listed, gaps, prob).adjust(gaps, prob))
        progress(0.9)
        offered = by_frequency(words) if pool is None else pool
        spelling = {self._form(word): word for word in reversed(list(offered))}
        for word in labels:
            spelling.pop(self._form(word), None)
        is_offered = np.array([form in spelling for form in gaps.words], bool)
        places = _candidates(gaps, counts, np.flatnonzero(is_offered & (gaps.length > 1)))
        self._words = [spelling[gaps.words[at]] for at in places.tolist()]
        self._starts = offsets(gaps.length[places] - 1)
        asked = ranges(gaps.first[places] + 1, gaps.length[places] - 1)
        if self._words:
            inner, draw = np.flatnonzero(gaps.inner), np.random.default_rng(0).choice
            often = (counts[gaps.word[inner]] + 1.0) ** 0.75
            drawn = [draw(inner, PRIOR_GAPS), draw(inner, _TOKEN_GAPS, p=often / often.sum())]
            # The design has a row for each of these gaps, in this order.
            self._rows = np.unique(np.concatenate([asked, labelled.rows, *drawn]))
            self._asked, self._by_type, self._by_token = map(
                self._rows.searchsorted, [asked, *drawn]
            )
            rows = features | morphs | score_rows(gaps, scores)
            self._design = Inputs(contexts, rows, self._rows).design
            self._gaps, self._scores = gaps, scores[self._rows]

    def _form(self, word: str) -> str:
        return fold(word, self._recipe.casing)

    def _learn(self, labels: Mapping[str, Label]) -> tuple[Ints, Floats]:
        """Fit the labels. Return the design's labelled rows, and the log-odds of a cut at every
        row.
        """
        rows, is_cut = labelled_gaps(self._gaps, with_labels(self._recipe, labels))
        if not len(rows := self._rows.searchsorted(rows)):
            return rows, self._scores
        design, places = self._design.take(np.concatenate([rows, self._by_type])).compact()
        weights = np.zeros(places[-1] + 1)
        weights[places] = regress(design, *targets(is_cut, self._scores[self._by_type]), STRENGTH)
        return rows, self._design.log_odds(weights) + lean(len(rows))

    def questions(self, answers: Answers) -> list[Question]:
        """Rank the questions: a few by joint variance reduction, and the rest by their own
        uncertainty.
        """
        left = [
            at for at, word in enumerate(self._words)
            if word not in answers.labels and word not in answers.skipped
        ]  # fmt: skip
        if not left:
            return []
        labelled, scores = self._learn(answers.labels)
        doubt = sigmoid(scores) * sigmoid(-scores)
        by_word = np.add.reduceat(np.sqrt(doubt[self._asked]), self._starts[:-1])
        short = np.array(sorted(left, key=lambda at: -by_word[at])[:_SHORTLIST])
        sizes = np.diff(self._starts)[short]
        # The work grows with the square of the gaps, and a word may have hundreds.
        fits = max(int(np.searchsorted(sizes.cumsum(), 10 * _SHORTLIST)), 1)
        asked = self._asked[ranges(self._starts[short[:fits]], sizes[:fits])]
        telling = labelled[np.argsort(-doubt[labelled], kind="stable")[:_MOST_LABELLED_GAPS]]
        aimed = np.concatenate([self._by_type, self._by_token])
        shares = [(1 - _TOKEN_SHARE) / PRIOR_GAPS, _TOKEN_SHARE / _TOKEN_GAPS]
        worth = doubt[aimed] * np.repeat(shares, [PRIOR_GAPS, _TOKEN_GAPS])
        take = self._design.take
        best = _best_first(
            take(asked), offsets(sizes[:fits]), doubt[asked], take(telling), take(aimed), worth
        )
        chosen = dict.fromkeys([*short[list(islice(best, _WEIGHED))].tolist(), *short.tolist()])
        return [self._question(at, scores) for at in chosen]

    def _question(self, at: int, scores: Floats) -> Question:
        rows = self._asked[self._starts[at] : self._starts[at + 1]]
        cuts = self._gaps.at[self._rows[rows[scores[rows] >= 0]]]
        return Question(self._words[at], tuple(cuts.tolist()))
