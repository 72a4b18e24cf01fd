"""MorphScore of sv-tokenizer, unigram and BPE. Usage: morphscore.py DATA BUILD

It is the share of words with a token boundary after the stem, among those that are cut at all.
Each vocabulary is learned from wordfreq's commonest words. No weights have seen these languages.
"""

import sys
from pathlib import Path
from statistics import mean

import sentencepiece as spm

import svtools
from bench.measure import Shell, show
from bench.vocabularies import SYSTEMS, cuts_of, write_scaled

WORDS, SIZE = 100_000, 16_000


def measure(shell: Shell, gold_path: Path) -> list[float]:
    """Each system's score and tokens per word."""
    stems = {word: len(found[0][0]) for word, found in svtools.read_gold(gold_path).items()}
    shell.output(
        f"sv-words --language {gold_path.stem} --top {WORDS} | tee words | "
        "sv-segment --save cuts > out"
    )
    write_scaled(shell.folder / "scaled", svtools.read_words(shell.folder / "words"))
    found = []
    for line in (
        f"sv-tokenizer -m cuts --size {SIZE} --from-list words -o made.model",
        *(f'python "$PEERS" tokenizer {k} tsv {SIZE} scaled made.model' for k in SYSTEMS[1:]),
    ):
        shell.output(line)
        encoder = spm.SentencePieceProcessor(model_file=str(shell.folder / "made.model"))
        pairs = zip(stems.values(), cuts_of(encoder, list(stems)), strict=True)
        found.append(float(mean(stem in cuts for stem, cuts in pairs if cuts)))
        found.append(float(mean(map(len, encoder.encode(list(stems))))))
    return found


def main(data: Path, build: Path) -> None:
    shell = Shell(data, build / "morphscore")
    rows = {path.stem: measure(shell, path) for path in sorted(data.glob("morphscore/*.tsv"))}
    rows["mean"] = list(map(mean, zip(*rows.values(), strict=True)))
    cells = (
        [name, *(f"{a:.3f} / {b:.2f}" for a, b in zip(row[::2], row[1::2], strict=True))]
        for name, row in rows.items()
    )
    show("MorphScore / tokens per word", ["", *SYSTEMS], cells)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
