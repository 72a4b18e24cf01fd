import click

from svtools.cli.support import options
from svtools.cli.support.command import InputFile, Output, Sources, command
from svtools.files.source import Source
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-weight",
    ("Thoppil and Sherly's method", "sv-weight -s similar.tsv words.tsv | sv-cut -t 5"),
    (
        "The same without the bigram weight",
        "sv-weight words.tsv | sv-cut -r 'plsv_l * fw_l + plsv_r * fw_r >= 5'",
    ),
)
@click.option(
    "-s",
    "--similar",
    type=InputFile(),
    help="Count among each word's similar words, from sv-similar, and not in the whole list.",
)
@options.flag(
    "--blend",
    help="After a frequent bigram or trigram, blend in the overlap with the part before it.",
)
@options.word_list
def main(
    sources: Sources,
    out: Output,
    similar: Source | None,
    blend: bool,
    unit: str,
    max_length: int,
) -> None:
    """Weight the variety at each gap by overlap and bigram frequency.

    Writes the table of sv-count with nine more columns. From the left, plsv_l is the plain
    variety, fw_l the overlap, ib_l the inverse bigram weight and lsv_l their product. The columns
    ending in _r are the same from the right, and lsv is lsv_l + lsv_r.
    """
    from svtools.formats.similar import read_similar
    from svtools.formats.table.blocks import write_table
    from svtools.variety.weighting import weight_blocks

    words = read_word_list(sources, unit, max_length)
    context = read_similar(similar, words, unit, max_length) if similar else None
    write_table(out, weight_blocks(words, context, unit, blend))
