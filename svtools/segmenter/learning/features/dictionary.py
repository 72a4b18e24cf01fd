"""What a dictionary of lemmas, and the word lists of other languages, say about each gap.

An inflected form has an ending, which starts near where it parts from its lemma. A word that is in
no dictionary and in many other languages is a name or a loan, and has none.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from svtools.core.arrays import Ints
from svtools.core.network import FeatureRows, as_row
from svtools.morphology.lemmas.edits import edit_between, shared_start
from svtools.variety.gaps import Gaps

_ON, _NOWHERE = 60, 10_000


@dataclass(frozen=True)
class WordFacts:
    """Every word here is case-folded."""

    lemma_of: Mapping[str, str]
    """The dictionary's lemma for each listed word that it has."""
    forms_of: Mapping[str, str]
    """The forms of each of its lemmas, with spaces between them."""
    capitalized: Collection[str]
    """The listed words that it has with a capital."""
    small: Collection[str]
    """Those that it has in small letters."""
    abroad: Sequence[Collection[str]]
    """The common words of some other languages."""

    def _stem_length(self, lemma: str) -> int:
        """The letters that most forms of a lemma start with, if it has several."""
        forms = self.forms_of.get(lemma, "").split()
        if len(forms) < 2:
            return _NOWHERE
        shared = sorted(shared_start(form, lemma) for form in forms[:: len(forms) // 16 + 1])
        return shared[len(shared) // 4]

    def _of_words(self, words: Sequence[str]) -> dict[str, Ints]:
        lemmas = [self.lemma_of.get(word, "") for word in words]
        stem_of = {lemma: self._stem_length(lemma) for lemma in set(lemmas)}
        starts, ends = np.full((2, len(words)), _NOWHERE)
        for at, (word, lemma) in enumerate(zip(words, lemmas, strict=True)):
            if lemma and lemma != word:
                (front, _), (back, _) = edit_between(word, lemma)
                starts[at], ends[at] = len(front), len(word) - len(back)
        return {
            "start": starts,
            "ending": ends,
            "stem": np.array(list(map(stem_of.__getitem__, lemmas))),
        }

    def rows(self, gaps: Gaps) -> FeatureRows:
        words, lemma_of = gaps.words, self.lemma_of
        abroad = sum(np.array([word in other for word in words]) * 1 for other in self.abroad)
        share = abroad / max(len(self.abroad), 1) + np.zeros(len(words))
        is_known = np.array([word in lemma_of for word in words])
        is_lemma = np.array([lemma_of.get(word) == word for word in words])
        is_capital = np.array([word in self.capitalized for word in words])
        is_small = np.array([word in self.small for word in words])
        of_word = {
            "known": is_known,
            "lemma": is_lemma,
            "capital": is_capital,
            "name": is_capital & ~is_small & is_lemma,
            "abroad": 2 * np.sqrt(share),
            "foreign": 2 * np.sqrt(share) * ~is_small,
            "foreign_lemma": 2 * np.sqrt(share) * (is_lemma | ~is_known),
        }
        found = {name: gaps.spread(values) for name, values in of_word.items()}
        edges = {name: gaps.spread(at) for name, at in self._of_words(words).items()}
        found |= {name: gaps.at == at for name, at in edges.items()}
        found["in_ending"] = gaps.at > edges["ending"]
        found["past_stem"] = gaps.at > edges["stem"]
        found["in_stem"] = (gaps.at < edges["stem"]) & (edges["stem"] < _NOWHERE)
        pairs = list(zip(map(words.__getitem__, gaps.word.tolist()), gaps.at.tolist(), strict=True))
        sizes = np.minimum(gaps.pos, 6) / 4, np.minimum(gaps.rpos, 6) / 4
        found["lemma_before"] = np.array([w[:at] in self.forms_of for w, at in pairs]) * sizes[0]
        found["form_after"] = np.array([w[at:] in lemma_of for w, at in pairs]) * sizes[1]
        return {f"both.{name}_entry": as_row(row * gaps.inner * _ON) for name, row in found.items()}
