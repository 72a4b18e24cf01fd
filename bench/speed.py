"""Time and memory on word lists, beside the peers. Usage: speed.py DATA BUILD"""

import random
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from bench.measure import Run, Shell, show
from svtools.cutting.presets import PRESETS

WORDS = '"$DATA/eng/words.tsv"'


def pipeline(words: str, baseline: str = "base.tsv") -> str:
    return f"cat {words} | sv-count | sv-normalize -b {baseline} | sv-cut -t 1.5 > out"


def against_peers(shell: Shell) -> float:
    """Morfessor runs once, with a round of the others on each side, in case the machine drifts."""
    ours = {"three-stage pipeline": pipeline(WORDS), "sv-segment": f"sv-segment {WORDS} > out"}
    kinds = {
        "SentencePiece BPE": "bpe",
        "SentencePiece unigram": "unigram",
        "Morfessor": "morfessor",
    }
    lines = ours | {name: f'python "$PEERS" {kind} {WORDS} > out' for name, kind in kinds.items()}
    turn = [name for name in lines if name != "Morfessor"] * 5
    runs: dict[str, list[Run]] = {name: [] for name in lines}
    for name in [*turn, "Morfessor", *turn]:
        runs[name].append(shell.once(lines[name]))
    median = {name: sorted(found)[len(found) // 2] for name, found in runs.items()}
    rows = []
    for name, run in median.items():
        ratios = (median[peer].seconds / run.seconds if name in ours else "" for peer in kinds)
        rows.append([name, run.seconds, round(run.megabytes), *ratios])
    header = ["", "seconds", "MB", *(f"times as fast as {name}" for name in kinds)]
    show("English word list", header, rows, 2)
    return median["sv-segment"].seconds


def analyses(shell: Shell) -> Iterator[list[object]]:
    segmenting = shell.time(f"sv-segment {WORDS} > seg.tsv", 3).seconds
    lines = {
        "sv-stem": "sv-stem seg.tsv > out",
        "sv-tag": "sv-tag seg.tsv > out",
    }
    for name, line in lines.items():
        seconds = shell.time(line, 3).seconds
        yield [name, seconds, "sv-segment", seconds / segmenting]


def rules(shell: Shell) -> Iterator[list[object]]:
    cut = shell.time("sv-cut -t 1.5 table.tsv > out").seconds
    presets = {name: shell.time(f"sv-cut -p {name} table.tsv > out", 3).seconds for name in PRESETS}
    slowest = max(presets, key=presets.__getitem__)
    yield [f"the slowest preset, {slowest}", presets[slowest], "sv-cut -t", presets[slowest] / cut]
    count = shell.time(f"sv-count {WORDS} > out").seconds
    for rule in ("sv >= ? and pv >= ?", "nsv >= ? and npv >= ?"):
        tune = shell.time(
            f"""sv-tune -g "$DATA/eng/train.tsv" -r '{rule}' table.tsv > out"""
        ).seconds
        yield [f"ten-fold tuning of `{rule}`", tune, "sv-count", tune / count]


def scale(shell: Shell) -> Iterator[list[object]]:
    """The million are real words of all the languages, and the 100,000 a sample of them."""
    listed = shell.output(
        'sv-words "$DATA"/text/*.xz 2> /dev/null | '
        'sv-words --merge - "$DATA"/*/words.tsv "$DATA"/native/*.txt'
    ).splitlines()
    random.Random(0).shuffle(listed)
    for name, size in (("small", 100_000), ("large", 1_000_000)):
        assert len(listed) >= size
        (shell.folder / name).write_text("\n".join(listed[:size]) + "\n", "utf-8")
    steps = {
        "sv-count": "sv-count {0} > {0}.counted",
        "sv-normalize -b": "sv-normalize -b base.tsv {0}.counted > {0}.normalized",
        "sv-cut": "sv-cut -t 1.5 {0}.normalized > out",
        "the pipeline": pipeline("{0}"),
        "SentencePiece BPE": 'python "$PEERS" bpe {0} > out',
        "sv-segment": "sv-segment {0} > {0}.cut",
        "sv-stem": "sv-stem {0}.cut > out",
        "sv-tag": "sv-tag {0}.cut > out",
    }
    for name, line in steps.items():
        small, large = (shell.time(line.format(size), 3) for size in ("small", "large"))
        yield [
            name,
            small.seconds,
            large.seconds,
            large.seconds / small.seconds,
            round(large.megabytes),
        ]
    shell.output("rm large.* small.*")


def context(shell: Shell, segmenting: float) -> Iterator[list[object]]:
    for name in ("eng-brown", "mal"):
        text = f'"$DATA/text/{name}.txt.xz"'
        shell.output(f"sv-words {text} > listed 2> /dev/null")
        run = shell.time(
            f"sv-similar {text} > similar 2> /dev/null; sv-weight -s similar listed > out", 3
        )
        yield [name, run.seconds, run.seconds / segmenting, round(run.megabytes)]
    shell.output("rm similar")


def main(data: Path, build: Path) -> None:
    shell = Shell(data, build / "speed")
    shell.output(f"sv-baseline {WORDS} > base.tsv; sv-count {WORDS} | sv-normalize > table.tsv")
    segmenting = against_peers(shell)
    header = ["", "seconds", "compared with", "ratio"]
    show("Other commands", header, chain(analyses(shell), rules(shell)), 2)
    header = ["", "seconds, 100,000 words", "seconds, 1,000,000", "growth", "MB"]
    show("A million words", header, scale(shell), 1)
    header = ["text", "seconds", "times sv-segment on the English list", "MB"]
    show("sv-similar and sv-weight", header, context(shell, segmenting), 1)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
