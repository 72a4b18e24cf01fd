"""How far a glosser can be trusted on some texts, by cross-validation on their glossed passages."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.core.progress import Progress, silent
from svtools.glossing.glosser import Glosser
from svtools.glossing.passages.analyses import (
    AMBIGUOUS,
    NEW,
    SEEN,
    UNKNOWN,
    Analysis,
    Passage,
    Word,
)
from svtools.glossing.senses.candidates import glosses_of

_FOLDS, _STRETCH = 10, 100
"""A fold is made of stretches of passages, as a new text does not lie among the glossed ones."""
_ENOUGH_WORDS = 8000
"""No more folds are tried once so many words have been scored."""
_LEVELS = (0.0, 0.5, 0.7, 0.9, 1.0)
_PUNCTUATION = "punctuation"


class Outcome(NamedTuple):
    """What became of a word whose gloss was hidden."""

    status: str
    confidence: float
    is_right: bool
    is_right_if_translated: bool
    is_looked_up: bool
    """Whether its commonest gloss in the other folds is right."""


class Accuracy(NamedTuple):
    """The figures for one group of words."""

    words: str
    count: int  # type: ignore[assignment]
    accuracy: float
    look_up: float
    """The accuracy of giving each word its commonest gloss."""
    share_of_errors: float


def _gloss(analysis: Analysis) -> str:
    return "-".join(glosses_of(analysis))


def _is_gold(word: Word) -> bool:
    return bool(word.analysis) and all(m.gloss and UNKNOWN not in m.gloss for m in word.analysis)


def _hidden(passage: Passage) -> Passage:
    return passage._replace(words=[Word(word.text, is_open=True) for word in passage.words])


def _looked_up(glosser: Glosser, key: str) -> str:
    counts: Counter[str] = Counter()
    for (_, glosses), count in glosser.inventory.counts(key).items():
        counts["-".join(glosses)] += count
    return max(counts, key=counts.__getitem__, default=UNKNOWN)


def score_passages(glosser: Glosser, passages: Sequence[Passage]) -> Iterator[Outcome]:
    """Hide the analyses of some passages, and compare the drafts with them."""
    hidden, writing = list(map(_hidden, passages)), glosser.writing
    drafts = glosser.draft([*(passage._replace(translation="") for passage in hidden), *hidden])
    for passage, plain, translated in zip(passages, drafts, drafts[len(hidden) :], strict=False):
        keys = {token.place: token.key for token in writing.tokens(passage)}
        for at, (word, draft, helped) in enumerate(
            zip(passage.words, plain, translated, strict=True)
        ):
            if not _is_gold(word):
                continue
            gold, first, second = (
                _gloss(writing.bare(Word(word.text, one.analysis)) if at in keys else one.analysis)
                if one
                else ""
                for one in (word, draft, helped)
            )
            if at in keys and draft:
                usual = _looked_up(glosser, keys[at])
                yield Outcome(
                    draft.status, draft.confidence, first == gold, second == gold, usual == gold
                )
            else:
                yield Outcome(_PUNCTUATION, 1.0, *[first == gold] * 3)


def cross_validate(
    passages: Sequence[Passage],
    fit: Callable[[Sequence[Passage]], Glosser],
    progress: Progress = silent,
) -> list[Outcome]:
    glossed = [at for at, passage in enumerate(passages) if any(map(_is_gold, passage.words))]
    if len(glossed) < 2:
        raise SvtoolsError(
            "a check needs two or more glossed sentences; give glossed texts with -g"
        )
    folds = min(_FOLDS, len(glossed))
    stretches = folds * -(-len(glossed) // (folds * _STRETCH))
    fold_of = {at: n * stretches // len(glossed) % folds for n, at in enumerate(glossed)}
    outcomes: list[Outcome] = []
    for fold in range(folds):
        progress(max(fold / folds, len(outcomes) / _ENOUGH_WORDS))
        own = {at: passages[at] for at in glossed if fold_of[at] == fold}
        glosser = fit([_hidden(one) if at in own else one for at, one in enumerate(passages)])
        outcomes += score_passages(glosser, list(own.values()))
        if len(outcomes) >= _ENOUGH_WORDS:
            break
    return outcomes


def accuracies(outcomes: Sequence[Outcome]) -> list[Accuracy]:
    """The groups that have any words. `all` includes lone punctuation if the texts gloss that."""
    words = sorted((o for o in outcomes if o.status != _PUNCTUATION), key=lambda o: o.confidence)
    groups = {"all": list(outcomes)}
    if any(one.is_right != one.is_right_if_translated for one in outcomes):
        groups["all, with translations"] = [
            o._replace(is_right=o.is_right_if_translated) for o in outcomes
        ]
    if len(words) < len(outcomes):
        groups["all but punctuation"] = words
    groups["known"] = [one for one in words if one.status != NEW]
    groups |= {
        name: [one for one in words if one.status == name] for name in (SEEN, AMBIGUOUS, NEW)
    }
    for low, high in zip(_LEVELS[-2::-1], _LEVELS[::-1], strict=False):
        groups[f"confidence {low} to {high}"] = [
            one for one in words if low <= one.confidence < high
        ]
    groups["least confident fifth"] = words[: len(words) // 5]
    errors = max(sum(not one.is_right for one in outcomes), 1)
    return [
        Accuracy(
            name,
            len(own),
            (right := sum(one.is_right for one in own)) / len(own),
            sum(one.is_looked_up for one in own) / len(own),
            (len(own) - right) / errors,
        )
        for name, own in groups.items()
        if own
    ]
