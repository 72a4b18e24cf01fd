"""Fitting a segmenter, starting from the weights that the package ships."""

from collections.abc import Mapping
from copy import copy
from functools import partial

from svtools.core.arrays import Ints
from svtools.core.errors import SvtoolsError
from svtools.core.progress import Progress, silent, stage
from svtools.core.respelling import respelling_for
from svtools.core.segmentation import KnownRoles
from svtools.core.teaching import Taught
from svtools.core.wordlist import WordList
from svtools.models.shipped import shipped_morphology, shipped_pretrained, shipped_rankers
from svtools.morphology.lemmas.fitting import fit_lemmatizer, prepare_examples
from svtools.segmenter.learning.fitting import Inform, fit_model
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.lemmas import segmented_by
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.deferred import DeferredAnalyzer
from svtools.segmenter.runtime.lemmatizing import LemmatizingAnalyzer
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer

FITTING_SHARE = 0.4


def fit_segmenter(
    words: WordList,
    taught: Taught,
    unit: str = "char",
    generic: bool = False,
    progress: Progress = silent,
    finish: bool = False,
    warns: bool = True,
    pretrained: Pretrained | None = None,
) -> Analyzer:
    """Cut a list, and make a model that can analyse any word.

    Roles, stems and unlisted words need the model to be distilled, which takes longer than the
    cutting. That waits for their first use, unless `finish` asks for it now. `pretrained`
    takes the place of the shipped weights.
    """
    share = FITTING_SHARE if finish else 1
    weights = pretrained or shipped_pretrained(generic)
    teacher = fit_teacher(words, taught, weights, stage(progress, 0, share), unit, warns)

    def finished(progress: Progress = silent) -> Analyzer:
        share = 0.5 if taught.lemmas else 1
        plain = distilled(teacher, taught.roles, stage(progress, 0, share))
        return with_lemmas(plain, taught.lemmas, None, stage(progress, share, 1))

    if finish:
        return finished(stage(progress, share, 1))
    return DeferredAnalyzer(teacher.listing, taught.roles, finished)


def fit_teacher(
    words: WordList,
    taught: Taught,
    pretrained: Pretrained,
    progress: Progress = silent,
    unit: str = "char",
    warns: bool = True,
    inform: Inform | None = None,
) -> FullModel:
    if taught.lemmas and unit == "token":
        raise SvtoolsError("lemmas need words of letters, not tokens; use another unit")
    return fit_model(
        words,
        pretrained,
        taught.labels,
        unit,
        progress,
        taught.lexicon,
        taught.underlying,
        warns,
        None if unit == "token" else taught.respelling or respelling_for(words),
        inform,
    )


def distilled(
    teacher: FullModel,
    roles: KnownRoles,
    progress: Progress = silent,
    layers: tuple[Ints, ...] | None = None,
) -> StandaloneAnalyzer:
    from svtools.segmenter.learning.distilling.distil import distil

    return distil(teacher, shipped_morphology(), roles, progress, layers)


def with_lemmas(
    plain: StandaloneAnalyzer,
    given: Mapping[str, str],
    dictionary: Mapping[str, str] | None = None,
    progress: Progress = silent,
) -> StandaloneAnalyzer:
    """Add a lemmatizer to a model, if there are any examples."""
    if not (given or dictionary):
        return plain
    segmented = segmented_by(plain)
    lessons = prepare_examples(given, dictionary, segmented.casing, segmented.respelling)
    lemmatizer = fit_lemmatizer(lessons, segmented, shipped_rankers(), progress)
    return LemmatizingAnalyzer(plain, partial(copy, lemmatizer))
