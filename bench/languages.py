"""The cuts of the ready-made languages. Usage: python -m bench.languages DATA BUILD

Every language is scored on the model-labelled words of bench/held_out/, which nothing learns from.
Those with gold made by people are also scored on dev.tsv, after being learned again from weights
that have not seen its words. "Before" is the same list with no labels and no dictionary.
It rewrites svtools/languages/quality.tsv.
"""

import json
import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import svtools
from bench.measure import show
from svtools.core.parallel import in_processes
from svtools.core.segmentation import Gold, Segmentation
from svtools.core.teaching import Taught
from svtools.languages.building import Builder
from svtools.languages.frequencies import LANGUAGES
from svtools.languages.quality import SCORES
from svtools.languages.sources import labels_path, language_list
from svtools.models.fitting import distilled, fit_segmenter, fit_teacher
from svtools.models.shipped import pretrained_from, shipped_pretrained
from training.datasets import read_language
from training.withheld_weights import READY_MADE

HELD_OUT = Path(__file__).with_name("held_out")
FIVE = ("eng", "fin", "tur", "ces", "rus")

Cut = Callable[[Sequence[str]], Segmentation]


class Agreement(NamedTuple):
    f1: float
    names_cut: int
    names: int


def f1(cut: Cut, gold: Gold, weights: Mapping[str, int] | None = None) -> float:
    return svtools.evaluate(cut(list(gold)), gold, weights=weights).f1


def agreement(cut: Cut, gold: Gold) -> Agreement:
    names = [word for word, [morphs] in gold.items() if word.istitle() and len(morphs) == 1]
    cut_names = sum(len(morphs) > 1 for morphs in cut(names).values())
    return Agreement(f1(cut, gold), cut_names, len(names))


def against_labels(code: str) -> list[Agreement]:
    """The held-out words are all listed, so no student is needed."""
    gold, builder = svtools.read_gold(HELD_OUT / f"{code}.tsv"), Builder(code)
    fitted = builder.shipped()
    assert fitted, "run make languages"
    before = fit_teacher(language_list(code), Taught(), shipped_pretrained())
    return [agreement(model.segment, gold) for model in (before, builder.teacher(fitted))]


def against_people(data: Path, build: Path, code: str) -> dict[str, list[float]]:
    """For each set: word F1 before and after, and then any text F1 before and after."""
    weights = pretrained_from(json.loads((build / "base" / "withheld.json").read_text()))
    builder = Builder(code, weights)
    before = fit_segmenter(language_list(code), Taught(), pretrained=weights, finish=True)
    after = distilled(builder.teacher(builder.learn_cuts()), builder.taught.roles)
    cuts, found = [before.model.segment, after.model.segment], {}
    for name in (name for name, own in READY_MADE.items() if own == code):
        language = read_language(data, name)
        found[name] = [f1(cut, language.dev) for cut in cuts]
        if name == "deu":
            # Its gold writes ae, oe and ue for umlauts, which makes those words look foreign.
            usual = {w: gold for w, gold in language.dev.items() if not re.search("[aou]e", w)}
            found["deu-without-umlauts"] = [f1(cut, usual) for cut in cuts]
        if language.entry.is_text:
            counts = {word: language.words.get(word, 0) for word in language.dev}
            found[name] += [f1(cut, language.dev, counts) for cut in cuts]
    return found


def write_quality(own: Mapping[str, float], people: Mapping[str, Sequence[float]]) -> None:
    """Hebrew's gold marks only clitics, so it does not stand for the language's quality."""
    rows = {code: f"{score:.2f}\tmodel labels" for code, score in own.items()}
    for name, scores in people.items():
        if "-" not in name and name != "heb":
            rows[READY_MADE[name]] = f"{scores[1]:.2f}\tpeople's gold"
    SCORES.write_text("".join(f"{code}\t{row}\n" for code, row in rows.items()), "utf-8")


def main(data: Path, build: Path) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    measured = in_processes(
        partial(against_people, data, build), dict.fromkeys(READY_MADE.values())
    )
    people = {name: scores for found in measured for name, scores in found.items()}
    five = [mean(people[name][at] for name in FIVE) for at in range(2)]
    rows = [[name, *scores, *[""] * (4 - len(scores))] for name, scores in people.items()] + [
        [", ".join(FIVE), *five, "", ""]
    ]
    show("Against people's gold", ["", "words, before", "after", "text, before", "after"], rows)

    codes = list(filter(labels_path, LANGUAGES))
    own = dict(zip(codes, in_processes(against_labels, codes), strict=True))
    both = list(zip(*own.values(), strict=True))
    rows = [[code, before.f1, after.f1] for code, (before, after) in own.items()]
    rows.append(["mean", *(mean(one.f1 for one in side) for side in both)])
    names = sum(one.names for one in both[0])
    shares = (sum(one.names_cut for one in side) / names for side in both)
    show(
        "Agreement with model labels",
        ["", "before", "after"],
        [*rows, [f"{names} names cut", *shares]],
    )
    write_quality({code: after.f1 for code, (_, after) in own.items()}, people)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
