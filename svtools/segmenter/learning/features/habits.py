"""Features of an earlier pass's habits: the kinds of place where it cuts this list."""

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.counts import token_weights
from svtools.segmenter.learning.features.morphs import log_odds
from svtools.segmenter.learning.features.shapes import unit_kinds

_FAR = 8


def habit_rows(contexts: Contexts, stage: str, prob: Floats) -> FeatureRows:
    """The log odds ratio of a cut at gaps of the same kind, against all gaps.

    Kinds are defined by the nearby vowels and consonants, by the distances to the ends of the word,
    and by whether each part is a word. `prob` must be 0 at the edges.
    """
    gaps, stats = contexts.gaps, contexts.stats.under(stage)

    def tally(name: str, sort: Ints, shape: tuple[int, ...]) -> Floats:
        def count() -> Floats:
            both = [np.bincount(sort, w, np.prod(shape)) for w in (prob, gaps.inner)]
            return np.reshape(both, (2, *shape))

        return stats.of_list(name, count)

    def row(sort: Ints, found: Floats, *ignored: int) -> Ints:
        cuts, total = found.sum(axis=tuple(axis + 1 for axis in ignored), keepdims=True)
        usual = (cuts.sum() + 0.2) / (total.sum() + 1)
        lift = log_odds((cuts + 20 * usual) / (total + 20)) - log_odds(np.array(usual))
        values: Ints = np.broadcast_to(scaled(lift), found.shape[1:]).ravel().take(sort)
        return values * gaps.inner

    kind = unit_kinds(contexts)
    sounds = ((np.roll(kind, 2) * 3 + np.roll(kind, 1)) * 3 + kind) * 3 + np.roll(kind, -1)
    left, right = (
        np.minimum(side.distance, _FAR) * 2 + (side.is_word > 0) for side in contexts.sides.values()
    )
    sounds, places = sounds.astype(np.intp), left * 2 * (_FAR + 1) + right
    by_place = tally("places", places, (_FAR + 1, 2, _FAR + 1, 2))
    return {
        "both.habit_of_sounds": row(sounds, tally("sounds", sounds, (3**4,))),
        "both.habit_of_place": row(places, by_place, 1, 3),
        "left.habit_of_distance": row(places, by_place, 1, 2, 3),
        "right.habit_of_distance": row(places, by_place, 0, 1, 3),
        "left.habit_of_word": row(places, by_place, 2, 3),
        "right.habit_of_word": row(places, by_place, 0, 1),
    }


def backing_rows(
    contexts: Contexts, stage: str, name: str, prob: Floats, level: Floats
) -> FeatureRows:
    """How often the other words cut off this side's part, counted by tokens and by distinct next
    units.
    """
    side, gaps = contexts.sides[name], contexts.gaps
    other = contexts.right if side is contexts.left else contexts.left
    part, (own, weight) = side.part.under(stage), token_weights(gaps, level)
    tokens = part.sum_of_others("tokens", weight * prob).clip(0)
    branches = part.sum_of_others("branches", prob / (np.roll(side.part.others, -side.step) + 1))
    log_branches = np.log(branches.clip(0) + 0.2) * gaps.inner
    by_far_part = other.part.under(stage).mean_of_others("far_branches", log_branches, 2)
    return {
        f"{name}.cut_tokens": scaled(np.log(tokens + 0.1) - own, 10) * gaps.inner,
        f"{name}.cut_branches": scaled(log_branches, 22),
        f"{name}.cut_branches_by_far_part": scaled(by_far_part) * gaps.inner,
    }
