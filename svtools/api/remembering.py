"""Answers for the words of one sentence at a time, which are mostly words that came before."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from svtools.text.words.tokens import split_tokens

if TYPE_CHECKING:
    from svtools.text.search.terms import Terms

T = TypeVar("T")

_MOST_KEPT, _COMMON_TERMS, _TERMS_BEFORE_COMMON = 200_000, 40_000, 12_000


class Remembered(Generic[T]):
    """Remembers the answer for each key. Threads may share it, since an answer never changes.

    `work_out` answers some new keys together. `common` gives many answers at once, which is worth
    its time only once `patience` keys have been asked for.
    """

    def __init__(
        self,
        work_out: Callable[[list[Any]], Iterable[T]],
        common: Callable[[], Mapping[str, T]] = dict,
        patience: int = 1000,
    ) -> None:
        self._work_out, self._common, self._patience = work_out, common, patience
        self._answers: dict[Any, T] = {}
        self._new = 0

    def __call__(self, keys: Sequence[Any]) -> list[T]:
        answers = self._answers
        try:
            return list(map(answers.__getitem__, keys))
        except KeyError:
            new = [key for key in dict.fromkeys(keys) if key not in answers]
        if self._new > _MOST_KEPT:
            self._answers, self._new = {}, 0
            return self(keys)
        before, self._new = self._new, self._new + len(new)
        if before <= self._patience < self._new:
            answers.update(self._common())
            new = [key for key in new if key not in answers]
        if new:
            answers.update(zip(new, self._work_out(new), strict=True))
        return list(map(answers.__getitem__, keys))


def term_finder(terms: "Terms", letters: str) -> Callable[[str], list[str]]:
    """A function that gives the terms of a text."""
    model = terms.analyzer.model

    def of_common() -> dict[str, str]:
        words = model.commonest(_COMMON_TERMS)
        return dict(zip(words, terms(words), strict=True))

    by_token = Remembered(terms, of_common, _TERMS_BEFORE_COMMON)
    ignores_case = model.casing == "lower" and not terms.folding.turkish

    def of_stretches(stretches: list[str]) -> list[list[str]]:
        tokens = [split_tokens(stretch, letters)[1::2] for stretch in stretches]
        asked = [t.lower() if ignores_case and t.isascii() else t for own in tokens for t in own]
        found = iter(by_token(asked))
        return [" ".join(islice(found, len(own))).split() for own in tokens]

    by_stretch = Remembered(of_stretches)
    return lambda text: list(chain.from_iterable(by_stretch(text.replace("\n", " ").split(" "))))
