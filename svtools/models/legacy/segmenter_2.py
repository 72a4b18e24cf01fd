"""Version 2 of the saved segmenter: the list with its probabilities, and all the weights.

An unlisted word has the list counted again, so these files depend on the present features.
"""

import base64
from dataclasses import replace
from typing import Any

import numpy as np

from svtools.core import limits
from svtools.core.casing import CASINGS
from svtools.core.segmentation import KnownRoles
from svtools.models.container import damaged
from svtools.models.fields import check_probabilities, integers, known_roles_from
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.legacy.recipes import recipe_data, recipe_from
from svtools.models.shipped import (
    morphology_data,
    morphology_from,
    pretrained_data,
    pretrained_from,
)
from svtools.morphology.analysis import MorphologyWeights
from svtools.morphology.roles.tagger import fit_tagger
from svtools.morphology.stems.stemmer import fit_stemmer
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.passes import count_sample, take_sample
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.runtime.probabilities import CutProbabilities


def content_of(analyzer: FullAnalyzer, pretrained: Pretrained) -> dict[str, Any]:
    model = analyzer.model
    return recipe_data(model.recipe) | {
        "casing": model.recipe.casing,
        "most_characters": model.recipe.most_characters,
        "base": pretrained_data(pretrained),
        "morphology": morphology_data(analyzer.weights),
        "roles": sorted(analyzer.known_roles.items()),
        "words": model.listed.words,
        "counts": model.listing.counts.tolist(),
        "answers": base64.b64encode(model.listed.levels.astype("<u2").tobytes()).decode(),
    }


def analyzer_from(content: Any) -> FullAnalyzer:
    return FullAnalyzer(_model_from(content), *_morphology_from(content))


def _morphology_from(content: Any) -> tuple[MorphologyWeights, KnownRoles]:
    weights = morphology_from(content["morphology"])
    known = known_roles_from(content["roles"])
    fit_tagger([("a",)], weights.roles, "keep", {})
    fit_stemmer(["a"], [("a",)], weights.stems, "keep", 0)
    return weights, known


def _model_from(content: Any) -> FullModel:
    if content["casing"] not in CASINGS:
        raise damaged("its casing is not known")
    [most_characters] = integers([content["most_characters"]], 1).tolist()
    recipe = recipe_from(
        content, pretrained_from(content["base"]), content["casing"], most_characters
    )
    counts = integers(content["counts"], 0, limits.COUNT)
    levels = np.frombuffer(base64.b64decode(content["answers"], validate=True), "<u2")
    listed = CutProbabilities(content["words"], levels)
    check_probabilities(listed, counts)
    # A trial on one word shows now that every weight names a feature, and not in mid-corpus.
    trial = replace(
        recipe, labels={}, passes=[replace(weights, letters={}) for weights in recipe.passes]
    )
    count_sample(take_sample({"a": 1}, trial), trial)
    return FullModel(recipe, listed, counts)
