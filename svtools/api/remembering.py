"""Answers for the words of one sentence at a time, which are mostly words that came before."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, Generic, TypeVar

T = TypeVar("T")

_MOST_KEPT, _ASKED_BEFORE_ALL = 200_000, 300


class Remembered(Generic[T]):
    """Remembers the answer for each key. Threads may share it, since an answer never changes.

    `work_out` answers some new keys together. `common` gives many answers at once, which is worth
    its time only when more than a few keys have been asked for.
    """

    def __init__(
        self,
        work_out: Callable[[list[Any]], Iterable[T]],
        common: Callable[[], Mapping[str, T]] = dict,
    ) -> None:
        self._work_out, self._common = work_out, common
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
        if before <= _ASKED_BEFORE_ALL < self._new:
            answers.update(self._common())
            new = [key for key in new if key not in answers]
        if new:
            answers.update(zip(new, self._work_out(new), strict=True))
        return list(map(answers.__getitem__, keys))


def term_finder(
    of_tokens: Callable[[list[str]], Iterable[str]], tokens_of: Callable[[str], Sequence[str]]
) -> Callable[[str], list[str]]:
    """From the terms of tokens, a function that gives those of a text."""
    by_token = Remembered(of_tokens)

    def of_stretches(stretches: list[str]) -> list[list[str]]:
        tokens = list(map(tokens_of, stretches))
        terms = iter(by_token(list(chain.from_iterable(tokens))))
        return [" ".join([next(terms) for _ in own]).split() for own in tokens]

    by_stretch = Remembered(of_stretches)
    return lambda text: list(chain.from_iterable(by_stretch(text.replace("\n", " ").split(" "))))
