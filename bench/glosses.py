"""What analyses that do not spell their word can teach. Usage: glosses.py DATA BUILD

The Lezgi gold is in lower case, palochka included, so the glossed text is lowered to match.
"""

import sys
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import svtools
from bench.measure import show
from bench.scoring import score, segment
from svtools.core.segmentation import Gold, boundaries
from svtools.evaluation.gold import first_labels
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import pretrained_without, read_language

SENTENCES = 50


def shares(gold: Gold) -> list[object]:
    labels = first_labels(gold)
    misspelt = [word for word, (morphs, *_) in gold.items() if boundaries(word, morphs) is None]
    kept = [labels[word] for word in misspelt if word in labels]
    partly = sum(bool(label.unsure) for label in kept)
    return [len(gold), len(misspelt), len(kept) - partly, partly, len(kept) / len(misspelt)]


def lezgi(data: Path, build: Path) -> Iterator[list[object]]:
    sentences = (data / "native" / "lez-interlinear.igt").read_text("utf-8").split("\n\n")
    (path := build / "first.igt").write_text("\n\n".join(sentences[:SENTENCES]).lower(), "utf-8")
    gold, language = svtools.read_gold(path), read_language(data, "lez")
    outside = {word: morphs for word, morphs in language.dev.items() if word not in gold}
    language, base = replace(language, dev=outside), pretrained_without(build, language.entry)
    for name, labels in {
        "none": {},
        "those that spell the word": first_labels(gold, aligned=False),
        "with the aligned ones": first_labels(gold),
    }.items():
        found = score(segment(fit_model(language.words, base, labels), language), language)
        yield [name, len(labels), len(outside), found["word"], found["text"]]


def main(data: Path, build: Path) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    header = ["labels", "how many", "words scored", "word F1", "text F1"]
    show(f"The first {SENTENCES} Lezgi sentences", header, lezgi(data, build))
    rows = (
        [name, *shares(svtools.read_gold(data / "native" / name))]
        for name in ("eng.word.dev.tsv", "lez-interlinear.igt")
    )
    show("Alignment", ["", "words", "not spelled", "aligned", "in part", "share used"], rows)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
