"""Making the stand-alone model from the full one.

The student learns from the listed words, each described by the others as a new word would be. A
short list has too few of those, so the teacher also scores some invented words.
"""

from collections.abc import Sequence
from copy import copy
from functools import partial

import numpy as np

from svtools.core.arrays import Floats, Ints, offsets
from svtools.core.casing import fold_morphs
from svtools.core.network import scaled
from svtools.core.parallel import beside
from svtools.core.progress import Progress, silent
from svtools.core.respelling import Respelling
from svtools.core.segmentation import ROLES, STEM, KnownRoles, Segmentation, split_at
from svtools.core.wordlist import WordList
from svtools.morphology.analysis import Morphology, MorphologyWeights
from svtools.morphology.stems.spelling import oriented
from svtools.morphology.stems.stemmer import Stemmer
from svtools.segmenter.learning.distilling.examples import Examples, splice_words, stem_targets
from svtools.segmenter.learning.distilling.tables import count_ngrams, empty_table
from svtools.segmenter.learning.distilling.training import Batch, train_student
from svtools.segmenter.learning.features.counts import commonness
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.passes import take_sample
from svtools.segmenter.runtime.model import Listing
from svtools.segmenter.runtime.ngrams import FEATURES, NgramTable
from svtools.segmenter.runtime.probabilities import pack_probabilities
from svtools.segmenter.runtime.standalone import (
    ROLE_CODES,
    StandaloneAnalyzer,
    StandaloneModel,
    StoredRoles,
    StoredStems,
)
from svtools.segmenter.runtime.student import Student
from svtools.segmenter.runtime.tagging import count_roles
from svtools.variety.gaps import Gaps, find_gaps

_ENOUGH_WORDS, _MOST_INVENTED, _INVENTED_PER_WORD = 30_000, 15_000, 4
_NEVER_CUT = (
    np.zeros((FEATURES + 1, 1), np.int32),
    np.zeros((4, 1), np.int32),
    np.array([[0, 0], [-(1 << 30), 0]], np.int32),
)


def _listed_examples(
    teacher: FullModel, gaps: Gaps, listed: Segmentation, stemmer: Stemmer | None
) -> Examples:
    stem: Floats = np.zeros(len(gaps), np.float32)
    if stemmer:
        words, scored = teacher.listed.words, stemmer.keys.as_if_unlisted()
        analyses = [listed[words[place]] for place in teacher.places(gaps.words)]
        number = {form: at for at, form in enumerate(scored.gaps.words)}
        places = np.array(
            [
                number["".join(one)]
                for one in oriented(analyses, stemmer.casing, stemmer.is_prefixing)
            ]
        )
        stem = stem_targets(gaps, scored, places, stemmer.is_prefixing)
    return Examples(gaps, teacher.probabilities(gaps).astype(np.float32), stem)


def _invented_examples(
    teacher: FullModel, words: Sequence[str], stemmer: Stemmer | None
) -> Examples:
    gaps, scored = find_gaps(words, teacher.unit), teacher.score(words)
    stem: Floats = np.zeros(len(gaps), np.float32)
    if stemmer and words:
        analyses = list(map(split_at, words, scored.cuts(0.5)))
        keys = stemmer.keys.score_unlisted(oriented(analyses, stemmer.casing, stemmer.is_prefixing))
        stem = stem_targets(gaps, keys, np.arange(len(words)), stemmer.is_prefixing)
    return Examples(gaps, scored.probabilities(gaps).astype(np.float32), stem)


def _training_set(
    teacher: FullModel, segmented: Segmentation, stemmer: Stemmer | None
) -> tuple[NgramTable, Batch]:
    gaps, counts, _ = take_sample(teacher.word_list, teacher.recipe)
    listed, size = _listed_examples(teacher, gaps, segmented, stemmer), len(gaps.words)
    wanted = min(_ENOUGH_WORDS - size, _MOST_INVENTED, _INVENTED_PER_WORD * size)
    # A ready-made list is long enough, and its teacher has kept only the listed cuts.
    spliced = [] if teacher.listing.is_ready_made else splice_words(gaps, listed.cut, wanted)
    invented = _invented_examples(teacher, spliced, stemmer)
    # The teacher cuts common words less. Two more features say so, and are 0 for a new word.
    common = commonness(counts)
    features = np.zeros((len(gaps) + len(invented.gaps), FEATURES + 2), np.int8)
    features[: len(gaps), -2] = gaps.spread(scaled(common.level, 10))
    features[: len(gaps), -1] = gaps.spread(scaled(common.rank, 15))
    table = count_ngrams(listed, common.level, features[: len(gaps)])
    if invented.gaps.words:
        features[len(gaps) :, :FEATURES] = table.features(invented.gaps)
    both, is_prefixing = (listed, invented), stemmer and stemmer.is_prefixing
    kept_units = np.concatenate([e.gaps.rpos if is_prefixing else e.gaps.pos for e in both])
    return table, Batch(
        features,
        np.concatenate([one.cut for one in both]),
        np.concatenate([one.stem for one in both]),
        (kept_units > 0) & (stemmer is not None),
        offsets(np.concatenate([one.gaps.length + 1 for one in both])),
    )


def _stored_roles(morphology: Morphology, casing: str) -> StoredRoles:
    listed = morphology.listed
    roles = list(morphology.roles(listed).values())
    code_of = dict(zip(ROLES, ROLE_CODES, strict=True))
    codes = {tags: "".join(map(code_of.__getitem__, tags)) for tags in set(roles)}
    table = count_roles(fold_morphs(list(listed.values()), casing), roles, morphology.lexicon)
    return StoredRoles(list(map(codes.__getitem__, roles)), table)


def _stored_stems(morphology: Morphology) -> StoredStems | None:
    if morphology.stemmer is None:
        return None
    stems = morphology.stems(morphology.listed)
    return StoredStems(list(stems.values()), morphology.stemmer.spelling)


def distil(
    teacher: FullModel,
    weights: MorphologyWeights,
    known_roles: KnownRoles,
    progress: Progress = silent,
    trained: tuple[Ints, ...] | None = None,
) -> StandaloneAnalyzer:
    """Listed words keep the teacher's cuts, roles and stems exactly.

    `trained` has the student's layers, if they have been trained on this teacher before.
    """
    listed = teacher.segment(teacher.listed.words)
    lexicon = teacher.listing.lexicon.morphs if teacher.listing.lexicon else ()
    morphology = Morphology(listed, weights, known_roles, lexicon=lexicon)

    def look_ups() -> tuple[StoredRoles, StoredStems | None]:
        roles = _stored_roles(morphology, teacher.casing)
        progress(0.7)
        return roles, _stored_stems(morphology)

    if listed:
        stemmer = morphology.stemmer
        progress(0.25)
        table, examples = _training_set(teacher, listed, stemmer)
        progress(0.5)
        if trained:
            layers, stored = trained, look_ups()
        else:
            layers, stored = beside(partial(train_student, examples), look_ups)
    else:
        table, layers, stored = empty_table(), _NEVER_CUT, look_ups()
    roles, stems = stored
    model = StandaloneModel(teacher.listing, Student(table, layers))
    # Unlike lambdas, these can be pickled for Spark.
    return StandaloneAnalyzer(model, known_roles, partial(copy, roles), partial(copy, stems))


def whole_words(words: WordList, respelling: Respelling) -> StandaloneAnalyzer:
    """A model that cuts no word, for a language that has no inflection to find."""
    gaps = find_gaps(sorted(words))
    counts = np.array([words[word] for word in gaps.words])
    listing = Listing(
        pack_probabilities(gaps, np.zeros(len(gaps))),
        counts,
        "char",
        "lower",
        {},
        {},
        respelling=respelling,
    )
    model = StandaloneModel(listing, Student(empty_table(), _NEVER_CUT))
    roles = StoredRoles([ROLE_CODES[ROLES.index(STEM)]] * len(words), count_roles([], []))
    return StandaloneAnalyzer(model, {}, partial(copy, roles), partial(copy, None))
