"""Czech with all of SIGMORPHON 2022's training words. Usage: many_labels.py DATA BUILD"""

import sys
from dataclasses import replace
from pathlib import Path

import svtools
from bench.measure import show
from bench.scoring import fit, segment
from training.datasets import read_language


def main(data: Path, build: Path) -> None:
    czech = read_language(data, "ces")
    czech = replace(czech, train=svtools.read_gold(data / "ces" / "train-large.tsv"))
    lists = {
        "the task's own words": dict.fromkeys([*czech.train, *czech.dev], 1),
        "words.tsv": czech.words,
    }
    rows = []
    for name, words in lists.items():
        found = segment(fit(build, replace(czech, words=words), czech.train), czech)
        scores = (svtools.evaluate(found, czech.dev, metric).f1 for metric in ("morph", "boundary"))
        rows.append([name, len(czech.train), *scores])
    show("Czech, on dev.tsv", ["list", "labels", "morph F1", "word F1"], rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
