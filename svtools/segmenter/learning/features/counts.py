"""What counts say about a gap: a word far commoner than a part of it is seldom built from it."""

from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints, entropy, x_log_x
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.learning.features.contexts import Contexts, Side
from svtools.variety.gaps import END, Gaps

RANK_STEPS = 15
TOKEN_POWER = 0.7
"""Where words are weighed by their counts, it is by this power of them."""
_COMMON_WORDS = 5000


class Commonness(NamedTuple):
    """Three logarithmic measures for each word. All are 0 for a rare word, and with no counts."""

    level: Floats
    """The word's count divided by that of a rare word."""
    rank: Floats
    share: Floats
    """The word's share of all tokens, in units of one in 100,000."""


def has_counts(counts: Ints) -> bool:
    return bool(np.mean(counts == counts.min()) < 0.9)


def commonness(counts: Ints) -> Commonness:
    """Measure how common each word is, in ways that do not depend on the scale of the counts."""
    if not has_counts(counts):
        return Commonness(*np.zeros((3, len(counts)), np.float32))
    times = np.maximum(counts / max(np.quantile(counts, 0.3), 1), 1)
    _, place, tied = np.unique(times, return_inverse=True, return_counts=True)
    above = (len(times) - np.cumsum(tied) + tied / 2)[place]
    measures = np.log([times, _COMMON_WORDS / (above + 5), times / times.sum() * 1e5])
    return Commonness(*(np.maximum(measures, 0) * (times > 1)).astype(np.float32))


def script_size(gaps: Gaps) -> float:
    """The size of the script, by its entropy: 0 for an alphabet, up to 2 for thousands of signs."""
    units = np.bincount(gaps.unit[gaps.unit != END])
    return float(np.clip((entropy(units.sum(), x_log_x(units).sum()) - 5) / 2, 0, 2))


def _list_size(gaps: Gaps) -> float:
    """The log of the list's size, which is 0 at 10,000 words. It is clipped to the
    trained range.
    """
    return float(np.log(np.clip(len(gaps.words), 400, 200_000) / 1e4) / 2)


def list_rows(contexts: Contexts, counts: Ints) -> FeatureRows:
    """Features of the whole list, the same at every gap."""
    gaps = contexts.gaps
    traits = contexts.stats.of_list(
        "list", lambda: scaled(np.array([_list_size(gaps), script_size(gaps), has_counts(counts)]))
    )
    return {
        f"list.{name}": np.broadcast_to(value, len(gaps))
        for name, value in zip(("size", "script", "counted"), traits, strict=True)
    }


def of_part(side: Side, gaps: Gaps, name: str, per_word: Floats) -> Floats:
    """For each gap, the value of the listed word that this side's part is, or 0."""

    def table() -> Floats:
        values = np.zeros(side.part.size, np.float32)
        values[side.part.member[gaps.last if side.step > 0 else gaps.first[:-1]]] = per_word
        return values

    return side.stats.of_list(name, table).take(side.part.member)


def _token_length(gaps: Gaps, counts: Ints) -> float:
    """Compare the mean length of tokens with that of types. It is negative if tokens are much
    shorter.
    """
    if not has_counts(counts):
        return 0.0
    ratio = np.average(gaps.length, weights=counts.astype(float)) / gaps.length.mean()
    return round(float(np.clip(5 * np.log(ratio / 0.7), -1.5, 1.5)), 3)


def count_rows(contexts: Contexts, counts: Ints, common: Commonness) -> FeatureRows:
    gaps, level = contexts.gaps, contexts.gaps.spread(common.level)
    shortness = contexts.stats.of_list("token_length", lambda: _token_length(gaps, counts))
    rows = {
        "both.rank": gaps.spread(scaled(common.rank, RANK_STEPS)),
        "both.rank_by_length": gaps.spread(scaled(common.rank, 22 * shortness)),
        "both.share": gaps.spread(scaled(common.share, 10)),
        "both.level": gaps.spread(scaled(np.minimum(common.level, 4), 12)),
    }
    levels, is_compound = [], np.ones(len(gaps), np.float32)
    for name, side in contexts.sides.items():
        levels.append(of_part(side, gaps, "level", common.level))
        is_compound *= side.is_word * (side.distance > 1)
        rows[f"{name}.part_rank"] = scaled(of_part(side, gaps, "rank", common.rank), 15)
        rows[f"{name}.part_over_word"] = scaled((levels[-1] - level).clip(-7, 7) * side.is_word, 14)
    return rows | {
        "both.compound": scaled(is_compound, 50),
        "both.compound_level": scaled(np.minimum(*levels) * is_compound, 15),
    }


def token_weights(gaps: Gaps, level: Floats) -> tuple[Floats, Floats]:
    """For each gap, the logarithm of its word's weight in the text, and that weight."""
    logarithm = level * np.float32(TOKEN_POWER)
    return gaps.spread(logarithm), gaps.spread(np.exp(logarithm))


def token_rows(contexts: Contexts, name: str, level: Floats) -> FeatureRows:
    """Of the tokens that share one side's part: this word's share, and those that go elsewhere."""
    side, gaps = contexts.sides[name], contexts.gaps
    own, weight = token_weights(gaps, level)
    others = side.part.sum_of_others("tokens", weight).clip(0)
    elsewhere = (others - np.roll(others, -side.step)).clip(0)
    return {
        f"{name}.own_tokens": scaled(own - np.log(others + weight) + 2, 15) * gaps.inner,
        f"{name}.tokens_elsewhere": scaled(np.log((1 + elsewhere) / (1 + weight)), 12) * gaps.inner,
    }
