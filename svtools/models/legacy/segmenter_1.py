"""Version 1 of the saved segmenter. It holds no probabilities, so its list is counted on
loading.
"""

import sys
from typing import Any

import numpy as np

from svtools.models.container import damaged
from svtools.models.fields import numbers
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.legacy.cut_rule import TRAITS, CutRule
from svtools.models.legacy.linear_passes import LinearPasses
from svtools.models.legacy.recipes import (
    recipe_data,
    recipe_from,
    weights_data,
    weights_from,
)
from svtools.models.shipped import morphology_from, shipped_data
from svtools.segmenter.learning.full import FullModel, check_units
from svtools.segmenter.learning.passes import count_sample, take_sample
from svtools.segmenter.runtime.probabilities import pack_probabilities
from svtools.variety.gaps import find_gaps


def content_of(model: FullModel, pretrained: LinearPasses) -> dict[str, Any]:
    """Serialize a model that was loaded from version 1, so that it can be saved unchanged."""
    cut = {"usual": pretrained.cut.usual.ravel().tolist(), "slopes": pretrained.cut.slopes.tolist()}
    return recipe_data(model.recipe) | {
        "gaps": len(find_gaps(model.listed.words, model.unit)),
        "base": {
            "first": weights_data(pretrained.first),
            "second": weights_data(pretrained.second),
            "cut": cut,
        },
        "words": model.listed.words,
    }


def analyzer_from(content: Any) -> FullAnalyzer:
    """These files hold no weights for roles and stems, so a fixed copy of some serves."""
    data = content["base"]
    cut = CutRule(
        numbers(data["cut"]["usual"]).reshape(3, len(TRAITS)), numbers(data["cut"]["slopes"])
    )
    if not (cut.usual[-1] > 0).all():
        raise damaged("a deviation is not above 0")
    pretrained = LinearPasses(weights_from(data["first"]), weights_from(data["second"]), cut)
    recipe = recipe_from(content, pretrained, "keep", sys.maxsize)
    sample = take_sample(dict.fromkeys(content["words"], 1), recipe)
    check_units(len(sample.gaps), content["gaps"])
    counted, prob = count_sample(sample, recipe) if content["words"] else (None, np.zeros(0))
    model = FullModel(recipe, pack_probabilities(sample.gaps, prob), sample.counts, counted)
    return FullAnalyzer(model, morphology_from(shipped_data(__package__, "morphology.json")))
