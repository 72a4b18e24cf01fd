import sys
from contextlib import nullcontext, suppress

import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, as_usage_error, command, refuse_together
from svtools.cutting.presets import usual_features
from svtools.cutting.rules import parse_features
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.formats.scores import write_scores


@command(
    "sv-train",
    (
        "Train Çöltekin's classifier, and score it",
        "sv-train -g gold.tsv --folds 10 table.tsv > model.json",
    ),
    ("Choose the features", "sv-train -g gold.tsv --features 'log(nsv),pw,peak(pv)' table.tsv"),
    ("Learn with no gold", "sv-train --mixture table.tsv > mixture.json"),
)
@options.gold("The segmented words to learn from.", required=False)
@click.option(
    "--features",
    metavar="LIST",
    help="Columns, or expressions as in a rule, separated by commas. The default is "
    f"{usual_features(True)} with -g, and {usual_features(False)} without.",
)
@options.folds(None, "Also score by cross-validation over N folds of the gold words.")
@options.file_out("--report", help="Write the scores of --folds to FILE, not to standard error.")
@options.flag("--mixture", help="With no gold, fit two Gaussians: boundaries, and other gaps.")
@click.option(
    "--tail",
    type=options.Number(),
    metavar="Z",
    help="With no gold, fit one Gaussian to the sum of the features, and put a prob of 0.5 "
    "Z standard deviations above its mean.",
)
def main(
    sources: Sources,
    out: Output,
    gold: Source | None,
    features: str | None,
    folds: int | None,
    seed: int,
    report: str | None,
    mixture: bool,
    tail: float | None,
) -> None:
    """Fit a linear classifier to the columns of a table.

    With -g it is logistic regression by LIBLINEAR, with the classes balanced, so that a prob of
    0.5 is a sensible cut. The model is a few lines of JSON for sv-predict. It names no letter,
    so it can be used on another language.
    """
    if (gold is not None) + mixture + (tail is not None) != 1:
        raise click.UsageError("give exactly one of -g, --mixture and --tail")
    if gold is None:
        refuse_together("without -g", "folds")
    if folds is None:
        refuse_together("without --folds", "report")
    elif folds < 2:
        raise click.UsageError("--folds must be at least 2")
    with as_usage_error():
        rules = parse_features(usual_features(bool(gold)) if features is None else features)

    from svtools.cli.support.labelled import read_expected, read_labels, read_table
    from svtools.formats.table.blocks import TableReader
    from svtools.models.classifier import write_classifier

    # The report is opened first, so that a bad path is found before any training.
    reporting = open_output(report) if report else nullcontext(sys.stderr.buffer)
    with sources[0].blamed(), reporting as report_out:
        if gold:
            expected = read_expected(gold)
            if (labels := read_labels(TableReader(sources), gold, expected, rules)) is None:
                return
            from svtools.cutting.training import cross_validate, train

            classifier = train(labels, rules)
            if folds:
                scores = [cross_validate(labels, rules, folds, seed)]
                # On standard error they are a note, which must not cost the classifier.
                with nullcontext() if report else suppress(OSError):
                    write_scores(report_out, scores)
        else:
            if (table := read_table(TableReader(sources), rules)) is None:
                return
            from svtools.cutting.training import fit_mixture, fit_tail

            classifier = (
                fit_mixture(table, rules, seed) if tail is None else fit_tail(table, rules, tail)
            )
    write_classifier(out, classifier)
