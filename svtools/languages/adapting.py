"""Adding a user's words, labels, lexicon and lemmas to a ready-made language."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from svtools.core.casing import fold
from svtools.core.progress import Progress, silent, stage
from svtools.core.teaching import Taught
from svtools.core.wordlist import WordList
from svtools.languages.dictionaries import read_dictionary
from svtools.models.fitting import FITTING_SHARE, distilled, fit_teacher, with_lemmas
from svtools.models.shipped import shipped_pretrained
from svtools.morphology.lemmas.fitting import FEW_EXAMPLES, corrected
from svtools.segmenter.learning.fitting import MOST_CHARACTERS
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.informed import FromModel, from_model
from svtools.segmenter.learning.passes import Recipe
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.deferred import DeferredAnalyzer
from svtools.segmenter.runtime.lemmatizing import LemmatizingAnalyzer
from svtools.segmenter.runtime.model import Model
from svtools.segmenter.runtime.respelled import respelled
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer


def joined_list(base: Model, words: WordList) -> dict[str, int]:
    """A model's list with more words, in its spelling. None counts as rarer than its rarest."""
    listed, respelling = base.word_list, base.listing.respelling
    rare = min(listed.values())
    for word, count in words.items():
        form = fold(word, base.casing)
        other = respelling and respelled(form, respelling, form in listed)
        own = other.host if other else word
        listed[own] = max(count, listed.get(own, rare))
    return listed


def _teacher(
    base: Model, words: WordList, taught: Taught, generic: bool, progress: Progress
) -> FullModel:
    pretrained, listing = shipped_pretrained(generic), base.listing
    if taught.labels or taught.lexicon:
        taught = replace(taught, respelling=listing.respelling)
        inform = partial(from_model, base) if listing.is_ready_made else None
        teacher = fit_teacher(words, taught, pretrained, progress, inform=inform)
        teacher.listing = replace(
            teacher.listing,
            is_ready_made=listing.is_ready_made,
            capitals_mark_names=listing.capitals_mark_names,
        )
        return teacher
    listed = sorted(words)
    recipe = Recipe("char", base.casing, FromModel(base, pretrained), {}, MOST_CHARACTERS)
    teacher = FullModel(recipe, base.score(listed), np.array([words[word] for word in listed]))
    teacher.listing = replace(listing, listed=teacher.listed, counts=teacher.listing.counts)
    return teacher


def _with_lemmas_of(
    code: str, base: Analyzer, plain: StandaloneAnalyzer, given: Mapping[str, str]
) -> Analyzer:
    """A few examples only correct their own words. More are learned from, with the dictionary."""
    if not isinstance(base, LemmatizingAnalyzer):
        return with_lemmas(plain, given)
    if len(given) >= FEW_EXAMPLES and (dictionary := read_dictionary(code)):
        learned = with_lemmas(plain, given, dictionary)
        assert isinstance(learned, LemmatizingAnalyzer)
        lemmatizer = learned.lemmatizer.with_enclitics(base.lemmatizer.enclitics)
    else:
        lemmatizer = corrected(base.lemmatizer, given)
    return LemmatizingAnalyzer(plain, partial(copy, lemmatizer))


def adapt_language(
    code: str,
    base: Analyzer,
    words: WordList,
    taught: Taught,
    generic: bool = False,
    progress: Progress = silent,
    finish: bool = True,
) -> Analyzer:
    """The user's labels are learned on top of the cuts of `base`, the language's own model."""
    assert isinstance(base, StandaloneAnalyzer)
    listed = joined_list(base.model, words)
    if not (taught.labels or taught.lexicon) and len(listed) == len(base.model.known):
        return _with_lemmas_of(code, base, base, taught.lemmas)
    share = FITTING_SHARE if finish else 1
    teacher = _teacher(base.model, listed, taught, generic, stage(progress, 0, share))
    roles = {**base.known_roles, **taught.roles}

    def finished(progress: Progress = silent) -> Analyzer:
        return _with_lemmas_of(code, base, distilled(teacher, roles, progress), taught.lemmas)

    if finish:
        return finished(stage(progress, share, 1))
    return DeferredAnalyzer(teacher.listing, roles, finished)
