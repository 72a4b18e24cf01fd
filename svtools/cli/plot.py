from pathlib import PurePath
from typing import Any

import click

from svtools.cli.support import options
from svtools.cli.support.command import (
    Output,
    Sources,
    as_usage_error,
    command,
    refuse_together,
)
from svtools.core.errors import needs_extra
from svtools.cutting.rules import parse_features
from svtools.files.source import Source

_IMAGES = ("png", "svg", "pdf")
_DENSITIES = {
    "sv": "sv",
    "pv": "pv",
    "nsv": "log(nsv)",
    "npv": "log(npv)",
    "lsv": "lsv",
    "prob": "prob",
}
_CUT_OPTIONS = ("threshold", "column", "rule", "preset", "drop_weaker")


@command(
    "sv-plot",
    ("Mean variety by position, against random words", "sv-plot base.tsv random.tsv -o means.png"),
    ("Scores at boundaries and elsewhere", "sv-plot -g gold.tsv table.tsv -o density.svg"),
    ("One word's profile", "sv-plot -w walking table.tsv -o walking.pdf"),
    ("Precision against recall", "sv-plot curve.tsv -o curve.png"),
    (
        "Systems with their intervals, for one column of a paper",
        "sv-eval -g gold.tsv --compare rule.tsv seg.tsv | sv-plot --width 3.2 -o systems.pdf",
    ),
)
@options.gold(
    "Draw the densities of a table's scores at gold boundaries and at other gaps.", required=False
)
@click.option(
    "-w", "--word", metavar="WORD", help="Draw this word's scores and cuts, from a table."
)
@click.option(
    "--columns",
    metavar="LIST",
    help="With -g or -w: columns, or expressions as in a rule, separated by commas.",
)
@options.criterion
@options.labels("A name for each input in turn, in place of its file name.")
@click.option(
    "--title", default="", show_default=False, metavar="TEXT", help="A title above the picture."
)
@click.option(
    "--width",
    type=options.Number(2.5, 40),
    metavar="INCHES",
    help="The width at which the picture will be printed. Its text is then 9 points. Most "
    "pictures are 6.3 inches by default.",
)
@click.option(
    "--output-format",
    type=click.Choice(_IMAGES),
    help="The kind of image, if the name after -o does not say. The default is png.",
)
def main(
    sources: Sources,
    out: Output,
    gold: Source | None,
    word: str | None,
    columns: str | None,
    labels: tuple[str, ...],
    title: str,
    width: float | None,
    output_format: str | None,
    **how: Any,
) -> None:
    """Draw a comparison, baselines, score densities, a word's profile or a precision-recall curve.

    With neither -g nor -w, the input decides. The output of sv-eval --compare gives each system's
    F1 with its interval, in a panel for each input and metric. Baselines and tables give mean
    variety by position. Scores from sv-eval and curves from sv-tune --curve give precision against
    recall. There, each input is one series.

    Series differ in marker and dash as well as in colour, so the pictures can be printed in grey.
    A PNG has 300 dots to the inch. This command needs the extra named plot.
    """
    suffix = PurePath(click.get_current_context().params["output"]).suffix[1:].lower()
    if suffix not in ("", *_IMAGES) and not output_format:
        raise click.UsageError(f"cannot write .{suffix}; end the name in .png, .svg or .pdf")
    if out.isatty():
        raise click.UsageError("an image cannot go to a terminal; give -o FILE")
    if word is None:
        refuse_together("without -w", *_CUT_OPTIONS, *([] if gold else ["columns"]))
    else:
        refuse_together("with -w", "gold")
    names = options.labelled(labels, _short_names([source.name for source in sources]))
    with as_usage_error():
        shown = [] if columns is None else parse_features(columns)
    with needs_extra("plot"):
        from svtools.display import intervals, lettering, plotting
    from svtools.cli.support.labelled import read_expected, read_labels
    from svtools.cli.support.profiles import read_profiles
    from svtools.formats.image import write_image
    from svtools.formats.series import read_series
    from svtools.formats.table.blocks import TableReader

    if word is not None:
        figure = plotting.profile(
            next(iter(list(read_profiles(sources, [word], columns, how))), None), width
        )
    elif gold:
        expected, reader = read_expected(gold), TableReader(sources)
        usual = [text for name, text in _DENSITIES.items() if name in reader.names]
        shown = shown or parse_features(",".join(usual or ["sv"]))
        with sources[0].blamed():
            figure = plotting.densities(read_labels(reader, gold, expected, shown), shown, width)
    else:
        series = read_series(sources, names)
        if series.comparisons:
            figure = intervals.comparison(series.comparisons, width)
        elif series.curves:
            figure = plotting.precision_recall(series.curves, width)
        else:
            figure = plotting.means(series.baselines, width)
    write_image(out, lettering.titled(figure, title), output_format or suffix or "png")


def _short_names(paths: list[str]) -> list[str]:
    """Each file's name without its folder and ending, unless that leaves two alike."""
    stems = [PurePath(path).stem for path in paths]
    return stems if len(set(stems)) == len(set(paths)) else paths
