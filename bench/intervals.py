"""Whether sv-eval --compare is right, and what it costs. Usage: intervals.py DATA BUILD [PART]...

The parts are scipy, chance and speed. None needs the held-out weights.
"""

import random
import resource
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from statistics import median

import numpy as np
from scipy import stats

import svtools
from bench.measure import Shell, show
from svtools.core.arrays import Floats
from svtools.core.segmentation import Morphs, boundaries, split_at
from svtools.evaluation.labels import f1_of
from svtools.evaluation.resampling import estimate
from training.datasets import Language, read_language

PAIRS, RESAMPLES = 4000, 499
GOLD_WORDS, SYSTEMS = 50_000, 5


def cuts_of(word: str, morphs: Morphs) -> set[int]:
    return set(boundaries(word, morphs) or ())


def spoiled(gold: Mapping[str, Morphs], rate: float, seed: int) -> dict[str, Morphs]:
    """A system that gets each gap wrong with this probability."""
    draw = random.Random(seed)
    wrong = {word: {at for at in range(1, len(word)) if draw.random() < rate} for word in gold}
    return {word: split_at(word, sorted(cuts_of(word, gold[word]) ^ wrong[word])) for word in gold}


def beside_scipy(language: Language, is_weighted: bool) -> list[object]:
    """SciPy gets counts that are made here, and 50,000 resamples to our usual 10,000."""
    gold = {word: found[0] for word, found in language.dev.items()}
    systems = {"first": spoiled(gold, 0.1, 1), "second": spoiled(gold, 0.09, 2)}
    weights = {word: language.words[word] if is_weighted else 1 for word in gold}
    ours = svtools.compare(systems, gold, weights=weights)[1]

    def counts(word: str, morphs: Morphs) -> list[int]:
        expected, predicted = cuts_of(word, gold[word]), cuts_of(word, morphs)
        return [
            weights[word] * n for n in (len(expected & predicted), len(expected) + len(predicted))
        ]

    hits, cuts = np.array([counts(*item) for one in systems.values() for item in one.items()]).T
    first, second = np.arange(len(hits)).reshape(2, -1)

    def f1(rows: Floats, axis: int) -> Floats:
        score: Floats = 2 * hits[rows.astype(int)].sum(axis) / cuts[rows.astype(int)].sum(axis)
        return score

    settings = {"n_resamples": 50_000, "batch": 500, "random_state": 1}
    interval = stats.bootstrap([second], f1, method="percentile", **settings).confidence_interval
    test = stats.permutation_test(
        [first, second],
        lambda one, other, axis: f1(other, axis) - f1(one, axis),
        permutation_type="samples",
        **settings,
    )
    name = f"{language.name}, {len(gold)} words{', weighted' * is_weighted}"
    return [name, ours.low, interval.low, ours.high, interval.high, ours.p, test.pvalue]


def by_chance(language: Language, size: int, recalls: Floats, is_weighted: bool) -> list[float]:
    """The shares of tests below 0.05, and of intervals that hold the true F1.

    Each pair is scored on a fresh sample of the gold words. The two systems have these recalls,
    and as many false cuts as gives both a true F1 of 0.7. Some words are hard for both.
    """
    generator, true_f1 = np.random.default_rng(0), 0.7
    cuts = np.array([len(found[0]) - 1 for found in language.dev.values()])
    others = np.array([len(word) - 1 for word in language.dev]) - cuts
    weights = np.array([language.words[word] if is_weighted else 1 for word in language.dev])
    false_rates = (2 * recalls / true_f1 - recalls - 1) * (weights @ cuts) / (weights @ others)
    below = held = 0
    for seed in range(PAIRS):
        words = generator.integers(len(cuts), size=size)
        hardness = generator.uniform(0, 2, size)
        hits = generator.binomial(cuts[words], 1 - np.outer(1 - recalls, hardness))
        false = generator.binomial(others[words], np.outer(false_rates, hardness))
        tallies = np.stack(np.broadcast_arrays(hits, hits + false, cuts[words])) * weights[words]
        second = estimate(tallies.astype(float), f1_of, RESAMPLES, seed)[1]
        below += second.p < 0.05
        held += second.low <= true_f1 <= second.high
    return [below / PAIRS, held / PAIRS]


def simulations(language: Language) -> Iterator[list[object]]:
    alike, unlike = np.array([0.7, 0.7]), np.array([0.6, 0.9])
    for name, size, recalls, is_weighted in (
        ("alike", 100, alike, False),
        ("alike", 1000, alike, False),
        ("recalls of 0.6 and 0.9", 100, unlike, False),
        ("recalls of 0.6 and 0.9", 1000, unlike, False),
        ("alike, weighted", 1000, alike, True),
        ("recalls of 0.6 and 0.9, weighted", 1000, unlike, True),
    ):
        yield [name, size, *by_chance(language, size, recalls, is_weighted)]


def _processor_seconds(run: Callable[[], object]) -> float:
    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    run()
    return used() - before


def speed(shell: Shell) -> Iterator[list[object]]:
    """The gold is Czech and English words of SIGMORPHON 2022 whose morphs spell them."""
    listed = svtools.read_gold(shell.data / "ces/train-large.tsv")
    listed |= svtools.read_gold(shell.data / "native/eng.word.dev.tsv")
    spelled = [word for word, found in listed.items() if "".join(found[0]) == word]
    gold = {word: listed[word][0] for word in spelled[:GOLD_WORDS]}
    assert len(gold) == GOLD_WORDS
    systems = {f"system{n}": spoiled(gold, 0.05 + n / 100, n) for n in range(SYSTEMS)}
    for name, found in {"gold": gold, **systems}.items():
        text = "".join(f"{word}\t{' '.join(morphs)}\n" for word, morphs in found.items())
        (shell.folder / name).write_text(text, "utf-8")
    zipf = "".join(f"{word}\t{10**7 // rank}\n" for rank, word in enumerate(gold, 1))
    (shell.folder / "weights").write_text(zipf, "utf-8")

    def seconds(line: str) -> float:
        return _processor_seconds(lambda: shell.output(f"{line} 2> /dev/null"))

    for options in ("", "--weights weights", "--metric bpr --metric morph --metric word"):
        line = f"sv-eval -g gold {options}"
        rounds = [
            (
                sum(seconds(f"{line} {name}") for name in systems),
                seconds(f"{line} --compare system*"),
            )
            for _ in range(3)
        ]
        each, compared = map(median, zip(*rounds, strict=True))
        yield [options or "boundary", each, compared, compared / each]


def main(data: Path, build: Path, *parts: str) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    parts = parts or ("scipy", "chance", "speed")
    if "scipy" in parts:
        cases = (("hch", False), ("lez", False), ("lez", True))
        rows = (beside_scipy(read_language(data, name), weighted) for name, weighted in cases)
        show("Beside SciPy", ["", "low", "SciPy", "high", "SciPy", "p", "SciPy"], rows, 4)
    if "chance" in parts:
        header = ["the two systems", "words", "p below 0.05", "intervals that hold the true F1"]
        show("Equally good systems", header, simulations(read_language(data, "ntu")))
    if "speed" in parts:
        header = ["", "scoring each, processor seconds", "comparing", "ratio"]
        show("Five systems on 50,000 words", header, speed(Shell(data, build / "intervals")), 2)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])
