"""Building the model of a ready-made language."""

from copy import copy
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from svtools.core.arrays import ranges
from svtools.core.casing import choose_casing
from svtools.core.progress import Progress, silent, stage
from svtools.core.teaching import Taught
from svtools.languages.dictionaries import read_dictionary
from svtools.languages.fitted import (
    Fitted,
    fill_in_guesses,
    from_steps,
    guess_lines,
    read_fitted,
    to_steps,
)
from svtools.languages.frequencies import read_common_words
from svtools.languages.sources import (
    checksum,
    labels_path,
    language_list,
    read_labels,
    sources_stamp,
)
from svtools.languages.spelling import capitalizes_nouns, enclitics_of, respelling_of
from svtools.models.fitting import distilled, fit_segmenter, fit_teacher
from svtools.models.shipped import shipped_pretrained, shipped_rankers
from svtools.morphology.apostrophes import apostrophe_use
from svtools.morphology.lemmas import fitting as lemmas
from svtools.morphology.lemmas.lemmatizer import Lemmatizer
from svtools.segmenter.learning.distilling.distil import whole_words
from svtools.segmenter.learning.features.dictionary import WordFacts
from svtools.segmenter.learning.fitting import MOST_CHARACTERS
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.informed import cut_off_endings, with_facts
from svtools.segmenter.learning.lemmas import segmented_by
from svtools.segmenter.learning.passes import Recipe
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.lemmatizing import LemmatizingAnalyzer
from svtools.segmenter.runtime.probabilities import CutProbabilities
from svtools.segmenter.runtime.repair import repair_cuts, settle_split_cuts
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer
from svtools.variety.counting import counts_of

_ISOLATING = ("vi",)
"""Vietnamese is written a syllable at a time, and the segmenter would cut off the onsets."""
_ABROAD = ("de", "en", "es", "fi", "hu", "id", "pl", "tr")
"""Languages so unlike that what several of them share is mostly names and loans."""


class Builder:
    """Builds a language that has labelled words, from what is `fitted` of it so far."""

    def __init__(self, code: str, pretrained: Pretrained | None = None) -> None:
        self.code, self.pretrained = code, pretrained or shipped_pretrained()
        listed = language_list(code)
        self.casing, self.respelling = choose_casing(listed), respelling_of(code)
        self.taught = replace(read_labels(code, self.casing), respelling=self.respelling)
        unlisted = dict.fromkeys(self.taught.labels, min(listed.values()))
        self.words = dict(sorted((unlisted | listed).items()))

    @cached_property
    def lessons(self) -> lemmas.Lessons | None:
        if not (dictionary := read_dictionary(self.code)):
            return None
        return lemmas.prepare_examples({}, dictionary, self.casing, self.respelling)

    def _facts(self) -> WordFacts:
        dictionary, words = read_dictionary(self.code) or {}, self.words
        forms_of = self.lessons.examples.forms_of if self.lessons else {}
        keys = {self.respelling(word): word for word in words}
        return WordFacts(
            {keys[f]: one for one, forms in forms_of.items() for f in forms.split() if f in keys},
            forms_of,
            {word for word in words if dictionary.get(word.capitalize(), "").istitle()},
            {word for word in words if not dictionary.get(word, "A").istitle()},
            [read_common_words(code) for code in _ABROAD if code != self.code],
        )

    def shipped(self) -> Fitted | None:
        """What the package has of this language, unless its sources have changed since."""
        fitted, stamps = read_fitted(self.code), (sources_stamp(self.code), checksum(self.words))
        return fitted if fitted and (fitted.sources, fitted.words) == stamps else None

    def learn_cuts(self, progress: Progress = silent) -> Fitted:
        inform = partial(with_facts, facts := self._facts())
        teacher = fit_teacher(self.words, self.taught, self.pretrained, progress, inform=inform)
        listed, labelled = teacher.listed, teacher.score(list(self.taught.labels))
        settle_split_cuts(listed)
        listed.levels[:] = from_steps(to_steps(listed.levels))
        cut_off_endings(listed, facts.lemma_of.get)
        repair_cuts(listed, teacher.listing.apostrophes or "", has_labels=False)
        places = np.array([listed.place[word] for word in labelled.words], np.intp)
        listed.levels[ranges(listed.starts[places], np.diff(labelled.starts))] = labelled.levels
        stamps = sources_stamp(self.code), checksum(self.words)
        return Fitted(*stamps, teacher.listing.language, to_steps(listed.levels))

    def teacher(self, fitted: Fitted) -> FullModel:
        return FullModel(
            Recipe("char", self.casing, self.pretrained, {}, MOST_CHARACTERS),
            CutProbabilities(list(self.words), from_steps(fitted.steps)),
            counts_of(self.words),
            language=fitted.language,
            apostrophes=apostrophe_use(self.words),
            respelling=self.respelling,
            is_ready_made=True,
            capitals_mark_names=not capitalizes_nouns(self.code),
        )

    def _lemmatizer(
        self, plain: StandaloneAnalyzer, fitted: Fitted, progress: Progress
    ) -> tuple[Lemmatizer, Fitted]:
        assert self.lessons
        segmented = segmented_by(plain)
        lemmatizer = lemmas.unguessed(self.lessons, segmented, shipped_rankers())
        listed = lemmatizer.knowledge.listed
        ranker = str(lemmatizer.ranker.hidden.tolist())
        if (entries := checksum([ranker, *listed.place, *listed.lemmas])) != fitted.entries:
            before = listed._replace(lemmas=listed.lemmas[:], certainty=listed.certainty[:])
            words = lemmas.words_to_guess(lemmatizer, listed.place, segmented.describe)
            lemmas.guess_listed(lemmatizer, words, progress)
            fitted = fitted._replace(entries=entries, guesses=guess_lines(before, listed))
        fill_in_guesses(listed, fitted.guesses)
        lemmatizer = lemmatizer.with_enclitics(enclitics_of(self.code))
        return lemmas.finished(lemmatizer, self.lessons, segmented.describe), fitted

    def finish(
        self, fitted: Fitted, progress: Progress = silent
    ) -> tuple[StandaloneAnalyzer, Fitted]:
        """The model, and `fitted` with whatever it lacked."""
        teacher, learning = self.teacher(fitted), stage(progress, 0, 0.5)
        plain = distilled(teacher, self.taught.roles, learning, fitted.layers)
        fitted = fitted._replace(layers=plain.model.student.layers)
        if not self.lessons:
            return plain, fitted
        lemmatizer, fitted = self._lemmatizer(plain, fitted, stage(progress, 0.7, 1))
        return LemmatizingAnalyzer(plain, partial(copy, lemmatizer)), fitted


def build_language(code: str, generic: bool, progress: Progress = silent) -> Analyzer:
    """A generic model, or that of a language with no labels, is learned from its list alone."""
    if code in _ISOLATING:
        return whole_words(language_list(code), respelling_of(code))
    if generic or not labels_path(code):
        taught, learning = Taught(respelling=respelling_of(code)), stage(progress, 0.1, 1)
        return fit_segmenter(language_list(code), taught, "char", generic, learning, finish=True)
    builder = Builder(code)
    if fitted := builder.shipped():
        return builder.finish(fitted, stage(progress, 0.1, 1))[0]
    return builder.finish(builder.learn_cuts(stage(progress, 0.1, 0.6)), stage(progress, 0.6, 1))[0]
