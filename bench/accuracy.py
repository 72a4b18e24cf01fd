"""F1 with no labels on each dev.tsv, beside the peers. Usage: accuracy.py DATA BUILD

The shipped weights have seen these gold standards. So each language is scored with weights trained
without it, which is why this calls the library and not the command.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

import svtools
from bench.measure import Shell, show
from bench.noise import against_first, show_gains, with_interval
from bench.scoring import GROUPS, Results, Scores, cell, fit, in_each, means, peer, score, segment
from svtools.core.segmentation import Gold
from svtools.core.units import split_units
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import SIX, Language, pretrained_knowing
from training.variants import variants

SYSTEMS = (
    "sv-segment",
    "as a known language",
    "Morfessor",
    "SentencePiece unigram",
    "cut everywhere",
)
BY_WORDS = "against Morfessor, word by word"
RULES = ("sv >= ?", "pv >= ?", "sv >= ? and pv >= ?", "nsv >= ?", "npv >= ?")


def everywhere(language: Language) -> Scores:
    return score({word: [tuple(split_units(word, "char"))] for word in language.dev}, language)


def against_morfessor(build: Path, cuts: Gold, language: Language) -> Scores:
    morfessor = build / "peers" / f"{language.name}.morfessor.tsv"
    row = svtools.compare({"Morfessor": morfessor, "sv-segment": cuts}, language.dev)[1]
    return {name: getattr(row, name) for name in ("f1", "low", "high", "difference", "p")}


def show_noise(results: Results) -> None:
    ours, known, morfessor, unigram, _ = SYSTEMS
    show_gains(results, [(ours, morfessor), (ours, unigram), (unigram, morfessor), (known, ours)])
    rows = []
    for entry, systems in results.items():
        f1, low, high, difference, p = systems[BY_WORDS].values()
        rows.append([entry.name, with_interval(f1, low, high), against_first(difference, p)])
    show("Differences, over words", ["", "sv-segment (95% interval)", "less Morfessor"], rows)


def without_labels(build: Path, language: Language) -> dict[str, Scores]:
    def ours(listed: Language) -> Scores:
        return score(segment(fit(build, listed), listed), listed)

    cuts = segment(fit(build, language), language)
    known = fit_model(language.words, pretrained_knowing(build, language.entry), {})
    scores = [score(cuts, language), score(segment(known, language), language)]
    scores += [peer(build, pattern, language) for pattern in ("morfessor", "unigram*")]
    found = dict(zip(SYSTEMS, [*scores, everywhere(language)], strict=True))
    found[BY_WORDS] = against_morfessor(build, cuts, language)
    harder = list(variants(language))[1:]
    if language.name in SIX:
        outside = {word: n for word, n in language.words.items() if word not in language.dev}
        harder.append(replace(language, words=outside, variant="without the scored words"))
    for listed in harder if language.entry.gold == "full" else ():
        found[listed.variant] = {"word": ours(listed)["word"], "all": everywhere(listed)["word"]}
    return found


def harder_lists(results: Results) -> Iterator[list[object]]:
    rows = defaultdict(list)
    for systems in results.values():
        for name in [name for name in systems if name not in (*SYSTEMS, BY_WORDS)]:
            rows[name].append([*systems[name].values(), systems[SYSTEMS[0]]["word"]])
    for name, found in rows.items():
        yield [name, len(found), *map(mean, zip(*found, strict=True))]


def thresholds(shell: Shell, language: Language) -> dict[str, Scores]:
    """The published scores, with thresholds swept on the dev file itself: an upper bound."""
    folder, table = f'"$DATA/{language.name}"', f"{language.name}.table"
    shell.output(f"sv-count {folder}/words.tsv | sv-normalize > {table}")
    line = """sv-cut -r "$(sv-tune -g {0}/dev.tsv --folds 1 -r '{1}' {2})" {2}"""
    return {
        rule: {"word": shell.scores(line.format(folder, rule, table), f"{folder}/dev.tsv")[2]}
        for rule in RULES
    }


def main(data: Path, build: Path) -> None:
    results = in_each(partial(without_labels, build), data)
    show("No labels", ["", *GROUPS], (means(results, system) for system in SYSTEMS))
    show(
        "Word F1 (text F1) by language",
        ["", "gold", *SYSTEMS, "tokens right", "as a known language"],
        (
            [e.name, e.gold, *(cell(r[name]) for name in SYSTEMS)]
            + [r[name].get("tokens", "") for name in SYSTEMS[:2]]
            for e, r in results.items()
        ),
    )
    show_noise(results)
    header = ["list", "languages", "word F1", "cut everywhere", "with the whole list"]
    show("Harder lists", header, harder_lists(results))
    results = in_each(partial(thresholds, Shell(data, build / "accuracy")), data, [*SIX, "mal"])
    rows = ([f"`{rule}`", *(r[rule]["word"] for r in results.values())] for rule in RULES)
    show("Thresholds", ["", *(entry.name for entry in results)], rows)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
