"""Stems beside Snowball's, roles, and Déjean's affixes. Usage: stems.py DATA BUILD

Each language is segmented, tagged and stemmed with weights that were trained without it.
"""

import sys
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from statistics import mean

import snowballstemmer

import svtools
from bench.measure import Shell, show
from svtools.core.parallel import in_processes
from svtools.core.segmentation import PREFIX, STEM, SUFFIX, Morphs, Roles, Segmentation
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.morphology.analysis import Morphology
from svtools.morphology.stems.single_morph import rarest_stems
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import SIX, pretrained_without, read_entries
from training.lemma_sets import (
    LEMMA_DEVELOPMENT,
    WITH_LEMMAS,
    WITH_ROLES,
    morphology_without,
    pairwise_score,
    read_lemmas,
    read_roles,
    segmented,
)

SNOWBALL = dict(
    zip(WITH_LEMMAS, ("english", "finnish", "turkish", "czech", "russian", "german"), strict=True)
)
LABELS = 100


def stems(data: Path, build: Path, name: str) -> dict[str, float]:
    pretrained, weights = (
        pretrained_without(build, read_entries(data)[name]),
        morphology_without(build, name),
    )
    words, lemmas = (
        svtools.read_words(data / "lemmas" / name / "words.tsv"),
        read_lemmas(data, name),
    )
    scored, snowball = list(lemmas), snowballstemmer.stemmer(SNOWBALL[name])
    whole = FullAnalyzer(fit_model(words, pretrained, {}), weights)
    short = FullAnalyzer(fit_model({word: words[word] for word in scored}, pretrained, {}), weights)
    found = {
        "sv-stem": whole.stems(scored),
        "Snowball": {word: snowball.stemWord(word) for word in scored},
        "`--strength -0.5`": whole.stems(scored, -0.5),
        "`--strength 0.5`": whole.stems(scored, 0.5),
        "with only the scored words listed": short.stems(scored),
        "`--method rarest`": rarest_stems(whole.model.segment(scored), whole.listed),
        "the first five letters": {word: word[:5] for word in scored},
    }
    return {system: pairwise_score(keys, lemmas).f1 for system, keys in found.items()}


def by_rarest(morphs: Morphs, stem: str) -> Roles:
    at = morphs.index(stem)
    return (PREFIX,) * at + (STEM,) + (SUFFIX,) * (len(morphs) - at - 1)


def roles(data: Path, build: Path, name: str) -> dict[str, float]:
    gold, weights = read_roles(data, name), morphology_without(build, name)
    given = {word: morphs for word, (morphs, _) in gold.items()}
    words = svtools.read_words(data / name / "words.tsv")
    longer: Segmentation = {
        **segmented(words, pretrained_without(build, read_entries(data)[name])),
        **given,
    }
    labelled = list(gold)[:: len(gold) // LABELS][:LABELS]
    known = dict(gold[word] for word in labelled)
    others = {word: given[word] for word in given if word not in labelled}
    found: dict[str, Mapping[str, Roles]] = {
        "sv-tag": Morphology(given, weights).roles(given),
        "among the cuts of the whole list": Morphology(longer, weights).roles(given),
        f"with the roles of {LABELS} other words": Morphology(given, weights, known).roles(others),
        "the rarest morph as the stem": {
            word: by_rarest(given[word], stem) for word, stem in rarest_stems(given, given).items()
        },
    }
    return {
        system: mean(tags[word] == gold[word][1] for word in tags) for system, tags in found.items()
    }


def affixes(shell: Shell) -> Iterator[list[object]]:
    for label, options in {"the defaults": "", "as published": "--min-words 100"}.items():
        line = 'sv-affixes {1} "$DATA"/{0}/words.tsv | sv-match -a - "$DATA"/{0}/words.tsv'
        scores = (shell.scores(line.format(n, options), f'"$DATA"/{n}/dev.tsv') for n in SIX)
        yield [label, *(f1 for _, _, f1 in scores)]


def main(data: Path, build: Path) -> None:
    found = list(in_processes(partial(stems, data, build), WITH_LEMMAS))
    kept = [r for r, name in zip(found, WITH_LEMMAS, strict=True) if name not in LEMMA_DEVELOPMENT]
    rows = (
        [s, *(r[s] for r in found), mean(r[s] for r in found), mean(r[s] for r in kept)]
        for s in found[0]
    )
    show("Stems", ["", *WITH_LEMMAS, "mean", "mean of those kept for this score"], rows)
    found = list(in_processes(partial(roles, data, build), WITH_ROLES))
    rows = ([s, *(r[s] for r in found), mean(r[s] for r in found)] for s in found[0])
    show("Roles", ["", *WITH_ROLES, "mean"], rows)
    show("sv-affixes and sv-match", ["", *SIX], affixes(Shell(data, build / "stems")))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
