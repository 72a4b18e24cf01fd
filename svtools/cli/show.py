from typing import Any

import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command, refuse_together
from svtools.core import limits
from svtools.files.sink import write_lines
from svtools.files.source import Source
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-show",
    ("Why was this word cut?", "sv-show -w walking -t 1.5 table.tsv"),
    ("Which words speak for the cut?", "sv-show -w walking -l words.tsv table.tsv"),
    (
        "The parts of a rule",
        "sv-show -w walking -p hw8 --columns 'sv,peak(sv),pv,peak(pv)' table.tsv",
    ),
)
@click.option(
    "-w",
    "--word",
    "words",
    multiple=True,
    metavar="WORD",
    help="Show only this word. Repeat it for more.",
)
@click.option(
    "--columns",
    metavar="LIST",
    help="Columns, or expressions as in a rule, separated by commas. The default is the main "
    "scores and any that the cut depends on.",
)
@options.second_list(
    "-l",
    "--list",
    "listed",
    what="the word list",
    help="Under each cut, show words of this list that share its left part, and others that share "
    "its right part.",
)
@options.whole("--examples", least=1, default=5, help="Show up to N words on each side of a cut.")
@options.criterion
def main(
    sources: Sources,
    out: Output,
    words: tuple[str, ...],
    columns: str | None,
    listed: Source | None,
    examples: int,
    **how: Any,
) -> None:
    """Lay out a word's letters with its scores under the gaps and its cuts marked.

    The cut is given as for sv-cut. By default it is prob >= 0.5, lsv >= 5, nsv >= 1.5 or a peak
    of sv above 1, whichever column comes first in that order.
    """
    if listed is None:
        refuse_together("without --list", "examples", "list_format", "word_column", "count_column")

    from svtools.cli.support.profiles import read_profiles
    from svtools.display.evidence import Witnesses
    from svtools.formats.profile import lay_out, lay_out_evidence

    counts = read_word_list([listed], max_length=limits.LINE_BYTES) if listed else None
    witnesses = None if counts is None else Witnesses(counts, examples)
    for index, profile in enumerate(read_profiles(sources, words, columns, how)):
        write_lines(out, [""] * bool(index) + lay_out(profile))
        if witnesses:
            write_lines(out, lay_out_evidence(witnesses.of(profile.word, profile.cuts)))
