"""Precision, recall and F1 of a segmentation against a gold standard."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.segmentation import Gold, Morphs, boundaries, split_at
from svtools.core.wordlist import WordList
from svtools.evaluation.gold import gold_labels

METRICS = ("boundary", "bpr", "morph", "word")


Lines: TypeAlias = Sequence[tuple[str, Sequence[Morphs]]]
"""Words and their analyses in the order of a file, with any repeats."""
Curve: TypeAlias = list[tuple[float, float]]
"""Pairs of recall and precision."""
Tally: TypeAlias = tuple[float, float, float]
"""Hits, predicted and expected. For `bpr` it is precision, recall and the number of words."""


class Score(NamedTuple):
    metric: str
    precision: float
    recall: float
    f1: float


class CurvePoint(NamedTuple):
    """The boundary score of a rule when one of its blanks has this value."""

    blank: int
    threshold: float
    precision: float
    recall: float
    f1: float


class _Match(NamedTuple):
    hits: int
    predicted: int
    expected: int

    @property
    def f1(self) -> float:
        total = self.predicted + self.expected
        return 2 * self.hits / total if total else 1.0


def _score(metric: str, precision: float, recall: float) -> Score:
    f1 = 2 * precision * recall / (precision + recall) if precision + recall else 0.0
    return Score(metric, precision, recall, f1)


def pooled(metric: str, hits: float, predicted: float, expected: float) -> Score:
    """Compute precision, recall and F1 from counts. They are 1 if nothing is expected or
    predicted.
    """
    if not predicted and not expected:
        return _score(metric, 1.0, 1.0)
    return _score(
        metric, hits / predicted if predicted else 0.0, hits / expected if expected else 0.0
    )


def _total(tallies: Collection[Tally]) -> Tally:
    first, second, third = (sum(tally[part] for tally in tallies) for part in range(3))
    return first, second, third


def score_of(metric: str, tallies: Collection[Tally]) -> Score:
    """The score of the words that have these tallies."""
    if metric == "bpr":
        precision, recall, words = _total(tallies)
        return _score(metric, precision / (words or 1), recall / (words or 1))
    return pooled(metric, *_total(tallies))


def check_coverage(found: int, wanted: int, treatment: str, where: str = "the input") -> None:
    if not found:
        raise SvtoolsError(
            f"no gold word is in {where}; check that the two are for the same list, in the "
            "same letter case"
        )
    if found < wanted:
        warn(f"{wanted - found} of {wanted} gold words are not in {where}; they {treatment}")


def _common_subsequence(first: Morphs, second: Morphs) -> int:
    longest = [0] * (len(second) + 1)
    for morph in first:
        above = longest.copy()
        for index, other in enumerate(second):
            longest[index + 1] = (
                above[index] + 1 if morph == other else max(above[index + 1], longest[index])
            )
    return longest[-1]


def weights_of(gold: Iterable[str], counts: WordList) -> dict[str, int]:
    weights = {word: counts.get(word, 0) for word in gold}
    if not any(weights.values()):
        raise SvtoolsError(
            "no gold word has a count in the list of weights; check that the two have the same "
            "language and letter case"
        )
    if missing := sum(word not in counts for word in weights):
        warn(f"{missing} of {len(weights)} gold words are not in the list of weights, and count 0")
    return weights


def _pairs(predicted: Lines, gold: Lines) -> list[tuple[str, Morphs, Sequence[Morphs]]]:
    """Pair the nth gold line of a word with its nth prediction, or with its last if there are
    fewer.
    """
    guesses = defaultdict(list)
    for word, analyses in reversed(predicted):
        guesses[word].append(analyses[0])
    pairs = []
    for word, analyses in gold:
        left = guesses.get(word, [(word,)])
        pairs.append((word, left.pop() if len(left) > 1 else left[0], analyses))
    return pairs


def _best(matches: Mapping[Morphs, _Match]) -> tuple[Morphs, _Match]:
    """The gold analysis with the best F1 and, on a tie, the fewest boundaries."""
    return max(matches.items(), key=lambda item: (item[1].f1, -item[1].expected))


class Reference:
    """A gold standard with its weights, made ready once for any number of systems.

    Given the gold's `lines`, `morph` counts a word as often as they repeat it. With `aligned`, a
    predicted cut at a gap where the gold is unsure counts neither way.
    """

    def __init__(
        self,
        gold: Gold,
        metrics: Sequence[str],
        counts: WordList | None = None,
        lines: Lines | None = None,
        aligned: bool = False,
    ) -> None:
        for metric in metrics:
            if metric not in METRICS:
                raise SvtoolsError(f"no metric {quote(metric)}; use one of {', '.join(METRICS)}")
        self.gold, self.metrics, self.is_weighted = gold, metrics, counts is not None
        self.labels = gold_labels(gold, aligned) if set(metrics) != {"morph"} else {}
        scored: Mapping[str, object] = gold if "morph" in metrics else self.labels
        self.weights = dict.fromkeys(scored, 1) if counts is None else weights_of(scored, counts)
        """Each word that some metric scores, with how often it counts."""
        self.lines = lines or list(gold.items())


class Scoring:
    """One system's predictions set beside the gold, word by word.

    Only `bpr` looks past a word's first prediction. A system that is one of several has a `name`,
    which its errors and warnings give.
    """

    def __init__(
        self, reference: Reference, predicted: Gold, lines: Lines | None = None, name: str = ""
    ) -> None:
        self.reference, self.name, words = reference, name, reference.weights
        found = sum(word in predicted for word in words)
        check_coverage(found, len(words), "count as uncut", name or "the input")
        self.predicted = {word: predicted.get(word) or [(word,)] for word in words}
        self.lines = lines or list(self.predicted.items())

    def _cuts(self, word: str, morphs: Morphs) -> frozenset[int]:
        if (cuts := boundaries(word, morphs)) is None:
            raise SvtoolsError(
                f"the predicted morphs of {quote(word)} do not spell it; score with --metric morph",
                self.name or None,
            )
        return frozenset(cuts)

    def _closest(self, metric: str) -> Iterator[tuple[str, Morphs, Morphs, _Match]]:
        """Each word, its prediction, its closest gold analysis, and how the two match."""
        if metric == "morph":
            for word, guess, analyses in _pairs(self.lines, self.reference.lines):
                matches = {
                    morphs: _Match(_common_subsequence(guess, morphs), len(guess), len(morphs))
                    for morphs in analyses
                }
                yield word, guess, *_best(matches)
            return
        for word, others in self.reference.labels.items():
            cuts = self._cuts(word, guess := self.predicted[word][0])
            matches = {
                split_at(word, other): _Match(
                    len(cuts.intersection(other)), len(cuts.difference(unsure)), len(other)
                )
                for other, unsure in others
            }
            yield word, guess, *_best(matches)

    def _bpr(self) -> Iterator[tuple[str, Tally]]:
        def found(wanted: Sequence[frozenset[int]], given: Sequence[frozenset[int]]) -> float:
            return max(len(a & b) / len(a) if a else 1.0 for a in wanted for b in given)

        for word, analyses in self.reference.labels.items():
            if len(word) > 1:
                gold = [frozenset(label.cuts) for label in analyses]
                unsure = {at for label in analyses for at in label.unsure}.difference(*gold)
                guesses = [self._cuts(word, morphs) - unsure for morphs in self.predicted[word]]
                yield word, (found(guesses, gold), found(gold, guesses), 1)

    def _unweighted(self, metric: str) -> Iterator[tuple[str, Tally]]:
        if metric == "bpr":
            return self._bpr()
        return (
            (word, (match.f1 == 1, 1, 1) if metric == "word" else match)
            for word, _, _, match in self._closest(metric)
        )

    def tallies(self, metric: str) -> dict[str, Tally]:
        """What each word adds to the score. A word with a weight of 0 is left out."""
        tallies: dict[str, Tally] = {}
        for word, (first, second, third) in self._unweighted(metric):
            if weight := self.reference.weights[word]:
                tally = weight * first, weight * second, weight * third
                tallies[word] = _total([tallies[word], tally]) if word in tallies else tally
        return tallies

    def score(self, metric: str) -> Score:
        return score_of(metric, self.tallies(metric).values())

    def errors(self, metric: str) -> list[tuple[str, Morphs, Morphs]]:
        """Each word that matches no gold analysis, with its prediction and the closest one."""
        wrong = (
            (word, guess, closest)
            for word, guess, closest, match in self._closest(metric)
            if match.f1 < 1
        )
        return sorted(wrong, key=lambda found: -self.reference.weights[found[0]])
