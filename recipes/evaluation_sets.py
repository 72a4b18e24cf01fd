"""Test sets for search and for tokenizers."""

import csv
import io
import json
import random
import re
import unicodedata
from collections.abc import Iterator

import wordfreq

from recipes.building import Files
from recipes.gold import table
from recipes.repositories import Repositories

_SENTENCE_END = re.compile(r"[.!?؟][\"'”»)]*\s+|[।።]\s*|፡፡\s*|::\s*")
_SHORTEST_SENTENCE = 20
_LINKS, _COMPOUNDS = ("", "s", "e", "n", "en", "es"), 2000
_MORPHSCORE = {"bg": "bulgarian", "es": "spanish", "hu": "hungarian", "ta": "tamil"}


def _clean(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.replace("\ufeff", "").split()))


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    """Their spans. A stop after an initial or an ordinal, or before lower case, ends none."""
    start = 0
    for stop in _SENTENCE_END.finditer(text):
        last = re.split(r"\W", text[start : stop.start()])[-1]
        is_initial = stop[0][0] == "." and len(last) in (1, 2) and not re.search("[가-힣א-ת]", last)
        goes_on = text[stop.end() : stop.end() + 1].islower()
        if not (is_initial or goes_on or stop.end() - start < _SHORTEST_SENTENCE):
            yield start, stop.end()
            start = stop.end()
    if text[start:].strip():
        yield start, len(text)


def retrieval(name: str, path: str, sources: Repositories) -> Files:
    """From SQuAD's format. A relevant document is a sentence in which an answer starts."""
    documents: dict[str, int] = {}
    queries: list[tuple[str, str, str]] = []
    for article in json.loads(sources.read(name, path).decode("utf-8-sig"))["data"]:
        paragraphs = article["paragraphs"]
        for paragraph in [paragraphs] if isinstance(paragraphs, dict) else paragraphs:
            text = paragraph["context"]
            for question in paragraph["qas"]:
                starts = [answer["answer_start"] for answer in question["answers"]]
                relevant: set[int] = set()
                for start, stop in _sentences(text):
                    number = documents.setdefault(_clean(text[start:stop]), len(documents))
                    relevant.update(number for at in starts if start <= at < stop)
                if relevant:
                    ids = " ".join(f"d{number}" for number in sorted(relevant))
                    queries.append((f"q{len(queries)}", _clean(question["question"]), ids))
    numbered = ((f"d{number}", text) for text, number in documents.items())
    return {"docs.tsv": table(numbered), "queries.tsv": table(queries)}


def morphscore(sources: Repositories) -> Files:
    """Words with one boundary, after the stem, in lower case."""
    files = {}
    for code, language in _MORPHSCORE.items():
        data = sources.read("catherinearnett/morphscore", f"data/{language}_morph_data.csv")
        rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
        parts = ([_clean(row[key].lower()) for key in ("full_word", "pt1", "rest")] for row in rows)
        files[f"{code}.tsv"] = table(
            (word, f"{stem} {rest}")
            for word, stem, rest in parts
            if stem and rest and stem + rest == word and set(word).isdisjoint("_ ")
        )
    return files


def compounds(sources: Repositories) -> Files:
    """German compounds of two common words, in lower case, with at most a linking element."""
    path, found = "tests/wikidata/wikidata_grouped_de.tsv", {}
    for line in sources.lines("karlb/wikdict-compound", path):
        word, *parts = _clean(line.lower()).split()
        is_spelled = len(parts) == 2 and word in (link.join(parts) for link in _LINKS)
        if is_spelled and word.isalpha() and all(map(_is_common_part, parts)):
            found[word] = " ".join(parts)
    chosen = random.Random(0).sample(sorted(found.items()), _COMPOUNDS)
    return {"deu.tsv": table(sorted(chosen))}


def _is_common_part(part: str) -> bool:
    return len(part) >= 4 and wordfreq.zipf_frequency(part, "de") >= 3
