"""Where a new word may be cut, by logistic regression on the letters around each gap.

The search for underlying forms knows which morphs exist, and needs only rough odds from here. So
once many words have been analysed, this serves as well as the segmenter, and is far quicker.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import exp

from svtools.core.segmentation import Label
from svtools.core.units import is_attached
from svtools.glossing.senses.ranker import Choice, Weights, scores, train_ranker

_LABELS, _NEITHER = ("", "cut"), (False, False)
_WINDOWS = (
    (0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (0, 1), (0, 2), (0, 3), (0, 4),
    (1, 1), (2, 1), (1, 2), (2, 2), (3, 3),
)  # fmt: skip
"""How many letters each feature takes before the gap, and how many after it."""


def _gaps(word: str) -> list[int]:
    return [at for at in range(1, len(word)) if not is_attached(word[at])]


def _choice(word: str, at: int) -> Choice:
    left, right = f"^{word[:at]}", f"{word[at:]}$"
    features = [f"{left[-before:] * bool(before)}|{right[:after]}" for before, after in _WINDOWS]
    return Choice(list(dict.fromkeys([*features, f"{left}|", f"|{right}"])), _LABELS, _NEITHER)


@dataclass(frozen=True)
class LetterCuts:
    weights: Weights

    def chances(self, word: str) -> dict[int, float]:
        """The probability of a cut at each offset."""
        found = {at: scores(self.weights, _choice(word, at)) for at in _gaps(word)}
        return {
            at: 1 / (1 + exp(min(whole - cut, 30_000) / 1000)) for at, (whole, cut) in found.items()
        }

    def __call__(self, words: Sequence[str]) -> list[dict[int, float]]:
        return list(map(self.chances, words))


def learn_cuts(labels: Mapping[str, Label]) -> LetterCuts:
    gaps = [(word, at) for word in labels for at in _gaps(word)]
    choices = ((_choice(word, at), int(at in labels[word].cuts)) for word, at in gaps)
    return LetterCuts(train_ranker(choices))
