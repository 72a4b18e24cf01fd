"""The classifier that sv-train writes: a few lines of JSON."""

import json
from typing import IO

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.cutting.classifier import Classifier
from svtools.cutting.rules import parse_rule
from svtools.files.sink import write_lines
from svtools.files.source import Source
from svtools.models.container import (
    CLASSIFIER,
    damaged,
    number,
    parse_header,
    read_model_file,
)

VERSION = 1


def write_classifier(out: IO[bytes], classifier: Classifier) -> None:
    features = (feature.text for feature in classifier.features)
    model = {
        "format": CLASSIFIER,
        "version": VERSION,
        "method": classifier.method,
        "intercept": classifier.intercept,
        "weights": dict(zip(features, classifier.weights, strict=True)),
    }
    write_lines(out, [json.dumps(model, indent=2, ensure_ascii=False)])


def read_classifier(source: Source) -> Classifier | None:
    """Read a classifier. Return None for the empty file that training on empty input writes."""
    with source.blamed():
        if not (data := read_model_file(source, limits.MODEL_HEADER_BYTES).data):
            return None
        model = parse_header(data, CLASSIFIER, VERSION)
        weights = model.get("weights")
        if not isinstance(weights, dict) or not weights:
            raise damaged("it has no weights")
        try:
            features = [parse_rule(text) for text in weights]
            for feature in features:
                feature.check_filled()
        except SvtoolsError as error:
            raise damaged(error.problem) from None
        return Classifier(
            str(model.get("method")),
            features,
            [number(weight, "a weight") for weight in weights.values()],
            number(model.get("intercept"), "the intercept"),
        )
