"""Train the weights of sv-tag and sv-stem, and others without each language for scoring them.

Usage: morphology_weights.py DATA BUILD

Writes BUILD/morphology/all.json and without-LANGUAGE.json. It needs the segmenter's weights in
BUILD/base.
"""

import json
import sys
from pathlib import Path

import svtools
from svtools.models.shipped import morphology_data, pretrained_from
from svtools.morphology.analysis import MorphologyWeights
from training import role_networks, stem_networks
from training.datasets import pretrained_without, read_entries
from training.lemma_sets import WITH_LEMMAS, WITH_ROLES, read_lemmas, read_roles, segmented
from training.provenance import MORPHOLOGY_MODULES, training_record


def main(data: Path, build: Path) -> None:
    (folder := build / "morphology").mkdir(exist_ok=True)
    shipped = pretrained_from(json.loads((build / "base" / "all.json").read_text()))
    stem_lists, role_lists = [], []
    for name in WITH_LEMMAS:
        # As a new language is cut, as a known one is, and as a short list is.
        unseen, lemmas = (
            pretrained_without(build, read_entries(data)[name]),
            read_lemmas(data, name),
        )
        words = svtools.read_words(data / "lemmas" / name / "words.tsv")
        short = {word: words[word] for word in lemmas}
        lists = [segmented(words, unseen), segmented(words, shipped), segmented(short, unseen)]
        stem_lists += [(name, stem_networks.prepare(cut, lemmas)) for cut in lists]
        if name in WITH_ROLES:
            known = read_roles(data, name)
            longer = segmented(svtools.read_words(data / name / "words.tsv"), shipped)
            few = dict(list(known.items())[::8])
            pairs = [(known, {}), (known, longer), (few, {})]
            role_lists += [(name, role_networks.prepare(*pair)) for pair in pairs]
    all_roles = role_networks.train([one for _, one in role_lists])
    for left_out in (None, *WITH_LEMMAS):
        others = [one for name, one in role_lists if name != left_out]
        weights = MorphologyWeights(
            role_networks.train(others) if left_out in WITH_ROLES else all_roles,
            stem_networks.train([one for name, one in stem_lists if name != left_out]),
        )
        path = folder / (f"without-{left_out}.json" if left_out else "all.json")
        content = morphology_data(weights) | {"training": training_record(data, MORPHOLOGY_MODULES)}
        path.write_text(json.dumps(content, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
