"""Glosses for a morph that nobody has glossed, where the texts show a way to make one.

Names and numbers are often glossed as themselves, or transliterated. And where whole words are
glossed, a new word can follow a known one that starts as it does:

>>> analogies = Analogies({"tamu": "dog", "tamuki": "dog-PL", "siro": "bird"})
>>> analogies.glosses("siroki")[0][0]
'bird-PL'
"""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from os.path import commonprefix

from svtools.glossing.passages.analyses import Morph
from svtools.glossing.senses.inventory import Inventory

_NEIGHBOURS, _SHORTEST_STEM, _LONGEST_ENDING = 6, 3, 6
_FEWEST_EXAMPLES = 3
_WHOLE_SHARE = 0.9
_LEAST_CHANCE = 0.15
_PIECES = re.compile(r"(?=[-=.:])")
_Edit = tuple[str, str]
"""The end of a gloss, and what takes its place."""


def _edit(old: str, new: str) -> _Edit | None:
    """None if the two glosses do not start with the same word."""
    shared = "".join(commonprefix([_PIECES.split(old), _PIECES.split(new)]))
    return (old[len(shared) :], new[len(shared) :]) if shared else None


class Analogies:
    """Learns how a gloss changes when one ending of a word takes the place of another."""

    def __init__(self, glosses: Mapping[str, str]) -> None:
        self._glosses, self._words = glosses, sorted(glosses)
        self._edits: dict[tuple[str, str], Counter[_Edit | None]] = defaultdict(Counter)
        self._by_length: dict[tuple[int, int], Counter[bool]] = defaultdict(Counter)
        for word, gloss in glosses.items():
            for other, endings, lengths in self._neighbours(word):
                self._edits[endings][_edit(glosses[other], gloss)] += 1
                self._by_length[lengths][glosses[other] == gloss] += 1

    def _neighbours(self, word: str) -> Iterator[tuple[str, tuple[str, str], tuple[int, int]]]:
        """Words that start alike, with the two endings and the lengths of stem and ending."""
        at = bisect_left(self._words, word)
        for other in self._words[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS + 1]:
            stem = len(commonprefix([word, other]))
            ending = max(len(word), len(other)) - stem
            if stem >= _SHORTEST_STEM and 0 < ending <= _LONGEST_ENDING:
                yield other, (other[stem:], word[stem:]), (min(stem, 7), ending)

    def glosses(self, word: str) -> list[tuple[str, float]]:
        """Each with a rough probability, the likeliest first."""
        doubt: dict[str, float] = defaultdict(lambda: 1.0)
        for other, endings, lengths in self._neighbours(word):
            gloss, edits = self._glosses[other], self._edits.get(endings, Counter())
            same = self._by_length.get(lengths, Counter())
            doubt[gloss] *= 1 - same[True] / (same.total() + 1) / (edits.total() + 1)
            for edit, count in edits.items():
                if edit and gloss.endswith(edit[0]):
                    doubt[gloss.removesuffix(edit[0]) + edit[1]] *= 1 - count / (edits.total() + 1)
        return sorted(((gloss, 1 - p) for gloss, p in doubt.items()), key=lambda pair: -pair[1])


def _share(outcomes: Sequence[bool]) -> float:
    return sum(outcomes) / (len(outcomes) + 1) * (sum(outcomes) >= _FEWEST_EXAMPLES)


def _transliteration(names: Sequence[Morph]) -> dict[int, str]:
    """What each letter mostly becomes, in the names that are as long as their glosses."""
    pairs: Counter[tuple[str, str]] = Counter()
    for name in names:
        if len(form := name.form.lower()) == len(gloss := name.gloss.lower()):
            pairs.update(set(zip(form, gloss, strict=True)))
    return {ord(old): new for (old, new), n in reversed(pairs.most_common()) if n > 1}


class UnknownMorphs:
    def __init__(self, inventory: Inventory) -> None:
        analyses = {word: next(iter(own)) for word, own in inventory.words.items()}
        morphs = {m.form: m for analysis in analyses.values() for m in analysis if m.gloss}.values()
        self._numbers = _share([m.gloss == m.form for m in morphs if m.form.isdecimal()])
        names = [morph for morph in morphs if morph.gloss.istitle() and morph.form.isalpha()]
        letters = _transliteration(names)
        self._letters = {old: new for old, new in letters.items() if not chr(old).isascii()}
        self._names = _share([self._as_name(morph.form) == morph.gloss for morph in names])
        whole = {word: own[0].gloss for word, own in analyses.items() if len(own) == 1}
        is_whole = len(whole) > _WHOLE_SHARE * len(analyses)
        self._analogies = Analogies({w: gloss for w, gloss in whole.items() if gloss and is_whole})

    def _as_name(self, form: str) -> str:
        return form.lower().translate(self._letters).capitalize()

    def glosses(self, form: str, spelled: str, is_alone: bool) -> list[tuple[str, float]]:
        """Likely glosses, with their chances. `spelled` has a capital if the form may be a name."""
        found = self._analogies.glosses(form)[:3] if is_alone else []
        if form.isdecimal():
            found = [(form, self._numbers)]
        elif spelled[0].isupper() and (name := self._as_name(spelled)) not in dict(found):
            found.append((name, self._names))
        return [(gloss, chance) for gloss, chance in found if chance >= _LEAST_CHANCE]
