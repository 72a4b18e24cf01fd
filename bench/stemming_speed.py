"""Stems and terms in Python, a sentence at a time. Usage: python -m bench.stemming_speed DATA BUILD

Each run starts from a model that has just been loaded, and from a new PyStemmer. Times are of the
processor. For terms, PyStemmer's time includes finding the words with a regular expression.
"""

import lzma
import re
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

import Stemmer

import svtools
from bench.measure import show
from bench.search import read_collection

T = TypeVar("T")

_WORD = re.compile(r"\w+")


def seconds(analyse: Callable[[T], object], sentences: Sequence[T]) -> float:
    start = time.process_time()
    for sentence in sentences:
        analyse(sentence)
    return time.process_time() - start


def shares(code: str, sentences: Sequence[str]) -> list[object]:
    words = [_WORD.findall(sentence.lower()) for sentence in sentences]
    stemmer = Stemmer.Stemmer(code)
    theirs = (
        seconds(Stemmer.Stemmer(code).stemWords, words),
        seconds(lambda text: stemmer.stemWords(_WORD.findall(text.lower())), sentences),
    )
    ours = (
        seconds(svtools.load_language(code).stemWords, words),
        seconds(svtools.load_language(code).terms, sentences),
    )
    return [f"{sum(map(len, words)):,}", *(a / b for a, b in zip(theirs, ours, strict=True))]


def rows(data: Path) -> Iterator[list[object]]:
    brown = lzma.decompress((data / "text" / "eng-brown.txt.xz").read_bytes()).decode()
    yield ["Brown Corpus", *shares("en", brown.splitlines())]
    for code in ("en", "de", "tr"):
        yield [
            f"XQuAD, {code}",
            *shares(code, read_collection(data / "retrieval" / code).documents),
        ]


if __name__ == "__main__":
    header = ["text", "words", "`stemWords`", "`terms`"]
    show("As a share of PyStemmer's speed", header, rows(Path(sys.argv[1])))
