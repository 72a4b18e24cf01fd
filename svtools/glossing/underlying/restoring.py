"""The underlying forms of a segmenter's words, such as `stop ed` for `stopped`."""

from collections.abc import Sequence
from functools import cached_property

from svtools.core.casing import fold, with_case_of
from svtools.core.errors import SvtoolsError
from svtools.core.parallel import in_processes
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import Morphs, split_at
from svtools.glossing.underlying.search import Parse, Restorer
from svtools.glossing.underlying.spans import find_spans
from svtools.segmenter.runtime.model import Model

_BLOCK_WORDS = 2000


def check_taught(underlying: object) -> None:
    if not underlying:
        raise SvtoolsError(
            "no gold word has underlying forms to learn from; give gold with analyses that differ "
            "from the spelling, such as stop ed for stopped"
        )


class _Restoring:
    """The work on a block of words. A spawned worker gets only the examples, and learns from them
    again, since neither a newly fitted model nor a restorer's caches can be pickled.
    """

    def __init__(self, examples: Sequence[Parse], casing: str) -> None:
        self._examples, self._casing, self._restorer = examples, casing, Restorer(examples)

    def __reduce__(self) -> tuple[object, ...]:
        return _Restoring, (self._examples, self._casing)

    def _restore(self, word: str, cuts: dict[int, float]) -> Morphs:
        parse = self._restorer.parse(fold(word, self._casing), cuts)
        found, start = [], 0
        for span, form in zip(*parse, strict=True):
            found.append(with_case_of(word[start : (start := start + len(span))], form).strip(" "))
        return tuple(filter(None, found))

    def __call__(self, pairs: Sequence[tuple[str, dict[int, float]]]) -> list[Morphs]:
        return [self._restore(*pair) for pair in pairs]


class UnderlyingForms:
    """Gold words come back as they were given. Each other word's result depends on no other."""

    def __init__(self, model: Model) -> None:
        check_taught(model.listing.underlying)
        self._model = model
        spelled = {word: split_at(word, cuts) for word, cuts in model.labels.items()}
        self._gold = {**spelled, **model.listing.underlying}

    def _folded(self, text: str) -> str:
        return fold(text, self._model.casing)

    @cached_property
    def _restoring(self) -> _Restoring:
        examples = []
        for word, morphs in sorted(self._gold.items()):
            forms = tuple(map(self._folded, morphs))
            examples.append(Parse(find_spans(self._folded(word), forms), forms))
        return _Restoring(examples, self._model.casing)

    def of(
        self, words: Sequence[str], progress: Progress = silent, jobs: int | None = 1
    ) -> dict[str, Morphs]:
        new = [word for word in words if word not in self._gold]
        pairs = list(zip(new, self._model.score(new).by_offset(), strict=True))
        found: list[Morphs] = []
        if new:
            blocks = (pairs[at : at + _BLOCK_WORDS] for at in range(0, len(new), _BLOCK_WORDS))
            for block in in_processes(self._restoring, blocks, jobs):
                found += block
                progress(len(found) / len(new))
        restored = dict(zip(new, found, strict=True))
        return {word: restored.get(word) or self._gold[word] for word in words}
