from svtools.cli.support import options
from svtools.cli.support.command import Output, Sources, command
from svtools.files.source import Source
from svtools.formats.segmentation.items import write_segmentation
from svtools.formats.wordlist.entries import read_word_list


@command(
    "sv-match",
    ("Déjean's whole method", "sv-affixes words.tsv | sv-match -a - words.tsv"),
    (
        "Cut with Woods and Katz's morph list",
        "sv-morphs --min-count 20 seg.tsv | sv-match -a - words.tsv",
    ),
)
@options.second_list(
    "-a",
    "--affixes",
    what="MORPHS",
    required=True,
    metavar="MORPHS",
    help="A morph list, from sv-affixes or sv-morphs.",
)
@options.sides("How to use morphs for which the list gives no side.")
@options.share(
    "--frequent", default=0.05, help="Leave this share of the words, the most frequent, whole."
)
@options.whole("--min-stem", least=1, default=1, help="Leave a stem of at least N units.")
@options.word_list
@options.segmentation_output
def main(
    sources: Sources,
    out: Output,
    affixes: Source,
    sides: list[str],
    frequent: float,
    min_stem: int,
    unit: str,
    max_length: int,
    sep: str | None,
    output_format: str,
) -> None:
    """Cut each word at its longest matching affix: Déjean's third step.

    A word loses at most one suffix, and then at most one prefix. Writes word<TAB>morph morph.
    """
    from svtools.cutting.cuts import mark_cuts
    from svtools.formats.morph_list import read_morph_list
    from svtools.morphology.affixes.dejean import match_affixes

    listed = read_morph_list(affixes, sides, unit)
    table, chosen = match_affixes(
        read_word_list(sources, unit, max_length), listed, frequent, min_stem, unit
    )
    write_segmentation(out, table.words, mark_cuts(table, chosen), output_format, sep)
