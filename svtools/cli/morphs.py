import click

from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.core.errors import quote, warn
from svtools.formats.segmentation.items import read_segmentation
from svtools.formats.wordlist.entries import write_word_list
from svtools.morphology.affixes.frequent import frequent_morphs, morph_counts


@command("sv-morphs", ("The common morphs of a small list", "sv-morphs --min-count 20 seg.tsv"))
@options.whole("--min-count", default=500, help="Drop morphs seen fewer times than this.")
@click.option(
    "--ratio",
    type=options.Number(0),
    default=3,
    metavar="N",
    help="Drop a morph that is part of a listed one over N times as frequent.",
)
@options.segmentation
def main(sources: Sources, out: Output, min_count: int, ratio: float, max_length: int) -> None:
    """List the frequent morphs of a segmentation, as Woods and Katz do.

    Writes morph<TAB>count, commonest first. Each word counts once. sv-match takes the result.
    """
    segmentation = read_segmentation(sources, max_length)
    morphs = frequent_morphs(segmentation, min_count, ratio)
    if segmentation and not morphs:
        [(morph, count)] = morph_counts(segmentation).most_common(1)
        warn(
            f"no morph is seen {min_count} times in these {len(segmentation)} words, where the "
            f"commonest, {quote(morph)}, is seen {count}; "
            f"lower --min-count, to {max(count // 20, min(count, 2))} for example"
        )
    write_word_list(out, morphs)
