"""The parts of a saved segmenter that format versions 1 and 2 write alike."""

from typing import Any

from svtools.models.container import damaged
from svtools.models.fields import check_listing, integers
from svtools.segmenter.learning.passes import LABELLED_PASSES, PretrainedPasses, Recipe
from svtools.segmenter.learning.supervised.prototypes import Prototypes
from svtools.segmenter.learning.supervised.weights import PassWeights

_MOST_OUTPUTS = 1024


def weights_data(weights: PassWeights) -> dict[str, Any]:
    data: dict[str, Any] = {
        "features": list(weights.features),
        **{name: getattr(weights, name).ravel().tolist() for name in ("first", "bias", "hidden")},
        "letters": {
            name: [part.tolist() for part in pair] for name, pair in weights.letters.items()
        },
    }
    if weights.prototypes:
        centres, width, votes = weights.prototypes
        data["prototypes"] = [centres.ravel().tolist(), width, votes.tolist()]
    return data


def weights_from(data: Any) -> PassWeights:
    features, bias, hidden = data["features"], integers(data["bias"]), integers(data["hidden"])
    if not len(hidden) + 1 == len(bias) <= _MOST_OUTPUTS or len(set(features)) != len(features):
        raise damaged("its layers do not fit together")
    letters = {
        name: (integers(groups, 0), integers(values))
        for name, (groups, values) in data["letters"].items()
    }
    first = integers(data["first"]).reshape(3, len(features), len(bias))
    prototypes = None
    if "prototypes" in data:
        centres, width, votes = data["prototypes"]
        if len(votes) > _MOST_OUTPUTS:
            raise damaged("it has too many prototypes")
        shaped = integers(centres, -127, 127).reshape(len(votes), 3, len(features))
        prototypes = Prototypes(shaped, int(integers([width], 1)[0]), integers(votes))
    return PassWeights(features, first, bias, hidden, letters, prototypes)


def recipe_data(recipe: Recipe) -> dict[str, Any]:
    return {
        "unit": recipe.unit,
        "passes": [weights_data(weights) for weights in recipe.passes],
        "labels": dict(sorted(recipe.labels.items())),
    } | ({"unsure": dict(sorted(recipe.unsure.items()))} if recipe.unsure else {})


def recipe_from(
    content: Any, pretrained: PretrainedPasses, casing: str, most_characters: int
) -> Recipe:
    """Validate a model's words and labels, and build its recipe."""
    words, unit, labels = content["words"], content["unit"], content["labels"]
    unsure = content.get("unsure", {})
    check_listing(words, unit, labels, unsure)
    if len(content["passes"]) not in (0, LABELLED_PASSES):
        raise damaged("a pass is missing")
    passes = list(map(weights_from, content["passes"]))
    return Recipe(unit, casing, pretrained, labels, most_characters, passes, unsure)
