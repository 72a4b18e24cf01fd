"""Choosing the lemma of each word among its candidates."""

from collections.abc import Iterator, Mapping, Sequence
from math import exp

from svtools.morphology.lemmas.candidates import KNOWN, Knowledge, Word, candidates
from svtools.morphology.lemmas.ranking import Ranker

_BATCH_WORDS, _FAR_RARER = 500, 4


def entries_in_doubt(
    form: str, lemma: str, knowledge: Knowledge, rivals: Mapping[str, str]
) -> list[str]:
    """A dictionary's lemmas for a form, if there is cause to weigh them. Otherwise none.

    A dictionary has one lemma for each form, which may be its rarest reading or a misprint. So it
    is doubted if another spelling has another lemma, or if the lemma's other forms are far rarer.
    """
    if others := rivals.get(form):
        return list(dict.fromkeys([lemma, *others.split("\t")]))
    if lemma == form or (at := knowledge.listed.place.get(form)) is None:
        return []
    count, total = knowledge.listed.counts[at], int(knowledge.paradigms[lemma].split()[2])
    return [lemma] * (total - count < count / _FAR_RARER)


def guess(words: Sequence[Word], knowledge: Knowledge, ranker: Ranker) -> Iterator[tuple[str, int]]:
    """Yield each word's lemma and its certainty."""
    for first in range(0, len(words), _BATCH_WORDS):
        found = [candidates(word, knowledge) for word in words[first : first + _BATCH_WORDS]]
        rows = [row for _, own in found if len(own) > 1 for row in own]
        scores, start = ranker.scores(rows) if rows else [], 0
        for lemmas, _ in found:
            if len(lemmas) == 1:
                yield lemmas[0], KNOWN - 1
                continue
            own = scores[start : (start := start + len(lemmas))]
            best = max(own)
            share = KNOWN / sum([exp(score - best) for score in own])
            if (lemma := lemmas[own.index(best)]) not in knowledge.paradigms and lemma != lemmas[0]:
                lemma = knowledge.forms.lemma(lemma) or lemma
            yield lemma, min(max(int(share), 1), KNOWN - 1)
