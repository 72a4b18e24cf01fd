"""Lemmas, stems and compounds. Usage: python -m bench.lemmas DATA BUILD

Stems are scored by pairwise F1 on word types, and lemmas by accuracy. The peers get the same words,
in lower case as the data has them.
"""

import random
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import mean

import simplemma
import Stemmer

import svtools
from bench.measure import show
from svtools.core.parallel import in_processes
from svtools.models.fitting import with_lemmas
from training.lemma_rankers import segmenter
from training.lemma_sets import LEMMA_CODES, RANKER_DEVELOPMENT, pairwise_score, read_lemmas

SIZES = (20, 200, 2000)
TEST = [name for name in LEMMA_CODES if name not in RANKER_DEVELOPMENT]


def accuracy(found: Mapping[str, str], gold: Mapping[str, str], words: Sequence[str]) -> float:
    return mean(found[word].lower() == gold[word] for word in words) + 0.0


def snowball(code: str, gold: Mapping[str, str]) -> float:
    stems = Stemmer.Stemmer(code).stemWords(list(gold))
    return pairwise_score(dict(zip(gold, stems, strict=True)), gold).f1


def ready_made(data: Path, name: str) -> list[float]:
    code, gold = LEMMA_CODES[name], read_lemmas(data, name)
    model, words = svtools.load_language(code), list(gold)
    theirs = {word: simplemma.lemmatize(word, code).lower() for word in words}
    lacking, ours = [w for w in words if not simplemma.is_known(w, code)], model.lemmas(words)
    return [
        pairwise_score(model.stems(words), gold).f1,
        pairwise_score(theirs, gold).f1,
        snowball(code, gold),
        *(accuracy(found, gold, some) for some in (words, lacking) for found in (ours, theirs)),
        len(lacking) / len(words),
    ]


def from_examples(data: Path, build: Path, name: str) -> list[float]:
    """Every run is scored on the words that the largest set of examples leaves."""
    gold, plain = read_lemmas(data, name), segmenter(data, build, name)
    words = random.Random(1).sample(list(gold), len(gold))
    rest = {word: gold[word] for word in words[SIZES[-1] :]}
    models = [with_lemmas(plain, {word: gold[word] for word in words[:n]}) for n in (0, *SIZES)]
    scores = [pairwise_score(model.stems(list(rest)), rest).f1 for model in models]
    return [snowball(LEMMA_CODES[name], rest), *scores]


def with_means(measure: Callable[[str], list[float]]) -> Iterator[list[object]]:
    found = dict(zip(LEMMA_CODES, in_processes(measure, LEMMA_CODES), strict=True))
    for title, names in (("test", TEST), ("development", RANKER_DEVELOPMENT)):
        yield from ([name, *found[name]] for name in names)
        yield [f"mean, {title}", *map(mean, zip(*map(found.__getitem__, names), strict=True))]


def compounds(data: Path) -> Iterator[list[object]]:
    """A linking element stays with the first part, so the joint is where the second starts."""
    lines = (data / "compounds" / "deu.tsv").read_text("utf-8").splitlines()
    heads = {line.split("\t")[0]: line.split()[-1] for line in lines}
    found = svtools.load_language("de").segment(heads, compounds=True)
    for title, words in (("test half", list(heads)[1::2]), ("development half", list(heads)[::2])):
        tails = {w: ["".join(found[w][at:]) for at in range(len(found[w]))] for w in words}
        parts = mean(len(found[word]) + 0.0 for word in words)
        yield [title, mean((heads[word] in tails[word]) + 0.0 for word in words), parts]


def main(data: Path, build: Path) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    (build / "lemmas").mkdir(parents=True, exist_ok=True)
    header = ["", "stems", "simplemma", "Snowball", "lemmas", "simplemma"]
    header += ["lemmas of words that it lacks", "simplemma", "their share"]
    show("Ready-made languages", header, with_means(partial(ready_made, data)))
    header = ["", "Snowball", "no examples", *map(str, SIZES)]
    show("Stems from examples", header, with_means(partial(from_examples, data, build)))
    show("German compounds", ["", "main joint found", "parts in a word"], compounds(data))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
