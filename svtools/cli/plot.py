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
@click.option(
    "--label",
    "labels",
    multiple=True,
    metavar="TEXT",
    help="A name for each input in turn, in place of its file name.",
)
@click.option(
    "--title", default="", show_default=False, metavar="TEXT", help="A title above the picture."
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
    output_format: str | None,
    **how: Any,
) -> None:
    """Draw baselines, score densities, a word's profile, or precision against recall.

    With neither -g nor -w, the input decides. Baselines and tables give mean variety by position.
    Scores from sv-eval and curves from sv-tune --curve give precision against recall. Each input
    is one series. This command needs the extra named plot.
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
    if len(labels) > len(sources):
        raise click.UsageError("there are more labels than inputs")
    with as_usage_error():
        shown = [] if columns is None else parse_features(columns)
    with needs_extra("plot"):
        from svtools.display import plotting
    from svtools.cli.support.labelled import read_expected, read_labels
    from svtools.cli.support.profiles import read_profiles
    from svtools.formats.image import write_image
    from svtools.formats.series import read_series
    from svtools.formats.table.blocks import TableReader

    if word is not None:
        figure = plotting.profile(
            next(iter(list(read_profiles(sources, [word], columns, how))), None)
        )
    elif gold:
        expected, reader = read_expected(gold), TableReader(sources)
        usual = [text for name, text in _DENSITIES.items() if name in reader.names]
        shown = shown or parse_features(",".join(usual or ["sv"]))
        with sources[0].blamed():
            figure = plotting.densities(read_labels(reader, gold, expected, shown), shown)
    else:
        names = [*labels, *(PurePath(source.name).stem for source in sources[len(labels) :])]
        baselines, curves = read_series(sources, names)
        figure = plotting.precision_recall(curves) if curves else plotting.means(baselines)
    write_image(out, plotting.titled(figure, title), output_format or suffix or "png")
