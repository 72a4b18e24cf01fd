"""The weights that need no labels, as the package ships them and as a saved model repeats them."""

import json
from importlib.resources import files
from typing import Any

import numpy as np

from svtools.core.network import Network, Passes
from svtools.models.container import damaged
from svtools.models.fields import integers, numbers
from svtools.models.lemmatizer import ranker_from
from svtools.morphology.analysis import MorphologyWeights
from svtools.morphology.lemmas.ranking import Rankers
from svtools.segmenter.learning.pretrained.cut_rule import TRAITS, CutRule
from svtools.segmenter.learning.pretrained.known_languages import SKETCH, KnownLanguage
from svtools.segmenter.learning.pretrained.networks import Pretrained

_LAYERS = ("first", "second", "last")


def _network_data(network: Network) -> dict[str, Any]:
    layers = {name: getattr(network, name).tolist() for name in _LAYERS}
    return {"features": list(network.features), **layers}


def _network(data: Any) -> Network:
    layers = (np.array([integers(row) for row in data[name]]) for name in _LAYERS)
    if not (network := Network(data["features"], *layers)).is_sound():
        raise damaged("its layers do not fit together")
    return network


def pretrained_data(pretrained: Pretrained) -> dict[str, Any]:
    return {
        "first": _network_data(pretrained.first),
        "second": _network_data(pretrained.second),
        "cut": {name: values.ravel().tolist() for name, values in vars(pretrained.cut).items()},
        "known": [
            [name, sketches.ravel().tolist(), votes.ravel().tolist()]
            for name, sketches, votes in pretrained.known
        ],
    }


def pretrained_from(data: Any) -> Pretrained:
    cut = data["cut"]
    rule = CutRule(
        numbers(cut["usual"]).reshape(2, len(TRAITS)),
        numbers(cut["slopes"]).reshape(len(TRAITS) + 1),
        numbers(cut["tilts"]).reshape(2),
    )
    if not (rule.usual[-1] > 0).all():
        raise damaged("a deviation is not above 0")
    second = _network(data["second"])
    known = [
        KnownLanguage(
            str(name),
            integers(sketches, -127, 127).reshape(max(len(sketches) // SKETCH, 1), SKETCH),
            integers(votes).reshape(3, len(second.features) + 1),
        )
        for name, sketches, votes in data["known"]
    ]
    if not all(language.adapt(second).is_sound() for language in known):
        raise damaged("a language's weights are too large")
    return Pretrained(_network(data["first"]), second, rule, known)


def morphology_data(weights: MorphologyWeights) -> dict[str, Any]:
    return {name: list(map(_network_data, passes)) for name, passes in weights._asdict().items()}


def morphology_from(data: Any) -> MorphologyWeights:
    names = MorphologyWeights._fields
    return MorphologyWeights(*(Passes(*map(_network, data[name])) for name in names))


def shipped_data(package: str, name: str) -> Any:
    return json.loads(files(package).joinpath(name).read_bytes())


def shipped_pretrained(generic: bool = False) -> Pretrained:
    """`generic` leaves out the corrections for known languages."""
    data = shipped_data("svtools.segmenter.learning.pretrained", "weights.json")
    return pretrained_from(data | {"known": []} if generic else data)


def shipped_morphology() -> MorphologyWeights:
    return morphology_from(shipped_data("svtools.morphology", "weights.json"))


def shipped_rankers() -> Rankers:
    data = shipped_data("svtools.morphology.lemmas", "rankers.json")
    return Rankers(*(ranker_from(data[name]) for name in Rankers._fields))
