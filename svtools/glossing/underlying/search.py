"""The likeliest underlying forms of a word, by a beam search over its cuts and their forms.

An analysis is scored as a noisy channel: the probability of its sequence of forms, times that of
the spelling changes which give the word. The segmenter's log-odds of its cuts are added to that.
"""

from bisect import insort
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from math import inf, log
from typing import NamedTuple

from svtools.core.segmentation import PREFIX, SUFFIX, Morphs
from svtools.glossing.underlying.changes import NO_CHANGE, Change, Changes
from svtools.glossing.underlying.morphotactics import EDGE, Morphotactics

_BEAM, _MARGIN = 6, 12.0
_CUT_WEIGHT, _CHANGE_WEIGHT, _FORM_WEIGHT, _MORPH_COST = 0.7, 0.6, 0.2, 0.5
_LEAST = 0.0001
"""A gap that is less likely than this to be a cut is never one."""
_MOST_AGAINST, _MOST_AGAINST_NEW = 12, 6
"""How far, in log-odds, a known and a new morph may go against the segmenter."""
_ROUNDING = 1e-6
_MISPLACED = 8.0
"""The cost of a suffix at the start of a word, or of a prefix at the end."""


class Parse(NamedTuple):
    spans: Morphs
    """The letters of the word that stand for each form."""
    forms: Morphs


class _Path(NamedTuple):
    score: float
    spans: Morphs
    forms: Morphs
    change: Change
    """That of the last morph. It is scored once the next morph is known."""


class _Step(NamedTuple):
    """A form that a span may stand for."""

    form: str
    change: Change
    by_form: float
    """The log-probability of the change."""
    bound: float
    """The most that the log-probability of the form can be."""


class _Beam:
    """The best of the paths that reach one offset. Of two equal ones, the first goes first."""

    def __init__(self, paths: Sequence[_Path] = ()) -> None:
        self.paths = list(paths)
        self.floor = -inf
        """No path with a lower score than this can get in."""

    def add(self, path: _Path) -> None:
        insort(paths := self.paths, path, key=lambda one: -one.score)
        del paths[_BEAM:]
        while paths[-1].score <= paths[0].score - _MARGIN:
            paths.pop()
        self.floor = paths[-1].score if len(paths) == _BEAM else paths[0].score - _MARGIN


class Restorer:
    """Finds the underlying forms of new words. Everything that it is given is case-folded.

    `allomorphs` pairs the forms in a lexicon with their headwords. `affixes` gives the role of each
    form that is only ever a prefix, or only ever a suffix.
    """

    def __init__(
        self,
        examples: Sequence[Parse],
        allomorphs: Sequence[tuple[str, str]] = (),
        affixes: Mapping[str, str] | None = None,
    ) -> None:
        self._changes, self._affixes = Changes(examples, allomorphs), affixes or {}
        self._order = Morphotactics([one.forms for one in examples], (f for _, f in allomorphs))
        self._may_start_unwritten = any(not one.spans[0] for one in examples if one.spans)
        self._forms = lru_cache(1 << 16)(self._forms_of)
        self._steps = lru_cache(1 << 16)(self._steps_of)
        self._by_neighbour = lru_cache(1 << 18)(self._changes.by_neighbour)

    def _forms_of(self, span: str, may_be_new: bool) -> dict[str, Change]:
        known = self._changes.known_forms(span, self._order.counts)
        return self._changes.new_forms(span) | known if may_be_new else known

    def _score(self, path: _Path, form: str) -> float:
        """The score of a path once a form is added to it."""
        second, last = (EDGE, EDGE, *path.forms)[-2:]
        score = path.score + self._order.log_probability(second, last, form) - _MORPH_COST
        if not path.forms:
            return score - _MISPLACED * (self._affixes.get(form) == SUFFIX)
        score -= _MISPLACED * (form == EDGE and self._affixes.get(last) == PREFIX)
        return score + _CHANGE_WEIGHT * self._by_neighbour(last, form, path.change)

    def _steps_of(self, span: str, before: str, may_be_new: bool) -> list[_Step]:
        return [
            _Step(
                form,
                change,
                self._changes.by_form(before, form, change),
                self._order.most_likely(form),
            )
            for form, change in self._forms(span, may_be_new).items()
        ]

    def _extend(
        self, beam: _Beam, paths: Sequence[_Path], span: str, steps: Sequence[_Step], gain: float
    ) -> None:
        """Offer the beam each path with each form. Most cannot get in, and are not scored."""
        for form, change, by_form, bound in steps:
            own = gain + _FORM_WEIGHT * by_form
            for path in paths:
                if path.score + own + bound - _MORPH_COST < beam.floor - _ROUNDING:
                    break
                if (score := self._score(path, form) + own) >= beam.floor:
                    beam.add(_Path(score, (*path.spans, span), (*path.forms, form), change))

    def parse(self, word: str, cuts: Mapping[int, float], forced: Collection[int] = ()) -> Parse:
        """`cuts` has the probability of a cut at some offsets. Those in `forced` must be cuts."""
        return self.parses(word, cuts, forced)[0][1]

    def parses(
        self, word: str, cuts: Mapping[int, float], forced: Collection[int] = ()
    ) -> list[tuple[float, Parse]]:
        """The last beam with its scores, the best first."""
        odds = {at: log((p + 1e-3) / (1 - p + 1e-3)) for at, p in cuts.items() if p >= _LEAST}
        odds |= dict.fromkeys(forced, 0.0)
        edges = [0, *sorted(odds), len(word)]
        # The segmenter's own cuts are always tried, so some path reaches the end.
        likely = dict(pairwise(at for at in edges if odds.get(at, 0) >= 0))
        arrived = {at: _Beam() for at in edges}
        paths = [_Path(0.0, (), (), NO_CHANGE)]
        for index, start in enumerate(edges):
            before = word[start - 1 : start]
            if start:
                paths = arrived[start].paths
            if start or self._may_start_unwritten:
                self._extend(beam := _Beam(paths), paths, "", self._steps("", before, False), 0)
                paths = beam.paths
            # What the segmenter holds against this span: doubtful edges, and likely cuts within.
            cost = max(-odds.get(start, 0), 0)
            for stop in edges[index + 1 :]:
                gain = odds.get(stop, 0)
                may_be_new = cost + max(-gain, 0) < _MOST_AGAINST_NEW or likely.get(start) == stop
                steps = self._steps(span := word[start:stop], before, may_be_new)
                self._extend(arrived[stop], paths, span, steps, _CUT_WEIGHT * gain)
                if (cost := cost + max(gain, 0)) > _MOST_AGAINST or stop in forced:
                    break
        scored = [(self._score(path, EDGE), Parse(path.spans, path.forms)) for path in paths]
        return sorted(scored, key=lambda pair: -pair[0])
