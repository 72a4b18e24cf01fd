"""Scoring one system, and comparing several. Each function runs the code that sv-eval runs."""

import os
from collections.abc import Mapping, Sequence

from svtools.api.arguments import Analyses, Path, Words, checked_gold, checked_list, checked_whole
from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.core.segmentation import Gold
from svtools.evaluation.comparison import Comparison, compare_systems
from svtools.evaluation.metrics import Reference, Score, Scoring
from svtools.files.source import Source
from svtools.formats.segmentation.comparing import Analysed, GoldFile, read_predictions


def _reference(
    gold: Analyses, metrics: Sequence[str], weights: Words | None, align: bool
) -> Reference:
    counts = None if weights is None else checked_list(weights, "char", limits.LINE_BYTES)
    return Reference(checked_gold(gold), metrics, counts, aligned=align)


def evaluate(
    segmentation: Analyses,
    gold: Analyses,
    metric: str = "boundary",
    *,
    weights: Words | None = None,
    align: bool = False,
) -> Score:
    """Return precision, recall and F1, as sv-eval does.

    Args:
        segmentation: Each word's predicted morphs.
        gold: Each word's correct morphs, or a list of alternatives.
        metric: "boundary", "bpr", "morph" or "word".
        weights: Count each gold word as often as this word list does.
        align: Fit gold morphs that do not spell their word to its spelling.
    """
    reference = _reference(gold, [metric], weights, align)
    return Scoring(reference, checked_gold(segmentation)).score(metric)


def _predictions(system: Analyses | Path, reference: Reference) -> Gold:
    if not isinstance(system, str | os.PathLike):
        return checked_gold(system)
    gold = Analysed(reference.gold, None)
    file = GoldFile("the gold", gold, reference.metrics, (), False, limits.LINE_BYTES)
    return read_predictions([Source(system)], file).words


def compare(
    systems: Mapping[str, Analyses | Path],
    gold: Analyses,
    metric: str | Sequence[str] = "boundary",
    *,
    weights: Words | None = None,
    align: bool = False,
    resamples: int | None = None,
    seed: int = 0,
) -> list[Comparison]:
    """Score each system with an interval and a test against the first, as sv-eval --compare does.

    There is a row for each system and metric, and the list goes into a data frame as it is.

    Args:
        systems: For each system's name, its segmentation, or a file in any form that sv-eval reads.
        gold: Each word's correct morphs, or a list of alternatives.
        metric: "boundary", "bpr", "morph" or "word", or a list of them.
        weights: Count each gold word as often as this word list does.
        align: Fit gold morphs that do not spell their word to its spelling.
        resamples: How many the interval and the test each take. The default is 10,000, and falls
            to 2,000 for a very large gold standard.
        seed: The seed for the resamples.
    """
    if not isinstance(systems, Mapping) or not systems:
        raise SvtoolsError("the systems need names; give a mapping such as {'mine': segmentation}")
    if not (metrics := [metric] if isinstance(metric, str) else list(metric)):
        raise SvtoolsError("the list of metrics is empty; name at least one")
    if resamples is not None:
        resamples = checked_whole("resamples", resamples, *limits.RESAMPLES)
    seed, reference = checked_whole("seed", seed, 0), _reference(gold, metrics, weights, align)
    scorings = [
        Scoring(reference, _predictions(system, reference), name=str(name))
        for name, system in systems.items()
    ]
    return compare_systems(scorings, resamples, seed)
