"""Time and memory on running text, beside the peers. Usage: corpus.py DATA BUILD"""

import sys
from collections.abc import Iterator
from pathlib import Path

from bench.measure import Shell, show

SORT = "tr -s ' ' '\\n' < {0} | LC_ALL=C sort | uniq -c > out"
ENCODE = 'python "$PEERS" encode {0}.pieces {0} > out'
JOBS = {
    "sv-words": ("sv-words {1} > out 2> /dev/null", SORT),
    "sv-apply -s": ("sv-apply -s {0}.seg {1} > out", ENCODE),
    "sv-apply -m": ("sv-apply -m {0}.model {1} > out", ENCODE),
}


def prepare(shell: Shell, name: str, text: str, copies: int) -> None:
    shell.output(
        f"""xz -dc "$DATA/text/{text}.txt.xz" > one
        for copy in $(seq {copies}); do cat one; done > {name}
        sv-words --lower one 2> /dev/null | sv-segment --save {name}.model > {name}.seg
        [ -s {name}.pieces ] || python "$PEERS" train-encoder one {name}.pieces"""
    )


def against_peers(shell: Shell) -> Iterator[list[object]]:
    for name in ("brown", "malayalam"):
        lines = [SORT, ENCODE, *(line for line, _ in JOBS.values())]
        runs = dict(zip(lines, shell.in_turn([x.format(name, name) for x in lines]), strict=True))
        for job, (line, peer) in JOBS.items():
            ours, other = runs[line].seconds, runs[peer].seconds
            label = "tr, sort, uniq" if peer == SORT else "SentencePiece encoder"
            yield [name, job, ours, label, other, other / ours]


def shards(shell: Shell) -> Iterator[list[object]]:
    """Spark's output is compared with that of one machine."""
    shell.output(
        "rm -rf shards; mkdir shards; split -n l/2000 -a 4 brown shards/; gzip -1 shards/*"
    )
    for job in ("words", "apply -s brown.seg"):
        shell.output(f"sv-{job} brown > wanted")
        spark = f"sv-spark {job} --master 'local[1]' {{0}} > out; cmp out wanted"
        one, many = (shell.once(spark.format(name)).seconds for name in ("brown", "shards"))
        yield [f"sv-spark {job.split()[0]}", one, many, many / one]
    shell.output("rm -r shards wanted out")


def scale(shell: Shell) -> Iterator[list[object]]:
    shell.output(
        "for copy in $(seq 10); do cat brown; done > tenfold; tr '\\n' ' ' < tenfold > unbroken"
    )
    for job, (line, _) in JOBS.items():
        small = shell.time(line.format("brown", "brown"), 3)
        large, unbroken = (
            shell.once(line.format("brown", name)) for name in ("tenfold", "unbroken")
        )
        memory = (round(run.megabytes) for run in (small, large, unbroken))
        yield [job, small.seconds, large.seconds, large.seconds / small.seconds, *memory]
    shell.output("rm tenfold unbroken out")


def main(data: Path, build: Path) -> None:
    shell = Shell(data, build / "corpus")
    prepare(shell, "brown", "eng-brown", 10)
    prepare(shell, "malayalam", "mal", 1)
    header = ["text", "command", "seconds", "peer", "its seconds", "times as fast"]
    show("Running text", header, against_peers(shell), 2)
    header = [
        "",
        "seconds, 60 MB",
        "seconds, 600 MB",
        "growth",
        "MB, 60 MB",
        "MB, 600 MB",
        "MB, 600 MB on one line",
    ]
    show("Ten times the text", header, scale(shell), 1)
    header = ["", "seconds, one file", "seconds, 2,000 gzip shards", "ratio"]
    show("Spark on one core", header, shards(shell), 1)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
