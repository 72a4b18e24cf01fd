"""Fitting a segmenter or a glosser, starting from the weights that the package ships."""

from collections.abc import Sequence
from copy import copy
from functools import partial
from typing import TYPE_CHECKING

from svtools.core.errors import SvtoolsError
from svtools.core.lexicon import Entry
from svtools.core.progress import Progress, silent, stage
from svtools.core.respelling import respelling_for
from svtools.core.teaching import Taught
from svtools.core.wordlist import WordList
from svtools.models.shipped import shipped_morphology, shipped_pretrained, shipped_rankers
from svtools.morphology.lemmas.fitting import fit_lemmatizer, prepare_examples
from svtools.segmenter.learning.fitting import fit_model
from svtools.segmenter.learning.lemmas import segmented_by
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.deferred import DeferredAnalyzer
from svtools.segmenter.runtime.lemmatizing import LemmatizingAnalyzer
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer

if TYPE_CHECKING:
    from svtools.interlinear.reading.document import AnyDocument
    from svtools.models.glosser import SavedGlosser

_FITTING_SHARE = 0.4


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
    share = _FITTING_SHARE if finish else 1
    teacher = fit_model(
        words,
        pretrained or shipped_pretrained(generic),
        taught.labels,
        unit,
        stage(progress, 0, share),
        taught.lexicon,
        taught.underlying,
        warns,
        None if unit == "token" else taught.respelling or respelling_for(words),
    )

    def finished(progress: Progress = silent) -> Analyzer:
        from svtools.segmenter.learning.distilling.distil import distil

        share = 0.5 if taught.lemmas or taught.dictionary else 1
        plain = distil(teacher, shipped_morphology(), taught.roles, stage(progress, 0, share))
        return with_lemmas(plain, taught, stage(progress, share, 1))

    if finish:
        return finished(stage(progress, share, 1))
    return DeferredAnalyzer(teacher.listing, taught.roles, finished)


def with_lemmas(plain: StandaloneAnalyzer, taught: Taught, progress: Progress) -> Analyzer:
    """Add a lemmatizer to a model, if there are any examples."""
    dictionary, respelling = (
        taught.dictionary and taught.dictionary(),
        plain.model.listing.respelling,
    )
    if not (taught.lemmas or dictionary):
        return plain
    if respelling is None:
        raise SvtoolsError("lemmas need words of letters, not tokens; use another unit")
    lessons = prepare_examples(taught.lemmas, dictionary, plain.model.casing, respelling)
    del dictionary
    segmented = segmented_by(plain, respelling)
    lemmatizer = fit_lemmatizer(lessons, segmented, shipped_rankers(), progress)
    return LemmatizingAnalyzer(plain, partial(copy, lemmatizer))


def learn_glosser(
    glossed: Sequence["AnyDocument"],
    others: Sequence["AnyDocument"],
    lexicon: Sequence[Entry],
    generic: bool = False,
    progress: Progress = silent,
) -> "SavedGlosser":
    """A passage of the `others` that is also in a glossed text counts once."""
    from svtools.glossing.fitting import fit_glosser
    from svtools.models.glosser import SavedGlosser

    passages = [passage for document in glossed for passage in document.passages]
    known = {tuple(passage.words) for passage in passages}
    passages += [p for one in others for p in one.passages if tuple(p.words) not in known]
    styles = [document.style for document in (*glossed, *others) if document.style]
    fit = partial(fit_segmenter, generic=generic, warns=False)
    return SavedGlosser(fit_glosser(passages, lexicon, fit, progress), styles)
