from collections.abc import Sequence

import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command, refuse_together
from svtools.core import limits
from svtools.core.errors import printable, warn
from svtools.evaluation.metrics import METRICS, Reference, Scoring
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.formats.scores import write_scores
from svtools.formats.segmentation.analyses import separator
from svtools.formats.segmentation.comparing import read_gold_file, read_predictions
from svtools.formats.summary import write_summary
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-eval",
    ("Score a pipeline", "sv-cut -t 1.5 table.tsv | sv-eval -g gold.tsv"),
    ("Two metrics at once", "sv-eval -g gold.tsv --metric bpr --metric morph seg.tsv"),
    ("Score by tokens", "sv-eval -g gold.tsv --weights words.tsv --metric word seg.tsv"),
    ("List the wrong words", "sv-cut -t 1.5 table.tsv | sv-eval -g gold.tsv --errors"),
    ("See what kinds of mistake they are", "sv-eval -g gold.tsv --summary seg.tsv"),
    ("Is the second system better?", "sv-eval -g gold.tsv --compare rule.tsv seg.tsv"),
    ("Where do the two differ?", "sv-eval -g gold.tsv --compare --errors rule.tsv seg.tsv"),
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
    help="In place of scores, list each wrong word, its morphs and the closest gold analysis. "
    "With --compare, list the words on which the systems differ.",
)
@options.flag(
    "--summary",
    help="In place of scores, list the commonest missed and false cuts by the morphs around them, "
    "and then the scores by word length and, with --weights, by frequency.",
)
@options.whole(
    "--top", least=1, default=10, help="How many kinds of missed cut, and of false cut, to list."
)
@options.flag(
    "--compare",
    help="Score each file as a system of its own, with an interval and a test against the first.",
)
@options.labels("A name for each compared file in turn, in place of its path.")
@click.option(
    "--resamples",
    type=click.IntRange(*limits.RESAMPLES),
    metavar="N",
    help="How many resamples the interval and the test each take. The default is 10000, and "
    "falls to 2000 for a very large gold standard.",
)
@options.seed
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
    summary: bool,
    top: int,
    compare: bool,
    labels: tuple[str, ...],
    resamples: int | None,
    seed: int,
    max_length: int,
) -> None:
    """Score a segmentation against a gold standard, or compare several.

    Writes metric, precision, recall and f1. boundary pools the boundaries of all gold words, each
    against its closest analysis. bpr is the Morpho Challenge measure, averaged over words. morph is
    the SIGMORPHON 2022 measure, and the only one that takes morphs that do not spell their word.
    word is the share of words that are wholly right. A gold word that the input lacks counts as
    uncut.

    Several files are parts of one system's output, unless you give --compare. That adds the
    columns system; low and high, the 95% bootstrap interval of f1 over the gold words; and
    difference and p, from a two-sided paired permutation test against the first file. Each file
    may have its own form, such as Morfessor's or SentencePiece's. sv-plot draws the result.
    """
    _check_usage(len(sources), compare, errors, summary)
    if not all(map(str.strip, labels)):
        raise click.UsageError("a system's --label cannot be empty")
    files = [[source] for source in sources] if compare else [sources]
    names = options.labelled(labels, [source.name for source in sources]) if compare else [""]
    gold_file = read_gold_file(gold, metrics, by_line, max_length)
    counts = read_word_list([weights], max_length=max_length) if weights else None
    predictions = [read_predictions(parts, gold_file) for parts in files]
    if not any(predicted.words for predicted in predictions):
        warn("the input is empty, so there is nothing to score")
        if not (errors or summary):
            _write_scores(out, [], compare, resamples, seed)
        return
    systems = []
    with gold.blamed():
        reference = Reference(gold_file.gold.words, metrics, counts, gold_file.gold.lines, align)
        for parts, predicted, name in zip(files, predictions, names, strict=True):
            if not predicted.words:
                raise parts[0].error("the file is empty; run that system again, or leave it out")
            systems.append(Scoring(reference, *predicted, printable(name)))
    with (gold if compare else sources[0]).blamed():
        if summary:
            write_summary(out, systems, top)
        elif errors:
            _write_errors(out, systems, metrics[0])
        else:
            _write_scores(out, systems, compare, resamples, seed)


def _check_usage(files: int, compare: bool, errors: bool, summary: bool) -> None:
    if not compare:
        refuse_together("without --compare", "labels", "resamples", "seed")
    if summary:
        refuse_together("with --summary", "errors", "resamples", "seed")
    else:
        refuse_together("without --summary", "top")
    if errors:
        refuse_together("with --errors", "resamples", "seed")
    if errors and compare and files < 2:
        raise click.UsageError("--compare --errors needs two files or more to differ")


def _write_scores(
    out: Output, systems: Sequence[Scoring], compare: bool, resamples: int | None, seed: int
) -> None:
    if compare:
        from svtools.evaluation.comparison import compare_systems
        from svtools.formats.comparison import write_comparison

        write_comparison(out, compare_systems(systems, resamples, seed) if systems else [])
    else:
        write_scores(out, [one.score(name) for one in systems for name in one.reference.metrics])


def _write_errors(out: Output, systems: Sequence[Scoring], metric: str) -> None:
    if len(systems) > 1:
        from svtools.evaluation.comparison import disagreements
        from svtools.formats.comparison import write_disagreements

        write_disagreements(out, [one.name for one in systems], disagreements(systems, metric))
    else:
        wrong = systems[0].errors(metric)
        write_rows(out, ([word, *map(separator(word).join, pair)] for word, *pair in wrong))
