"""Tables for reviewing a corpus: its unknown morphs, its glosses, and what looks inconsistent.

>>> [is_variant(*pair) for pair in [("PST", "PAST"), ("1sg", "1.SG"), ("1SG", "2SG")]]
[True, True, False]
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from svtools.core.segmentation import PREFIX, SUFFIX
from svtools.glossing.glosser import Glosser
from svtools.glossing.passages.analyses import UNKNOWN, Analysis, Passage, Word
from svtools.glossing.senses.candidates import glosses_of
from svtools.glossing.senses.inventory import with_roles

_EXAMPLES = 3
_MOST_IF_RARE, _TIMES_COMMONER = 2, 4
_MOST_SENSES = 60
Row = Sequence[str | int]


class Occurrence(NamedTuple):
    word: Word
    sentence: str
    place: str
    """The file and the line."""


class Table(NamedTuple):
    name: str
    header: Sequence[str]
    rows: Sequence[Row]


def _with_mark(analysis: Analysis, at: int) -> str:
    """An affix has its hyphen, and a clitic its equals sign."""
    morph = analysis[at]
    if morph.role == PREFIX and at + 1 < len(analysis):
        return morph.form + (analysis[at + 1].join.strip() or "-")
    return (morph.join.strip() or "-") + morph.form if morph.role == SUFFIX and at else morph.form


def _shown(analysis: Analysis) -> str:
    joins = [morph.join.replace(" ", "-") for morph in analysis]
    lines = [morph.form for morph in analysis], glosses_of(analysis)
    return " ".join("".join(map(str.__add__, joins, line)) for line in lines)


def _some(words: Counter[str]) -> str:
    return ", ".join(word for word, _ in words.most_common(_EXAMPLES))


def _unknown_morphs(glosser: Glosser, occurrences: Iterable[Occurrence]) -> Table:
    words: dict[str, Counter[str]] = defaultdict(Counter)
    first: dict[str, Occurrence] = {}
    for one in occurrences:
        if any(UNKNOWN in morph.gloss for morph in one.word.analysis):
            analysis = with_roles(glosser.writing.bare(one.word))
            for at, form in enumerate(glosser.inventory.forms(analysis)):
                if UNKNOWN in analysis[at].gloss:
                    shown = _with_mark(analysis, at).replace(analysis[at].form, form.lstrip("*"))
                    shown = shown or glosser.writing.split(one.word.text)[1]
                    words[shown][_shown(analysis)] += 1
                    first.setdefault(shown, one)
    rows = [
        (
            morph,
            own.total(),
            _some(own),
            " ".join(first[morph].sentence.split()),
            first[morph].place,
        )
        for morph, own in sorted(words.items(), key=lambda pair: -pair[1].total())
    ]
    return Table("Unknown morphs", ("morph", "count", "words", "sentence", "place"), rows)


def _senses(glosser: Glosser) -> dict[str, dict[str, Counter[str]]]:
    """For each morph and each of its glosses, the words that have it, the commonest first."""
    found: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for key, analyses in glosser.inventory.words.items():
        for analysis, count in analyses.items():
            for at, form in enumerate(glosser.inventory.forms(analysis)):
                if gloss := analysis[at].gloss:
                    found[_with_mark(analysis, at).replace(analysis[at].form, form)][gloss][
                        key
                    ] += count
    ordered = {
        m: dict(sorted(own.items(), key=lambda p: -p[1].total())) for m, own in found.items()
    }
    return dict(sorted(ordered.items(), key=lambda p: -sum(map(Counter.total, p[1].values()))))


def _letters(gloss: str) -> str:
    return "".join(filter(str.isalnum, gloss)).casefold()


def _without_vowels(gloss: str) -> str:
    return _letters(gloss)[:1] + re.sub("[aeiou]", "", _letters(gloss)[1:])


def _is_one_slip(short: str, long: str) -> bool:
    """Whether a letter was added, changed, or swapped with the next."""
    at = next((at for at, letter in enumerate(short) if letter != long[at]), len(short))
    swapped = short[:at] + short[at : at + 2][::-1] + short[at + 2 :]
    return long[at + 1 :] in (short[at:], short[at + 1 :]) or swapped == long


def is_variant(one: str, other: str) -> bool:
    """Whether two glosses of one morph look like two spellings of one gloss."""
    short, long = sorted((_letters(one), _letters(other)), key=len)
    parts = [re.findall(r"[^\W_]+", gloss.casefold()) for gloss in (one, other)]
    if short == long or sorted(parts[0]) == sorted(parts[1]):
        return bool(short)
    if len(parts[0]) != len(parts[1]) or re.sub(r"\D", "", one) != re.sub(r"\D", "", other):
        return False
    changed = [sorted(pair, key=len) for pair in zip(*parts, strict=True) if pair[0] != pair[1]]
    (short, long), *more = changed
    if more or short[0] != long[0] or not set(long) - set("iv"):
        return False
    if one.isupper() or other.isupper():
        rest = iter(long)
        return len(short) > 1 and all(letter in rest for letter in short)
    return len(long) > 4 and _is_one_slip(short, long)


class _Places:
    """Where each gloss, and each analysis of a word, is first found."""

    def __init__(self, glosser: Glosser, occurrences: Iterable[Occurrence]) -> None:
        self.of: dict[object, str] = {}
        first = {one.word: one.place for one in reversed(list(occurrences))}
        for word, place in reversed(first.items()):
            glosses = glosses_of(analysis := glosser.writing.bare(word))
            for token in glosser.writing.tokens(Passage([word])):
                self.of.setdefault((token.key, glosser.inventory.forms(analysis), glosses), place)
                for gloss in glosses:
                    self.of.setdefault((token.key, gloss), place)


def _variant_glosses(senses: dict[str, dict[str, Counter[str]]], places: _Places) -> Iterator[Row]:
    labels: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    listed = set()

    def row(kind: str, item: str, own: dict[str, Counter[str]], usual: str, rare: str) -> Row:
        place = places.of.get((next(iter(own[rare])), rare), "")
        return (
            kind,
            item,
            usual,
            own[usual].total(),
            rare,
            own[rare].total(),
            _some(own[rare]),
            place,
        )

    for morph, own in senses.items():
        for usual, rare in combinations(list(own)[:_MOST_SENSES], 2):
            if is_variant(usual, rare):
                listed.add(frozenset((usual, rare)))
                yield row("one morph, two spellings of a gloss", morph, own, usual, rare)
        for gloss, words in own.items():
            if gloss.isupper() or re.search(r"\d", gloss):
                labels[_without_vowels(gloss)][gloss] += words
    for own in labels.values():
        for usual, rare in combinations(sorted(own, key=lambda gloss: -own[gloss].total()), 2):
            is_long = len(_without_vowels(usual)) > 2 or _letters(usual) == _letters(rare)
            if is_long and frozenset((usual, rare)) not in listed and is_variant(usual, rare):
                yield row("two spellings of a label", "", own, usual, rare)


def _rare_analyses(glosser: Glosser, places: _Places) -> Iterator[Row]:
    inventory = glosser.inventory
    for key, analyses in inventory.words.items():
        if len(counts := inventory.counts(key).most_common()) < 2:
            continue
        shown = {
            (inventory.forms(one), glosses_of(one)): _shown(one) for one in reversed(list(analyses))
        }
        (usual, most), *others = counts
        for rare, count in others:
            if count <= _MOST_IF_RARE and most >= _TIMES_COMMONER * count:
                place = places.of.get((key, *rare), "")
                yield (
                    "one word, a rare analysis",
                    key,
                    shown[usual],
                    most,
                    shown[rare],
                    count,
                    key,
                    place,
                )


def review_tables(
    glosser: Glosser, glossed: Sequence[Occurrence], drafted: Sequence[Occurrence]
) -> list[Table]:
    """`glossed` are the words that were learned from, and `drafted` those of the new texts."""
    senses, places = _senses(glosser), _Places(glosser, [*glossed, *drafted])
    morphs = [
        (morph, gloss, words.total(), _some(words))
        for morph, own in senses.items()
        for gloss, words in own.items()
    ]
    rare = sorted(_rare_analyses(glosser, places), key=lambda row: -int(row[3]) / int(row[5]))
    header = ("kind", "item", "usual", "count", "other", "other count", "words", "place")
    return [
        _unknown_morphs(glosser, [*drafted, *glossed]),
        Table("Morphs", ("morph", "gloss", "count", "words"), morphs),
        Table("Inconsistencies", header, [*_variant_glosses(senses, places), *rare]),
    ]
