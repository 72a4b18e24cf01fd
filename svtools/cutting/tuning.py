"""The best values for the blanks in a rule, and k-fold scores for them.

Trying a value gives tallies for every fold at once. Each fold then picks its values from the other
folds' tallies alone. Candidates come from the table's scores and never from the gold.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from svtools.core.arrays import DECIMALS, Floats, Ints, run_starts
from svtools.cutting.interpreter import Evaluator
from svtools.cutting.rules import COMPARISONS, NEIGHBOUR_FUNCTIONS, Node, Rule
from svtools.evaluation.labels import Labels, f1_of
from svtools.evaluation.metrics import CurvePoint, Score, pooled

_GRID_ROWS = 4_000_000
_GRID_POINTS = (30, 1000)
_FREE_VALUES = 120
_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}

Point = tuple[int, ...]
"""One setting of all the blanks, as an index into each blank's candidate values."""


@dataclass(frozen=True)
class Tuning:
    """The best values for a rule's blanks, and how well they do."""

    rule: str
    """The rule with those values filled in."""
    held_out: Score | None
    """The score of each fold under values found without it. None if there was only one fold."""
    fitted: Score
    """The score of `rule` on the words that it was tuned on."""
    curve: list[CurvePoint] = field(repr=False)
    """Each blank, from 1, at each of its values, with the other blanks at their best."""


@dataclass(frozen=True)
class _Blank:
    candidates: Floats
    operator: str = ""
    compared: Floats | None = None
    """Set if the rule tests `compared operator ?`, so that each row changes at one known value."""


def _has_blank(node: Node) -> bool:
    return any(part.kind == "?" for part in node.walk())


def _describe(evaluator: Evaluator, at: int) -> _Blank:
    tree = evaluator.rule.tree
    uses = [n for n in tree.walk() if any(o.kind == "?" and o.at == at for o in n.operands)]
    if not uses or uses[0].kind not in COMPARISONS:
        scale = np.round(np.geomspace(0.01, 100, _FREE_VALUES // 2), 3)
        return _Blank(np.unique([*-scale, *scale, *range(-5, 11)]))
    left, right = uses[0].operands
    is_right = right.kind == "?" and right.at == at
    other = left if is_right else right
    operator = uses[0].kind if is_right else _REVERSED.get(uses[0].kind, uses[0].kind)
    compared = evaluator.value(other, dict.fromkeys(evaluator.rule.blanks, 1.0)).astype(float)
    seen = np.unique(compared[np.isfinite(compared) & (np.abs(compared) < 1e300)])
    seen = seen if len(seen) else np.zeros(1)
    rounded = np.round(seen, DECIMALS)
    if operator in (">=", "<"):
        values = [*np.where(rounded > seen, rounded - 10.0**-DECIMALS, rounded), seen[-1] + 1]
    else:
        values = [seen[0] - 1, *np.where(rounded < seen, rounded + 10.0**-DECIMALS, rounded)]
    candidates = np.unique(np.round(values, DECIMALS)) + 0.0
    passes_neighbours = any(
        node.kind in NEIGHBOUR_FUNCTIONS and any(part is uses[0] for part in node.walk())
        for node in tree.walk()
    )
    if len(uses) == 1 and operator in _REVERSED and not _has_blank(other) and not passes_neighbours:
        return _Blank(candidates, operator, compared)
    return _Blank(candidates[_evenly(len(candidates), 4 * _FREE_VALUES)])


def _evenly(size: int, wanted: int) -> list[int]:
    return sorted({round(index * (size - 1) / max(wanted - 1, 1)) for index in range(wanted)})


class _Search:
    def __init__(self, labels: Labels, rule: Rule, fold: Ints) -> None:
        self.labels, self.fold, self.folds = labels, fold, int(fold.max()) + 1
        self.evaluator, self.places = Evaluator(labels.table, rule), rule.blanks
        self.blanks = [_describe(self.evaluator, at) for at in self.places]
        self._lines: dict[tuple[int, Point], Ints] = {}

    def values(self, point: Point) -> dict[int, float]:
        """Each blank's value, by its offset in the rule."""
        settings = zip(self.places, self.blanks, point, strict=True)
        return {at: float(blank.candidates[index]) for at, blank, index in settings}

    def line(self, point: Point, axis: int) -> Ints:
        """Tallies by fold and by candidate, as one blank takes each of its values."""
        key = axis, (*point[:axis], *point[axis + 1 :])
        if key not in self._lines:
            if len(self._lines) > 200:
                self._lines.clear()
            blank, values = self.blanks[axis], self.values(point)
            if blank.compared is None:
                trials = (values | {self.places[axis]: value} for value in blank.candidates)
                tallies = [
                    self._by_fold(self.labels.tally(self.evaluator.chosen(t))) for t in trials
                ]
                self._lines[key] = np.stack(tallies, axis=2)
            else:
                self._lines[key] = self._sweep(values, self.places[axis], blank, blank.compared)
        return self._lines[key]

    def _by_fold(self, tally: Ints) -> Ints:
        return np.stack([np.bincount(self.fold, part, self.folds) for part in tally])

    def _sweep(self, values: dict[int, float], at: int, blank: _Blank, compared: Floats) -> Ints:
        """Start from the lowest candidate, and add the effect of each row where it changes."""
        labels, size = self.labels, len(blank.candidates)
        low = self.evaluator.chosen(values | {at: blank.candidates[0]})
        high = self.evaluator.chosen(values | {at: blank.candidates[-1]})
        rows = np.flatnonzero(low != high)
        step = np.searchsorted(
            blank.candidates, compared[rows], "right" if blank.operator in (">=", "<") else "left"
        )
        order = np.argsort(labels.table.word[rows] * size + step)
        rows, step = rows[order], step[order]
        word, change = labels.table.word[rows], np.where(high[rows], 1, -1).astype(np.int32)
        opens = run_starts(word)
        opening = np.flatnonzero(opens)[np.cumsum(opens) - 1]

        def so_far(changes: Ints) -> Ints:
            running = np.cumsum(changes, axis=0, dtype=np.int32)
            within: Ints = running - (running - changes)[opening]
            return within

        hits, cuts = labels.hits(low)
        start = labels.best(np.arange(len(cuts)), hits, cuts)
        after = labels.best(
            word,
            hits[word] + so_far(labels.marks[rows] * change[:, None]),
            cuts[word] + so_far(change * labels.is_sure[rows]),
        )
        effect = after - np.where(opens, start[:, word], np.roll(after, 1, axis=1))
        cell = self.fold[word] * size + step
        summed = np.stack([np.bincount(cell, part, self.folds * size) for part in effect])
        tallies: Ints = summed.reshape(3, self.folds, size).cumsum(axis=2)
        return tallies + self._by_fold(start)[:, :, None]

    def grid(self, axis: int) -> Iterator[Point]:
        """Starting points over the other blanks: all their values, if there is time for that."""
        cost = 1 if self.blanks[axis].compared is not None else len(self.blanks[axis].candidates)
        budget = (
            max(min(_GRID_ROWS // self.labels.marks.size, _GRID_POINTS[1]), _GRID_POINTS[0]) / cost
        )
        others = sorted(
            set(range(len(self.blanks))) - {axis}, key=lambda i: len(self.blanks[i].candidates)
        )
        choices = [[0]] * len(self.blanks)
        for done, index in enumerate(others):
            size, share = (
                len(self.blanks[index].candidates),
                int(budget ** (1 / (len(others) - done))),
            )
            choices[index] = _evenly(size, share) if share > 1 else [size // 2]
            budget /= len(choices[index])
        return product(*choices)

    def best_points(self) -> list[Point]:
        """The best point without each fold in turn, and last with all of them."""
        axis = max(
            range(len(self.blanks)),
            key=lambda i: (self.blanks[i].compared is not None, len(self.blanks[i].candidates)),
        )
        best: list[tuple[float, Point]] = [(-1.0, ())] * (self.folds + 1)
        for point in self.grid(axis):
            scores = self._training_f1(point, axis)
            best = [_better(old, row, point, axis) for old, row in zip(best, scores, strict=True)]
        return [self._climb(fold, start) for fold, start in enumerate(best)]

    def _training_f1(self, point: Point, axis: int) -> Floats:
        tallies = self.line(point, axis)
        total = tallies.sum(axis=1, keepdims=True)
        return f1_of(np.concatenate([total - tallies, total], axis=1))

    def _climb(self, fold: int, best: tuple[float, Point]) -> Point:
        before = None
        while before != best:
            before = best
            for axis in range(len(self.blanks)):
                best = _better(best, self._training_f1(best[1], axis)[fold], best[1], axis)
        return best[1]


def _better(
    old: tuple[float, Point], scores: Floats, point: Point, axis: int
) -> tuple[float, Point]:
    top = int(scores.argmax())
    return (
        (float(scores[top]), (*point[:axis], top, *point[axis + 1 :]))
        if scores[top] > old[0]
        else old
    )


def tune_rule(labels: Labels, rule: Rule, folds: int = 10, seed: int = 0) -> Tuning:
    """Find the best values for the rule's blanks. Held-out scores need at least two folds."""
    fold = labels.folds(folds, seed)
    if not rule.blanks:
        chosen = Evaluator(labels.table, rule).chosen()
        held_out = labels.score(chosen) if folds > 1 else None
        return Tuning(rule.filled([]), held_out, labels.score(chosen, "boundary-fitted"), [])
    search = _Search(labels, rule, fold)
    *points, best = search.best_points()

    def tally(point: Point) -> Ints:
        return labels.tally(search.evaluator.chosen(search.values(point)))

    unseen = sum(tally(point)[:, fold == index].sum(axis=1) for index, point in enumerate(points))
    curve = [
        CurvePoint(axis + 1, value, *pooled("boundary", *counts)[1:])
        for axis, blank in enumerate(search.blanks)
        for value, counts in zip(
            blank.candidates.tolist(), search.line(best, axis).sum(axis=1).T.tolist(), strict=True
        )
    ]
    return Tuning(
        rule.filled(search.values(best).values()),
        pooled("boundary", *np.asarray(unseen).tolist()) if folds > 1 else None,
        pooled("boundary-fitted", *tally(best).sum(axis=1).tolist()),
        curve,
    )
