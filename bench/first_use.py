"""The first use of a ready-made language. Usage: python -m bench.first_use DATA BUILD

The peer is the same list with --generic, which learns no labels and no lemmas. Times are of the
processor, and are followed by those for one unlisted word from the cached model.
"""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from bench.measure import Shell, show

CODES = ("en", "es", "hi", "sv", "de", "fi")


def cost(shell: Shell, line: str) -> tuple[float, int]:
    before = os.times()
    megabytes, after = shell.once(f"{line} > out 2> /dev/null").megabytes, os.times()
    return sum(after[2:4]) - sum(before[2:4]), round(megabytes)


def rows(shell: Shell) -> Iterator[list[object]]:
    for code in CODES:
        shell.output("rm -rf svtools")
        stemming = f"echo rewalkings | sv-stem --language {code}"
        generic = cost(shell, f"echo a | sv-segment --language {code} --generic")
        first = cost(shell, stemming)
        lines = [stemming, "python -c 'import click, numpy, regex'"] * 5
        later = [cost(shell, line) for line in lines]
        ratio = sum(one[0] for one in later[::2]) / sum(one[0] for one in later[1::2])
        yield [code, first[0] / generic[0], first[1], generic[1], ratio, later[0][1]]


if __name__ == "__main__":
    own = Shell(Path(sys.argv[1]), Path(sys.argv[2], "first_use"))
    own.environment["XDG_CACHE_HOME"] = str(own.folder)
    header = ["", "times `--generic`", "MB", "MB, `--generic`", "one word, over the imports", "MB"]
    show("First use", header, rows(own), 2)
