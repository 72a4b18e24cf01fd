"""Training one of the segmenter's two networks on many languages at once.

Each language has a bias and a scale of its own, which are thrown away afterwards. They take up how
finely and how consistently its gold divides, so that the network learns only to rank gaps. Half
the batches are read backwards, so that it treats prefixes as it does suffixes.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import jax.numpy as jnp
import numpy as np
import optax

from svtools.core.arrays import Ints, offsets, ranges
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows, Network, mirrored_name
from training.lists import TrainingList
from training.networks import Parameters, Settings, as_network, initial, log_odds, minimize

SETTINGS = Settings(hidden=16, steps=600, rate=8e-3, decay=2.0, dropout=0.2)
BATCH_GAPS, SIZE_NOISE = 2048, 0.3
VARIANT_WEIGHT, SHALLOW_WEIGHT, TEXT_SHARE = 0.5, 0.4, 0.3


def _loss(parameters: Parameters, features: Any, is_cut: Any, inner: Any, language: Any) -> Any:
    shift, stretch = ((p - p.mean())[language] for p in parameters["language"])
    scores = log_odds(parameters, features, inner) * jnp.exp(2 * stretch) + 5 * shift
    return (optax.sigmoid_binary_cross_entropy(scores, is_cut) * inner).sum() / inner.sum()


def _draw_rows(lists: Sequence[TrainingList], generator: np.random.Generator) -> Ints:
    """Whole words end to end. Every set of gold counts alike, whatever its size."""
    variants = Counter(one.entry.name for one in lists if not one.is_whole)
    chances = np.concatenate(
        [
            one.chances(TEXT_SHARE)
            * (1 if one.is_whole else VARIANT_WEIGHT / variants[one.entry.name])
            * (SHALLOW_WEIGHT if one.entry.gold == "shallow" else 1)
            for one in lists
        ]
    )
    lengths = np.concatenate([one.gold.length + 1 for one in lists])
    words = generator.choice(
        len(chances), SETTINGS.steps * BATCH_GAPS // 3, p=chances / chances.sum()
    )
    return ranges(offsets(lengths)[words], lengths[words])


def train(lists: Sequence[TrainingList], gold_rows: Sequence[FeatureRows]) -> Network:
    """`gold_rows` are each list's features at the gaps of its gold words."""
    generator, names = np.random.default_rng(0), list(gold_rows[0])
    matrix = np.concatenate([np.stack([rows[name] for name in names], 1) for rows in gold_rows])
    is_cut = np.concatenate([one.labels.marks.mean(axis=1) for one in lists]).astype(np.float32)
    inner = np.concatenate([one.gold.inner for one in lists]).astype(np.float32)
    sets, of_list = np.unique([one.entry.name for one in lists], return_inverse=True)
    source = np.repeat(np.arange(len(lists)), [len(one.gold) for one in lists])
    droppable = np.array([not name.startswith("list.") for name in names])
    mirror, size = [names.index(mirrored_name(name)) for name in names], names.index("list.size")
    start = initial(len(names), SETTINGS.hidden, generator)
    start["language"] = np.zeros((2, len(sets)), np.float32)
    drawn = _draw_rows(lists, generator)

    def batch(step: int) -> list[Any]:
        rows = drawn[step * BATCH_GAPS : (step + 1) * BATCH_GAPS][:: -1 if step % 2 else 1]
        features = (matrix[rows][:, mirror] if step % 2 else matrix[rows]).astype(np.float32)
        kept = (generator.random((64, 1, len(names))) > SETTINGS.dropout) / (1 - SETTINGS.dropout)
        factor = (np.where(droppable, kept, 1) / STEPS_PER_DEVIATION).astype(np.float32)
        features = (features.reshape(64, -1, len(names)) * factor).reshape(features.shape)
        # Without noise, its size would name a list.
        features[:, size] += generator.normal(0, SIZE_NOISE, len(lists))[source[rows]]
        return [features, is_cut[rows], inner[rows], of_list[source[rows]]]

    return as_network(names, minimize(_loss, start, map(batch, range(SETTINGS.steps)), SETTINGS))
