from itertools import chain

import click

from svtools.cli.support import options, text_options
from svtools.cli.support.command import Output, Sources, command
from svtools.cli.support.progress import progress_bar
from svtools.formats.text import read_prose
from svtools.text.words.corpus import report_skipped
from svtools.text.words.pieces import Piece, split_text
from svtools.text.words.tokens import Folding

# Each piece costs one pass over all the pairs so far, so pieces are large.
_PIECE_LENGTH = 1 << 22


@command(
    "sv-similar", ("Similar words, for sv-weight", "sv-similar --lower corpus.txt > similar.tsv")
)
@options.whole("--top", least=1, default=150, help="List the N most similar words.")
@options.whole("--min-count", default=2, help="List as similar only words seen at least N times.")
@click.option(
    "--significance",
    type=options.Number(0),
    default=3.84,
    metavar="N",
    help="The log-likelihood ratio above which a neighbour is significant.",
)
@text_options.folding
@text_options.letters
@text_options.max_length
@text_options.jobs
@text_options.layout
def main(
    sources: Sources,
    out: Output,
    top: int,
    min_count: int,
    significance: float,
    letters: str,
    max_length: int,
    jobs: int | None,
    **folding: bool,
) -> None:
    """List each word's most similar words in running text.

    Two words are similar if they share significant left and right neighbours, measured by the
    cosine. Words are found as by sv-words, and neighbours are on the same line. Writes
    word<TAB>word word ..., the most similar first. A word with none gets no row.
    """
    from svtools.formats.similar import write_similar
    from svtools.text.words.similarity import NeighbourVectors, count_bigrams, similar_words

    pieces = (
        p
        for source in sources
        for p in chain(
            split_text(read_prose(source), max_length, length=_PIECE_LENGTH, letters=letters),
            [Piece("\n")],
        )
    )
    bigrams = count_bigrams(pieces, Folding(**folding), max_length, letters)
    report_skipped(bigrams.skipped, max_length)
    if not bigrams.words:
        return
    with sources[0].blamed():
        contexts = NeighbourVectors(bigrams, significance, min_count, top)
    with progress_bar() as progress:
        for done, rows in similar_words(contexts, jobs):
            write_similar(out, rows)
            progress(done)
