"""Whether what stands beside a gap is long enough to be a stem, and can be pronounced."""

import numpy as np

from svtools.core.arrays import Ints
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.variety.gaps import END, Gaps

_BIT_STEPS, _MOST_BITS = 4, 80


def unit_kinds(contexts: Contexts) -> Ints:
    """For the unit after each gap: 0 if there is none, 2 if it behaves as a vowel, and else 1."""
    kinds = (contexts.vowels > 0.2) + np.int8(1)
    kinds[END] = 0
    found: Ints = kinds.take(contexts.gaps.unit)
    return found


def _sums_by_side(gaps: Gaps, values: Ints) -> dict[str, Ints]:
    """Sum a value of each unit over the part of the word on the left of each gap, and on
    its right.
    """
    before = np.cumsum(values, dtype=np.int32) - values
    return {
        "left": before - gaps.spread(before[gaps.first[:-1]]),
        "right": gaps.spread(before[gaps.last]) - before,
    }


def size_rows(contexts: Contexts) -> FeatureRows:
    """The length of each part in bits and in vowels, which can be compared between scripts."""
    gaps = contexts.gaps

    def unit_bits() -> Ints:
        counts = np.bincount(gaps.unit, minlength=len(gaps.alphabet) + 1) + 1e-3
        bits = np.log2(counts[END + 1 :].sum() / counts).clip(0, 12)
        bits[END] = 0
        return scaled(bits, _BIT_STEPS)

    steps = contexts.stats.of_list("bits", unit_bits).take(gaps.unit)
    bits, sums = np.arange(_MOST_BITS * _BIT_STEPS) / _BIT_STEPS, _sums_by_side(gaps, steps)
    of_word = sums["left"][gaps.last]
    rows = {
        "both.bits": gaps.spread(scaled(np.log(bits + 2) - 3.5, 55).take(of_word, mode="clip")),
        "both.few_bits": gaps.spread(
            scaled(np.exp(-((bits / 16) ** 2)), 80).take(of_word, mode="clip")
        ),
        "right.unit_bits": (steps - np.int8(18)) * np.int8(4) * gaps.inner,
        "left.unit_bits": (np.roll(steps, 1) - np.int8(18)) * np.int8(4) * gaps.inner,
    }
    for name, vowels in _sums_by_side(gaps, unit_kinds(contexts) == 2).items():
        few = scaled(np.exp(-((bits / 8) ** 2)), 80).take(sums[name], mode="clip")
        rows |= {
            f"{name}.bits": scaled(np.log(bits + 2) - 2.8, 45).take(sums[name], mode="clip"),
            f"{name}.few_bits": few * gaps.inner,
            f"{name}.no_vowel": ((vowels == 0) & gaps.inner) * np.int8(50),
            f"{name}.one_vowel": (vowels == 1) * np.int8(40),
        }
    return rows
