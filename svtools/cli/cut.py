from typing import Any

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, as_usage_error, command
from svtools.cutting.criterion import Criterion
from svtools.cutting.presets import PRESETS
from svtools.files.sink import write_rows
from svtools.formats.segmentation.items import write_segmentation


@command(
    "sv-cut",
    (
        "Cut where variety is 1.5 times the usual",
        "sv-count words.tsv | sv-normalize | sv-cut -t 1.5",
    ),
    ("Cut by a rule", "sv-cut -r 'peak(nsv) and npv > 1' table.tsv"),
    ("Cut by a published rule", "sv-cut -p hw11d table.tsv"),
)
@options.criterion
@options.flag("--list-presets", help="List the presets with their rules.")
@options.segmentation_output
def main(
    sources: Sources,
    out: Output,
    list_presets: bool,
    sep: str | None,
    output_format: str,
    **how: Any,
) -> None:
    """Cut the words of a table by a threshold, a rule or a preset.

    Writes word<TAB>morph morph. The edges of a word are never cut.

    A rule is made of column names, numbers, + - * /, < <= > >= == !=, and, or, not and
    parentheses. prev(x) and next(x) are x at the gap to the left and right, peak(x) holds where x
    is at least both, and log(x) is the natural logarithm. thin(rule, x) is the -d step, with x as
    the strength of a cut. Any value but 0 counts as true. Put an unusual column name in
    backquotes. A comment runs from # to the end of the line.
    """
    if list_presets:
        write_rows(out, PRESETS.items())
        return
    with as_usage_error():
        criterion = Criterion(**how)

    from svtools.cutting.cuts import mark_cuts
    from svtools.cutting.interpreter import apply_rule
    from svtools.formats.table.blocks import TableReader

    reader = TableReader(sources)
    if not reader.names:
        return
    with reader.header_blamed():
        rule = criterion.as_rule(reader.names)
    for rows in reader.rows(rule.columns):
        with rows.source.blamed():
            marked = mark_cuts(rows.table, apply_rule(rows.table, rule))
        write_segmentation(out, rows.table.words, marked, output_format, sep)
