"""Weighing the whole analyses of a word against each other, and saying how sure the best one is.

Both steps are log-linear models of a few numbers, which are the same for every language. They were
fitted to the development sets of SIGMORPHON 2023 by bench/glossing_weights.py. A saved glosser
holds the weights that choose, so refitting them does not change its glosses.
"""

from collections.abc import Sequence
from math import exp, log
from typing import NamedTuple


class Evidence(NamedTuple):
    """What speaks for one analysis of a word."""

    senses: float
    """The log-probability of its glosses, given its forms and the sentence."""
    shape: float
    """That of its forms, among those that a known word has had."""
    parse: float
    """The score of a new word's forms, less that of its best ones."""
    is_seen: float
    """1 if a person has given the word this analysis."""
    times_seen: float
    """The logarithm of how often."""
    order: float
    """The log-probability of its sequence of glosses, if it has not been seen."""
    unknown: float
    """How many of its morphs have no gloss."""
    morphs: float
    """How many morphs it has, if the word is new."""
    rare_morphs: float
    """How many of those occur with their gloss in only one other word."""
    unwritten: float
    """How many of those have no letters in the word."""
    respelled: float
    """How many of those are not spelled as their forms are."""


class Signs(NamedTuple):
    """What shows whether the best analysis is right."""

    constant: float
    share: float
    """The logarithm of its probability among the candidates."""
    doubt: float
    """The logarithm of that of the others."""
    rarity: float
    """One over the number of times that the word has had this analysis, plus one."""
    is_new: float
    rarest_morph: float
    """One over the number of words that have its rarest morph, plus one."""


WEIGHTS = Evidence(0.8, 1.27, 0.59, 0.98, 0.16, 0.1, -3.27, 0.16, -1.48, -1.31, -0.59)
_CONFIDENCE = Signs(1.08, 1.28, -0.54, -1.23, 0.26, 0.38)


def _dot(weights: Sequence[float], values: Sequence[float]) -> float:
    return sum(weight * value for weight, value in zip(weights, values, strict=True))


def probabilities(weights: Evidence, candidates: Sequence[Evidence]) -> list[float]:
    """The softmax of their scores. These are rounded, so that no processor breaks a tie its way."""
    scores = [round(_dot(weights, evidence), 6) for evidence in candidates]
    best = max(scores)
    odds = [exp(score - best) for score in scores]
    total = sum(odds)
    return [own / total for own in odds]


def signs_of(share: float, times: int, is_new: bool, morph_counts: Sequence[int]) -> Signs:
    """`times` is how often the word has had the analysis that has this share."""
    return Signs(
        1.0,
        log(max(share, 1e-3)),
        log(1.001 - share),
        1 / (times + 1),
        float(is_new),
        1 / (min(morph_counts) + 1),
    )


def confidence(signs: Signs) -> float:
    """The probability that the analysis is right."""
    return 1 / (1 + exp(min(-_dot(_CONFIDENCE, signs), 30)))
