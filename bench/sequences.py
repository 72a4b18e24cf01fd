"""Tokens on unseen prose and code, against byte-level BPE. Usage: sequences.py DATA BUILD

The corpus is JSON lines: the English and Zulu texts, a quarter of the Malayalam one, and the top
folder of Python's standard library. Every tenth document is kept from training, and is counted.
"""

import json
import lzma
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path

from tokenizers import Regex, Tokenizer, models, pre_tokenizers, trainers

from bench.measure import Shell, show

SIZE, LINES = 32_000, 50
PROSE = {"English": ("eng-brown", 1), "Zulu": ("zul", 1), "Malayalam": ("mal", 4)}
WITH_MARKS = r" ?[\p{L}\p{M}\x{200c}\x{200d}]+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"
"""GPT-2's own rule divides a word at each vowel sign, which makes BPE very poor on Malayalam."""


def documents(data: Path) -> dict[str, list[str]]:
    found = {}
    for language, (name, step) in PROSE.items():
        lines = lzma.decompress((data / "text" / f"{name}.txt.xz").read_bytes()).splitlines(True)
        starts = range(0, len(lines), LINES * step)
        found[language] = [b"".join(lines[at : at + LINES]).decode() for at in starts]
    modules = sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))
    return found | {"code": [path.read_text("utf-8") for path in modules]}


def train_bpe(texts: Sequence[str], keeps_marks: bool) -> Tokenizer:
    steps = [pre_tokenizers.Split(Regex(WITH_MARKS), "isolated")] * keeps_marks
    in_bytes = pre_tokenizers.ByteLevel(add_prefix_space=False, use_regex=not keeps_marks)
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.Sequence([*steps, in_bytes])
    alphabet = pre_tokenizers.ByteLevel.alphabet()
    trainer = trainers.BpeTrainer(vocab_size=SIZE, initial_alphabet=alphabet, show_progress=False)
    tokenizer.train_from_iterator(texts, trainer)
    return tokenizer


def main(data: Path, build: Path) -> None:
    shell, groups = Shell(data, build / "sequences"), documents(data)
    seen = [text for texts in groups.values() for at, text in enumerate(texts) if at % 10]
    (shell.folder / "corpus").write_text("".join(json.dumps({"text": t}) + "\n" for t in seen))
    shell.output("sv-words corpus 2> log | sv-segment --save cuts > out 2> log")
    systems = {"BPE": train_bpe(seen, True), "BPE, with GPT-2's rule": train_bpe(seen, False)}
    for options in ("", "--brevity 1"):
        made = shell.output(f"sv-tokenizer -m cuts --size {SIZE} {options} corpus")
        systems[f"sv-tokenizer {options}".strip()] = Tokenizer.from_str(made)
    rows = {}
    for name, tokenizer in systems.items():
        *prose, code = (
            sum(len(found.ids) for found in tokenizer.encode_batch(texts[::10]))
            for texts in groups.values()
        )
        rows[name] = [*prose, sum(prose), code, sum(prose) + code]
    ratios = (
        [name, *(own / base for own, base in zip(row, rows["BPE"], strict=True))]
        for name, row in rows.items()
    )
    show("Tokens, over those of BPE", ["", *PROSE, "all prose", "code", "all"], ratios)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
