"""Choosing the words whose labels would help most."""

import heapq

import numpy as np

from svtools.core.arrays import offsets
from svtools.core.casing import fold, fold_list
from svtools.core.leave_one_out import CountingStats
from svtools.core.wordlist import WordList, by_frequency
from svtools.segmenter.learning.features.contexts import find_contexts
from svtools.segmenter.learning.features.counts import commonness
from svtools.segmenter.runtime.model import Model
from svtools.variety.gaps import find_gaps

_CONTEXTS = ("left2", "left3", "right2", "right3", "span11", "span22")
_STILL_WORTH = 0.4
_COMMONNESS, _LONG = 0.5, 0.85
_CANDIDATES, _ALWAYS_TRIED = 200_000, 5000


def suggest_words(model: Model, words: WordList, number: int) -> list[str]:
    """Choose common words that have uncertain gaps in common letter contexts.

    This is greedy coverage: each choice discounts its contexts, so that the next word adds new
    ones.
    """
    casing, counts = model.casing, model.word_list
    counts |= {word: count for word, count in words.items() if count > counts.get(word, -1)}
    forms = fold_list(counts, casing)
    labelled_forms = dict.fromkeys(fold(word, casing) for word in model.labels)
    # Each form is offered once, in its commonest spelling.
    spelling = {fold(word, casing): word for word in reversed(by_frequency(words))}
    candidates = [
        form for form in by_frequency({f: forms[f] for f in spelling}) if form not in labelled_forms
    ]
    step = len(candidates) // max(_CANDIDATES, 2 * number) + 1
    candidates = candidates[:_ALWAYS_TRIED] + candidates[_ALWAYS_TRIED::step]
    if not candidates:
        return []
    # Candidates, then labelled words, then the rest of the list, which shows what is common.
    rest = sorted(forms)[:: len(forms) // _CANDIDATES + 1]
    gaps = find_gaps(list(dict.fromkeys([*candidates, *labelled_forms, *rest])), model.unit)
    rank = commonness(np.array([forms[form] for form in gaps.words])).rank
    prob = model.probabilities(gaps)
    # A corpus's longest words have the most gaps, but are mostly strings of hyphens and junk.
    brevity = np.minimum(np.quantile(gaps.length, _LONG) / gaps.length, 1) ** 2
    doubt = np.sqrt(prob * (1 - prob)) * gaps.spread(np.exp(_COMMONNESS * rank) * brevity)
    by_letters = find_contexts(gaps, CountingStats()).by_letters
    groupings = [by_letters[name] for name in _CONTEXTS]
    starts = offsets(np.array([grouping.size for grouping in groupings]))
    members = np.stack([grouping.member for grouping in groupings], axis=1) + starts[:-1]
    worth = np.log1p(np.bincount(members.ravel()))
    labelled = slice(gaps.first[len(candidates)], gaps.first[len(candidates) + len(labelled_forms)])
    np.multiply.at(worth, members[labelled].ravel(), _STILL_WORTH)

    def gain(word: int) -> float:
        rows = slice(gaps.first[word], gaps.first[word + 1])
        return float((worth[members[rows]].sum(axis=1) * doubt[rows]).sum())

    gains = np.add.reduceat(worth[members].sum(axis=1) * doubt, gaps.first[:-1])
    queue = sorted(zip((-gains[: len(candidates)]).tolist(), range(len(candidates)), strict=True))
    chosen: list[str] = []
    # Gains only fall, so a word whose fresh gain still heads the queue is the best.
    while queue and len(chosen) < number:
        _, word = heapq.heappop(queue)
        if queue and -(fresh := gain(word)) > queue[0][0]:
            heapq.heappush(queue, (-fresh, word))
            continue
        chosen.append(spelling[candidates[word]])
        worth[members[gaps.first[word] : gaps.first[word + 1]]] *= _STILL_WORTH
    return chosen
