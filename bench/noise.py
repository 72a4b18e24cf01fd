"""Which differences are more than noise, by the code of sv-eval --compare.

A mean over languages is tested with languages as the units, since the claim is about the next
language. A score in one language is tested with its words as the units.
"""

from collections.abc import Iterable, Sequence

from bench.measure import show
from bench.scoring import GROUPS, Results
from svtools.evaluation.resampling import compare_means

GAIN_HEADER = ("ahead in", "mean gain (95% interval)", "p")


def with_interval(value: float, low: float, high: float) -> str:
    return f"{value:.3f} ({low:.3f} to {high:.3f})".replace("-", "−")


def _p(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}" if p < 0.1 else f"{p:.2f}"


def against_first(difference: float, p: float) -> str:
    return f"{difference:+.3f}, p {'= ' * (p >= 0.001)}{_p(p)}".replace("-", "−")


def gain(ours: Sequence[float], theirs: Sequence[float]) -> list[str]:
    """The cells under GAIN_HEADER, for two systems' figures in the same languages."""
    gains = [one - other for one, other in zip(ours, theirs, strict=True)]
    found = compare_means([[0.0] * len(gains), gains])[1]
    ahead = f"{sum(one > 0 for one in gains)} of {len(gains)}"
    return [ahead, with_interval(found.value, found.low, found.high), _p(found.p)]


def show_gains(results: Results, pairs: Iterable[tuple[str, str]]) -> None:
    """Test each pair of systems on each group of languages that the results have."""
    rows = []
    for ours, theirs in pairs:
        for group, (measure, belongs) in GROUPS.items():
            found = [systems for entry, systems in results.items() if belongs(entry)]
            if len(found) > 1:
                figures = ([one[name][measure] for one in found] for name in (ours, theirs))
                rows.append([ours, theirs, group, *gain(*figures)])
    show("Differences, over languages", ["", "against", "in", *GAIN_HEADER], rows)
