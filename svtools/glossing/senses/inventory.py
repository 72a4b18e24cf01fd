"""What the glossed texts and the lexicon say of each word and each morph."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import compress

from svtools.core.casing import fold
from svtools.core.lexicon import Entry, fold_entries
from svtools.core.segmentation import PREFIX, STEM, SUFFIX, Morphs
from svtools.glossing.passages.analyses import HEADWORD, HOMOGRAPH, Analysis, Morph
from svtools.glossing.passages.signs import is_zero
from svtools.glossing.passages.writing import without_joins
from svtools.glossing.underlying.morphotactics import EDGE, Morphotactics
from svtools.glossing.underlying.search import Parse, Restorer
from svtools.glossing.underlying.spans import find_spans


def with_roles(analysis: Analysis) -> Analysis:
    """Supply missing roles. The stem is the longest morph, best one with a lower-case gloss."""
    if all(morph.role for morph in analysis):
        return analysis
    ranks = [(m.role == STEM, m.gloss != m.gloss.upper(), len(m.form)) for m in analysis]
    stem = ranks.index(max(ranks))
    roles = [PREFIX] * stem + [STEM] + [SUFFIX] * (len(analysis) - stem - 1)
    return tuple(m._replace(role=m.role or role) for m, role in zip(analysis, roles, strict=True))


class Inventory:
    """`words` has each word's analyses with their counts, commonest first."""

    def __init__(
        self, words: Mapping[str, Mapping[Analysis, int]], lexicon: Sequence[Entry], casing: str
    ) -> None:
        self.words, self.lexicon, self.casing = words, lexicon, casing
        self.shapes: dict[str, dict[Morphs, list[Analysis]]] = {}
        """Each word's analyses, under their case-folded forms."""
        seen: Counter[Morph] = Counter()
        for key, analyses in words.items():
            shapes = self.shapes[key] = {}
            for analysis, count in analyses.items():
                shapes.setdefault(self.forms(analysis), []).append(analysis)
                for at, morph in enumerate(analysis):
                    # Here a morph's join is its own mark, which for a prefix comes after it.
                    owner = analysis[min(at + (morph.role == PREFIX), len(analysis) - 1)]
                    seen[morph._replace(join=owner.join)] += count
        self._senses: dict[str, dict[str, list[Morph]]] = defaultdict(dict)
        for morph, _ in seen.most_common():
            self._add(morph)
        # An allomorph that the texts write as it is does not go back to its headword.
        self._entries = [
            entry._replace(headword=entry.form)
            if fold(entry.form, casing) in self._senses
            else entry
            for entry in lexicon
        ]
        for entry, listed in zip(self._entries, lexicon, strict=True):
            notes = (HEADWORD, listed.headword), (HOMOGRAPH, listed.homograph)
            self._add(Morph(entry.headword, entry.gloss, entry.join, entry.role, notes))
        self._fitting: dict[tuple[str, bool, bool], list[Morph]] = {}
        self._counts: dict[str, Counter[tuple[Morphs, Morphs]]] = {}

    def _add(self, morph: Morph) -> None:
        self._senses[fold(morph.form, self.casing)].setdefault(morph.gloss, []).append(morph)

    def forms(self, analysis: Analysis) -> Morphs:
        return tuple(fold(morph.form, self.casing) for morph in analysis)

    def senses(self, forms: Morphs, at: int) -> list[Morph]:
        """The glossed morphs that have one of these forms and fit its place, commonest first."""
        if forms[at] not in self._senses:
            return []
        if (place := (forms[at], at == 0, at == len(forms) - 1)) not in self._fitting:
            self._fitting[place] = self._senses_at(*place)
        return self._fitting[place]

    def _senses_at(self, form: str, is_first: bool, is_last: bool) -> list[Morph]:
        barred = [SUFFIX] * is_first + [PREFIX] * is_last
        found = [morphs for gloss, morphs in self._senses[form].items() if gloss]
        fitting = [next((m for m in morphs if m.role not in barred), None) for morphs in found]
        return [morph for morph in fitting if morph] or [morphs[0] for morphs in found]

    def unglossed(self, form: str) -> Morph | None:
        return next(iter(self._senses.get(form, {}).get("", ())), None)

    def counts(self, key: str) -> Counter[tuple[Morphs, Morphs]]:
        """How often a word has had each sequence of case-folded forms with its glosses."""
        if key not in self._counts and key in self.words:
            self._counts[key] = self._count(key)
        return self._counts.get(key) or Counter()

    def _count(self, key: str) -> Counter[tuple[Morphs, Morphs]]:
        found: Counter[tuple[Morphs, Morphs]] = Counter()
        for analysis, count in self.words[key].items():
            if any(glosses := tuple(morph.gloss for morph in analysis)):
                found[self.forms(analysis), glosses] += count
        return found

    @cached_property
    def _glossed(self) -> list[tuple[Morphs, Morphs]]:
        return [pair for key in self.words for pair in self.counts(key)]

    @cached_property
    def uses(self) -> Counter[tuple[str, str]]:
        """In how many distinct words each case-folded form has had each gloss."""
        return Counter(pair for own in self._glossed for pair in zip(*own, strict=True))

    @cached_property
    def _gloss_order(self) -> Morphotactics:
        return Morphotactics([glosses for _, glosses in self._glossed if all(glosses)], ())

    def order_of(self, glosses: Morphs) -> float:
        """The log-probability that a word has these kinds of gloss in this order."""
        padded = (EDGE, EDGE, *glosses, EDGE)
        return sum(map(self._gloss_order.of_class, padded, padded[1:], padded[2:]))

    def _spans(self, letters: str, forms: Morphs) -> Morphs:
        """A zero morph gets no letters, unless the word has its sign."""
        is_written = [not is_zero(form) or form in letters for form in forms]
        if not any(is_written):
            return find_spans(letters, forms)
        spans = iter(find_spans(letters, list(compress(forms, is_written))))
        return tuple(next(spans) if flag else "" for flag in is_written)

    @cached_property
    def parses(self) -> dict[str, list[Parse]]:
        """The analyses set against the letters of their words, which have no hyphens."""
        found: dict[str, list[Parse]] = defaultdict(list)
        for key, shapes in self.shapes.items():
            letters = without_joins(key)[0]
            found[letters] += [Parse(self._spans(letters, forms), forms) for forms in shapes]
        return found

    @cached_property
    def restorer(self) -> Restorer:
        examples = [parse for parses in self.parses.values() for parse in parses]
        allomorphs = [entry[:2] for entry in fold_entries(self._entries, self.casing)]
        affixes = {}
        for form, senses in self._senses.items():
            if (roles := {m.role for morphs in senses.values() for m in morphs}) in (
                {PREFIX},
                {SUFFIX},
            ):
                affixes[form] = roles.pop()
        return Restorer(examples, allomorphs, affixes)
