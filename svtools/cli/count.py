from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.cli.support.progress import progress_bar
from svtools.files.source import Source
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-count",
    ("Score every gap in a list", "sv-count words.tsv > table.tsv"),
    ("Score a new word against the list", "echo unwalkable | sv-count -w words.tsv"),
)
@options.second_list(
    "-w",
    "--word-list",
    "listed",
    what="LIST",
    metavar="LIST",
    help="Count in LIST. A word that it lacks is scored as if it alone had been added.",
)
@options.flag(
    "--no-end", help="Count the end of a word as a successor only where no letter follows."
)
@options.flag("--tokens", help="Weight the entropies by the words' counts.")
@options.word_list
def main(
    sources: Sources,
    out: Output,
    listed: Source | None,
    no_end: bool,
    tokens: bool,
    unit: str,
    max_length: int,
) -> None:
    """Count successor and predecessor variety at every gap of a word list.

    Writes a table with a row for each gap, both edges included. Its columns are word and count;
    at, the code points before the gap; pos and rpos, the units before and after it; sv and pv,
    the varieties; se and pe, the entropies in bits; and pw and sw, which are 1 if the left or the
    right part is itself a word.
    """
    from svtools.formats.table.blocks import write_table
    from svtools.variety.counting import count_blocks

    against = read_word_list([listed], unit, max_length) if listed else None
    words = read_word_list(sources, unit, max_length)
    with progress_bar() as progress:
        write_table(out, count_blocks(words, against, unit, not no_end, tokens, progress=progress))
