"""Held-out F1 by the number of training languages. Usage: learning_curve.py DATA BUILD

For 6 and 12, the 24 fully analysed languages are dealt into groups of that size. Each group trains
one set of weights, and a language gets the mean of the sets that have not seen it. The last row
adds the languages of glossed/ and fieldwork/ to each fold of the usual cross-validation.
"""

import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean, stdev

import svtools
from bench.measure import show
from bench.noise import show_gains
from bench.scoring import GROUPS, Results, Scores, means, score, segment
from svtools.core.parallel import in_processes
from svtools.files.source import Source
from svtools.formats.text import read_prose
from svtools.segmenter.learning.fitting import fit_model
from svtools.segmenter.learning.pretrained.networks import Pretrained
from training.datasets import (
    FOLDS,
    Entry,
    Language,
    pretrained_without,
    read_entries,
    read_language,
)
from training.lists import TrainingList, prepare
from training.segmenter_weights import fit_pretrained
from training.variants import from_corpus, variants

FIELD_FILES = (
    "glossed/ddo/train.igt",
    *(f"fieldwork/{name}" for name in ("apalai.flextext", "tuwari.xml", "kakabe.txt", "qiang.csv")),
    *(f"fieldwork/{name}" for name in ("kalamang.csv", "daakaka.sfm", "axiska.txt", "pemon.db")),
    *(f"fieldwork/{name}" for name in ("stray-bytes.txt", "sanzhi.eaf", "aingae.eaf")),
)
"""One file for each language that the language folders lack."""
FEWEST_WORDS = 200
USUAL, MORE = "all but one fold", "and the field languages"


def field_languages(data: Path) -> Iterator[Language]:
    for name in FIELD_FILES:
        found = svtools.read_gold(data / name, encoding="cp1252")
        gold = {
            word.lower(): [tuple(morph.lower() for morph in morphs)]
            for word, (morphs, *_) in found.items()
            if "".join(morphs).lower() == word.lower()
        }
        text = read_prose(Source(data / name, "cp1252"))
        words = Counter(gold.keys()) | Counter(svtools.words(text, lower=True))
        print(f"{name}: {len(gold)} of {len(found)} analyses spell their word", file=sys.stderr)
        if len(gold) >= FEWEST_WORDS:
            yield Language(Entry(name, name, "field", True, -1), dict(words), gold, {})


def scores(weights: Pretrained, languages: Sequence[Language]) -> dict[Entry, Scores]:
    return {
        one.entry: score(segment(fit_model(one.words, weights, {}), one), one) for one in languages
    }


def main(data: Path, build: Path) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    languages = [read_language(data, name) for name in read_entries(data)]
    field = list(field_languages(data))
    lists: list[TrainingList] = []
    for language in (*languages, *field):
        lists += map(prepare, [*variants(language), *from_corpus(data, language)])
    full = [one.name for one in languages if one.entry.gold == "full"]
    jobs = [
        (f"{size} languages", set(full[start :: len(full) // size]), -1)
        for size in (6, 12)
        for start in range(len(full) // size)
    ]
    for fold in range(FOLDS):
        jobs.append((MORE, {o.entry.language for o in lists if o.entry.fold != fold}, fold))

    def run(job: tuple[str, set[str], int]) -> list[tuple[str, dict[Entry, Scores]]]:
        name, seen, fold = job
        weights = fit_pretrained([one for one in lists if one.entry.language in seen], False)
        unseen = [one for one in languages if one.entry.language not in seen]
        found = [(name, scores(weights, unseen))]
        if fold >= 0:
            found.append((USUAL, scores(pretrained_without(build, unseen[0].entry), unseen)))
        return found

    runs = [pair for found in in_processes(run, jobs) for pair in found]
    names = ["6 languages", "12 languages", USUAL, MORE]
    results: Results = {one.entry: {} for one in languages}
    for entry, own in results.items():
        for name in names:
            each = [found[entry] for other, found in runs if other == name and entry in found]
            own[name] = {measure: mean(one[measure] for one in each) for measure in each[0]}
    show("Trained on", ["", *GROUPS], (means(results, name) for name in names))
    show_gains(results, zip(names[1:], names, strict=False))
    gains = [r[MORE]["word"] - r[USUAL]["word"] for e, r in results.items() if e.gold == "full"]
    print(
        f"\nThe {len(field)} field languages add {mean(gains):.4f} to word F1, with a standard "
        f"error of {stdev(gains) / len(gains) ** 0.5:.4f} over the languages."
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
