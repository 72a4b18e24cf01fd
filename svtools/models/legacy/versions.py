"""Choosing between the two old versions. A model is saved again in the one that it came in."""

from typing import Any

from svtools.models.legacy import segmenter_1, segmenter_2
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.legacy.linear_passes import LinearPasses
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.runtime.analyzer import Analyzer

READERS = {1: segmenter_1.analyzer_from, 2: segmenter_2.analyzer_from}


def content_of(analyzer: Analyzer) -> tuple[int, dict[str, Any]]:
    assert isinstance(analyzer, FullAnalyzer)
    if isinstance(pretrained := analyzer.model.recipe.pretrained, LinearPasses):
        return 1, segmenter_1.content_of(analyzer.model, pretrained)
    assert isinstance(pretrained, Pretrained)
    return 2, segmenter_2.content_of(analyzer, pretrained)
