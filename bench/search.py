"""Retrieval by BM25 with each kind of term. Usage: search.py DATA BUILD

Each model but the ready-made one is learned from a collection's documents alone. The weights have
seen gold morphs and lemmas in some of these languages, but no question or document.
"""

import sqlite3
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np
import snowballstemmer
from scipy import sparse

import svtools
from bench.measure import Shell, show
from svtools.core.parallel import in_processes
from svtools.text.words.tokens import Folding, token_pattern

LANGUAGES = ("ar", "de", "tr", "am", "en", "ru")
DEVELOPMENT = LANGUAGES[:3]
"""The terms were chosen on these. The rest give only a final score."""
SNOWBALL = {"ar": "arabic", "de": "german", "en": "english", "ru": "russian", "tr": "turkish"}
K1, B, TOP = 1.2, 0.75, 10

Analyse = Callable[[str], list[str]]


class Collection(NamedTuple):
    documents: list[str]
    questions: list[str]
    relevant: list[set[int]]


def read_collection(folder: Path) -> Collection:
    documents, questions = (
        [line.split("\t") for line in (folder / name).read_text("utf-8").split("\n") if line]
        for name in ("docs.tsv", "queries.tsv")
    )
    number = {row[0]: at for at, row in enumerate(documents)}
    relevant = [{number[name] for name in row[2].replace(",", " ").split()} for row in questions]
    return Collection([row[1] for row in documents], [row[1] for row in questions], relevant)


def bm25(documents: Sequence[list[str]], questions: Sequence[list[str]]) -> list[list[int]]:
    """Each question's best documents, with Lucene's inverse document frequency."""
    number: dict[str, int] = {}
    texts = [*documents, *questions]
    columns = [number.setdefault(term, len(number)) for terms in texts for term in terms]
    rows = np.repeat(np.arange(len(texts)), list(map(len, texts)))
    counts = sparse.csr_array((np.ones(len(rows)), (rows, columns)), (len(texts), len(number)))
    index, asked = counts[: len(documents)], counts[len(documents) :]
    lengths, spread = index.sum(axis=1), np.bincount(index.indices, minlength=len(number))
    damping = K1 * (1 - B + B * np.repeat(lengths, np.diff(index.indptr)) / lengths.mean())
    rarity = np.log(1 + (len(documents) - spread + 0.5) / (spread + 0.5))
    index.data = rarity[index.indices] * index.data / (index.data + damping)
    scores = (asked @ index.T).toarray()
    best = np.argsort(-scores, axis=1, kind="stable")[:, :TOP]
    return [row[own[row] > 0].tolist() for row, own in zip(best, scores, strict=True)]


def fts5(documents: Sequence[list[str]], questions: Sequence[list[str]]) -> list[list[int]]:
    """The recipe of docs/search.md."""
    database = sqlite3.connect(":memory:")
    database.execute("CREATE VIRTUAL TABLE docs USING fts5(terms, tokenize='ascii')")
    database.executemany("INSERT INTO docs VALUES (?)", ([" ".join(terms)] for terms in documents))
    query = (
        """SELECT rowid - 1 FROM docs WHERE docs MATCH '"' || replace(?, ' ', '" OR "') || '"' """
        f"ORDER BY rank LIMIT {TOP}"
    )
    return [[at for (at,) in database.execute(query, [" ".join(terms)])] for terms in questions]


def reciprocal_rank(found: list[int], relevant: set[int]) -> float:
    return next((1 / rank for rank, at in enumerate(found, 1) if at in relevant), 0.0)


def systems(code: str, documents: Sequence[str]) -> dict[str, Analyse]:
    lower = Folding(True, code == "tr")
    listed = svtools.words(documents, lower=True, turkish=code == "tr")
    model = svtools.fit(listed)
    dictionary = model.stems(listed)

    def words(text: str) -> list[str]:
        return list(map(lower, token_pattern().split(text)[1::2]))

    def grams(text: str) -> list[str]:
        padded = (f"<{word}>" for word in words(text))
        return [word[at : at + 4] for word in padded for at in range(max(len(word) - 3, 1))]

    found: dict[str, Analyse] = {"words": words, "4-grams": grams}
    if code in SNOWBALL:
        found["Snowball"] = lambda text: snowballstemmer.stemmer(SNOWBALL[code]).stemWords(
            words(text)
        )
    if code in SNOWBALL:
        found["`--language --terms`"] = svtools.load_language(code).terms
    return found | {
        "`--stems`": lambda text: model.stemWords(words(text)),
        "`sv-stem` as a dictionary": lambda text: [dictionary.get(w, w) for w in words(text)],
        "`--terms`": model.terms,
        "`--terms --ngrams 4`": partial(model.terms, ngrams=4),
        "`--terms`, in SQLite": model.terms,
    }


def evaluate(data: Path, code: str) -> dict[str, tuple[float, float]]:
    """Each system's MRR, and its terms for each word of the documents."""
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    documents, questions, relevant = read_collection(data / "retrieval" / code)
    results, sizes = {}, []
    for name, analyse in systems(code, documents).items():
        indexed, asked = list(map(analyse, documents)), list(map(analyse, questions))
        found = (fts5 if "SQLite" in name else bm25)(indexed, asked)
        sizes.append(sum(map(len, indexed)))
        results[name] = mean(map(reciprocal_rank, found, relevant)), sizes[-1] / sizes[0]
    return results


def speeds(shell: Shell) -> Iterator[list[object]]:
    for name, text, copies in (("brown", "eng-brown", 10), ("malayalam", "mal", 1)):
        shell.output(
            f'for _ in $(seq {copies}); do xz -dc "$DATA/text/{text}.txt.xz"; done > text; '
            "sv-words --format text text 2> /dev/null | sv-segment --save model > out 2> /dev/null"
        )
        lines = [f"sv-apply --format text -m model {flag} text > out" for flag in ("", "--terms")]
        marking, terms = shell.in_turn(lines, 3)
        yield [name, marking.seconds, terms.seconds, marking.seconds / terms.seconds]


def main(data: Path, build: Path) -> None:
    results = dict(zip(LANGUAGES, in_processes(partial(evaluate, data), LANGUAGES), strict=True))
    rows = []
    for system in results["en"]:
        found = {code: one[system] for code, one in results.items() if system in one}
        scores = {code: mrr for code, (mrr, _) in found.items()}
        groups = (LANGUAGES[len(DEVELOPMENT) :], SNOWBALL, LANGUAGES)
        means = (
            mean(map(scores.__getitem__, g)) if scores.keys() >= set(g) else "" for g in groups
        )
        size = f"{mean(size for _, size in found.values()):.2f}"
        rows.append([system, *(scores.get(code, "") for code in LANGUAGES), *means, size])
    header = ["", *LANGUAGES, "kept three", "Snowball's five", "all six", "terms a word"]
    show("MRR@10", header, rows)
    header = ["text", "sv-apply -m, seconds", "--terms, seconds", "times as fast"]
    show("Speed", header, speeds(Shell(data, build / "search")), 2)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
