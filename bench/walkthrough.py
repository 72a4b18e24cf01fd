"""One word at each step of the segmenter. Usage: walkthrough.py DATA BUILD

The weights have seen no English. A picture is written to BUILD/walkthrough.png.
"""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import svtools
from bench.measure import show
from svtools.core.arrays import sigmoid
from svtools.core.leave_one_out import CountingStats
from svtools.segmenter.learning.features.contexts import find_contexts
from svtools.segmenter.learning.pretrained.cut_rule import describe
from svtools.variety.gaps import find_gaps
from training.datasets import pretrained_without, read_language

WORD = "unbreakable"
_SHOWN = {"sv": "successor variety", "pv": "predecessor variety", "prob": "sv-segment"}


def steps(data: Path, build: Path) -> dict[str, list[float]]:
    """Each step's value at each gap inside the word."""
    english = read_language(data, "eng")
    weights, words = pretrained_without(build, english.entry), sorted(english.words)
    gaps, counts = find_gaps(words), np.array([english.words[word] for word in words])
    contexts = find_contexts(gaps, CountingStats())
    scores, first_rows, second_rows, _ = weights.score(contexts, counts)
    second = weights.second.log_odds(first_rows | second_rows, gaps.inner)
    table = svtools.normalize(svtools.count(words))
    found = {name: table[name] for name in ("sv", "pv", "nsv", "npv", "pw", "sw")} | {
        "first pass": weights.first.log_odds(first_rows, gaps.inner),
        "second pass": second,
        "threshold": weights.cut(describe(contexts, second), first_rows["both.rank"]),
        "prob": sigmoid(scores),
    }
    inner = gaps.rows(np.array([words.index(WORD)]))[1:-1]
    return {name: values[inner].tolist() for name, values in found.items()}


def draw(found: Mapping[str, Sequence[float]], path: Path) -> None:
    figure, gaps = Figure((6.4, 3.2), layout="constrained"), np.arange(1, len(WORD))
    colours = ["#c2410c" if prob >= 0.5 else "#94a3b8" for prob in found["prob"]]
    for axes, (name, label) in zip(figure.subplots(3, sharex=True), _SHOWN.items(), strict=True):
        axes.bar(gaps, found[name], 0.35, color=colours if name == "prob" else "#94a3b8")
        axes.set_ylabel(label.replace(" ", "\n"), rotation=0, ha="right", va="center")
        axes.set_xticks(np.arange(len(WORD)) + 0.5, list(WORD), fontsize=18)
        axes.tick_params(axis="x", length=0)
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_xlim(0, len(WORD))
    figure.savefig(path, dpi=110)


def main(data: Path, build: Path) -> None:
    found = steps(data, build)
    header = ["", *(f"{WORD[at - 1]}·{WORD[at]}" for at in range(1, len(WORD)))]
    show(WORD, header, ([name, *values] for name, values in found.items()), 2)
    draw(found, build / "walkthrough.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
