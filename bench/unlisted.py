"""The saved model beside the full segmenter, on unlisted words. Usage: unlisted.py DATA BUILD

The scored words are taken out of each list, and the weights have not seen the language.
"""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

import svtools
from bench.measure import show
from bench.scoring import Scores, fit, in_each, score, segment
from svtools.core.parallel import in_processes
from svtools.evaluation.gold import first_labels
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.shipped import shipped_morphology
from svtools.segmenter.learning.distilling.distil import distil
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import DEVELOPMENT, Language, pretrained_without, read_entries, read_language
from training.lemma_sets import WITH_LEMMAS, morphology_without, pairwise_score, read_lemmas

SETTINGS = ("no labels", "with labels")


def cuts(build: Path, language: Language) -> dict[str, Scores]:
    outside = {word: count for word, count in language.words.items() if word not in language.dev}
    shorter, found = replace(language, words=outside), {}
    for setting, labelled in zip(SETTINGS, ((), language.train), strict=True):
        teacher = fit(build, shorter, labelled)
        # The stemmer's weights only shape the student's other output.
        models = {"full": teacher, "saved": distil(teacher, shipped_morphology(), {}).model}
        found[setting] = {
            n: score(segment(m, language), language)["word"] for n, m in models.items()
        }
    return found


def stems(data: Path, build: Path, name: str) -> list[float]:
    """A third of the scored words are unlisted."""
    lemmas, weights = read_lemmas(data, name), morphology_without(build, name)
    scored, language = list(lemmas), read_language(data, name)
    outside, words = set(scored[::3]), svtools.read_words(data / "lemmas" / name / "words.tsv")
    words = {word: count for word, count in words.items() if word not in outside}
    found = []
    for labels in ({}, first_labels({w: a for w, a in language.train.items() if w not in outside})):
        teacher = fit_model(words, pretrained_without(build, language.entry), labels)
        both = FullAnalyzer(teacher, weights), distil(teacher, weights, {})
        found += [pairwise_score(one.stems(scored), lemmas).f1 for one in both]
    return found


def main(data: Path, build: Path) -> None:
    names = [name for name, entry in read_entries(data).items() if entry.gold == "full"]
    results = in_each(partial(cuts, build), data, names)
    rows = {e.name: [f1 for s in SETTINGS for f1 in r[s].values()] for e, r in results.items()}
    kept = [row for name, row in rows.items() if name not in DEVELOPMENT]
    for label, group in (("mean", list(rows.values())), ("mean of those kept", kept)):
        rows[label] = list(map(mean, zip(*group, strict=True)))
    header = ["", *(f"{setting}, {model}" for setting in SETTINGS for model in ("full", "saved"))]
    show("Word F1", header, ([name, *row] for name, row in rows.items()))
    rows = dict(
        zip(WITH_LEMMAS, in_processes(partial(stems, data, build), WITH_LEMMAS), strict=True)
    )
    rows["mean"] = list(map(mean, zip(*rows.values(), strict=True)))
    show("Stem F1", header, ([name, *row] for name, row in rows.items()))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
