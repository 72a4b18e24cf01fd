"""Fitting the correction that makes the second network cut one language as its gold does."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from scipy import sparse

from svtools.core.arrays import Floats, sigmoid
from svtools.core.network import SCALE
from svtools.segmenter.learning.features.rows import in_deviations, window
from svtools.segmenter.learning.pretrained.known_languages import KnownLanguage, sketch
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.learning.supervised.regression import Design, regress
from training.lists import Scored
from training.variants import CORPUS, RESPELLED

WORDS, TEXT_SHARE = 1500, 0.4
ANCHOR_GAPS, ANCHOR_WEIGHT = 2000, 3.0
STRENGTH, SCORE_SCALE, LEAN = 0.004, 10, 0.3


def _examples(
    scored: Scored, pretrained: Pretrained, withheld: Collection[str]
) -> tuple[Floats, Floats, Floats]:
    """Features, targets and weights. Where gold lacks the common words, they keep their scores."""
    one, generator = scored.one, np.random.default_rng(0)
    chances = one.chances(TEXT_SHARE) * [word not in withheld for word in one.gold.words]
    size = min(WORDS * (4 if one.is_whole else 1), 3 * int(np.count_nonzero(chances)))
    times = generator.multinomial(size, chances / chances.sum()) if size else 0 * chances
    weight = one.gold.spread(times) * one.gold.inner
    drawn = np.flatnonzero(weight)
    gaps, target, weight = one.rows[drawn], one.labels.marks.mean(axis=1)[drawn], weight[drawn]
    if one.is_counted and not one.is_text:
        listed = one.contexts.gaps
        often = listed.spread(one.list_counts / listed.length) * listed.inner
        kept = generator.choice(len(listed), ANCHOR_GAPS, p=often / often.sum())
        gaps = np.concatenate([gaps, kept])
        cut = pretrained.cut(scored.traits, scored.rows["both.rank"][kept])
        target = np.concatenate([target, sigmoid(2 * (scored.scores[kept] - cut))])
        weight = np.concatenate([weight, np.full(ANCHOR_GAPS, ANCHOR_WEIGHT)])
    score = SCORE_SCALE * scored.scores[gaps, None]
    return (
        np.hstack([in_deviations(window(scored.rows, pretrained.second.features, gaps)), score]),
        target,
        weight,
    )


def _correction(
    lists: Sequence[Scored], pretrained: Pretrained, withheld: Collection[str]
) -> KnownLanguage:
    parts = zip(*(_examples(scored, pretrained, withheld) for scored in lists), strict=True)
    dense, target, weight = map(np.concatenate, parts)
    design = Design(dense, sparse.csr_array((len(dense), 0), dtype=np.float32))
    *slopes, of_score, intercept = regress(design, target, weight, STRENGTH)
    votes = np.column_stack([np.reshape(slopes, (3, -1)), [0, intercept + LEAN, 0]])
    sketches = [sketch(one.contexts.gaps) for one, *_ in lists if one.variant in ("whole", CORPUS)]
    return KnownLanguage(
        lists[0].one.entry.language,
        np.rint(np.array(sketches) * 127).astype(int),
        np.rint(votes * SCALE / (of_score * SCORE_SCALE)).astype(int),
    )


def corrections(
    lists: Sequence[Scored], pretrained: Pretrained, withheld: Collection[str] = ()
) -> Iterator[KnownLanguage]:
    """For each fully analysed language."""
    spelled = [each for each in lists if not each.one.variant.endswith(RESPELLED)]
    for name in dict.fromkeys(one.entry.name for one, *_ in lists if one.entry.gold == "full"):
        own = [each for each in spelled if each.one.entry.language == name]
        yield _correction(own, pretrained, withheld)
