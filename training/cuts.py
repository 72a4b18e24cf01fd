"""Fitting the rules that say how much to cut a list."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d
from scipy.optimize import minimize

from svtools.core.arrays import Floats
from svtools.segmenter.learning.features.counts import RANK_STEPS
from svtools.segmenter.learning.pretrained.cut_rule import TILT_TERMS, TRAITS, USUAL_CUT, CutRule
from training.lists import Scored, TrainingList

CUTS, TILTS = np.linspace(-5, 3.5, 86), np.linspace(-0.6, 0.6, 25)
PENALTY, VARIANT_WEIGHT, BLUR = 0.0002, 0.25, 0.7


def _cut_curve(one: TrainingList, scores: Floats) -> Floats:
    """It is blurred, because the rule will miss a new language's best cut by about this much."""
    f1 = np.array([one.f1(scores >= cut) for cut in CUTS])
    curve: Floats = gaussian_filter1d(f1, BLUR / (CUTS[1] - CUTS[0]), mode="nearest")
    return curve


def _tilt_curve(one: TrainingList, scores: Floats, cut: float) -> Floats:
    """It is flat where the gold does not cover the common words."""
    if not one.is_text:
        return np.zeros(len(TILTS))
    rank = one.features["both.rank"][one.rows] / RANK_STEPS
    curve: Floats = uniform_filter1d(np.array([one.f1(scores >= cut + t * rank) for t in TILTS]), 5)
    return curve


def _best_slopes(
    grid: Floats, curves: Sequence[Floats], terms: Floats, weights: Floats, start: Sequence[float]
) -> Floats:
    """The top is nearly flat, and a search without the gradient stops well short of it."""
    shares, rises = weights / weights.sum(), np.gradient(curves, grid, axis=1)

    def loss(slopes: Floats) -> tuple[float, Floats]:
        values, held = terms @ slopes, np.append(0, slopes[1:])
        f1 = [np.interp(at, grid, curve) for at, curve in zip(values, curves, strict=True)]
        rise = [np.interp(at, grid, row, 0, 0) for at, row in zip(values, rises, strict=True)]
        return PENALTY * held @ held - shares @ f1, 2 * PENALTY * held - (shares * rise) @ terms

    found = minimize(loss, start, jac=True, method="BFGS", options={"gtol": 1e-6})
    slopes: Floats = np.round(found.x, 4)
    return slopes


def fit_cut(scored: Sequence[Scored]) -> CutRule:
    """The rules with the best mean F1."""
    lists, traits = [each.one for each in scored], np.array([each.traits for each in scored])
    scores = [each.scores[each.one.rows] for each in scored]
    usual = np.round([traits.mean(axis=0), np.maximum(traits.std(axis=0), 1e-3)], 4)
    rule = CutRule(usual, np.zeros(0), np.zeros(2))
    terms = np.array(list(map(rule.terms, traits)))
    weights = np.array([1 if one.is_whole else VARIANT_WEIGHT for one in lists])
    weights *= [0.5 if one.entry.gold == "shallow" else 1 for one in lists]
    curves = list(map(_cut_curve, lists, scores))
    slopes = _best_slopes(CUTS, curves, terms, weights, [USUAL_CUT, *[0] * len(TRAITS)])
    cuts = terms @ slopes
    tilted = list(map(_tilt_curve, lists, scores, cuts))
    tilts = _best_slopes(TILTS, tilted, terms[:, TILT_TERMS], weights, [0, 0])
    return replace(rule, slopes=slopes, tilts=tilts)
