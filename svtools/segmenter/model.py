"""A word list, its labels and its weights: all that is needed to score any word."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from svtools.core.arrays import Floats, Ints, ranges
from svtools.core.casing import fold
from svtools.core.errors import SvtoolsError
from svtools.core.segmentation import Morphs, mark_at, split_at
from svtools.core.table import Table
from svtools.core.wordlist import WordList
from svtools.segmenter.answers import Answers, answers_from, starts_of
from svtools.segmenter.passes import Counted, Progress, Recipe, count_sample, silent, take_sample
from svtools.variety.counting import count_blocks
from svtools.variety.gaps import Gaps, find_gaps

_BLOCK_WORDS = 30_000


def check_units(found: int, saved: int) -> None:
    """A saved model's weights belong to the gaps that its words had where it was made."""
    if found != saved:
        raise SvtoolsError(
            "the model's words split into other units here than where it was saved; "
            "upgrade the regex package"
        )


def answer(
    words: Sequence[str],
    places: Ints,
    known: Answers,
    recipe: Recipe,
    counted: Callable[[], Counted],
    progress: Progress = silent,
) -> Answers:
    """Each word's answer from its place in `known`. One at place -1 is scored against the list."""
    starts = starts_of(words)
    levels, lengths = np.zeros(starts[-1], np.uint16), np.diff(starts)
    found, missing = np.flatnonzero(places >= 0), np.flatnonzero(places < 0)
    levels[ranges(starts[found], lengths[found])] = known.levels_of(places[found])
    for start in range(0, len(missing) if known.words else 0, _BLOCK_WORDS):
        progress(start / len(missing))
        block = missing[start : start + _BLOCK_WORDS]
        gaps = find_gaps([fold(words[at], recipe.casing) for at in block.tolist()], recipe.unit)
        scored = answers_from(gaps, counted().score_unlisted(gaps))
        levels[ranges(starts[block], lengths[block])] = scored.levels
    return Answers(words, levels)


class Model:
    """Listed words are answered at once. The list is counted when another word is first seen."""

    def __init__(
        self, recipe: Recipe, listed: Answers, counts: Ints, counted: Counted | None = None
    ) -> None:
        self.recipe, self.listed, self.counts, self._counted = recipe, listed, counts, counted
        self.unit, self.labels = recipe.unit, recipe.labels

    @property
    def known(self) -> Mapping[str, int]:
        """Each listed word's place."""
        return self.listed.place

    @property
    def word_list(self) -> dict[str, int]:
        return dict(zip(self.listed.words, self.counts.tolist(), strict=True))

    @cached_property
    def _place_of_form(self) -> Mapping[str, int]:
        return {fold(word, self.recipe.casing): place for word, place in self.known.items()}

    def counted(self) -> Counted:
        if self._counted is None:
            gaps = find_gaps([fold(word, self.recipe.casing) for word in self.known], self.unit)
            check_units(int(gaps.inner.sum()), int(np.count_nonzero(self.listed.levels)))
            self._counted = count_sample(take_sample(self.word_list, self.recipe), self.recipe)[0]
        return self._counted

    def answers(self, words: Sequence[str], progress: Progress = silent) -> Answers:
        """No word's result depends on another of these."""
        known = self.known
        places = np.array([known.get(word, -1) for word in words], np.intp)
        for at in np.flatnonzero(places < 0).tolist():
            places[at] = self._place_of_form.get(fold(words[at], self.recipe.casing), -1)
        return answer(words, places, self.listed, self.recipe, self.counted, progress)

    def probabilities(self, gaps: Gaps) -> Floats:
        return self.answers(gaps.words).probabilities(gaps)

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
        """Each word's offsets. A labelled word keeps its label at any threshold."""
        found = self.answers(words, progress).cuts(threshold)
        return list(map(self._as_labelled, words, found) if self.labels else found)

    def marked(
        self, words: Sequence[str], threshold: float = 0.5, progress: Progress = silent
    ) -> list[str]:
        """Each word with a tab at each of its `cuts`."""
        if self.labels:
            return list(map(mark_at, words, self.cuts(words, threshold, progress)))
        return self.answers(words, progress).divided(threshold).split("\n")[:-1]

    def _as_labelled(self, word: str, found: Sequence[int]) -> Sequence[int]:
        if unsure := self.recipe.unsure.get(word):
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
        cuts = self.cuts(words, threshold, progress)
        return dict(zip(words, map(split_at, words, cuts), strict=True))
