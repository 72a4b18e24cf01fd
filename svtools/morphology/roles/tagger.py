"""Telling prefixes, stems and suffixes apart.

A network scores each morph as a prefix, against its being a stem. The same network scores it as a
suffix by reading the word backwards, so neither side is favoured.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.casing import fold_morphs
from svtools.core.leave_one_out import RecordingStats, Stats
from svtools.core.network import FeatureRows, Network, Passes, mirrored_name
from svtools.core.segmentation import ROLES, STEM, KnownRoles, Morphs, Roles
from svtools.morphology.morph_rows import MorphRows, lay_out_morphs
from svtools.morphology.roles.features import first_rows, second_rows

_LABEL_WEIGHT, _LABEL_SMOOTHING = 1.5, 0.1
_ENTRY_WEIGHT = 20
"""An entry in a lexicon counts as much as so many labelled words."""
_FEW_WORDS = 150
_LINK = np.array([[12], [0], [16]], np.float32)


def spaced(morphs: MorphRows, rows: FeatureRows) -> tuple[FeatureRows, Bools]:
    """Pad the rows with a blank around each word, and return a mask of the places that
    are morphs.
    """
    is_morph = np.zeros(len(morphs.kind) + len(morphs.first), bool)
    is_morph[np.arange(len(morphs.kind)) + morphs.word + 1] = True
    padded: FeatureRows = {name: np.zeros(len(is_morph), np.int8) for name in rows}
    for name, row in rows.items():
        padded[name][is_morph] = row
    return padded, is_morph


def role_scores(network: Network, morphs: MorphRows, rows: FeatureRows) -> Floats:
    """Return a row of scores for each role. No word starts with a suffix or ends with a prefix."""
    padded, is_morph = spaced(morphs, rows)
    backwards = {mirrored_name(name): row[::-1] for name, row in padded.items()}
    prefix = network.log_odds(padded, is_morph)[is_morph]
    suffix = network.log_odds(backwards, is_morph[::-1])[::-1][is_morph]
    prefix[morphs.rpos == 0] = suffix[morphs.pos == 0] = -np.inf
    return np.stack([prefix, np.zeros_like(prefix), suffix])


def role_chances(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max(axis=0))
    chances: Floats = odds / odds.sum(axis=0)
    return chances


def _by_length(morphs: MorphRows, words: int) -> Floats:
    """Favour long morphs as stems in a very short list, where frequency cannot tell them from
    affixes.
    """
    longest = np.maximum.reduceat(morphs.length, morphs.first[:-1])[morphs.word]
    as_affix = np.log(longest / morphs.length) - 0.3
    scores: Floats = np.stack([as_affix - 0.2, np.zeros_like(as_affix), as_affix + 0.3])
    return scores.astype(np.float32) * (15 * max(1 - words / _FEW_WORDS, 0))


def _best_paths(morphs: MorphRows, scores: Floats) -> Ints:
    """Viterbi's algorithm, in which a suffix cannot follow a prefix. So each word has a stem."""
    total, back = scores.copy(), np.zeros(scores.shape, np.int8)
    steps, rows = [], morphs.first[:-1]
    while len(rows := rows[morphs.rpos[rows] > 0] + 1):
        before = total[:, rows - 1]
        back[:2, rows], back[2, rows] = before.argmax(axis=0), before[1:].argmax(axis=0) + 1
        total[:2, rows] += before.max(axis=0)
        total[2, rows] += before[1:].max(axis=0)
        steps.append(rows)
    best: Ints = total.argmax(axis=0)
    for rows in reversed(steps):
        best[rows - 1] = back[best[rows], rows]
    return best


@dataclass(frozen=True)
class Tagger:
    """The statistics of a segmented list that are needed to tag any word's morphs."""

    weights: Passes
    casing: str
    kinds: Mapping[str, int]
    stats: Stats
    known: KnownRoles
    labels: Floats
    """For each role and kind of morph, what the labelled words add to its score."""

    def roles(self, analyses: Sequence[Morphs]) -> list[Roles]:
        """Tag words that the list lacks, each independently of the others."""
        folded = fold_morphs(analyses, self.casing)
        return self.tag(folded, lay_out_morphs(folded, self.kinds), self.stats)

    def tag(self, analyses: Sequence[Morphs], morphs: MorphRows, stats: Stats) -> list[Roles]:
        if not analyses or not self.kinds:
            return [(STEM,) * len(morphs) for morphs in analyses]
        rows, learned = first_rows(morphs, stats), self.labels[:, morphs.kind]
        learned += _by_length(morphs, stats.of_list("words", lambda: len(analyses)))
        chances = role_chances(role_scores(self.weights.first, morphs, rows) + learned)
        rows |= second_rows(morphs, stats, chances)
        best = _best_paths(morphs, role_scores(self.weights.second, morphs, rows) + learned)
        names, edges = np.array(ROLES, object)[best].tolist(), morphs.first.tolist()
        found = (tuple(names[start:stop]) for start, stop in zip(edges, edges[1:], strict=False))
        return list(map(self.known.get, analyses, found))


def fit_tagger(
    analyses: Sequence[Morphs],
    weights: Passes,
    casing: str,
    known: KnownRoles,
    lexicon: Sequence[tuple[str, str]] = (),
) -> tuple[Tagger, list[Roles]]:
    """Return a tagger for the list and the roles of its words. Words with known roles join the
    list. `lexicon` has case-folded morphs, with their roles where it gives them.
    """
    known = dict(zip(fold_morphs(list(known), casing), known.values(), strict=True))
    folded = fold_morphs(analyses, casing)
    distinct = list(dict.fromkeys([*folded, *known]))
    morphs = lay_out_morphs(distinct)
    seen = np.zeros((len(ROLES), len(morphs.kinds) + 1), np.float32)
    for analysis, roles in known.items():
        for morph, role in zip(analysis, roles, strict=True):
            seen[ROLES.index(role), morphs.kinds[morph]] += 1
    for morph, role in lexicon:
        if role and morph in morphs.kinds:
            seen[ROLES.index(role), morphs.kinds[morph]] += _ENTRY_WEIGHT
    labels = _LABEL_WEIGHT * np.log1p(seen / _LABEL_SMOOTHING)
    # A hyphen links, like a linking vowel, unless it closes a prefix.
    labels[:, [morphs.kinds[mark] for mark in "-\u05be" if mark in morphs.kinds]] += _LINK
    stats = RecordingStats()
    tagger = Tagger(weights, casing, morphs.kinds, stats.recorded(), known, labels)
    roles_of = dict(zip(distinct, tagger.tag(distinct, morphs, stats), strict=True))
    return tagger, list(map(roles_of.__getitem__, folded))
