"""F1 with labels from train.tsv, on top of held-out weights. Usage: labels.py DATA BUILD"""

import random
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from statistics import mean

from bench.labelling import converse
from bench.measure import show
from bench.noise import show_gains
from bench.scoring import GROUPS, Scores, cell, fit, in_each, means, peer, score, segment
from svtools.evaluation.gold import first_labels
from svtools.segmenter.learning.active.questions import Examiner
from svtools.segmenter.learning.active.suggesting import suggest_words
from training.datasets import Language, pretrained_without, read_entries

LABELS, ANSWERS, DRAWS, ROUNDS = 100, 60, 2, 4


def with_labels(build: Path, language: Language) -> dict[str, Scores]:
    def labelling(words: Iterable[str]) -> Scores:
        return score(segment(fit(build, language, words), language), language)

    pool = {word: language.words.get(word, 1) for word in language.train}

    def suggested(rounds: int) -> list[str]:
        chosen: list[str] = []
        for _ in range(rounds):
            chosen += suggest_words(fit(build, language, chosen), pool, LABELS // rounds)
        return chosen

    draws = [labelling(random.Random(seed).sample(list(pool), LABELS)) for seed in range(DRAWS)]
    examiner = Examiner(
        language.words, pretrained_without(build, language.entry), {}, pool=list(pool)
    )
    answered = converse(examiner, first_labels(language.train), ANSWERS).labels
    return {
        f"{LABELS} random": {name: mean(draw[name] for draw in draws) for name in draws[0]},
        f"{LABELS} suggested": labelling(suggested(1)),
        f"{LABELS} suggested, in {ROUNDS} rounds": labelling(suggested(ROUNDS)),
        f"{ANSWERS} answers to sv-label": labelling(answered),
        "all of train.tsv": labelling(pool),
        "CRF, all of train.tsv": peer(build, "crf", language),
    }


def main(data: Path, build: Path) -> None:
    names = [name for name, entry in read_entries(data).items() if entry.gold != "shallow"]
    results = in_each(partial(with_labels, build), data, names)
    systems = list(next(iter(results.values())))
    show("With labels", ["", *GROUPS][:-1], (means(results, system)[:-1] for system in systems))
    rows = ([entry.name, *map(cell, found.values())] for entry, found in results.items())
    show("Word F1 (text F1) by language", ["", *systems], rows)
    drawn, *chosen, every, crf = systems
    show_gains(results, [*((system, drawn) for system in chosen), (every, crf)])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
