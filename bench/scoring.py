"""Scoring on each dev.tsv, and the means over groups of languages that the tables give."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from statistics import mean

import svtools
from svtools.core.parallel import in_processes
from svtools.core.segmentation import Gold, split_at
from svtools.evaluation.gold import first_labels
from svtools.segmenter.learning.fitting import fit_model
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.runtime.model import Model
from training.datasets import (
    DEVELOPMENT,
    Entry,
    Language,
    pretrained_without,
    read_entries,
    read_language,
)

Scores = dict[str, float]
"""`word` F1 and, where the gold was made on running text, `text` F1 and `tokens` wholly right."""
Results = dict[Entry, dict[str, Scores]]

GROUPS: dict[str, tuple[str, Callable[[Entry], bool]]] = {
    "word F1, kept": ("word", lambda e: e.gold == "full" and e.name not in DEVELOPMENT),
    "development": ("word", lambda e: e.gold == "full" and e.name in DEVELOPMENT),
    "all 24": ("word", lambda e: e.gold == "full"),
    "text F1": ("text", lambda e: e.gold != "shallow" and e.is_text),
    "word F1, shallow": ("word", lambda e: e.gold == "shallow"),
}


def fit(build: Path, language: Language, labelled: Iterable[str] = ()) -> FullModel:
    gold = {word: language.train[word] for word in labelled}
    assert gold.keys().isdisjoint(language.dev)
    return fit_model(language.words, pretrained_without(build, language.entry), first_labels(gold))


def segment(model: Model, language: Language) -> Gold:
    words = list(language.dev)
    return {word: [split_at(word, at)] for word, at in zip(words, model.cuts(words), strict=True)}


def score(predicted: Gold, language: Language) -> Scores:
    predicted = {word: predicted[word] for word in language.dev if word in predicted}
    found = {"word": svtools.evaluate(predicted, language.dev).f1}
    if language.entry.is_text:
        counts = {word: language.words.get(word, 0) for word in language.dev}
        for name, metric in (("text", "boundary"), ("tokens", "word")):
            found[name] = svtools.evaluate(predicted, language.dev, metric, weights=counts).f1
    return found


def peer(build: Path, pattern: str, language: Language) -> Scores:
    """Where the pattern matches several runs, the peer gets its best on each measure."""
    paths = (build / "peers").glob(f"{language.name}.{pattern}.tsv")
    runs = [score(svtools.read_gold(path), language) for path in paths]
    return {name: max(run[name] for run in runs) for name in runs[0]}


def in_each(
    measure: Callable[[Language], dict[str, Scores]], data: Path, names: Iterable[str] = ()
) -> Results:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    entries = read_entries(data)
    # Workers take items in turn, so lists of like size go together.
    names = sorted(names or entries, key=lambda name: (data / name / "words.tsv").stat().st_size)
    found = in_processes(lambda name: measure(read_language(data, name)), names)
    by_name = dict(zip(names, found, strict=True))
    return {entry: by_name[name] for name, entry in entries.items() if name in by_name}


def means(results: Results, system: str) -> list[object]:
    row: list[object] = [system]
    for measure, belongs in GROUPS.values():
        found = [systems[system][measure] for e, systems in results.items() if belongs(e)]
        row.append(mean(found) if found else "")
    return row


def cell(scores: Mapping[str, float]) -> str:
    return f"{scores['word']:.3f}" + (f" ({scores['text']:.3f})" if "text" in scores else "")
