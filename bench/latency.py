"""The time to answer for one word, and the cost of saving. Usage: latency.py DATA BUILD"""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import morfessor
import sentencepiece
import snowballstemmer

import svtools
from bench.measure import Shell, show
from svtools.models.legacy.analyzer import FullAnalyzer
from svtools.models.shipped import shipped_morphology, shipped_pretrained
from svtools.segmenter.learning.fitting import fit_model

LISTED, MORFESSOR_WORDS, ASKED = 100_000, 20_000, 300
ONE_WORD = {
    "importing click, NumPy and regex": "python -c 'import click, numpy, regex'",
    "sv-segment -m": "echo rewalking | sv-segment -m model",
    "sv-stem -m": "echo rewalking | sv-stem -m model",
    "sv-stem --language en": "echo rewalking | sv-stem --language en",
    "sv-stem -m, version 2": "echo rewalking | sv-stem -m version-2",
    "Snowball": "python -c 'import snowballstemmer as s; "
    """s.stemmer("english").stemWord("rewalking")'""",
    "SentencePiece": "python -c 'import sentencepiece as s; "
    """s.SentencePieceProcessor("pieces").encode("rewalking")'""",
    "Morfessor": "echo rewalking | morfessor-segment -l morfessor - 2> /dev/null",
}


def prepare(shell: Shell) -> list[str]:
    """Make each system's model, and return some words that none of them has seen."""
    everything = list(svtools.read_words(shell.data / "eng" / "words.tsv").items())
    words = dict(everything[:LISTED])
    (shell.folder / "words").write_text("".join(f"{w}\t{n}\n" for w, n in words.items()), "utf-8")
    full = FullAnalyzer(fit_model(words, shipped_pretrained(), {}), shipped_morphology())
    svtools.Segmenter(full).save(shell.folder / "version-2")
    shell.output(
        f"head -n {MORFESSOR_WORDS} words | cut -f 1 > few; "
        "morfessor-train -d ones -r 1 -s morfessor few 2> /dev/null; "
        'python "$PEERS" train-encoder few pieces; echo a | sv-stem --language en'
    )
    return [word for word, _ in everything[LISTED:][:ASKED]]


def milliseconds(ask: Callable[[str], object], words: Sequence[str]) -> float:
    ask("rewalking")
    start = time.perf_counter()
    for word in words:
        ask(word)
    return 1000 * (time.perf_counter() - start) / len(words)


def calls(folder: Path, words: Sequence[str]) -> Iterator[list[object]]:
    new, old = svtools.load(folder / "model"), svtools.load(folder / "version-2")
    baseline = morfessor.MorfessorIO().read_binary_model_file(str(folder / "morfessor"))
    systems: dict[str, Callable[[str], object]] = {
        "morphs, version 2": old.morphs,
        "morphs": new.morphs,
        "stemWord": new.stemWord,
        "Snowball, in Python": snowballstemmer.stemmer("english").stemWord,
        "SentencePiece": sentencepiece.SentencePieceProcessor(str(folder / "pieces")).encode,
        "Morfessor": baseline.viterbi_segment,
    }
    times = {name: milliseconds(ask, words) for name, ask in systems.items()}
    return (
        [name, taken, round(times["morphs, version 2"] / taken)] for name, taken in times.items()
    )


def main(data: Path, build: Path) -> None:
    shell = Shell(data, build / "latency")
    shell.environment["XDG_CACHE_HOME"] = str(shell.folder)
    unlisted = prepare(shell)
    lines = {
        "sv-segment, 100,000 English words": "sv-segment words",
        "the same with --save": "sv-segment --save model words",
        "sv-segment, the whole English list": 'sv-segment "$DATA/eng/words.tsv"',
    }
    runs = shell.in_turn([f"{line} > out 2> /dev/null" for line in lines.values()], 3)
    czech = 'sv-segment -g "$DATA/ces/train-large.tsv" "$DATA/ces/words.tsv" > out 2> /dev/null'
    named = dict(zip(lines, runs, strict=True)) | {"Czech, 30,692 labels": shell.once(czech)}
    rows = (
        [name, run.seconds / runs[0].seconds, round(run.megabytes)] for name, run in named.items()
    )
    show("Learning", ["", "times the first", "MB"], rows, 1)
    print(f"\nThe model takes {(shell.folder / 'model').stat().st_size / 1e6:.1f} MB.")
    runs = shell.in_turn([f"{line} > out" for line in ONE_WORD.values()], 7)
    rows = (
        [name, run.seconds, run.seconds / runs[0].seconds, round(run.megabytes)]
        for name, run in zip(ONE_WORD, runs, strict=True)
    )
    show("One unlisted word, whole process", ["", "seconds", "times the imports", "MB"], rows, 2)
    header = ["", "milliseconds", "times as fast as version 2"]
    show("One call in Python", header, calls(shell.folder, unlisted))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
