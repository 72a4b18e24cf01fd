"""Fitting the rules that say how much to cut a list."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from lists import TrainingList
from scipy.ndimage import uniform_filter1d
from scipy.optimize import minimize

from svtools.core.arrays import Floats
from svtools.segmenter.count_features import RANK_STEPS
from svtools.segmenter.cut_rule import TRAITS, USUAL_CUT, CutRule, Description

CUTS, TILTS = np.linspace(-5, 3.5, 86), np.linspace(-0.6, 0.6, 25)
PENALTY, VARIANT_WEIGHT = 0.001, 0.25


def _cut_curve(one: TrainingList, scores: Floats) -> Floats:
    curve: Floats = uniform_filter1d(np.array([one.f1(scores >= cut) for cut in CUTS]), 9)
    return curve


def _tilt_curve(one: TrainingList, scores: Floats, cut: float) -> Floats:
    """It is flat where the gold does not cover the common words."""
    if not one.is_text:
        return np.zeros(len(TILTS))
    rank = one.features["both.rank"][one.rows] / RANK_STEPS
    curve: Floats = uniform_filter1d(np.array([one.f1(scores >= cut + t * rank) for t in TILTS]), 5)
    return curve


def _mean_f1(grid: Floats, curves: Sequence[Floats], values: Floats, weights: Floats) -> float:
    f1 = [np.interp(value, grid, curve) for value, curve in zip(values, curves, strict=True)]
    return float(np.average(f1, weights=weights))


def _best_slopes(
    grid: Floats, curves: Sequence[Floats], terms: Floats, weights: Floats, start: Sequence[float]
) -> Floats:
    def loss(slopes: Floats) -> float:
        size = float(np.square(slopes[1:]).sum())
        return PENALTY * size - _mean_f1(grid, curves, terms @ slopes, weights)

    slopes: Floats = np.round(minimize(loss, start, method="Powell").x, 4)
    return slopes


def fit_cut(
    lists: Sequence[TrainingList], found: Sequence[Description], scores: Sequence[Floats]
) -> CutRule:
    """The rules with the best mean F1. `scores` are those of each list's gold words."""
    traits = np.array([description.traits for description in found])
    usual = np.round([traits.mean(axis=0), traits.std(axis=0)], 4)
    rule = CutRule(usual, np.zeros(0), np.zeros(2))
    terms = np.array([rule.terms(description) for description in found])
    lengths = np.array([[1, description.token_length] for description in found])
    weights = np.array([1 if one.is_whole else VARIANT_WEIGHT for one in lists])
    weights *= [0.5 if one.entry.gold == "shallow" else 1 for one in lists]
    curves = list(map(_cut_curve, lists, scores))
    slopes = _best_slopes(CUTS, curves, terms, weights, [USUAL_CUT, *[0] * len(TRAITS)])
    cuts = terms @ slopes
    tilted = list(map(_tilt_curve, lists, scores, cuts))
    tilts = _best_slopes(TILTS, tilted, lengths, weights, [0, 0])
    return replace(rule, slopes=slopes, tilts=tilts)
