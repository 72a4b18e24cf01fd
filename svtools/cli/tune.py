from contextlib import ExitStack

import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, as_usage_error, command
from svtools.cutting.rules import parse_rule
from svtools.files.sink import open_output, write_lines, write_rows
from svtools.files.source import Source
from svtools.formats.scores import score_rows, write_curve, write_scores


@command(
    "sv-tune",
    ("Find two thresholds", "sv-tune -g gold.tsv -r 'sv >= ? and pv >= ?' table.tsv"),
    (
        "Cut by the best rule",
        """sv-cut -r "$(sv-tune -g gold.tsv -r 'nsv >= ?' table.tsv)" table.tsv""",
    ),
    (
        "Save the precision-recall curve",
        "sv-tune -g gold.tsv -r 'nsv >= ?' --curve curve.tsv table.tsv",
    ),
)
@options.gold()
@click.option(
    "-r",
    "--rule",
    "text",
    required=True,
    metavar="RULE",
    help="A rule with a ? for each value to find.",
)
@options.folds(10, "Folds of the gold words for the held-out score; 1 for none.")
@options.file_out("--curve", help="Write precision and recall at each value of each ? to FILE.")
@options.file_out("--report", help="Write the scores to FILE as well, as sv-eval would.")
def main(
    sources: Sources,
    out: Output,
    gold: Source,
    text: str,
    folds: int,
    seed: int,
    curve: str | None,
    report: str | None,
) -> None:
    """Find the thresholds that give a rule its best boundary F1.

    Writes the filled-in rule, and below it the scores as comments, so sv-cut -r takes the whole
    output. The row boundary is the held-out score: each fold is cut with thresholds found without
    it. The row boundary-fitted scores the printed rule on the words that it was tuned on.
    """
    with as_usage_error():
        rule = parse_rule(text)

    from svtools.cli.support.labelled import read_expected, read_labels
    from svtools.cutting.tuning import tune_rule
    from svtools.formats.table.blocks import TableReader

    with ExitStack() as files:
        curve_out = curve and files.enter_context(open_output(curve))
        reporting = files.enter_context(ExitStack())
        report_out = report and reporting.enter_context(open_output(report))
        expected = read_expected(gold)
        if (labels := read_labels(TableReader(sources), gold, expected, [rule])) is None:
            return
        with sources[0].blamed():
            tuning = tune_rule(labels, rule, folds, seed)
        scores = [score for score in (tuning.held_out, tuning.fitted) if score]
        if report_out:
            write_scores(report_out, scores)
        # Each file is finished in turn, so that a failure is blamed on the right one.
        reporting.close()
        if curve_out:
            write_curve(curve_out, tuning.curve)
    write_lines(out, [tuning.rule])
    write_rows(out, ([f"# {name}", *rest] for name, *rest in score_rows(scores)))
