"""What every segmenter does: look listed and labelled words up, and score the others."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

import numpy as np

from svtools.core.arrays import Floats, Ints, ranges
from svtools.core.casing import fold, fold_each
from svtools.core.progress import Progress, silent
from svtools.core.respelling import Respelling
from svtools.core.segmentation import Cuts, Morphs, Segmentation, mark_at, marked_morphs
from svtools.core.sorted_map import SortedMap
from svtools.core.table import Table
from svtools.core.wordlist import WordList
from svtools.segmenter.runtime.lexicon_decoder import LexiconDecoder
from svtools.segmenter.runtime.parts import inner_words
from svtools.segmenter.runtime.probabilities import (
    CERTAIN,
    CutProbabilities,
    pack_probabilities,
    starts_of,
)
from svtools.segmenter.runtime.repair import repair_cuts, settle_split_cuts, weigh_unlisted
from svtools.segmenter.runtime.respelled import Respelled, respelled
from svtools.variety.counting import count_blocks
from svtools.variety.gaps import Gaps, find_gaps

_BLOCK_WORDS, _FEW_LOOKUPS = 30_000, 1000

_FEW_WORDS = 12


@dataclass(frozen=True)
class Listing:
    """A segmented word list: the probabilities, counts and labels of its words."""

    listed: CutProbabilities
    counts: Ints
    unit: str
    casing: str
    labels: Cuts
    unsure: Cuts
    """The gaps of labelled words about which the label says nothing."""
    language: str | None = None
    """The name of the known language as which the list was cut, if any."""
    needs_evidence: bool = False
    """True if the list is so short that each cut has to be supported by its other words."""
    apostrophes: str | None = None
    """Their use in the list. It is None in old files, whose cuts are not repaired."""
    lexicon: LexiconDecoder | None = None
    underlying: Segmentation = field(default_factory=dict)
    """The morphs of those gold words whose morphs do not spell them."""
    respelling: Respelling | None = None
    """It is None in files before format version 4, which take each word as it is spelled."""
    is_ready_made: bool = False
    """If so, an unlisted word is cut more readily, and the words within it are cut as usual."""
    capitals_mark_names: bool = False
    """If so, a word that has a capital and is not listed is cut only with more certainty."""


class Model(ABC):
    """Cuts any word. Subclasses differ in how they score a word that the list lacks."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.listed, self.labels = listing, listing.listed, listing.labels
        self.unit, self.casing = listing.unit, listing.casing

    @abstractmethod
    def score_unlisted(self, gaps: Gaps) -> Floats:
        """The probability of a cut at each gap of some case-folded words."""

    @property
    def known(self) -> Mapping[str, int]:
        """Each listed word's place."""
        return self.listed.place

    @property
    def word_list(self) -> dict[str, int]:
        return dict(zip(self.listed.words, self.listing.counts.tolist(), strict=True))

    def commonest(self, number: int) -> list[str]:
        places = np.argsort(-self.listing.counts, kind="stable")[:number]
        return [self.listed.words[at] for at in places.tolist()]

    def known_for(self, words: Sequence[str]) -> Mapping[str, int]:
        """The same as `known`, but without building a dict if only these few words are wanted."""
        listed = self.listed.words
        return self.known if len(words) > _FEW_LOOKUPS else SortedMap(listed, range(len(listed)))

    @cached_property
    def _place_of_form(self) -> Mapping[str, int] | None:
        """The place of the last listed word with each case-folded form. None if all are folded."""
        forms = fold_each(self.listed.words, self.casing)
        if forms is self.listed.words:
            return None
        return dict(zip(forms, range(len(forms)), strict=True))

    def places(self, words: Sequence[str]) -> list[int]:
        """Find each word in the list, as it is spelled or else case-folded. Others get -1."""
        known = self.known_for(words)
        return [
            (self._place_of_form or known).get(fold(word, self.casing), -1) if at is None else at
            for word, at in zip(words, map(known.get, words), strict=True)
        ]

    def score(self, words: Sequence[str], progress: Progress = silent) -> CutProbabilities:
        """Return the probabilities of cuts. Each word is scored independently of the others."""
        places = self.places(words)
        if not (others := self.respelled(words, places)):
            return self._score_as_spelled(words, places, progress)
        forms = [others[at].host if at in others else word for at, word in enumerate(words)]
        scored = self._score_as_spelled(forms, self.places(forms), progress)
        parts, done = [], 0
        for at, other in others.items():
            start, stop = scored.starts[at : at + 2]
            parts += [scored.levels[done:start], other.levels(scored.levels[start:stop])]
            done = stop
        return CutProbabilities(words, np.concatenate([*parts, scored.levels[done:]]))

    def respelled(self, words: Sequence[str], places: Sequence[int]) -> dict[int, Respelled]:
        """The words that are analysed in another spelling or without clitics, by their index."""
        if (respelling := self.listing.respelling) is None:
            return {}
        found = (
            (at, respelled(fold(word, self.casing), respelling, place >= 0))
            for at, (word, place) in enumerate(zip(words, places, strict=True))
            if place < 0 or (respelling.elisions and not word.isalpha() and word not in self.labels)
        )
        return {at: other for at, other in found if other}

    def _score_as_spelled(
        self, words: Sequence[str], found_at: Sequence[int], progress: Progress
    ) -> CutProbabilities:
        starts, places = starts_of(words), np.array(found_at, np.intp)
        levels, lengths = np.zeros(starts[-1], np.uint16), np.diff(starts)
        found, missing = np.flatnonzero(places >= 0), np.flatnonzero(places < 0)
        if len(found):
            levels[ranges(starts[found], lengths[found])] = self.listed.levels_of(places[found])
        for start in range(0, len(missing) if self.listed.words else 0, _BLOCK_WORDS):
            progress(start / len(missing))
            block = missing[start : start + _BLOCK_WORDS]
            gaps = find_gaps([fold(words[at], self.casing) for at in block.tolist()], self.unit)
            prob, lexicon = self.score_unlisted(gaps), self.listing.lexicon
            scored = pack_probabilities(gaps, lexicon.adjust(gaps, prob) if lexicon else prob)
            if self.listing.is_ready_made:
                given = [words[at] for at in block.tolist()]
                weigh_unlisted(scored, given, self.listing.capitals_mark_names)
            self.repair(scored)
            levels[ranges(starts[block], lengths[block])] = scored.levels
        if self.listing.is_ready_made:
            self._cut_inner_words(CutProbabilities(words, levels), missing.tolist())
        return CutProbabilities(words, levels)

    def _cut_inner_words(self, scored: CutProbabilities, unlisted: Sequence[int]) -> None:
        """Cut `cities'` and `inner-cities` as `cities` is, and at its edges."""
        found = [
            (scored.starts[at] + start, word[start:stop], start > 0, stop < len(word))
            for at in unlisted
            if not (word := scored.words[at]).isalpha()
            for start, stop in inner_words(word, self.listing.apostrophes or "")
        ]
        if not found:
            return
        own = self.score([part for _, part, _, _ in found])
        for (start, part, *has_edges), first in zip(found, own.starts.tolist(), strict=False):
            stop = start + len(part)
            scored.levels[start + 1 : stop] = own.levels[first + 1 : first + len(part)]
            for edge in compress((start, stop), has_edges):
                scored.levels[edge] = CERTAIN * bool(scored.levels[edge])

    def repair(self, scored: CutProbabilities) -> None:
        if self.listing.is_ready_made:
            settle_split_cuts(scored)
        if self.listing.apostrophes and self.unit != "token":
            repair_cuts(scored, self.listing.apostrophes, bool(self.labels))

    def probabilities(self, gaps: Gaps) -> Floats:
        return self.score(gaps.words).probabilities(gaps)

    def tables(self, words: WordList, progress: Progress = silent) -> Iterator[Table]:
        """The words' table, counted in the model's list, with `prob`."""
        done = 0
        for table in count_blocks(words, dict.fromkeys(self.known, 1), self.unit):
            yield table.with_columns(
                {"prob": self.probabilities(find_gaps(table.words, self.unit))}
            )
            progress((done := done + len(table.words)) / max(len(words), 1))

    def cuts(
        self, words: Sequence[str], threshold: float = 0.5, progress: Progress = silent
    ) -> list[Sequence[int]]:
        """Return the offsets of each word's cuts. A labelled word keeps its label at any
        threshold.
        """
        found = self.score(words, progress).cuts(threshold)
        return list(map(self._as_labelled, words, found) if self.labels else found)

    def marked(
        self, words: Sequence[str], threshold: float = 0.5, progress: Progress = silent
    ) -> list[str]:
        """Each word with a tab at each of its `cuts`."""
        if self.labels:
            return list(map(mark_at, words, self.cuts(words, threshold, progress)))
        # For a few listed words, arrays would take longer to make than to use.
        are_few = len(words) <= _FEW_WORDS and all(map(str.isalpha, words))
        if are_few and min(places := self.places(words), default=-1) >= 0:
            return list(map(mark_at, words, self.listed.cuts_of(places, threshold)))
        return self.score(words, progress).divided(threshold).split("\n")[:-1]

    def _as_labelled(self, word: str, found: Sequence[int]) -> Sequence[int]:
        if unsure := self.listing.unsure.get(word):
            return sorted({*self.labels[word], *(at for at in found if at in unsure)})
        return self.labels.get(word, found)

    def divided(self) -> str:
        """A line for each listed word that has no label, with a tab at every cut."""
        lines, labels = self.listed.divided(0.5), self.labels
        if not labels:
            return lines
        pairs = zip(self.listed.words, lines.split("\n"), strict=False)
        return "\n".join(line for word, line in pairs if word not in labels)

    def segment(
        self, words: Sequence[str], threshold: float = 0.5, progress: Progress = silent
    ) -> dict[str, Morphs]:
        marked = self.marked(words, threshold, progress)
        if any(" " in word for word in words):
            return dict(zip(words, map(marked_morphs, marked), strict=True))
        return {word: tuple(text.split("\t")) for word, text in zip(words, marked, strict=True)}
