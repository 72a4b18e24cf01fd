"""sv-tokenizer beside SentencePiece. Usage: vocabularies.py DATA BUILD [NAME]...

The cuts come from weights that have not seen the language. The command cannot use those, so the
library makes the model, and sv-segment is timed on the same list with the shipped weights.
SentencePiece gets each list with its counts scaled down, as the time that it takes grows with them.
"""

import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import mean, median

import numpy as np
import sentencepiece as spm

import svtools
from bench.measure import Shell, show
from bench.noise import GAIN_HEADER, gain
from svtools.core.segmentation import split_at
from svtools.models.shipped import shipped_morphology
from svtools.segmenter.learning.distilling.distil import distil
from svtools.segmenter.learning.fitting import fit_model
from training.datasets import Language, pretrained_without, read_language

TEXTS = {"eng": "eng-brown", "zul": "zul", "mal": "mal"}
LISTS = ("tur", "ces", "fin", "deu", "kor", "epo")
DEVELOPMENT = ("eng", "zul", "tur", "ces")
SIZES = (8000, 24_000)
SMALLER = dict.fromkeys(("kor", "epo"), (8000, 16_000))
"""For the shorter lists. SentencePiece cannot fill 24,000 from the Korean one."""
SCALED_TOKENS = 1_000_000
SYSTEMS = ("sv-tokenizer", "unigram", "bpe")

Row = tuple[str, int, list[list[float]]]
"""A language, a size, and each system's F1, tokens per word and seconds."""


def write_scaled(path: Path, words: Mapping[str, int]) -> None:
    """Scale the counts down to those of a corpus of SCALED_TOKENS words, and to no less than 1."""
    factor = min(SCALED_TOKENS / sum(words.values()), 1)
    lines = (f"{word}\t{max(round(count * factor), 1)}\n" for word, count in words.items())
    path.write_text("".join(lines), "utf-8")


def cuts_of(encoder: spm.SentencePieceProcessor, words: list[str]) -> list[list[int]]:
    encoded = zip(words, encoder.encode(words, out_type="offset_mapping"), strict=True)
    return [sorted({end for _, end in one["offsets"] if 0 < end < len(w)}) for w, one in encoded]


def measure(model: Path, language: Language, counts: Mapping[str, int]) -> list[float]:
    encoder = spm.SentencePieceProcessor(model_file=str(model))
    words = list(language.dev)
    found = dict(zip(words, map(split_at, words, cuts_of(encoder, words)), strict=True))
    lengths = list(map(len, encoder.encode(list(counts))))
    tokens = float(np.average(lengths, weights=list(counts.values())))
    return [svtools.evaluate(found, language.dev).f1, tokens]


def compare(shell: Shell, build: Path, name: str) -> Iterator[Row]:
    language, counts = read_language(shell.data, name), Counter[str]()
    if is_text := name in TEXTS:
        shell.output(f'xzcat "$DATA/text/{TEXTS[name]}.txt.xz" > input')
        counts.update((shell.folder / "input").read_text("utf-8").split())
        preparing = "sv-words input 2> /dev/null | tee words | sv-segment --save shipped > out"
    else:
        shell.output(f'cp "$DATA/{name}/words.tsv" input; cp input words')
        counts.update(language.words)
        write_scaled(shell.folder / "scaled", language.words)
        preparing = "sv-segment --save shipped words > out"
    segmenting = shell.once(preparing).seconds
    words = svtools.read_words(shell.folder / "words")
    model = fit_model(words, pretrained_without(build, language.entry), {})
    svtools.Segmenter(distil(model, shipped_morphology(), {})).save(shell.folder / "held-out")
    for size in SMALLER.get(name, SIZES):
        option, layout, given = (
            ("", "text", "input") if is_text else ("--from-list", "tsv", "scaled")
        )
        lines = [
            f"sv-tokenizer -m held-out --size {size} {option} input -o made.model",
            *(
                f'python "$PEERS" tokenizer {k} {layout} {size} {given} made.model'
                for k in SYSTEMS[1:]
            ),
        ]
        results = []
        for line, before in zip(lines, (segmenting, 0, 0), strict=True):
            seconds = before + shell.once(line).seconds
            results.append([*measure(shell.folder / "made.model", language, counts), seconds])
        yield name, size, results


def cells(results: list[list[float]]) -> list[object]:
    shown = [f"{f1:.3f} / {tokens:.2f}" for f1, tokens, _ in results]
    return [*shown, *(f"{peer[2] / results[0][2]:.2f}" for peer in results[1:])]


def gain_over_unigram(rows: Sequence[Row]) -> list[str]:
    """The two sizes of one language are not independent, so they count as one."""
    names = dict.fromkeys(name for name, _, _ in rows)
    ours, unigram = (
        [mean(found[system][0] for other, _, found in rows if other == name) for name in names]
        for system in (0, 1)
    )
    return gain(ours, unigram)


def main(data: Path, build: Path, names: Sequence[str]) -> None:
    shell = Shell(data, build / "vocabularies")
    rows: list[Row] = []

    def measured() -> Iterator[list[object]]:
        for name in names or (*TEXTS, *LISTS):
            rows.extend(compare(shell, build, name))
            yield from ([name, size, *cells(found)] for _, size, found in rows[-len(SIZES) :])

    header = ["", "size", *SYSTEMS, "times as fast as unigram", "as BPE"]
    show("F1 / tokens per word", header, measured())
    groups = {"all": rows, "kept for this score": [r for r in rows if r[0] not in DEVELOPMENT]}
    means = (
        [
            label,
            mean(ours[0] - unigram[0] for _, _, (ours, unigram, _) in group),
            mean(ours[1] / unigram[1] for _, _, (ours, unigram, _) in group),
            mean(ours[1] / bpe[1] for _, _, (ours, _, bpe) in group),
            median(unigram[2] / ours[2] for _, _, (ours, unigram, _) in group),
        ]
        for label, group in groups.items()
    )
    header = ["", "more F1", "times the tokens", "times BPE's tokens", "times as fast, median"]
    show("Against unigram", header, means)
    gains = ([label, *gain_over_unigram(group)] for label, group in groups.items())
    show("F1 against unigram, over languages", ["", *GAIN_HEADER], gains)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
