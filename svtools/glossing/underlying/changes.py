"""The spelling changes that turn an underlying form into the letters of a word.

>>> change_of("stopp", "stop"), change_of("hop", "hope")
(Change(place='end', written='p', underlying=''), Change(place='end', written='', underlying='e'))
"""

from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from math import log
from os.path import commonprefix
from typing import NamedTuple

from svtools.core.segmentation import Morphs
from svtools.glossing.underlying.smoothing import Interpolated

_UNSEEN, _CAUTION = 1e-4, 2.0
_LISTED = 0.3
_LONGEST = 5
_NEW_FORMS = 4


class Change(NamedTuple):
    place: str
    """Whether it is at the `start` of the morph, at its `end`, or `inside`."""
    written: str
    underlying: str


NO_CHANGE = Change("end", "", "")


def change_of(span: str, form: str) -> Change:
    start = len(commonprefix([span, form]))
    end = len(commonprefix([span[start:][::-1], form[start:][::-1]]))
    place = "end" if not end else "inside" if start else "start"
    return Change(place, span[start : len(span) - end], form[start : len(form) - end])


def _by_neighbour(form: str, following: str) -> tuple[Hashable, ...]:
    return (
        0,
        (1, form[-1:], bool(following)),
        (2, form[-1:], following[:1]),
        (3, form[-2:], following[:1]),
        (4, form[-3:], following[:2]),
        (5, form, following[:1]),
        (6, form, following),
    )


def _by_form(letter_before: str, form: str) -> tuple[Hashable, ...]:
    return 0, (1, form[-2:]), (2, form), (3, form, letter_before)


class Changes:
    """What the examples show of spelling changes. Each example is a word's spans and its forms."""

    def __init__(
        self, examples: Sequence[tuple[Morphs, Morphs]], allomorphs: Iterable[tuple[str, str]]
    ) -> None:
        self._by_neighbour, self._by_form = Interpolated(_CAUTION), Interpolated(_CAUTION)
        self._forms: dict[str, dict[str, Change]] = defaultdict(dict)
        self._listed: set[tuple[str, Change]] = set()
        for spans, forms in examples:
            for at, (span, form) in enumerate(zip(spans, forms, strict=True)):
                if (change := self._forms[span].get(form)) is None:
                    change = self._forms[span][form] = change_of(span, form)
                before, following = "".join(spans[:at])[-1:], "".join(forms[at + 1 : at + 2])
                self._by_neighbour.add(_by_neighbour(form, following), change)
                self._by_form.add(_by_form(before, form), change)
        for span, form in allomorphs:
            if form not in self._forms[span]:
                change = self._forms[span][form] = change_of(span, form)
                self._by_form.add([(2, form)], change)
                self._listed.add((form, change))
        self._rules: dict[tuple[str, str], list[Change]] = defaultdict(list)
        self._by_ending: dict[str, Counter[Change]] = defaultdict(Counter)
        for change in dict.fromkeys(c for forms in self._forms.values() for c in forms.values()):
            if max(len(change.written), len(change.underlying)) <= _LONGEST:
                self._rules[change[:2]].append(change)
        for span, forms_of in self._forms.items():
            for change in forms_of.values():
                if change.place == "end" and len(change.written) < len(span):
                    for size in range(max(len(change.written), 1), min(len(span), _LONGEST) + 1):
                        self._by_ending[span[-size:]][change] += 1

    def _rewritings(self, span: str) -> Iterator[tuple[str, Change]]:
        for size in range(min(len(span) - 1, _LONGEST) + 1):
            for change in self._rules.get(("end", span[len(span) - size :]), ()):
                yield span[: len(span) - size] + change.underlying, change
            for change in self._rules.get(("start", span[:size]), ()):
                yield change.underlying + span[size:], change
            for at in range(1, len(span) - size if size < 3 else 0):
                for change in self._rules.get(("inside", span[at : at + size]), ()):
                    yield span[:at] + change.underlying + span[at + size :], change

    def known_forms(self, span: str, known: Container[str]) -> dict[str, Change]:
        """The known forms that could be written as this span."""
        found = {form: change_of(span, form) for form, _ in self._rewritings(span) if form in known}
        return found | self._forms.get(span, {})

    def new_forms(self, span: str) -> dict[str, Change]:
        """The span itself, and what it would be under the changes that such an ending suggests."""
        found = {span: NO_CHANGE}
        for size in range(1, min(len(span), 3) + 1):
            if usual := self._by_ending.get(span[-size:]):
                for change, _ in usual.most_common(_NEW_FORMS):
                    if len(change.written) < len(span):
                        form = span.removesuffix(change.written) + change.underlying
                        found[form] = change
        return found

    def by_form(self, before: str, form: str, change: Change) -> float:
        """The log-probability of a change, given the form and the letter before it."""
        prior = 0.5 if change == NO_CHANGE else _UNSEEN
        return log(self._by_form.probability(_by_form(before, form), change, prior))

    def by_neighbour(self, form: str, following: str, change: Change) -> float:
        """The same, given the form and the one after it. A lexicon's allomorph is never rare."""
        prior = 0.5 if change == NO_CHANGE else _UNSEEN
        found = self._by_neighbour.probability(_by_neighbour(form, following), change, prior)
        return log(max(found, _LISTED) if (form, change) in self._listed else found)
