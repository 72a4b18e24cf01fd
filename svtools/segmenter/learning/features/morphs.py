"""What an earlier pass's cuts in the other words say about a gap."""

from collections.abc import Iterator

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.leave_one_out import Group
from svtools.segmenter.learning.features.contexts import Contexts, Side
from svtools.segmenter.learning.features.variety import RawFeatures
from svtools.variety.forward_backward import boundary_posterior
from svtools.variety.gaps import Gaps


def log_odds(prob: Floats, margin: float = 2e-3) -> Floats:
    prob = np.clip(prob, margin, 1 - margin)
    odds: Floats = np.log(prob / (1 - prob)).astype(np.float32, copy=False)
    return odds


def _cut_rate(group: Group, gaps: Gaps, name: str, prob: Floats) -> Floats:
    return log_odds(group.under(name).only(gaps.inner).mean_of_others("cut", prob, 1))


def cut_rates(contexts: Contexts, side: Side, name: str, prob: Floats) -> RawFeatures:
    """How often the same surroundings were cut elsewhere."""
    yield "cut_part", _cut_rate(side.part, contexts.gaps, name, prob)
    for size in (1, 2, 3, 4):
        yield f"cut_{size}", _cut_rate(side.runs[size - 1], contexts.gaps, name, prob)
    span = contexts.spanning[(3, 1) if side is contexts.left else (1, 3)]
    yield "cut_span", _cut_rate(span, contexts.gaps, name, prob)


class MorphCounts:
    """The expected number of times that each substring is a morph in the other words."""

    def __init__(self, contexts: Contexts, name: str, prob: Floats) -> None:
        self.contexts, self.name, self.prob, gaps = contexts, name, prob, contexts.gaps
        self.counts, expected = [], 0.0
        uncut_so_far = prob.copy()
        for size, run in enumerate(contexts.right.runs, 1):
            ends, fits = np.roll(prob, -size), gaps.rpos >= size
            is_morph = uncut_so_far * ends * fits
            self.counts.append(np.maximum(run.sum_of_others(name, is_morph), 0) * fits)
            expected += float(is_morph.sum())
            uncut_so_far *= 1 - ends
        self.total = contexts.stats.of_list(f"{name}.total", lambda: expected + 1)

    def by_frequency(self) -> RawFeatures:
        """Boundary posteriors under a unigram model of morphs, which backs off to single units."""
        contexts, gaps = self.contexts, self.contexts.gaps
        rows = contexts.stats.of_list("gaps", lambda: len(gaps))
        unit = (contexts.right.runs[0].others + 1) / np.float32(rows)

        def weigh(rows: Ints) -> Iterator[Floats]:
            # Weights are relative to that of the bare units, which keeps long words within range.
            units, chance = unit.take(rows), np.ones(rows.shape)
            for k, counts in enumerate(self.counts):
                chance = chance[:-1] * units[k:-1]
                seen = np.maximum(counts.take(rows[: len(chance)]) - 0.1, 0)
                yield seen / (self.total * chance) + 0.01

        posterior = boundary_posterior(gaps, weigh)
        yield "both.unigram", log_odds(posterior, 1e-5)
        for label, side in contexts.sides.items():
            yield (
                f"{label}.unigram_part",
                _cut_rate(side.part, gaps, f"{self.name}.unigram", posterior),
            )

    def by_reliability(self) -> RawFeatures:
        """Features from each substring's reliability: the share of its occurrences that
        are morphs.
        """
        gaps = self.contexts.gaps
        runs = self.contexts.right.runs
        starting, ending, inside = np.zeros((3, len(gaps)), np.float32)
        for k in range(len(runs) - 1, 0, -1):
            share = self.counts[k] / (runs[k].others + 2)
            np.maximum(starting, share, out=starting)
            np.maximum(ending, np.roll(share, k + 1), out=ending)
            np.maximum(inside, np.roll(starting, k), out=inside)
        yield from {
            "right.morph": starting,
            "left.morph": ending,
            "both.inside_morph": inside,
        }.items()
        del starting, ending, inside, share

        def weigh(rows: Ints) -> Iterator[Floats]:
            for k, (counts, run) in enumerate(zip(self.counts, runs, strict=True)):
                starts = rows[: -k - 1]
                yield counts.take(starts) / (run.others_at(starts) + 2) + np.float32(0.01 * 0.3**k)

        yield "both.reliable", log_odds(boundary_posterior(gaps, weigh))
        for sizes in ((1, 1), (2, 2)):
            yield (
                f"both.cut_span_{sizes[0]}",
                _cut_rate(self.contexts.spanning[sizes], gaps, self.name, self.prob),
            )
