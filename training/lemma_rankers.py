"""Train the networks that rank a word's lemmas: python -m training.lemma_rankers DATA BUILD

Writes BUILD/lemmas/rankers.json. They learn from the treebank lemmas of the development languages,
and from parts of simplemma's dictionaries for other languages, which are hidden from the
candidates. Names come from the model-labelled words. No test language is read.
"""

import json
import random
import sys
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import optimize

import svtools
from svtools.core.arrays import Floats, offsets
from svtools.core.casing import fold_text
from svtools.core.parallel import in_processes
from svtools.files.source import Source
from svtools.languages.dictionaries import read_dictionary
from svtools.languages.sources import language_list
from svtools.languages.spelling import respelling_of
from svtools.models.segmenter import read_segmenter
from svtools.morphology.lemmas import fitting
from svtools.morphology.lemmas.candidates import FEATURES, LONGEST_CLITIC, Word, candidates
from svtools.morphology.lemmas.guessing import entries_in_doubt
from svtools.morphology.lemmas.lemmatizer import Describe, Lemmatizer, is_guessable
from svtools.morphology.lemmas.ranking import STEPS, Ranker, Rankers
from svtools.segmenter.learning.lemmas import segmented_by
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer
from training.lemma_sets import LEMMA_CODES, RANKER_DEVELOPMENT, read_lemmas

OTHERS = ("it", "fr", "hu", "sv", "ar", "he", "lt", "sk")
OTHERS_LIST, TREEBANK_TOKENS = 50_000, 40_000
SAMPLE_SIZES = (10, 60, 400, 2000)
SAMPLE_WORDS, DICTIONARY_WORDS = 1200, 4000
HIDDEN_UNITS, PENALTY, ITERATIONS = 16, 0.001, 300
OTHERS_WEIGHT = 0.4


class Task(NamedTuple):
    """A lemmatizer that has not seen some words, and their lemmas."""

    lemmatizer: Lemmatizer
    describe: Describe
    lemmas: Mapping[str, str]
    weight: float


class Choices(NamedTuple):
    rows: Floats
    sizes: Sequence[int]
    right: Sequence[int]
    weight: float


def segmenter(data: Path, build: Path, name: str) -> StandaloneAnalyzer:
    if not (path := build / "lemmas" / f"{name}.model").exists():
        if name in OTHERS:
            words = dict(islice(language_list(name).items(), OTHERS_LIST))
        else:
            words = svtools.read_words(data / "lemmas" / name / "words.tsv")
        svtools.fit(words).save(path)
    analyzer = read_segmenter(Source(path))
    assert isinstance(analyzer, StandaloneAnalyzer)
    return analyzer


def names(code: str, casing: str) -> dict[str, str]:
    """The uncut names among a language's labelled words, each as its own lemma."""
    gold = svtools.read_gold(Path(svtools.__file__).parent / "languages/labels" / f"{code}.tsv")
    whole = (word for word, [morphs] in gold.items() if word.istitle() and len(morphs) == 1)
    return {(key := fold_text(word, casing)): key for word in whole}


def as_treebank(dictionary: Mapping[str, str], counts: Mapping[str, int]) -> dict[str, str]:
    """The entries of the words in a random text."""
    tokens = random.Random(0).choices(list(counts), list(counts.values()), k=TREEBANK_TOKENS)
    return {word: dictionary[word].lower() for word in tokens if word in dictionary}


def is_hidden(text: str, one_in: int) -> bool:
    return zlib.crc32(text.encode()) % one_in == 0


def tasks(data: Path, build: Path, name: str, rankers: Rankers) -> Iterator[tuple[str, Task]]:
    code = LEMMA_CODES.get(name, name)
    segmented = segmented_by(segmenter(data, build, name))._replace(respelling=respelling_of(code))
    dictionary, counts = read_dictionary(code) or {}, language_list(code)
    weight, named = OTHERS_WEIGHT if name in OTHERS else 1, names(code, segmented.casing)
    gold = as_treebank(dictionary, counts) if name in OTHERS else read_lemmas(data, name)

    def task(
        given: Mapping[str, str], entries: Mapping[str, str] | None, asked: Mapping[str, str]
    ) -> Task:
        lessons = fitting.prepare_examples(given, entries, segmented.casing, segmented.respelling)
        own = segmented._replace(counts=counts) if entries else segmented
        return Task(fitting.unguessed(lessons, own, rankers), segmented.describe, asked, weight)

    for size in SAMPLE_SIZES:
        words = random.Random(size).sample(list(gold), len(gold))
        asked = {word: gold[word] for word in words[size : size + SAMPLE_WORDS]}
        some_names = dict(islice(named.items(), SAMPLE_WORDS // 20))
        yield "sample", task({word: gold[word] for word in words[:size]}, None, some_names | asked)
    if name in OTHERS:
        # Dictionaries lack whole lemmas more often than single forms, and mostly rare ones.
        rare = {word: dictionary[word] for word in list(counts)[5000:] if word in dictionary}
        lemmas = {one for one in rare.values() if is_hidden(one, 12)} - set(gold.values())
        hidden = {w: one for w, one in rare.items() if one in lemmas or is_hidden(w, 40)}
        dictionary = {
            form: lemma
            for form, lemma in dictionary.items()
            if form not in hidden and lemma not in lemmas
        }
        gold = dict(random.Random(0).sample(sorted(hidden.items()), min(len(hidden), 1500)))
    yield "dictionary", task({}, dictionary, named | gold)


def parts_of(words: Iterable[str]) -> set[str]:
    """The shorter words whose lemmas the candidates of these may be built on."""
    return {
        part
        for word in words
        for at in range(1, len(word) - 1)
        for part in (word[at:], word[: -min(at, LONGEST_CLITIC)])
    }


def choices(task: Task, is_first_round: bool) -> Choices:
    """The candidates of each word that has a right one, once the listed words are guessed."""
    lemmatizer, knowledge = task.lemmatizer, task.lemmatizer.knowledge
    lemmas = {lemmatizer.key(word): lemmatizer.key(one) for word, one in task.lemmas.items()}
    unknown, words = list[str](), list[Word]()
    for key in lemmas:
        if not (entry := knowledge.forms.lemma(key)):
            unknown += [key] * (is_guessable(key) and "'" not in key and "-" not in key)
        elif lemmatizer.rivals is not None:
            entries = entries_in_doubt(key, entry, knowledge, lemmatizer.rivals)
            words += [Word(key, entries=entries)] * bool(entries)
    words += task.describe(unknown) if knowledge.listed.stems else map(Word, unknown)
    words = random.Random(0).sample(words, min(len(words), DICTIONARY_WORDS))
    if not is_first_round:
        parts = sorted(parts_of(word.form for word in words) & knowledge.listed.place.keys())
        fitting.guess_listed(lemmatizer, fitting.words_to_guess(lemmatizer, parts, task.describe))
    rows, sizes, right = [], [], []
    for word in words:
        found, own = candidates(word, knowledge)
        if lemmas[word.form] in found and len(found) > 1:
            rows += own
            sizes.append(len(own))
            right.append(found.index(lemmas[word.form]))
    return Choices(np.array(rows, np.float32).reshape(-1, FEATURES), sizes, right, task.weight)


def train(sets: Sequence[Choices]) -> Ranker:
    """Maximize the likelihood of the right candidates, by L-BFGS under an L2 penalty."""
    rows = np.concatenate([one.rows for one in sets])
    rows = np.hstack([rows, np.ones((len(rows), 1), np.float32)])
    sizes = np.concatenate([one.sizes for one in sets]).astype(int)
    starts = offsets(sizes)[:-1]
    right = starts + np.concatenate([one.right for one in sets]).astype(int)
    # A language with few doubtful words still counts, by the square root of their number.
    weight = np.concatenate(
        [[one.weight / np.sqrt(len(one.sizes))] * len(one.sizes) for one in sets]
    )
    weight /= weight.sum()

    def layers(values: Floats) -> tuple[Floats, Floats]:
        return values[HIDDEN_UNITS:].reshape(-1, HIDDEN_UNITS), values[:HIDDEN_UNITS]

    def loss(values: Floats) -> tuple[float, Floats]:
        hidden, output = layers(values.astype(np.float32))
        active = np.maximum(rows @ hidden, 0)
        scores = (active @ output).astype(float)
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
        errors = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
        value = -weight @ np.log(errors[right] + 1e-12) + PENALTY / 2 * values @ values
        errors[right] -= 1
        errors = (errors * np.repeat(weight, sizes)).astype(np.float32)
        at_hidden = rows.T @ (np.outer(errors, output) * (active > 0))
        return value, np.append(errors @ active, at_hidden) + PENALTY * values

    start = np.random.default_rng(0).normal(0, 0.15, (FEATURES + 2) * HIDDEN_UNITS)
    limits = {"maxiter": ITERATIONS}
    found = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options=limits).x
    return Ranker(*(np.rint(layer * STEPS).astype(np.int64) for layer in layers(found)))


def choices_in(
    data: Path, build: Path, rankers: Rankers, is_first_round: bool, name: str
) -> list[tuple[str, Choices]]:
    return [(kind, choices(one, is_first_round)) for kind, one in tasks(data, build, name, rankers)]


def main(data: Path, build: Path) -> None:
    (build / "lemmas").mkdir(parents=True, exist_ok=True)
    untrained = Ranker(np.zeros((FEATURES + 1, 1), np.int64), np.zeros(1, np.int64))
    rankers = Rankers(untrained, untrained)
    # The second round sees the lemmas that the first one's rankers guess for the shorter words.
    for is_first_round in (True, False):
        work = partial(choices_in, data, build, rankers, is_first_round)
        found = [one for own in in_processes(work, [*RANKER_DEVELOPMENT, *OTHERS]) for one in own]
        by_kind = ([one for kind, one in found if kind == name] for name in Rankers._fields)
        rankers = Rankers(*in_processes(train, by_kind))
    weights = {
        name: [r.hidden.tolist(), r.output.tolist()] for name, r in rankers._asdict().items()
    }
    (build / "lemmas" / "rankers.json").write_text(
        json.dumps(weights, separators=(",", ":")) + "\n"
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
