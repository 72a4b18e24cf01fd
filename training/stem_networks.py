"""Training the stemmer on the expected F1 of "same stem" against "same lemma"."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from svtools.core.arrays import Ints, number_distinct
from svtools.core.leave_one_out import RecordingStats
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows, Network, Passes
from svtools.core.segmentation import Segmentation
from svtools.morphology.morph_rows import lay_out_morphs
from svtools.morphology.stems.features import Candidates, find_candidates, first_rows, second_rows
from svtools.morphology.stems.keys import chances, pass_scores, segmented
from svtools.variety.gaps import find_gaps
from training.networks import Parameters, Settings, as_network, initial, log_odds, minimize

SETTINGS = Settings(hidden=1, steps=400, rate=0.015, decay=0.05, dropout=0.05)
BATCH_GAPS = 12_288


class StemList(NamedTuple):
    found: Candidates
    features: FeatureRows
    words: Ints
    """Those that have a lemma."""
    lemma: Ints


def prepare(segmentation: Segmentation, lemmas: Mapping[str, str]) -> StemList:
    gaps, stats = find_gaps(list(segmentation)), RecordingStats()
    morphs = lay_out_morphs(list(segmentation.values()))
    found = find_candidates(segmented(gaps, morphs, stats), stats)
    words = np.flatnonzero([word in lemmas for word in gaps.words])
    named = np.array([lemmas[gaps.words[at]] for at in words.tolist()])
    lemma = np.unique(named, return_inverse=True)[1]
    return StemList(found, first_rows(found), words, lemma)


def _loss(parameters: Parameters, features: Any, is_stem: Any, groups: Any, expected: Any) -> Any:
    word, stem, stem_and_lemma = groups
    scores = jnp.where(is_stem > 0, log_odds(parameters, features, is_stem), -1e4)
    scores -= jax.lax.stop_gradient(jax.ops.segment_max(scores, word, BATCH_GAPS))[word]
    odds = jnp.exp(scores) * is_stem
    chosen = odds / (jax.ops.segment_sum(odds, word, BATCH_GAPS)[word] + 1e-9)
    hits, predicted = (
        (jax.ops.segment_sum(chosen, group, BATCH_GAPS) ** 2).sum() - (chosen**2).sum()
        for group in (stem_and_lemma, stem)
    )
    return -jnp.log(2 * hits / (predicted + expected) + 1e-3)


def _batch(one: StemList, features: FeatureRows, generator: np.random.Generator) -> list[Any]:
    """Words that share their first two units go together, so that their pairs are seen."""
    gaps, stem = one.found.gaps, one.found.stem.group.member
    lengths = gaps.length[one.words]
    block = number_distinct(stem[gaps.first[one.words] + np.minimum(lengths, 2)])[1]
    order = np.argsort(generator.permutation(block.max() + 1)[block], kind="stable")
    order = order[np.cumsum(lengths[order] + 1) < BATCH_GAPS]
    rows, lemma = gaps.rows(one.words[order]), np.repeat(one.lemma[order], lengths[order] + 1)
    kept = (generator.random(len(features)) > SETTINGS.dropout) / (1 - SETTINGS.dropout)
    matrix = np.stack([row[rows] for row in features.values()], 1) * kept / STEPS_PER_DEVIATION
    keys = (gaps.word[rows], stem[rows], stem[rows].astype(np.int64) * len(one.words) + lemma)
    groups = np.stack([number_distinct(key)[1] + 1 for key in keys])
    sizes, padding = np.bincount(one.lemma[order]), (0, BATCH_GAPS - len(rows))
    return [
        np.pad(matrix.astype(np.float32), [padding, (0, 0)]),
        np.pad(gaps.pos[rows] > 0, padding).astype(np.float32),
        np.pad(groups, [(0, 0), padding]),
        float((sizes * (sizes - 1)).sum()),
    ]


def _train(lists: Sequence[StemList], features: Sequence[FeatureRows]) -> Network:
    generator, names = np.random.default_rng(0), list(features[0])
    start = initial(len(names), SETTINGS.hidden, generator)
    start["direct"][names.index("cut"), 1] = 1
    turns = (step % len(lists) for step in range(SETTINGS.steps))
    batches = (_batch(lists[turn], features[turn], generator) for turn in turns)
    return as_network(names, minimize(_loss, start, batches, SETTINGS))


def train(lists: Sequence[StemList]) -> Passes:
    first = _train(lists, [one.features for one in lists])

    def more(one: StemList) -> FeatureRows:
        scores = pass_scores(first, one.features, one.found.gaps, 0)
        return one.features | second_rows(one.found, chances(scores, one.found.gaps))

    return Passes(first, _train(lists, list(map(more, lists))))
