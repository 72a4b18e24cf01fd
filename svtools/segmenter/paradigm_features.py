"""What the other words with one side of a gap say about it, as `walked` does of `walk|ing`."""

import numpy as np

from svtools.core.arrays import Floats
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.contexts import Contexts
from svtools.segmenter.count_features import of_part

_LOW_BITS = (1 << 32) - 1


def side_rows(contexts: Contexts, name: str, level: Floats) -> FeatureRows:
    """`level` is how common each word is. These features keep their own scale in every list."""
    side, gaps = contexts.sides[name], contexts.gaps
    other = contexts.right if side is contexts.left else contexts.left
    log_size = side.memory.keep("log_size", lambda: float(np.log(len(gaps.words))))

    # How many other stems take both this ending and the commonest other ending of this stem.
    ending = other.part.others.astype(np.int64) + 1 << 32 | other.part.member
    sibling = side.part.best_sibling("sibling", other.runs[0].member, ending * gaps.inner)
    paired, stems = np.flatnonzero(sibling), np.zeros(len(gaps), np.float32)
    pairs = other.part.member[paired] * other.part.size + (sibling[paired] & _LOW_BITS)
    stems[paired] = side.memory.group("pair", pairs).others

    # Whether one other unit makes this part a word, as in hav|ing and have.
    as_word = side.is_word * (20 + 6 * np.minimum(of_part(side, gaps, "level", level), 6))
    next_as_word = np.roll(as_word, -side.step).astype(np.int64) * gaps.inner
    near = side.part.best_sibling("near_word", other.runs[0].member, next_as_word).astype(
        np.float32
    )

    # An ending that follows words may fail to after one unit, as the last s of -ness does.
    last = side.runs[0]
    after_unit = side.memory.group("after_unit", other.part.member * last.size + last.member)
    on_words = other.part.mean_of_others("on_words", side.is_word, 2)
    here = after_unit.sum_of_others("on_words", side.is_word - on_words) / (after_unit.others + 3)

    rows = {
        "word_after_unit": scaled(here, 200),
        "word_after_unit_lift": scaled(
            np.log((on_words + here).clip(0) + 0.05) - np.log(on_words + 0.05), 50
        ),
        "paradigm": scaled(np.log1p(stems), 15),
        "paradigm_share": scaled(np.log((stems + 0.1) / (other.part.others + 3)) + 3, 15),
        "near_word": scaled(near, 1.5),
        "plain_word": scaled(side.is_word, 40),
        "plain_sv": scaled(np.log(side.variety.astype(np.float32)), 25),
        "plain_words": scaled(np.log1p(side.part.others) - 0.3 * log_size, 12),
        "one_unit": (side.distance == 1).view(np.int8) * np.int8(40),
        "two_units": (side.distance == 2).view(np.int8) * np.int8(40),
    }
    return {f"{name}.{feature}": row for feature, row in rows.items()}
