"""Regular changes of spelling before an ending: runn|ing from run, kitab|ı from kitap.

The evidence is the stems that are no words themselves. A change is regular if it makes words of
most of those that end alike and take the same ending. A word then gets the key of its source.

Here four stems in `b` become words when it changes to `p`, which is enough to call that regular:

>>> starts = ["kita", "sebe", "dola", "cora"]
>>> keys = {s + "p": s + "p" for s in starts} | {s + "bı": s + "b" for s in starts}
>>> find_alternations(keys).key_of("kitabı", "kitab")
'kitap'
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

_DOUBLED = "\t"
_SHORTEST_STEM, _FEWEST_STEMS, _MOST_ENDINGS = 3, 4, 40
_REGULAR, _SELDOM, _INFLECTION = 0.6, 0.4, 0.4

Context: TypeAlias = tuple[str, str]
"""A stem's last letter, and the ending after it."""


class Change(NamedTuple):
    dropped: int
    added: str
    is_usual: bool
    """True if few stems in this context are words, so the change applies even to one that is."""


def _context(stem: str, ending: str) -> Context:
    return _DOUBLED if stem[-1] == stem[-2] else stem[-1], ending


def _splits(
    word: str, key: str, endings: Mapping[str, tuple[str, ...]]
) -> Iterator[tuple[str, str]]:
    """Yield each split of the word into a stem and a known ending, where the key covers
    the stem.
    """
    for ending in endings.get(word[-1], ()):
        if word.endswith(ending) and _SHORTEST_STEM <= len(word) - len(ending) <= len(key):
            yield word[: -len(ending)], ending


@dataclass(frozen=True)
class Alternations:
    keys: Mapping[str, str]
    """Each listed word's key, before any change is undone."""
    endings: Mapping[str, tuple[str, ...]]
    """The common inflections by their last letter, the longest first."""
    changes: Mapping[Context, list[Change]]

    def key_of(self, word: str, key: str) -> str:
        for stem, ending in _splits(word, key, self.endings):
            for dropped, added, is_usual in self.changes.get(_context(stem, ending), ()):
                source = stem[: len(stem) - dropped] + added
                # If hopping is a form of hop, then hoping is a form of something else.
                is_free = stem not in self.keys or (
                    not dropped and stem + stem[-1] + ending in self.keys
                )
                if (is_usual or is_free) and source in self.keys and source != word:
                    return self.keys[source]
        return key


def _inflections(keys: Mapping[str, str]) -> dict[str, tuple[str, ...]]:
    """Find the inflectional endings: those that keys usually drop."""
    left_out = Counter(word[len(key) :] for word, key in keys.items() if key != word)
    common = sorted(left_out, key=lambda ending: (-left_out[ending], ending))[:_MOST_ENDINGS]
    whole = [word for word, key in keys.items() if key == word]
    sizes = {len(ending) for ending in common}
    kept = Counter(word[-size:] for size in sizes for word in whole if len(word) > size + 2)
    endings = defaultdict(list)
    for ending in sorted(common, key=len, reverse=True):
        if left_out[ending] >= _INFLECTION * (left_out[ending] + kept[ending]):
            endings[ending[-1]].append(ending)
    return {letter: tuple(found) for letter, found in endings.items()}


def _sources(stem: str, ending: str, last_letters: Mapping[str, str]) -> list[tuple[int, str]]:
    """List the edits that turn the stem into a word, each as a number of letters to drop and one to
    add.
    """
    if stem[-1] == stem[-2] and stem[-2] in last_letters.get(stem[:-2], ""):
        return [(1, "")]
    return [
        (dropped, letter)
        for dropped, base in enumerate([stem] if stem[-1] == stem[-2] else [stem, stem[:-1]])
        for letter in last_letters.get(base, "")
        if base + letter not in (stem, stem + ending)
    ]


def find_alternations(keys: Mapping[str, str]) -> Alternations:
    """Learn the regular changes from each listed word's key, which must be a prefix of the word."""
    endings, last_letters = _inflections(keys), defaultdict[str, str](str)
    for word in keys:
        last_letters[word[:-1]] += word[-1]
    free: Counter[Context] = Counter()
    bound: Counter[Context] = Counter()
    seen = defaultdict[Context, Counter[tuple[int, str]]](Counter)
    for word, key in keys.items():
        for stem, ending in _splits(word, key, endings):
            if stem in keys:
                free[_context(stem, ending)] += 1
            # A stem with no word near it, as in a long compound, is no evidence either way.
            elif sources := _sources(stem, ending, last_letters):
                bound[context := _context(stem, ending)] += 1
                for dropped, added in sources:
                    unchanged = stem[: len(stem) - dropped] + added + ending
                    seen[context][dropped, added] += not added or unchanged not in keys
    changes = {}
    for context, stems in bound.items():
        is_seldom_free = free[context] < _SELDOM * (free[context] + stems)
        changes[context] = [
            Change(dropped, added, is_seldom_free and bool(dropped and added) and not rank)
            for rank, ((dropped, added), times) in enumerate(
                sorted(seen[context].items(), key=lambda item: (-item[1], item[0]))
            )
            if times >= max(_REGULAR * stems, _FEWEST_STEMS)
        ]
    changes = {context: found for context, found in changes.items() if found}
    changing = {ending for _, ending in changes}
    endings = {last: tuple(e for e in found if e in changing) for last, found in endings.items()}
    return Alternations(keys, endings, changes)
