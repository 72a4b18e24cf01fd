"""Training the tagger on words whose roles are known."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from svtools.core.arrays import Ints, ranges
from svtools.core.leave_one_out import RecordingStats
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows, Network, Passes, mirrored_name
from svtools.core.segmentation import ROLES, Morphs, Roles, Segmentation
from svtools.morphology.morph_rows import MorphRows, lay_out_morphs
from svtools.morphology.roles.features import first_rows, second_rows
from svtools.morphology.roles.tagger import role_chances, role_scores, spaced
from training.networks import Parameters, Settings, as_network, initial, log_odds, minimize

SETTINGS = Settings(hidden=8, steps=500, rate=0.02, decay=0.3, dropout=0.15)
BATCH_MORPHS = 2048


class RoleList(NamedTuple):
    morphs: MorphRows
    features: FeatureRows
    roles: Ints
    """Those of the first words of the list."""
    words: int


def prepare(known: Mapping[str, tuple[Morphs, Roles]], others: Segmentation) -> RoleList:
    analyses = [morphs for morphs, _ in known.values()]
    morphs = lay_out_morphs(analyses + [others[word] for word in others if word not in known])
    roles = np.array([ROLES.index(role) for _, found in known.values() for role in found])
    return RoleList(morphs, first_rows(morphs, RecordingStats()), roles, len(known))


def _loss(parameters: Parameters, forwards: Any, backwards: Any, is_morph: Any, role: Any) -> Any:
    prefix = log_odds(parameters, forwards, is_morph) - 1e3 * (1 - jnp.roll(is_morph, -1))
    suffix = log_odds(parameters, backwards, is_morph[::-1])[::-1]
    suffix -= 1e3 * (1 - jnp.roll(is_morph, 1))
    scores = jax.nn.log_softmax(jnp.stack([prefix, jnp.zeros_like(prefix), suffix], 1))
    # The cap is for the few gold words that break the rules.
    cost = jnp.minimum(-(scores * jax.nn.one_hot(role, len(ROLES))).sum(1), 20)
    return (cost * is_morph).sum() / is_morph.sum()


def _train(lists: Sequence[RoleList], features: Sequence[FeatureRows]) -> Network:
    generator, names = np.random.default_rng(0), list(features[0])
    mirror = [names.index(mirrored_name(name)) for name in names]
    tables = []
    for one, rows in zip(lists, features, strict=True):
        role = np.pad(one.roles, (0, len(one.morphs.kind) - len(one.roles)))
        padded, is_morph = spaced(one.morphs, rows | {"role": role})
        tables.append(np.stack([*padded.values(), is_morph], 1))

    def batch(step: int) -> list[Any]:
        one, table = lists[step % len(lists)], tables[step % len(lists)]
        words = generator.integers(one.words, size=BATCH_MORPHS // 2)
        rows = ranges(one.morphs.first[words] + words, np.diff(one.morphs.first)[words] + 1)
        drawn = table[rows[:BATCH_MORPHS]].astype(np.float32)
        kept = (generator.random(len(names)) > SETTINGS.dropout) / (1 - SETTINGS.dropout)
        forwards = drawn[:, :-2] * (kept / STEPS_PER_DEVIATION).astype(np.float32)
        return [forwards, forwards[::-1, mirror], drawn[:, -1], drawn[:, -2].astype(np.int32)]

    start = initial(len(names), SETTINGS.hidden, generator)
    return as_network(names, minimize(_loss, start, map(batch, range(SETTINGS.steps)), SETTINGS))


def train(lists: Sequence[RoleList]) -> Passes:
    first = _train(lists, [one.features for one in lists])

    def more(one: RoleList) -> FeatureRows:
        chances = role_chances(role_scores(first, one.morphs, one.features))
        return one.features | second_rows(one.morphs, RecordingStats(), chances)

    return Passes(first, _train(lists, list(map(more, lists))))
