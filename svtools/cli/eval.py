import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.core.errors import warn
from svtools.evaluation.metrics import METRICS, Comparison
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.formats.scores import write_scores
from svtools.formats.segmentation.analyses import separator
from svtools.formats.segmentation.comparing import read_to_compare
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-eval",
    ("Score a pipeline", "sv-cut -t 1.5 table.tsv | sv-eval -g gold.tsv"),
    ("Two metrics at once", "sv-eval -g gold.tsv --metric bpr --metric morph seg.tsv"),
    ("Score by tokens", "sv-eval -g gold.tsv --weights words.tsv --metric word seg.tsv"),
    ("See what went wrong", "sv-cut -t 1.5 table.tsv | sv-eval -g gold.tsv --errors"),
)
@options.gold()
@click.option(
    "--metric",
    "metrics",
    type=click.Choice(METRICS),
    multiple=True,
    default=["boundary"],
    help="What to measure. Repeat it for more rows.",
)
@options.second_list(
    "--weights",
    what="the list of weights",
    help="Count each gold word as often as this word list does, to score as a reader of the text "
    "would. --errors then lists the commonest first.",
)
@options.flag(
    "--by-line",
    help="Pair the Nth line of the input with the Nth of the gold, whatever its word, as the "
    "SIGMORPHON scorer does.",
)
@options.flag(
    "--align",
    help="Fit gold morphs that do not spell their word to its spelling, as the learners do. A cut "
    "where the fit is unsure counts neither way.",
)
@options.flag(
    "--errors",
    help="In place of scores, list each wrong word, its morphs and the closest gold analysis.",
)
@options.segmentation
def main(
    sources: Sources,
    out: Output,
    gold: Source,
    metrics: tuple[str, ...],
    weights: Source | None,
    by_line: bool,
    align: bool,
    errors: bool,
    max_length: int,
) -> None:
    """Score a segmentation against a gold standard.

    Writes metric, precision, recall and f1. boundary pools the boundaries of all gold words, each
    against its closest analysis. bpr is the Morpho Challenge measure, averaged over words. morph is
    the SIGMORPHON 2022 measure, and the only one that takes morphs that do not spell their word.
    word is the share of words that are wholly right. A gold word that the input lacks counts as
    uncut.
    """
    predicted, expected, lines = read_to_compare(sources, gold, metrics, by_line, max_length)
    counts = read_word_list([weights], max_length=max_length) if weights else None
    if not predicted:
        warn("the input is empty, so there is nothing to score")
        if not errors:
            write_scores(out, [])
        return
    with gold.blamed():
        comparison = Comparison(predicted, expected, metrics, counts, lines, align)
    with sources[0].blamed():
        if errors:
            wrong = comparison.errors(metrics[0])
            write_rows(out, ([word, *map(separator(word).join, pair)] for word, *pair in wrong))
        else:
            write_scores(out, [comparison.score(metric) for metric in metrics])
