"""Telling the learner of lemmas what a segmenter knows."""

from functools import partial

from svtools.core.respelling import Respelling
from svtools.core.segmentation import PREFIX, SUFFIX
from svtools.morphology.apostrophes import UNKNOWN
from svtools.morphology.lemmas.fitting import Segmented
from svtools.segmenter.runtime.lemmatizing import describe
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer


def segmented_by(analyzer: StandaloneAnalyzer) -> Segmented:
    model, roles = analyzer.model, analyzer.stored_roles.table

    def affixes(name: str) -> int:
        return roles.times_as(*((name[1:], SUFFIX) if name[0] == "-" else (name[:-1], PREFIX)))

    apostrophes = model.listing.apostrophes or UNKNOWN
    respelling = model.listing.respelling or Respelling()
    return Segmented(
        model.word_list, model.casing, respelling, apostrophes, partial(describe, analyzer), affixes
    )
