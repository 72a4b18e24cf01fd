from collections.abc import Iterable

import click

from svtools.cli.support.command import InputFile, Output, Sources, command
from svtools.files.source import Source


@command(
    "sv-normalize",
    ("Normalize by the table's own means", "sv-count words.tsv | sv-normalize > table.tsv"),
    (
        "Stream against a saved baseline",
        "sv-count words.tsv | sv-normalize -b base.tsv | sv-cut -t 1.5",
    ),
)
@click.option(
    "-b",
    "--baseline",
    type=InputFile(),
    help="The means, from sv-baseline. Without it they come from the input, which is "
    "then held in memory.",
)
@click.option(
    "--method",
    type=click.Choice(["divide", "subtract", "log"]),
    default="divide",
    help="Divide by the mean, subtract it, or take the logarithm of the ratio.",
)
def main(sources: Sources, out: Output, baseline: Source | None, method: str) -> None:
    """Compare each score in a table with the mean at its position.

    Variety is high at the start of any word, so no one threshold suits every position. This adds
    nsv, npv, nse and npe, in which 1 means "as expected" (0 with subtract and log). Past the end
    of the baseline, its last row applies.
    """
    from svtools.formats.baseline import read_baseline
    from svtools.formats.table.blocks import TableReader
    from svtools.formats.table.rows import Rows
    from svtools.variety.normalizing import (
        BASELINE_COLUMNS,
        INDEXED_BY,
        mean_by_position,
        normalized_columns,
    )

    means = read_baseline(baseline) if baseline else None
    reader = TableReader(sources)
    blocks: Iterable[Rows] = reader.rows(BASELINE_COLUMNS, in_order=False)
    if means is None:
        blocks = list(blocks)
        means = mean_by_position(rows.table for rows in blocks)
    added = ["n" + name for name in INDEXED_BY]
    with (baseline or reader.source).blamed():
        reader.extend(out, blocks, added, lambda table: normalized_columns(table, means, method))
