"""What a glosser learns from, and learning one for all of it or for each of its languages."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from svtools.core.errors import quote, warn
from svtools.core.lexicon import Entry
from svtools.core.progress import Progress, silent
from svtools.core.teaching import Taught
from svtools.core.wordlist import WordList
from svtools.formats.corpus import Corpus
from svtools.glossing.checking import Accuracy, accuracies, cross_validate
from svtools.glossing.fitting import fit_glosser
from svtools.glossing.glosser import Glosser
from svtools.glossing.passages.analyses import Drafts, Passage
from svtools.interlinear.reading.document import Style
from svtools.models.glosser import SavedGlosser
from svtools.segmenter.runtime.analyzer import Analyzer


def _fit_segmenter(generic: bool, words: WordList, taught: Taught) -> Analyzer:
    # It is slow to import, and a glosser with many analysed words never needs it.
    from svtools.models.fitting import fit_segmenter

    return fit_segmenter(words, taught, generic=generic, warns=False)


def _has_glosses(passage: Passage) -> bool:
    return any(morph.gloss for word in passage.words for morph in word.analysis)


class Lessons(NamedTuple):
    passages: Sequence[Passage]
    styles: Sequence[Style]
    lexicon: Sequence[Entry]
    generic: bool

    def _fit(self, passages: Sequence[Passage], progress: Progress = silent) -> Glosser:
        return fit_glosser(passages, self.lexicon, partial(_fit_segmenter, self.generic), progress)

    def learn(self, progress: Progress = silent) -> SavedGlosser:
        return SavedGlosser(self._fit(self.passages, progress), self.styles)

    def check(self, progress: Progress = silent) -> list[Accuracy]:
        return accuracies(cross_validate(self.passages, self._fit, progress))

    def draft_by_language(self, passages: Sequence[Passage]) -> list[Drafts]:
        """Draft each passage from those of its own language, and those that name none."""
        drafts: list[Drafts] = [[None] * len(passage.words) for passage in passages]
        places: dict[str, list[int]] = defaultdict(list)
        for at, passage in enumerate(passages):
            if any(word.is_open for word in passage.words):
                places[passage.language].append(at)
        unglossed = []
        for language, own in places.items():
            taught = [passage for passage in self.passages if passage.language in (language, "")]
            if not (self.lexicon or any(map(_has_glosses, taught))):
                unglossed.append(language)
                continue
            found = self._fit(taught).draft([passages[at] for at in own])
            for at, draft in zip(own, found, strict=True):
                drafts[at] = draft
        if unglossed:
            warn(
                f"nothing is glossed in {len(unglossed)} language(s), such as "
                f"{quote(unglossed[0])}, so their rows are left as they are"
            )
        return drafts


def lessons_of(corpus: Corpus, entries: Sequence[Entry], generic: bool = False) -> Lessons:
    """A passage of the new texts that is also in a glossed text counts once."""
    passages = [passage for document in corpus.glossed for passage in document.passages]
    known = {tuple(passage.words) for passage in passages}
    passages += [p for one in corpus.texts for p in one.passages if tuple(p.words) not in known]
    styles = [document.style for document in (*corpus.glossed, *corpus.texts) if document.style]
    return Lessons(passages, list(dict.fromkeys(styles)), entries, generic)
