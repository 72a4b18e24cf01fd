"""Features from related words: `walked` supports `walk|ing`, and `have` supports `hav|ing`."""

import numpy as np

from svtools.core.arrays import Floats
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.counts import of_part
from svtools.variety.parts import find_paradigms


def paradigm_rows(contexts: Contexts, name: str, level: Floats) -> FeatureRows:
    """Return one side's features, which are not standardized. `level` is how common each
    word is.
    """
    side, gaps = contexts.sides[name], contexts.gaps
    other = contexts.right if side is contexts.left else contexts.left
    log_size = side.stats.of_list("log_size", lambda: float(np.log(len(gaps.words))))

    # How many other stems take both this ending and the commonest other ending of this stem.
    stems, _ = find_paradigms(side.stats, side.part, other.part, other.runs[0].member, gaps.inner)

    # Whether one other unit makes this part a word, as in hav|ing and have.
    as_word = side.is_word * (20 + 6 * np.minimum(of_part(side, gaps, "level", level), 6))
    next_as_word = np.roll(as_word, -side.step).astype(np.int64) * gaps.inner
    near = side.part.best_sibling("near_word", other.runs[0].member, next_as_word).astype(
        np.float32
    )

    # An ending that follows words may fail to after one unit, as the last s of -ness does.
    last = side.runs[0]
    after_unit = side.stats.group(
        "after_unit", other.part.member.astype(np.int64) * last.size + last.member
    )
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
