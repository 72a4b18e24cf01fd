from contextlib import AbstractContextManager
from typing import Any

import click

from svtools.cli.support import options, text_options
from svtools.cli.support.command import (
    SETTINGS,
    Output,
    Program,
    Sources,
    command,
    refuse_together,
    with_version,
)
from svtools.formats.wordlist.entries import write_word_list
from svtools.text.words.corpus import report_skipped
from svtools.text.words.tokens import make_list

_cluster = options.together(
    click.option(
        "--master",
        metavar="URL",
        help="The Spark master. The default is an embedded one on every core.",
    ),
    click.option(
        "--conf", multiple=True, metavar="KEY=VALUE", help="A Spark setting. Repeat it for more."
    ),
    options.whole(
        "--split-bytes",
        least=1,
        default=1 << 26,
        help="Share a plain file among tasks of N bytes each.",
    ),
    options.flag("--verbose", help="Let Spark log to standard error."),
)


def _open(
    sources: Sources, master: str | None, conf: tuple[str, ...], verbose: bool, split_bytes: int
) -> AbstractContextManager[Any]:
    from svtools.spark.local_files import is_stream
    from svtools.spark.session import is_submitted, open_corpus

    if not all("=" in setting for setting in conf):
        raise click.UsageError("--conf takes KEY=VALUE")
    is_remote = is_submitted() or not (master or "local").startswith("local")
    if is_remote and any(is_stream(source.path) for source in sources):
        raise click.UsageError(
            "a cluster cannot read standard input or a pipe; give a path that it can reach"
        )
    given = click.get_current_context().params
    if is_submitted() and given["output"] == "-" and not given.get("output_dir"):
        raise click.UsageError("spark-submit mixes messages into standard output; give -o FILE")
    return open_corpus(sources, master, conf, verbose, split_bytes)


@command(
    "words",
    ("Count a folder of shards", "sv-spark words --lower shards > counts.tsv"),
    reads_local_files=False,
)
@_cluster
@text_options.list_making
@text_options.layout
def words(
    sources: Sources,
    out: Output,
    master: str | None,
    conf: tuple[str, ...],
    split_bytes: int,
    verbose: bool,
    letters: str,
    max_length: int,
    **given: Any,
) -> None:
    """Make a counted word list, as sv-words does."""
    from svtools.spark.jobs import count_on_cluster

    with _open(sources, master, conf, verbose, split_bytes) as corpus:
        counts, skipped = count_on_cluster(corpus, max_length, letters)
    report_skipped(skipped, max_length)
    write_word_list(out, make_list(counts, *text_options.list_settings(given)))


@command(
    "apply",
    (
        "Mark a folder of shards, and leave the result on the cluster",
        "sv-spark apply -s seg.tsv --output-dir marked shards",
    ),
    reads_local_files=False,
)
@_cluster
@click.option(
    "--output-dir",
    metavar="PATH",
    help="Have the executors write UTF-8 part files to a new folder, in place of sending the text "
    "through this machine.",
)
@text_options.marking
def apply(
    sources: Sources,
    out: Output,
    master: str | None,
    conf: tuple[str, ...],
    split_bytes: int,
    verbose: bool,
    output_dir: str | None,
    **given: Any,
) -> None:
    """Mark morph boundaries, as sv-apply does."""
    from svtools.spark.jobs import mark_to_folder, mark_to_stream

    if output_dir:
        refuse_together("with --output-dir", "output")
    marker = text_options.make_marker(**given)
    with _open(sources, master, conf, verbose, split_bytes) as corpus:
        if output_dir:
            mark_to_folder(corpus, marker, output_dir)
        else:
            mark_to_stream(corpus, marker, out)


class _Group(Program, click.Group):
    examples = (*words.examples, *apply.examples)


@with_version
@click.group(
    "sv-spark",
    cls=_Group,
    commands=[words, apply],
    context_settings=SETTINGS,
    no_args_is_help=False,
)
def main() -> None:
    """Run sv-words or sv-apply on a Spark cluster.

    A FILE is any path, folder or glob that Spark reads. The results are those of one machine. This
    needs Java and the extra named spark. The executors need the Python package regex, with numpy
    for -m and polars for Parquet; svtools itself is sent to them. To use spark-submit, give it
    sv-spark.py.
    """
