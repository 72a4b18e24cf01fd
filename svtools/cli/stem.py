import click

from svtools.cli.support import analysed, options
from svtools.cli.support.command import Output, Sources, command, refuse_together
from svtools.files.source import Source
from svtools.formats.segmentation.items import read_segmentation
from svtools.formats.stems import OUTPUT_FORMS, write_stems
from svtools.morphology.stems.single_morph import hafer_weiss_stems, rarest_stems


@command(
    "sv-stem",
    ("Stem a list", "sv-segment words.tsv | sv-stem"),
    ("Stem the words of a query", "echo walking | sv-stem -m words.model"),
    ("With a ready-made model", "echo cities | sv-stem --language en"),
    ("Dictionary forms", "echo went | sv-stem --language en --method lemma"),
    ("Rules for a search engine", "sv-stem --output-format elasticsearch seg.tsv > stems.txt"),
    ("The published rule", "sv-stem --method hafer-weiss seg.tsv"),
)
@click.option(
    "--method",
    type=click.Choice(["inflection", "lemma", "rarest", "hafer-weiss"]),
    default="inflection",
    help="How to choose the stem.",
)
@options.strength
@options.whole(
    "--prefix-count",
    default=12,
    help="For hafer-weiss: a morph that begins more words than this is a prefix.",
)
@click.option(
    "--output-format",
    type=click.Choice(OUTPUT_FORMS),
    default="plain",
    help="Write word<TAB>stem, stemmer_override rules, or a StemmerOverrideFilter dictionary.",
)
@analysed.words_or_segmentation
def main(
    sources: Sources,
    out: Output,
    method: str,
    strength: float,
    prefix_count: int,
    output_format: str,
    model: Source | None,
    language: str | None,
    max_length: int,
) -> None:
    """Give each word of a segmentation a stem.

    Writes word<TAB>stem. inflection gives the forms of one word one stem, and keeps derived words
    and compounds apart. Its stem is a key, and need not be a morph: hope and hoping may get hop.
    lemma gives the dictionary form, and needs a model that has learned from examples of lemmas.
    rarest takes the morph that is least frequent in the segmentation. hafer-weiss takes the first
    morph, or the second if the first is a prefix; it was made for small collections.
    """
    choice = analysed.choose_model(sources, model, language)
    if method != "hafer-weiss":
        refuse_together("without --method hafer-weiss", "prefix_count")
    if method != "inflection":
        refuse_together(f"with --method {method}", "strength")
    if method == "lemma":
        if not choice:
            raise click.UsageError(
                "--method lemma needs --language, or -m with a model from sv-segment --lemmas"
            )
        analyzer, asked = analysed.read_words_by(choice, sources, max_length, with_lemmas=True)
        stems = analyzer.lemmas(asked)
    elif method == "inflection" and choice:
        analyzer, asked = analysed.read_words_by(choice, sources, max_length)
        stems = analyzer.stems(asked, strength)
    elif method == "inflection":
        stems = analysed.read_stems(sources, max_length, strength)[1]
    else:
        if choice:
            analyzer, asked = analysed.read_words_by(choice, sources, max_length)
            words, listed = analyzer.model.segment(asked), analyzer.listed
        else:
            listed = words = read_segmentation(sources, max_length)
        if method == "rarest":
            stems = rarest_stems(words, listed)
        else:
            stems = hafer_weiss_stems(words, listed, prefix_count)
    write_stems(out, stems, output_format)
